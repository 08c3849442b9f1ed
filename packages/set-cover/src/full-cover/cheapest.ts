import type { Lists } from "../model/model";

/** For each row, the cost of its cheapest column. */
export function cheapestInRows(columns: Lists, costs: Float64Array, height: number): Float64Array {
  const { start, items } = columns;
  const cheapest = new Float64Array(height).fill(Infinity);
  for (let column = 0; column < costs.length; column++) {
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      if (costs[column] < cheapest[items[p]]) cheapest[items[p]] = costs[column];
    }
  }
  return cheapest;
}
