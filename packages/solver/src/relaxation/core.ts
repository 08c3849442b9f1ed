// The candidates that a relaxation is solved on. They start as a solution, and the best of the others
// join them whenever all are priced.
//   Source   the core of Caprara, Fischetti and Toth (1999)
import { eachInTime, queryStride } from "@subcover/baselines/internal";
import type { Element, LinearBound } from "@subcover/core";
import { relaxed, TOLERANCE, type Entry, type Problem } from "@subcover/core/internal";
import { markLowest } from "@subcover/set-cover/internal";
import type { Searching } from "../pipeline/methods";
import type { Limit } from "../submodular/gain-pricer";
import { workOf } from "../submodular/oracle-scores";
import { knapsack, type Knapsack, type Quota } from "./knapsack";

/** A pricing adds as many candidates as the knapsack takes, and this many more. */
const FEWEST_JOINING = 40;
/** A candidate joins only with at least this share of the knapsack's price. */
const JOINING_PRICE = 0.8;
/** The steps that a knapsack takes for each candidate. */
export const KNAPSACK_STEPS = 40;

/** A linear bound on some candidates, and the best fractional set for it. */
export interface Priced extends Knapsack {
  /** The bound's constant and the slopes of the required elements, raised against rounding. */
  readonly base: number;
  readonly slopes: Float64Array;
  /** On the cost of a target or the value of a budget, for these candidates alone. */
  readonly bound: number;
}

export function slopeOf<E extends Element>(
  problem: Problem<E>,
  linear: LinearBound<unknown>,
  entry: Entry<E>,
): number {
  const slope = linear.slope(entry.prepared);
  if (Number.isFinite(slope)) return slope;
  throw problem.badAnswer("slope of its relaxation", slope);
}

/** What a linear bound gives the required elements alone, raised against rounding. */
export function baseOf(problem: Problem<Element>, linear: LinearBound<unknown>): number {
  const { constant } = linear;
  if (!Number.isFinite(constant)) throw problem.badAnswer("constant of its relaxation", constant);
  const terms = [constant, ...problem.required.map((entry) => slopeOf(problem, linear, entry))];
  return terms.reduce((sum, term) => sum + term + (TOLERANCE / 10) * Math.abs(term), 0);
}

export class Core<E extends Element> {
  readonly entries: Entry<E>[] = [];
  costs: Float64Array = new Float64Array();
  /** What the oracle made of the required elements, and then of the entries. */
  readonly elements: unknown[];
  steps: number = 0;
  private readonly allCosts: Float64Array;
  /** 1 for a candidate that is in the core. */
  private readonly marks: Uint8Array;
  private readonly work: number;

  constructor(
    private readonly run: Searching<E>,
    readonly candidates: readonly Entry<E>[],
    readonly limit: Limit,
    solution: readonly Entry<E>[],
  ) {
    this.elements = run.problem.required.map((entry) => entry.prepared);
    this.allCosts = new Float64Array(candidates.length);
    this.marks = new Uint8Array(candidates.length);
    this.work = workOf(run.problem);
    const members = new Set(solution);
    candidates.forEach((entry, index) => {
      this.allCosts[index] = entry.cost;
      if (members.has(entry)) this.marks[index] = 1;
    });
    this.join(new Uint8Array(candidates.length));
  }

  get whole(): boolean {
    return this.entries.length === this.candidates.length;
  }

  quota(base: number): Quota {
    const { limit } = this;
    return "target" in limit ? { need: relaxed(limit.target) - base } : limit;
  }

  /** The weights of `elements`, for those of the entries. Entries that joined later weigh nothing. */
  withRequired(weights: Float64Array): Float64Array {
    const all = new Float64Array(this.elements.length);
    const required = all.length - this.entries.length;
    all.fill(1, 0, required).set(weights, required);
    return all;
  }

  /** Prices the core. Undefined if the run must end. */
  price(linear: LinearBound<unknown>): Promise<Priced | undefined> {
    return this.priceEach(linear, this.entries, this.costs);
  }

  /** Prices every candidate, and lets the best join. Undefined if the run must end. */
  async priceAll(linear: LinearBound<unknown>): Promise<Priced | undefined> {
    const { allCosts, marks } = this;
    const priced = await this.priceEach(linear, this.candidates, allCosts);
    if (priced === undefined || this.whole) return priced;
    const scores = priced.slopes.map((slope, i) => (slope > 0 ? -slope / allCosts[i] : 0));
    let [taken, worthy] = [FEWEST_JOINING, 0];
    for (let i = 0; i < scores.length; i++) {
      taken += priced.weights[i];
      if (marks[i] === 0 && scores[i] < 0 && -scores[i] >= JOINING_PRICE * priced.price) worthy++;
    }
    const before = marks.slice();
    if (worthy > 0) markLowest(scores, Math.min(worthy, Math.ceil(taken)), marks);
    if (worthy > 0) this.join(before);
    return priced;
  }

  private join(before: Uint8Array): void {
    const { candidates, marks, entries } = this;
    for (let index = 0; index < candidates.length; index++) {
      if (marks[index] === before[index]) continue;
      entries.push(candidates[index]);
      this.elements.push(candidates[index].prepared);
    }
    this.costs = Float64Array.from(entries, ({ cost }) => cost);
  }

  private async priceEach(
    linear: LinearBound<unknown>,
    entries: readonly Entry<E>[],
    costs: Float64Array,
  ): Promise<Priced | undefined> {
    const { problem, clock } = this.run;
    const slopes = new Float64Array(entries.length);
    const see = (k: number): void => void (slopes[k] = slopeOf(problem, linear, entries[k]));
    if (await clock.pause()) return undefined;
    if (!(await eachInTime(entries.length, clock, see, queryStride(problem)))) return undefined;
    this.steps += entries.length * (this.work + KNAPSACK_STEPS);
    const base = baseOf(problem, linear);
    const quota = this.quota(base);
    const best = knapsack(slopes, costs, quota);
    const bound = "budget" in quota ? base + best.gain * (1 + TOLERANCE / 10) : costOf(best, quota);
    return { ...best, base, slopes, bound };
  }
}

/** The knapsack's cost, less what a rounding error in its gain could buy; Infinity if it falls short. */
function costOf({ cost, gain, price }: Knapsack, { need }: { readonly need: number }): number {
  const error = (TOLERANCE / 10) * gain;
  if (price === 0) return gain + error < need ? Infinity : 0;
  return Math.max(0, cost - error / price);
}
