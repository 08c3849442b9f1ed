// Greedy (Chvátal, 1979), and rounding by greedy on discounted costs.
//   Move       takes the column with the highest min(gain, what is still missing) ÷ cost, among those
//              that a budget still allows. Gains only fall, so they are evaluated lazily
//   Rounding   a column of which the relaxation takes x looks like one that costs c·(1 − 0.9·x)
//   Pruning    then drops what the goal can spare, the costliest first
import { MaxHeap } from "@subcover/core/internal";
import { GroupScores } from "../model/group-scores";
import type { Model } from "../model/model";
import { finish, type Stages } from "./effort";

const DISCOUNT = 0.9;
/** Steps between two yields. */
const STAGE = 2e6;

/** Lazy greedy on any model. */
export class Greedy {
  private picks: number[] = [];
  private spent: number = 0;
  private readonly scores: GroupScores;
  private readonly queue: MaxHeap;
  /** The shortfall at which there is no more to do. */
  private readonly enough: number;
  private queued: number = 0;

  /** @param costs - What the columns seem to cost. A budget pays their true costs. */
  constructor(
    private readonly model: Model,
    private readonly costs: Float64Array = model.costs,
  ) {
    this.scores = new GroupScores(model);
    this.queue = new MaxHeap(model.width);
    this.enough = model.budget === undefined ? model.slack : 0;
  }

  /** The columns taken so far, in that order. */
  get columns(): number[] {
    return this.picks;
  }

  *run(): Stages<number[]> {
    while (this.advance()) yield;
    this.prune();
    return this.picks;
  }

  /** Does one stage. False once there is no more to do. */
  private advance(): boolean {
    const { model, scores, queue } = this;
    const budget = model.budget ?? Infinity;
    for (scores.steps = 0; scores.steps < STAGE; scores.steps += 40) {
      if (this.queued < model.width) {
        queue.push(this.queued, this.meritOf(this.queued++));
        continue;
      }
      if (-scores.value <= this.enough || queue.size === 0) return false;
      const column = queue.top;
      const merit = this.spent + model.costs[column] <= budget ? this.meritOf(column) : 0;
      if (merit > 0 && merit < queue.topKey) queue.replaceTop(column, merit);
      else if (queue.pop() >= 0 && merit > 0) {
        this.picks.push(column);
        this.spent += model.costs[column];
        scores.add(column);
      }
    }
    return true;
  }

  private meritOf(column: number): number {
    const gain = Math.min(this.scores.gain(column), -this.scores.value - this.enough);
    return gain > 0 ? gain / this.costs[column] : 0;
  }

  private prune(): void {
    const { model, scores } = this;
    const dropped = new Uint8Array(model.width);
    for (const column of this.picks.toReversed().sort((a, b) => model.costs[b] - model.costs[a])) {
      const loss = scores.loss(column);
      if (loss > 0 && loss > this.enough + scores.value) continue;
      scores.remove(column);
      dropped[column] = 1;
    }
    this.picks = this.picks.filter((column) => dropped[column] === 0);
  }
}

/** Pruned greedy's columns. */
export function greedy(model: Model): number[] {
  return finish(new Greedy(model).run());
}

/** Turns a fractional solution into a choice that meets the goal. */
export function rounding(model: Model, fractions: Float64Array): Stages<number[]> {
  const costs = model.costs.map((cost, column) => cost * (1 - DISCOUNT * fractions[column]));
  return new Greedy(model, costs).run();
}
