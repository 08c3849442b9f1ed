import type { Lists } from "../model/model";
import type { Stages } from "../search/effort";
import type { Meter } from "../meter";

/** Which columns lie in which rows, both ways round, and what the columns cost. */
export interface Incidence {
  /** The rows of each column, in rising order. */
  readonly columns: Lists;
  /** The columns of each row, in rising order. */
  readonly rows: Lists;
  readonly costs: Float64Array;
}

export function countOf({ start }: Lists): number {
  return start.length - 1;
}

/** The steps that one pass over the matrix takes. */
export function sizeOf({ columns, rows, costs }: Incidence): number {
  return columns.start[costs.length] + costs.length + countOf(rows);
}

/** For each of `count` items, the lists that hold it, in rising order. */
export function* transposed(lists: Lists, count: number, meter: Meter): Stages<Lists> {
  const { start: from, items: source } = lists;
  const start = new Int32Array(count + 1);
  const items = new Int32Array(from[countOf(lists)]);
  for (let k = 0; k < from.length - 1; k++) {
    for (let p = from[k], end = from[k + 1]; p < end; p++) start[source[p]]++;
    if (meter.due(1 + from[k + 1] - from[k])) yield;
  }
  for (let item = 0; item < count; item++) start[item + 1] += start[item];
  for (let k = from.length - 2; k >= 0; k--) {
    for (let p = from[k], end = from[k + 1]; p < end; p++) items[--start[source[p]]] = k;
    if (meter.due(1 + from[k + 1] - from[k])) yield;
  }
  return { start, items };
}

/** Lists up to this length are sorted by insertion. */
const SHORT = 24;

function sortRange(items: Int32Array, from: number, to: number): void {
  if (to - from > SHORT) return void items.subarray(from, to).sort();
  for (let p = from + 1; p < to; p++) {
    const item = items[p];
    let hole = p;
    for (; hole > from && items[hole - 1] > item; hole--) items[hole] = items[hole - 1];
    items[hole] = item;
  }
}

/** Puts each list in rising order, in place to save a copy of the matrix, and returns the transpose. */
export function* sortAndTranspose(lists: Lists, count: number, meter: Meter): Stages<Lists> {
  const { start, items } = lists;
  for (let k = 0; k < start.length - 1; k++) {
    sortRange(items, start[k], start[k + 1]);
    if (meter.due(1 + start[k + 1] - start[k])) yield;
  }
  return yield* transposed(lists, count, meter);
}
