// Solves an oracle's relaxation on a pool: finds the linear bound whose knapsack is tightest.
//   Assumes    that every linear bound of the oracle holds. Nothing rests on the steps that choose one.
//   Guarantee  a bound is taken only from the slopes of all the candidates
//   Time       a few hundred steps on the core, and a pricing of all the candidates now and then
import { selectInTime } from "@subcover/baselines/internal";
import type { Element } from "@subcover/core";
import { reaches, totalCost, type Entry } from "@subcover/core/internal";
import { roundUp } from "@subcover/set-cover/internal";
import type { Searching } from "../pipeline/methods";
import type { Limit } from "../submodular/gain-pricer";
import { workOf } from "../submodular/oracle-scores";
import { Core, KNAPSACK_STEPS, type Priced } from "./core";
import { Multiplicative, Subgradient, type Method } from "./methods";

const MOST_ROUNDS = 600;
/** The steps at effort 1. At effort 0 this share of them is left. */
const STEPS = 1.5e9;
const LEAST_EFFORT = 0.05;
/** A relaxation is not begun unless the steps allow so many pricings of all the candidates. */
const FEWEST_PRICINGS = 8;
/** A stretch of short steps that closes less than this share of the gap is the last. */
const LEAST_PROGRESS = 0.003;
/** With so many candidates, a gap of this share of the incumbent is not worth more work at effort 1. */
const CLOSE = { candidates: 50_000, gap: 0.003 };
/** Between two pricings of all the candidates there are at most this many rounds on the core. */
const LONGEST_STRETCH = 20;

export interface RelaxRequest<E extends Element> {
  readonly candidates: readonly Entry<E>[];
  readonly limit: Limit;
  /** A good set of the candidates. */
  readonly solution: readonly Entry<E>[];
  /** Every cost is a multiple of this. */
  readonly divisor: number;
  readonly effort: number;
}

export interface Relaxed<E extends Element> {
  readonly candidates: readonly Entry<E>[];
  /** The tightest pricing of all the candidates. */
  readonly best: Priced;
  /** True if the pool is large, and the solution so near the bound that no rounding is worth its time. */
  readonly close: boolean;
  /** The fractional set that the steps ended at, heaviest first. */
  readonly fractional: readonly (readonly [entry: Entry<E>, weight: number])[];
}

/** Undefined if the oracle has no relaxation, or the run ends before there is a bound. */
export async function relax<E extends Element>(
  run: Searching<E>,
  { candidates, limit, solution, divisor, effort }: RelaxRequest<E>,
): Promise<Relaxed<E> | undefined> {
  const { oracle } = run.problem;
  const relaxation = oracle.relaxation?.bind(oracle);
  const work = workOf(run.problem);
  const allowed = STEPS * Math.max(LEAST_EFFORT, effort);
  const affordable = FEWEST_PRICINGS * candidates.length * (work + KNAPSACK_STEPS) <= allowed;
  if (!relaxation || candidates.length === 0 || !affordable) return undefined;
  const value = (await selectInTime(run.problem, run.clock, solution))?.value;
  if (value === undefined || (await run.clock.pause())) return undefined;
  const core = new Core(run, candidates, limit, solution);
  const tangentAt = (weights: Float64Array): ReturnType<typeof relaxation> =>
    relaxation([...core.elements], core.withRequired(weights));
  const start = new Float64Array(core.entries.length).fill(1);
  const first = tangentAt(start);
  const forTarget = "target" in limit;
  const incumbent = forTarget ? totalCost(solution) : value;
  const method: Method = first.tighten
    ? new Subgradient(core, first, start, { cost: totalCost(solution), value })
    : new Multiplicative(core, first, start, tangentAt);
  const gapOf = ({ bound }: Priced): number => (forTarget ? incumbent - bound : bound - value);
  const isClose = (priced: Priced): boolean =>
    candidates.length >= CLOSE.candidates &&
    (!forTarget || reaches(value, limit.target)) &&
    gapOf(priced) * Math.max(1, effort) < CLOSE.gap * incumbent;
  const settles = ({ bound }: Priced): boolean =>
    forTarget
      ? bound === Infinity ||
        (reaches(value, limit.target) && reaches(roundUp(bound, divisor), incumbent))
      : reaches(value, bound);

  let best: Priced | undefined;
  let round = 0;
  for (let stretch = 2; ; stretch = Math.min(LONGEST_STRETCH, stretch + 2)) {
    const { length } = core.entries;
    const all = await core.priceAll(method.linear);
    if (all === undefined) break;
    const gap = best ? gapOf(best) : Infinity;
    if (!best || gapOf(all) < gap) best = all;
    const stalled = method.steady && gap - gapOf(best) < LEAST_PROGRESS * Math.abs(gap);
    const done = (method.converged || stalled) && core.entries.length <= 1.02 * length;
    if (done || isClose(best) || settles(best) || round >= MOST_ROUNDS || core.steps > allowed)
      break;
    for (const end = round + stretch; round < end && core.steps <= allowed;) {
      const priced = await core.price(method.linear);
      if (priced === undefined || (settles(priced) && round > end - stretch)) break;
      method.step(priced);
      round++;
      core.steps += core.entries.length * work;
      if (method.converged) break;
    }
  }
  if (best === undefined) return undefined;
  const fractional = Array.from(method.weights, (weight, i) => [core.entries[i], weight] as const)
    .filter(([, weight]) => weight > 0)
    .sort((a, b) => b[1] - a[1]);
  return { candidates, best, fractional, close: isClose(best) };
}
