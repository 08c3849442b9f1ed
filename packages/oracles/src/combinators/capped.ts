import {
  SubcoverError,
  type AnyOracle,
  type CoveringView,
  type Element,
  type Estimate,
  type Oracle,
  type PendingOracle,
  type Selection,
  type Survey,
  type SurveyContext,
  type Tally,
  type Target,
} from "@subcover/core";
import {
  absolute,
  badOption,
  coveringOf,
  isPending,
  parseTarget,
  type Goal,
} from "@subcover/core/internal";
import { preparedBy } from "../members";
import { checkPart, checkUngrouped, estimateOf, surveyOf, tallyOf, viewTally } from "./parts";

class CappedSelection implements Selection<unknown> {
  constructor(
    private readonly inner: Selection<unknown>,
    private readonly limit: number,
  ) {}

  get value(): number {
    return Math.min(this.inner.value, this.limit);
  }

  gain(element: unknown): number {
    const room = this.limit - this.inner.value;
    return room <= 0 ? 0 : Math.min(this.inner.gain(element), room);
  }

  loss(element: unknown): number {
    const surplus = Math.max(0, this.inner.value - this.limit);
    return Math.max(0, this.inner.loss(element) - surplus);
  }

  add(element: unknown): void {
    this.inner.add(element);
  }

  remove(element: unknown): void {
    this.inner.remove(element);
  }
}

function checkMonotone<E extends Element>(part: Oracle<E>): Oracle<E> {
  if (part.monotone === true) return part;
  const problem = `the ${part.name} oracle is not declared to be`;
  throw new SubcoverError("option", `only a monotone oracle can be capped, and ${problem}`);
}

/** A part's view with the cap on top. A cap on a sum of several caps has no such view. */
function cappedView(part: Oracle<never>, limit: number): CoveringView<unknown> | undefined {
  const view = coveringOf(part);
  const limits = view?.caps?.limits ?? [Infinity];
  if (view === undefined || (limits.length > 1 && limits.some(Number.isFinite))) return undefined;
  return {
    items: (prepared) => view.items(prepared),
    weight: (item) => view.weight(item),
    count: view.count?.bind(view),
    demand: view.demand?.bind(view),
    labels: view.labels,
    named: view.named,
    caps: { limits: [Math.min(limit, limits[0])], of: () => 0 },
  };
}

function cappedAt<E extends Element>(part: Oracle<E>, limit: number): Oracle<E> {
  const { name, omega, basis, note, work, storage } = checkMonotone(checkUngrouped(part));
  const cap = (value: number): number => Math.min(value, limit);
  function estimate(selected: readonly unknown[]): Estimate {
    const { value, low, high, confidence } = estimateOf(part, selected);
    return { value: cap(value), low: cap(low), high: cap(high), confidence };
  }
  function tally(): Tally<unknown> {
    const inner = tallyOf(part);
    return { add: (prepared) => inner?.add(prepared), total: () => cap(inner?.total() ?? limit) };
  }
  const covering = cappedView(part, limit);
  return {
    name: "capped",
    monotone: true,
    // A capped gain is the lesser of the gain and the room left, and the room only shrinks.
    omega,
    basis,
    note,
    work,
    prepare: (element) => preparedBy(part, element),
    select: () => new CappedSelection(part.select(), limit),
    covering,
    relaxation: part.relaxation?.bind(part),
    tally: viewTally(covering, [part]) ?? tally,
    estimate: part.estimate && estimate,
    storage: storage && {
      settings: () => ({ oracle: { name, settings: storage.settings() }, limit }),
      encode: (element) => storage.encode(element),
      decode: (stored) => storage.decode(stored),
    },
  };
}

/** Adds up a ready part's total, and caps the part at a share of it. */
function totalling<E extends Element>(part: Oracle<E>, share: Goal): Survey<E> {
  const tally = tallyOf(checkMonotone(checkUngrouped(part)));
  return {
    see: (element) => tally?.add(preparedBy(part, element)),
    finish() {
      const total = tally?.total();
      if (total !== undefined) return cappedAt(part, absolute(share, total));
      throw new SubcoverError(
        "option",
        `the ${part.name} oracle has no total; give \`limit\` as a number`,
      );
    },
  };
}

function cappingSurvey<E extends Element>(
  part: AnyOracle<E>,
  limit: Goal,
  context: SurveyContext,
): Survey<E> {
  if (!isPending(part)) return totalling(part, limit);
  const survey = surveyOf(part, context);
  // The total can be found only after the part's own survey, and there is just this one pass.
  const held: E[] = [];
  return {
    see(element) {
      survey.see(element);
      if (limit.percent) held.push(element);
    },
    untimed: survey.untimed,
    async finish() {
      const surveyed = await survey.finish();
      if (!limit.percent) return cappedAt(surveyed, limit.amount);
      const second = totalling(surveyed, limit);
      for (const element of held.splice(0)) second.see(element);
      return second.finish();
    },
  };
}

function readLimit(limit: Target): Goal {
  try {
    return parseTarget(limit);
  } catch {
    throw badOption("limit", 'a finite number, 0 or more, or a percentage such as "90%"', limit);
  }
}

/**
 * The lesser of a monotone oracle's value and a limit. It stays monotone and keeps its ω. A limit
 * such as `"90%"` is of the oracle's total, which takes a first pass; if the oracle needs a first
 * pass too, the elements are held in memory during it.
 */
export function capped<E extends Element>(oracle: Oracle<E>, limit: number): Oracle<E>;
export function capped<E extends Element>(
  oracle: AnyOracle<E>,
  limit: `${number}%`,
): PendingOracle<E>;
export function capped<E extends Element>(oracle: AnyOracle<E>, limit: Target): AnyOracle<E>;
export function capped<E extends Element>(oracle: AnyOracle<E>, limit: Target): AnyOracle<E> {
  const goal = readLimit(limit);
  const part = checkPart(oracle);
  if (!isPending(part)) {
    checkMonotone(part);
    if (!goal.percent) return cappedAt(part, goal.amount);
  }
  return { name: "capped", survey: (context) => cappingSurvey(part, goal, context) };
}
