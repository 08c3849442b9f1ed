import type { Selection } from "@subcover/core";
import { TOLERANCE } from "@subcover/core/internal";
import { IndexSet } from "../model/index-set";

/** A selection of numbered candidates that counts its own steps. */
export interface IncrementalScores extends Selection<number> {
  steps: number;
}

/** Hears of each set that reaches the target at a lower cost than any before. */
export type Report = (members: Int32Array) => void;

/** The moving set of a local search. It remembers the best set that it has been. */
export class CurrentSolution {
  readonly chosen: IndexSet;
  cost: number = 0;
  /** A set is an improvement if it reaches the target and costs less than this. */
  ceiling: number;
  /** The cheapest set that reached the target, or else the most valuable one. */
  best: Int32Array;
  private bestValue: number = -Infinity;
  private changes: number = 0;

  /** Starts at `start`, from an empty scores. Only sets cheaper than `toBeat` are reported. */
  constructor(
    readonly scores: IncrementalScores,
    readonly costs: Float64Array,
    readonly target: number,
    start: ArrayLike<number>,
    toBeat: number,
    private readonly report: Report,
  ) {
    this.chosen = new IndexSet(costs.length);
    this.ceiling = toBeat * (1 - TOLERANCE);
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
    if (value >= this.target) {
      if (this.cost >= this.ceiling || this.recount() >= this.ceiling) return;
      this.ceiling = this.cost * (1 - TOLERANCE);
      this.best = this.chosen.copy();
      this.report(this.best);
    } else if (this.ceiling === Infinity && value > this.bestValue) {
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
    if (++this.changes > 1024 + this.chosen.size) this.recount();
  }

  private recount(): number {
    const { members, size } = this.chosen;
    this.changes = this.cost = 0;
    for (let i = 0; i < size; i++) this.cost += this.costs[members[i]];
    return this.cost;
  }
}
