import { costOf, isId } from "./checks";
import { Clock } from "./clock";
import type { Element } from "../contracts/element";
import { SubcoverError } from "../contracts/error";
import type { CoverOptions } from "../contracts/options";
import type { AnyOracle, Oracle, Tally } from "../contracts/oracle";
import { Passes } from "./passes";
import { checkDistinct, checkList, isPending, Problem, type Entry } from "./problem";
import { checkSeed } from "../random";
import type { Source } from "../contracts/source";
import { absolute, parseTarget, type Goal } from "./target";

/** A problem with its input. Pass it to `conclude` as the reading. */
export interface Run<E extends Element> {
  readonly problem: Problem<E>;
  readonly passes: Passes<E>;
  readonly clock: Clock;
}

/** A run whose target is known. Spread `aim` into the outcome. */
export interface AimedRun<E extends Element> extends Run<E> {
  readonly aim: {
    readonly target: number;
    readonly ceiling?: number;
    readonly provisional?: boolean;
  };
}

/** Shows a pending oracle the elements that `read` gives, and returns the oracle that it makes. */
export async function ready<E extends Element>(
  oracle: AnyOracle<E>,
  seed: number | undefined,
  read: (see: (element: E) => void) => unknown,
): Promise<Oracle<E>> {
  if (!isPending(oracle)) return oracle;
  const survey = oracle.survey({ seed: checkSeed(seed ?? 1) });
  await read((element) => {
    costOf(element);
    survey.see(element);
  });
  return survey.finish();
}

/** Refuses a percentage that the oracle has no total for. */
export function needTotal<T>(oracle: { readonly name: string }, total: T | undefined): T {
  if (total !== undefined) return total;
  throw new SubcoverError(
    "option",
    `the ${oracle.name} oracle has no total for this input that a percentage could be of; ` +
      "give `target` as a number",
  );
}

/** Turns a goal into a value. `complete` says whether the tally has seen the whole input. */
export function aimAt<E extends Element>(
  problem: Problem<E>,
  goal: Goal,
  tally: Pick<Tally<unknown>, "total"> | undefined,
  complete: boolean,
): AimedRun<E>["aim"] {
  // Required elements that the caller gave may lie outside the input, and so outside the total.
  const whole = complete && problem.required.every((entry) => entry.position >= 0);
  const total = tally?.total();
  const ceiling = whole ? total : undefined;
  if (!goal.percent) return { target: goal.amount, ceiling };
  const target = absolute(goal, needTotal(problem.oracle, complete ? total : (total ?? 0)));
  return { target, ceiling, provisional: !complete };
}

/**
 * Starts a streaming algorithm. It makes the counted passes that must come first: one for a pending
 * oracle, and one for a percentage and the required ids together.
 */
export async function openStream<E extends Element>(
  source: Source<E>,
  options: CoverOptions<E>,
): Promise<AimedRun<E>> {
  const goal = parseTarget(options.target);
  const clock = new Clock(options);
  const passes = new Passes(source, clock, options.onProgress);
  if (isPending(options.oracle)) {
    passes.needAgain(`the ${options.oracle.name} oracle needs a pass of its own`);
  }
  if (goal.percent)
    passes.needAgain("a percentage needs a pass of its own", "a number as `target`");
  if (checkList("required", options.required).some(isId)) {
    passes.needAgain("finding the ids in `required` needs a pass of its own");
  }
  const oracle = await ready(options.oracle, options.seed, (see) => passes.read(see));
  const problem = new Problem(oracle, options);
  const tally = goal.percent ? needTotal(oracle, problem.tally()) : undefined;
  let complete = false;
  if (tally || problem.missing.size > 0) {
    complete = await passes.read((element, position) => {
      const entry = problem.entry(element, position);
      tally?.add(entry.prepared);
      problem.admits(entry);
    });
    if (complete) problem.checkFound();
  }
  return { problem, passes, clock, aim: aimAt(problem, goal, tally, complete) };
}

/** Starts an in-memory algorithm: reads everything in one pass, and returns the candidates. */
export async function openInMemory<E extends Element>(
  source: Source<E>,
  options: CoverOptions<E>,
): Promise<AimedRun<E> & { readonly candidates: Entry<E>[] }> {
  const goal = parseTarget(options.target);
  const clock = new Clock(options);
  const passes = new Passes(source, clock, options.onProgress);
  const elements: E[] = [];
  await passes.read((element) => void elements.push(element));
  const oracle = await ready(options.oracle, options.seed, (see) => elements.forEach(see));
  const problem = new Problem(oracle, options);
  const entries = elements.map((element, position) => problem.entry(element, position));
  checkDistinct(entries);
  const candidates = entries.filter((entry) => problem.admits(entry));
  if (passes.complete) problem.checkFound();
  problem.retain(candidates.length);

  // f(everything) can be costly, so it is found only when a percentage asks for it.
  const tally = goal.percent ? needTotal(oracle, problem.tally()) : oracle.tally?.();
  if (tally) for (const entry of entries) tally.add(entry.prepared);
  const aim = aimAt(problem, goal, tally, passes.complete);
  return { problem, passes, clock, aim, candidates };
}
