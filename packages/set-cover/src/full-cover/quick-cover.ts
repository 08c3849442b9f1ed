// A cover in a few passes, for a run that is ended before it has a better one. This is greedy with a
// falling threshold (Badanidiyuru and Vondrák, 2014), and then a pass that drops redundant columns.
//   Assumes    a full cover
//   Guarantee  every row is covered, and no column can be left out
//   Work       at most six passes over the matrix
import type { Lists } from "../model/model";

/** The gain per cost that each pass asks for, as a multiple of the mean over whole columns. */
const THRESHOLDS = [2, 0.8, 0.3, 0];

function rowsWithCount({ start, items }: Lists, k: number, counts: Int32Array, n: number): number {
  let found = 0;
  for (let p = start[k], end = start[k + 1]; p < end; p++) if (counts[items[p]] === n) found++;
  return found;
}

export function quickCover(columns: Lists, costs: Float64Array, height: number): number[] {
  const { start, items } = columns;
  const counts = new Int32Array(height);
  const count = (column: number, change: number): void => {
    for (let p = start[column]; p < start[column + 1]; p++) counts[items[p]] += change;
  };
  const mean = start[costs.length] / costs.reduce((total, cost) => total + cost, 0);
  const spent = new Uint8Array(costs.length);
  const picks: number[] = [];
  for (const threshold of THRESHOLDS) {
    for (let column = 0; column < costs.length; column++) {
      const least = threshold > 0 && costs[column] > 0 ? threshold * mean * costs[column] : 0;
      if (spent[column] === 1 || start[column + 1] - start[column] < least) continue;
      const gain = rowsWithCount(columns, column, counts, 0);
      if (gain === 0 || gain >= least) spent[column] = 1;
      if (gain === 0 || gain < least) continue;
      picks.push(column);
      count(column, 1);
    }
  }
  return picks.reverse().filter((column) => {
    const needed = rowsWithCount(columns, column, counts, 1) > 0;
    if (!needed) count(column, -1);
    return needed;
  });
}
