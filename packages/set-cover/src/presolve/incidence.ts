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

function* isSorted({ start, items }: Lists, meter: Meter): Stages<boolean> {
  for (let k = 0; k < start.length - 1; k++) {
    for (let p = start[k] + 1; p < start[k + 1]; p++) if (items[p - 1] > items[p]) return false;
    if (meter.due(1 + start[k + 1] - start[k])) yield;
  }
  return true;
}

/** Lists in any order, as lists in rising order and their transpose. */
export function* bothWays(lists: Lists, count: number, meter: Meter): Stages<[Lists, Lists]> {
  const across = yield* transposed(lists, count, meter);
  if (yield* isSorted(lists, meter)) return [lists, across];
  return [yield* transposed(across, countOf(lists), meter), across];
}
