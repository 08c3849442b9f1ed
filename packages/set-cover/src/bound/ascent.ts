// A quick bound, from a good answer and two passes over the columns.
//   Assumes    positive costs
//   Start      a chosen column's cost is shared, by weight, among the rows that need it. Rows with
//              covers to spare pay next to nothing, as they would beside an optimal answer
//   Pass       u(r) ← u(r) ÷ max over the columns j of r of u(rows of j) ÷ c(j)
//   Bound      after a pass no column is worth more than it costs, so C(u) = 0 and L(u) = R(u)
import { Meter } from "../meter";
import { lackingCovers, type Model } from "../model/model";
import type { Stages } from "../search/effort";
import { ColumnTerm } from "./column-term";
import { capAbove0 } from "./lagrangian";
import { rowTermFor } from "./row-term";

const PASSES = 2;
/** The share of a chosen column's cost that all its rows get besides, so that a pass can raise them. */
const SPREAD = 0.002;
/** A row that the answer leaves open starts at this multiple of the mean price per weight. */
const OPEN = 2;
/** A lower load would lose digits. */
const LEAST_LOAD = 1e-300;

export interface QuickBound {
  /** No choice that meets the goal has a lower objective. */
  readonly bound: number;
  /** The target's multiplier at that bound. */
  readonly multiplier: number;
}

function pricesByAnswer(model: Model, answer: ArrayLike<number>): Float64Array {
  const { start, items } = model.columns;
  const { costs, weights } = model;
  const lacking = lackingCovers(model, answer);
  const prices = new Float64Array(model.height);
  let needed = 0;
  for (let i = 0; i < answer.length; i++) {
    const [from, to, cost] = [start[answer[i]], start[answer[i] + 1], costs[answer[i]]];
    let loss = 0;
    for (let p = from; p < to; p++) if (lacking[items[p]] >= 0) loss += weights[items[p]];
    for (let p = from; p < to; p++) {
      const row = items[p];
      const share = SPREAD / (to - from) + (lacking[row] < 0 ? 0 : weights[row] / loss);
      prices[row] += (cost * share) / model.demandOf(row);
    }
    needed += loss;
  }
  if (needed === 0) return weights.slice();
  const cost = model.costOf(answer);
  for (let row = 0; row < prices.length; row++) {
    if (lacking[row] > 0) prices[row] = cost * Math.min(1, OPEN * (weights[row] / needed));
  }
  return prices;
}

/** One pass. `pairs` has room for each row's price and highest load, side by side for the cache. */
function* fit(model: Model, prices: Float64Array, pairs: Float64Array): Stages<void> {
  const meter = new Meter();
  const { start } = model.columns;
  for (let row = 0; row < prices.length; row++) {
    pairs[2 * row] = prices[row];
    pairs[2 * row + 1] = LEAST_LOAD;
  }
  for (let column = 0; column < model.width; column++) {
    load(model, column, pairs);
    if (meter.due(1 + start[column + 1] - start[column])) yield;
  }
  for (let row = 0; row < prices.length; row++) prices[row] /= pairs[2 * row + 1];
}

/** Tells a column's rows what share of its cost they pay, rounded up. */
function load({ columns, costs }: Model, column: number, pairs: Float64Array): void {
  const { start, items } = columns;
  const from = start[column];
  const to = start[column + 1];
  let worth = 0;
  for (let p = from; p < to; p++) worth += pairs[2 * items[p]];
  const share = (worth / costs[column]) * (1 + (to - from + 4) * Number.EPSILON);
  for (let p = from; p < to; p++) {
    if (share > pairs[2 * items[p] + 1]) pairs[2 * items[p] + 1] = share;
  }
}

export function* quickBound(model: Model, answer: ArrayLike<number>): Stages<QuickBound> {
  const prices = pricesByAnswer(model, answer);
  const pairs = new Float64Array(2 * model.height);
  for (let pass = 0; pass < PASSES; pass++) {
    yield;
    // What a row pays above its cap adds nothing to the bound, and other rows can use it.
    capAbove0(model, prices, rowTermFor(model, prices, 0).multipliers);
    yield* fit(model, prices, pairs);
  }
  const rows = rowTermFor(model, prices, 0);
  const { bound, scale } = new ColumnTerm().bound(rows, model.budget);
  return { bound: Math.max(0, bound), multiplier: scale * rows.multipliers.target };
}
