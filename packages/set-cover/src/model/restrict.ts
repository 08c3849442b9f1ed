import { Model, type Lists } from "./model";

/** Columns over weighted rows, in which a row may weigh nothing or lie in no column. */
export type Matrix = Pick<Model, "columns" | "costs" | "weights" | "slack">;

/** A smaller model, and how it lies in the one it came from. */
export interface Restriction {
  readonly model: Model;
  /** For each of its columns, that column's number in the parent. */
  readonly origins: Int32Array;
  /** For each of the parent's rows, its row here, or −1. */
  readonly rowOf: Int32Array;
  /** False if its columns cannot cover enough. The model then asks for all that they can. */
  readonly feasible: boolean;
}

const SETTLED = -1;
const UNREACHED = 0;

/**
 * Puts each open row in a group above 0 if a column reaches it. With `merge`, rows share a group
 * when they lie in the same columns: each column splits every group into inside and outside.
 */
function groupRows(lists: Lists, columns: Int32Array, groups: Int32Array, merge: boolean): number {
  const { start, items } = lists;
  let length = 0;
  for (const column of columns) length += start[column + 1] - start[column];
  const splitInto = new Int32Array(merge ? length + 1 : 0);
  let count = 1;
  for (const column of columns) {
    const first = count;
    for (let p = start[column]; p < start[column + 1]; p++) {
      const group = groups[items[p]];
      if (group === SETTLED) continue;
      if (merge) {
        if (splitInto[group] < first) splitInto[group] = count++;
        groups[items[p]] = splitInto[group];
      } else if (group === UNREACHED) groups[items[p]] = count++;
    }
  }
  return count;
}

/** Rewrites the columns over the new rows, and leaves out those that have none. */
function copyColumns(
  { start, items }: Lists,
  columns: Int32Array,
  rowOf: Int32Array,
  height: number,
): { lists: Lists; origins: Int32Array } {
  let most = 0;
  for (const column of columns) most += start[column + 1] - start[column];
  const rows = new Int32Array(most);
  const starts = new Int32Array(columns.length + 1);
  const origins = new Int32Array(columns.length);
  const lastIn = new Int32Array(height).fill(-1);
  let width = 0;
  let length = 0;
  for (const column of columns) {
    for (let p = start[column]; p < start[column + 1]; p++) {
      const row = rowOf[items[p]];
      if (row < 0 || lastIn[row] === column) continue;
      lastIn[row] = column;
      rows[length++] = row;
    }
    if (length === starts[width]) continue;
    origins[width++] = column;
    starts[width] = length;
  }
  return {
    lists: { start: starts.subarray(0, width + 1), items: rows.subarray(0, length) },
    origins: origins.subarray(0, width),
  };
}

/**
 * The problem that is left when the `fixed` columns are taken and only `columns` may be added. With
 * `merge`, rows that lie in the same columns become one.
 */
export function restrict(
  parent: Matrix,
  columns: Int32Array,
  fixed: Iterable<number>,
  merge: boolean,
): Restriction {
  const { start, items } = parent.columns;
  const rowOf = new Int32Array(parent.weights.length);
  for (let row = 0; row < rowOf.length; row++) if (parent.weights[row] === 0) rowOf[row] = SETTLED;
  for (const column of fixed) {
    for (let p = start[column]; p < start[column + 1]; p++) rowOf[items[p]] = SETTLED;
  }
  const rowOfGroup = new Int32Array(groupRows(parent.columns, columns, rowOf, merge)).fill(-1);
  const weights = new Float64Array(rowOf.length);
  let height = 0;
  let lost = 0;
  for (let row = 0; row < rowOf.length; row++) {
    const group = rowOf[row];
    if (group === UNREACHED) lost += parent.weights[row];
    if (group > 0 && rowOfGroup[group] < 0) rowOfGroup[group] = height++;
    rowOf[row] = group > 0 ? rowOfGroup[group] : -1;
    if (group > 0) weights[rowOf[row]] += parent.weights[row];
  }
  const { lists, origins } = copyColumns(parent.columns, columns, rowOf, height);
  const costs = new Float64Array(origins.length).map((_, k) => parent.costs[origins[k]]);
  const slack = Math.max(0, parent.slack - lost);
  const model = new Model(lists, costs, weights.slice(0, height), slack);
  return { model, origins, rowOf, feasible: lost <= parent.slack };
}

/** The parent's row values, added up over the restriction's rows. */
export function rowValuesIn({ model, rowOf }: Restriction, values: Float64Array): Float64Array {
  const sums = new Float64Array(model.height);
  for (let row = 0; row < rowOf.length; row++) if (rowOf[row] >= 0) sums[rowOf[row]] += values[row];
  return sums;
}

/** The parent's column values, for the restriction's columns. */
export function columnValuesIn({ origins }: Restriction, values: ArrayLike<number>): Float64Array {
  return new Float64Array(origins.length).map((_, k) => values[origins[k]]);
}

/** Those of the parent's columns that the restriction has, by their numbers there. */
export function columnsIn({ origins }: Restriction, columns: Iterable<number>): Int32Array {
  const wanted = new Set(columns);
  const found: number[] = [];
  origins.forEach((origin, k) => wanted.has(origin) && found.push(k));
  return Int32Array.from(found);
}
