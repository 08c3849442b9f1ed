import { SubcoverError, type Element, type Oracle, type Selection } from "@subcover/core";
import {
  badOption,
  checkCount,
  checkOmega,
  isAmount,
  show,
  unknownOptionsNote,
} from "@subcover/core/internal";
import { Calls } from "./calls";

const OPTION_NAMES = ["name", "monotone", "omega", "basis", "work", "concurrency", "maxCalls"];

/** What is known of a plain function. Nothing is assumed that is not declared here. */
export type FunctionOptions = Partial<
  Pick<Oracle, "name" | "monotone" | "omega" | "basis" | "work">
> & {
  /** How many calls of an async function may be under way at once. Default: 1. */
  readonly concurrency?: number;
  /** The most calls to make, over all runs with this oracle. Default: no limit. */
  readonly maxCalls?: number;
};

class FunctionSelection<E> implements Selection<E> {
  private members: E[] = [];
  /** Found when first needed, so that adding many elements takes one call. */
  private known: number | undefined;

  constructor(private readonly evaluate: (elements: readonly E[]) => number) {}

  get value(): number {
    return (this.known ??= this.evaluate(this.members));
  }

  gain(element: E): number {
    return this.evaluate([...this.members, element]) - this.value;
  }

  loss(element: E): number {
    return this.value - this.evaluate(this.without(element));
  }

  add(element: E): void {
    this.members.push(element);
    this.known = undefined;
  }

  remove(element: E): void {
    this.members = this.without(element);
    this.known = undefined;
  }

  private without(element: E): E[] {
    return this.members.filter((member) => member !== element);
  }
}

function shown(elements: readonly Element[]): string {
  const ids = elements.slice(0, 5).map((element) => show(element.id));
  return `{${ids.join(", ")}${elements.length > 5 ? ", …" : ""}}`;
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/**
 * Makes an oracle of a plain function from a set of elements, in any order, to its value. Each query
 * calls the function once.
 *
 * A function that returns a promise, or that is given `concurrency` or `maxCalls`, counts as costly.
 * It is never asked for the same set twice, and only the solver and `verify` can use it.
 */
export function fromFunction<E extends Element>(
  value: (elements: readonly E[]) => number | PromiseLike<number>,
  options: FunctionOptions = {},
): Oracle<E> {
  if (typeof value !== "function") throw badOption("value", "a function", value);
  const { name = "function", monotone, omega, basis, work, concurrency, maxCalls } = options;
  if (omega !== undefined) checkOmega(omega);
  const checked = (answer: unknown, elements: readonly E[]): number => {
    if (isAmount(answer)) return answer;
    const message = `the ${name} oracle gave ${show(answer)} as the value of ${shown(elements)}`;
    throw new SubcoverError("oracle", `${message}; it must be a finite number, 0 or more`);
  };
  /** The answer to the call that showed the function to be async, until it is asked for. */
  let forNothing: PromiseLike<unknown> | undefined;
  // The function gets copies, since it may sort or keep what it is given.
  const call = async (elements: readonly E[]): Promise<number> => {
    const begun = elements.length === 0 ? forNothing : undefined;
    if (begun) forNothing = undefined;
    return checked(await (begun ?? value([...elements])), elements);
  };
  const calls = new Calls(
    call,
    checkCount("concurrency", concurrency ?? 1, 1),
    maxCalls === undefined ? Infinity : checkCount("maxCalls", maxCalls, 1),
  );

  const declared = concurrency !== undefined || maxCalls !== undefined;
  let costly = declared || value.constructor.name === "AsyncFunction" ? true : undefined;
  /** Only a call can show whether a function that is not declared async returns promises. */
  function isCostly(): boolean {
    if (costly !== undefined) return costly;
    try {
      const answer = value([]);
      if (isPromise(answer)) (forNothing = answer).then(undefined, () => undefined);
    } catch {
      // A run that needs the empty set will meet this error again.
    }
    return (costly = forNothing !== undefined);
  }

  function evaluate(elements: readonly E[]): number {
    if (!isCostly()) return checked(value([...elements]), elements);
    const known = calls.known(elements);
    if (known !== undefined) return known;
    const subject = `the ${name} oracle is async or costly, and has not been asked for ${shown(elements)}`;
    throw new SubcoverError("option", `${subject}; only the auto \`algorithm\` can wait for it`);
  }

  return {
    ...{ name, monotone, omega, basis, work, note: unknownOptionsNote(options, OPTION_NAMES) },
    select: () => new FunctionSelection(evaluate),
    get costly() {
      return isCostly() ? calls : undefined;
    },
  };
}
