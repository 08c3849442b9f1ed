import type { Stages } from "../search/effort";
import { sortAndTranspose, type Incidence } from "./incidence";
import { markedIn } from "./postsolve";
import type { Reduction } from "./reduction";
import type { Fold } from "./rules/folding";

/** The columns that a reduction and its folds leave. */
export function columnsLeft({ columns }: Reduction, folds: readonly Fold[]): Int32Array {
  const left = new Uint8Array(columns.lengths.length);
  for (let column = 0; column < left.length; column++) if (columns.has(column)) left[column] = 1;
  for (const { column, partner } of folds) left[column] = left[partner] = 0;
  return markedIn(left);
}

/** What is left of a full cover, as a matrix of its own whose columns are `origins`. */
export function* rebuild(
  { rows, columns, costs, meter }: Reduction,
  folds: readonly Fold[],
  origins: Int32Array,
): Stages<Incidence> {
  // A column's new number; −1 if it is gone, and −2 − k if the heirs of fold k stand in for it.
  const numbers = new Int32Array(costs.length).fill(-1);
  const newCosts = new Float64Array(origins.length);
  let entries = 0;
  for (let k = 0; k < origins.length; k++) {
    numbers[origins[k]] = k;
    newCosts[k] = costs[origins[k]];
    entries += columns.lengths[origins[k]];
  }
  const folded = new Uint8Array(rows.lengths.length);
  for (const [k, { column, partner, heirs }] of folds.entries()) {
    numbers[partner] = -2 - k;
    entries += heirs.length * columns.lengths[partner];
    for (let p = columns.start[column]; p < columns.start[column + 1]; p++) {
      folded[columns.items[p]] = 1;
    }
    if (meter.due(20)) yield;
  }

  let left = -2 * folds.length;
  for (let row = 0; row < folded.length; row++) if (rows.has(row)) left++;
  const start = new Int32Array(left + 1);
  const items = new Int32Array(entries);
  const lastRow = new Int32Array(origins.length).fill(-1);
  let height = 0;
  let length = 0;
  const append = (column: number): void => {
    if (lastRow[column] !== height) items[length++] = column;
    lastRow[column] = height;
  };
  for (let row = 0; row < folded.length; row++) {
    if (!rows.has(row) || folded[row] === 1) continue;
    for (let p = rows.start[row], end = rows.start[row + 1]; p < end; p++) {
      const number = numbers[rows.items[p]];
      if (number >= 0) append(number);
      else if (number < -1) for (const heir of folds[-2 - number].heirs) append(numbers[heir]);
    }
    start[++height] = length;
    if (meter.due(2 * (rows.start[row + 1] - rows.start[row]))) yield;
  }
  const lists = { start, items: items.subarray(0, length) };
  const newColumns = yield* sortAndTranspose(lists, origins.length, meter);
  return { rows: lists, columns: newColumns, costs: newCosts };
}
