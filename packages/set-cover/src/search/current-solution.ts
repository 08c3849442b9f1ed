import { TOLERANCE } from "@subcover/core/internal";
import type { IncrementalScores } from "../model/incremental-scores";
import { IndexSet } from "../model/index-set";

/** Called with each new incumbent that meets the goal. */
export type Report = (members: Int32Array) => void;

/**
 * What a local search is after: a value of `target` for less than `toBeat`, or the most value for a
 * cost of at most `budget`, which includes any allowance for rounding.
 */
export type SearchGoal =
  { readonly target: number; readonly toBeat: number } | { readonly budget: number };

/** The set that a local search moves, and its incumbent: the best set that it has been. */
export class CurrentSolution {
  readonly chosen: IndexSet;
  cost: number = 0;
  /** Infinity under a budget. */
  readonly target: number;
  readonly budget: number | undefined;
  /** Only a set that costs less than this can be an improvement. */
  ceiling: number;
  /** The cheapest set that reached the target; or else the most valuable, within any budget. */
  best: Int32Array;
  /** The value of `best`, unless that reached a target. */
  bestValue: number = -Infinity;
  /** For a target, the most value that a set cheaper than `best` has had. */
  closestValue: number = -Infinity;
  private changes: number = 0;

  /** Starts at `start`, from scores with nothing chosen. */
  constructor(
    readonly scores: IncrementalScores,
    readonly costs: Float64Array,
    goal: SearchGoal,
    start: ArrayLike<number>,
    private readonly report: Report,
  ) {
    const budgeted = "budget" in goal;
    this.target = budgeted ? Infinity : goal.target;
    this.budget = budgeted ? goal.budget : undefined;
    this.ceiling = budgeted
      ? goal.budget * (1 + Number.EPSILON) + Number.MIN_VALUE
      : goal.toBeat * (1 - TOLERANCE);
    this.chosen = new IndexSet(costs.length);
    this.best = Int32Array.from(start);
    this.moveTo(start);
  }

  get reached(): boolean {
    return this.scores.value >= this.target;
  }

  add(index: number): void {
    this.scores.add(index);
    this.chosen.add(index);
    this.pay(this.costs[index]);
  }

  remove(index: number): void {
    this.scores.remove(index);
    this.chosen.delete(index);
    this.pay(-this.costs[index]);
  }

  moveTo(members: ArrayLike<number>): void {
    const wanted = new Set(Array.from(members));
    for (const index of this.chosen.copy()) if (!wanted.delete(index)) this.remove(index);
    for (const index of wanted) this.add(index);
    this.record();
  }

  /** Keeps the set if it is the best so far. */
  record(): void {
    const { value } = this.scores;
    if (this.cost >= this.ceiling) return;
    if (this.budget !== undefined) {
      // A running value drifts, and must not make the same set better each time it comes round.
      const margin = 1e-3 * TOLERANCE * Math.abs(value);
      if (value - margin <= this.bestValue || this.recount() > this.budget) return;
      this.bestValue = value;
      this.report((this.best = this.chosen.copy()));
    } else if (value >= this.target) {
      if (this.recount() >= this.ceiling) return;
      this.ceiling = this.cost * (1 - TOLERANCE);
      this.closestValue = -Infinity;
      this.report((this.best = this.chosen.copy()));
    } else if (this.ceiling < Infinity) {
      if (value > this.closestValue) this.closestValue = value;
    } else if (value > this.bestValue) {
      this.bestValue = value;
      this.best = this.chosen.copy();
    }
  }

  /** Takes the steps counted since the last call. */
  takeSteps(): number {
    const { steps } = this.scores;
    this.scores.steps = 0;
    return steps;
  }

  private pay(amount: number): void {
    this.cost += amount;
    // Costs of very different sizes leave rounding errors in a running sum.
    if (++this.changes > 1024 + this.chosen.size || this.chosen.size === 0) this.recount();
  }

  private recount(): number {
    const { members, size } = this.chosen;
    this.changes = this.cost = 0;
    for (let i = 0; i < size; i++) this.cost += this.costs[members[i]];
    return this.cost;
  }
}
