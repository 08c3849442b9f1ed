import { MaxHeap } from "@subcover/core/internal";
import { spread, sum, sumOver, type Model } from "../model/model";

/** A column that the relaxation takes whole looks this much cheaper to the greedy choice. */
const DISCOUNT = 0.9;

/** Lazy greedy: columns in the order of weight gained per cost, until at most `slack` is open. */
export function greedyCover(model: Model, costs: Float64Array, slack: number): number[] {
  const { start, items } = model.columns;
  // For a full cover every row is needed, whatever it weighs.
  const open = slack > 0 ? model.weights.slice() : new Float64Array(model.height).fill(1);
  let missing = sum(open) - slack;
  const ratioOf = (column: number): number =>
    Math.min(missing, sumOver(model.columns, column, open)) / costs[column];
  const queue = new MaxHeap(model.width);
  for (let column = 0; column < model.width; column++) queue.push(column, ratioOf(column));
  const picks: number[] = [];
  while (missing > 0 && queue.size > 0) {
    const column = queue.top;
    const ratio = ratioOf(column);
    if (ratio > 0 && ratio < queue.topKey) queue.replaceTop(column, ratio);
    else if (queue.pop() >= 0 && ratio > 0) {
      picks.push(column);
      missing -= sumOver(model.columns, column, open);
      for (let p = start[column]; p < start[column + 1]; p++) open[items[p]] = 0;
    }
  }
  return picks;
}

/** Removes columns that the cover can do without, the costliest first. The order is kept. */
export function withoutRedundant(model: Model, cover: readonly number[]): number[] {
  const { start, items } = model.columns;
  const counts = new Float64Array(model.height);
  for (const column of cover) spread(model.columns, column, counts, 1);
  let spare = model.slack - sum(model.weights.filter((_, row) => counts[row] === 0));
  const removed = new Set<number>();
  for (const column of cover.toReversed().sort((a, b) => model.costs[b] - model.costs[a])) {
    let loss = 0;
    for (let p = start[column]; p < start[column + 1]; p++) {
      if (counts[items[p]] === 1) loss += model.weights[items[p]];
    }
    if (loss > 0 && loss > spare) continue;
    spare -= loss;
    spread(model.columns, column, counts, -1);
    removed.add(column);
  }
  return cover.filter((column) => !removed.has(column));
}

/** Turns the relaxation's fractional choice into a cover. */
export function roundUsage(model: Model, usage: Float64Array): number[] {
  const costs = model.costs.map((cost, column) => cost * (1 - DISCOUNT * usage[column]));
  return withoutRedundant(model, greedyCover(model, costs, model.slack));
}
