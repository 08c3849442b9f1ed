// Prices for a quick bound, from a good answer and a few passes over the columns.
//   Start      a chosen column's cost is shared, by weight, among the rows that need it. Rows with
//              covers to spare pay next to nothing, as they would in an optimal solution
//   Pass       u(r) ← u(r) ÷ max over the columns j of r of u(rows of j) ÷ c(j), after which no column
//              is worth more than it costs
import { lackingCovers, type Model } from "../model/model";

/** The share of its price that every row keeps, so that a pass can raise it. */
const KEPT = 0.1;
/** A row that the answer leaves open starts at this multiple of the mean price per weight. */
const OPEN = 2;

/** Moves prices above 0 to those that an answer suggests. */
export function priceByAnswer(model: Model, answer: ArrayLike<number>, prices: Float64Array): void {
  const { start, items } = model.columns;
  const { costs, weights } = model;
  const lacking = lackingCovers(model, answer);
  let needed = 0;
  for (let row = 0; row < prices.length; row++) prices[row] *= KEPT;
  for (let i = 0; i < answer.length; i++) {
    const [from, to] = [start[answer[i]], start[answer[i] + 1]];
    let loss = 0;
    for (let p = from; p < to; p++) if (lacking[items[p]] >= 0) loss += weights[items[p]];
    for (let p = from; p < to; p++) {
      const row = items[p];
      if (lacking[row] < 0) continue;
      prices[row] += (costs[answer[i]] * (weights[row] / loss)) / model.demandOf(row);
    }
    needed += loss;
  }
  const cost = model.costOf(answer);
  for (let row = 0; needed > 0 && row < prices.length; row++) {
    if (lacking[row] > 0) prices[row] = OPEN * cost * (weights[row] / needed);
  }
}

/** One pass. `reduced` holds the reduced costs at the prices. */
export function fitPrices(model: Model, reduced: Float64Array, prices: Float64Array): void {
  const { start, items } = model.columns;
  const { costs } = model;
  const loads = new Float32Array(prices.length);
  for (let column = 0; column < costs.length; column++) {
    const load = 1 - reduced[column] / costs[column];
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      loads[items[p]] = Math.max(loads[items[p]], load);
    }
  }
  for (let row = 0; row < prices.length; row++) if (loads[row] > 0) prices[row] /= loads[row];
}
