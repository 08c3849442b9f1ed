import { indices, lackingCovers, Model, type Groups, type Lists, type Matrix } from "./model";

/** A smaller model, and how it lies in the one it came from. */
export interface Restriction {
  readonly model: Model;
  /** For each of its columns, that column's number in the parent. */
  readonly origins: Int32Array;
  /** For each of the parent's rows, its row here, or −1. */
  readonly rowOf: Int32Array;
  /** The parent's objective is this much more than the model's. */
  readonly offset: number;
  /** False if no choice meets the goal. For a target, the model then asks for all it can cover. */
  readonly feasible: boolean;
}

/** The class of a row that needs nothing more. */
const SETTLED = -1;

/** Puts the open rows in classes from 0, by their group and by the covers that they lack. */
function classify(parent: Matrix, lacking: Int32Array): { classes: Int32Array; count: number } {
  const { weights, demands, groups } = parent;
  const classes = new Int32Array(weights.length);
  const numbers = new Map<number, number>();
  for (let row = 0; row < classes.length; row++) {
    if (weights[row] === 0 || lacking[row] <= 0) classes[row] = SETTLED;
    else if (demands || groups) {
      const key = groups ? lacking[row] * groups.slacks.length + groups.of[row] : lacking[row];
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      classes[row] = numbers.get(key) ?? 0;
    }
  }
  return { classes, count: Math.max(1, numbers.size) };
}

function entriesOf({ start }: Lists, columns: Int32Array): number {
  let length = 0;
  for (let i = 0; i < columns.length; i++) length += start[columns[i] + 1] - start[columns[i]];
  return length;
}

/**
 * Partition refinement: each column splits every class into the rows inside it and those outside.
 * Rows then share a class when they lie in the same columns. Returns the new number of classes.
 */
function refine(lists: Lists, columns: Int32Array, classes: Int32Array, count: number): number {
  const { start, items } = lists;
  const splitInto = new Int32Array(count + entriesOf(lists, columns));
  for (let i = 0; i < columns.length; i++) {
    const first = count;
    for (let p = start[columns[i]], end = start[columns[i] + 1]; p < end; p++) {
      const before = classes[items[p]];
      if (before === SETTLED) continue;
      if (splitInto[before] < first) splitInto[before] = count++;
      classes[items[p]] = splitInto[before];
    }
  }
  return count;
}

/** For each row, how many of `columns` hold it. */
function countColumns({ start, items }: Lists, columns: Int32Array, height: number): Int32Array {
  const counts = new Int32Array(height);
  for (let i = 0; i < columns.length; i++) {
    for (let p = start[columns[i]], end = start[columns[i] + 1]; p < end; p++) counts[items[p]]++;
  }
  return counts;
}

/** Rewrites the columns over the new rows, and leaves out those that have none. */
function copyColumns(
  lists: Lists,
  columns: Int32Array,
  rowOf: Int32Array,
  height: number,
): { lists: Lists; origins: Int32Array } {
  const { start, items } = lists;
  const unchanged =
    height === rowOf.length &&
    columns.length === start.length - 1 &&
    columns.every((column, k) => column === k && start[k] < start[k + 1]);
  if (unchanged) return { lists, origins: columns };
  const rows = new Int32Array(entriesOf(lists, columns));
  const starts = new Int32Array(columns.length + 1);
  const origins = new Int32Array(columns.length);
  const lastIn = new Int32Array(height).fill(-1);
  let width = 0;
  let length = 0;
  for (let i = 0; i < columns.length; i++) {
    const column = columns[i];
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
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

/** The rows that are left, and the shortfall that no choice of the columns can make up. */
interface OpenRows {
  readonly rowOf: Int32Array;
  readonly weights: Float64Array;
  readonly demands: Int32Array | undefined;
  readonly groups: Groups | undefined;
  readonly lost: number;
}

function openRows(
  parent: Matrix,
  columns: Int32Array,
  lacking: Int32Array,
  merge: boolean,
): OpenRows {
  const { classes, count } = classify(parent, lacking);
  const { length } = classes;
  const rowOfClass = new Int32Array(merge ? refine(parent.columns, columns, classes, count) : 0);
  // Refinement tells which rows lie in some column, and only a demand needs to know in how many.
  const supply =
    merge && !parent.demands ? undefined : countColumns(parent.columns, columns, length);
  const weights = new Float64Array(length);
  const demands = parent.demands && new Int32Array(length);
  const of = new Int32Array(parent.groups ? length : 0);
  const slacks = parent.groups?.slacks.slice() ?? new Float64Array(1);
  const rowOf = classes;
  let height = 0;
  for (let row = 0; row < length; row++) {
    const kind = classes[row];
    if (kind === SETTLED) continue;
    const group = parent.groups ? parent.groups.of[row] : 0;
    const demand = supply ? Math.min(lacking[row], supply[row]) : Number(kind >= count);
    slacks[group] -= (lacking[row] - demand) * parent.weights[row];
    rowOf[row] = -1;
    if (demand === 0) continue;
    const here = (rowOf[row] = merge ? (rowOfClass[kind] ||= ++height) - 1 : height++);
    weights[here] += parent.weights[row];
    if (demands) demands[here] = demand;
    if (parent.groups) of[here] = group;
  }
  return {
    rowOf,
    weights: height === length ? weights : weights.slice(0, height),
    demands: demands?.slice(0, height),
    groups: parent.groups && {
      of: of.slice(0, height),
      slacks: slacks.map((slack) => Math.max(0, slack)),
    },
    lost: slacks.reduce((lost, slack) => lost + Math.max(0, -slack), 0),
  };
}

/** Those of `columns` that are not fixed, and that the budget still allows. */
function stillOpen(
  { costs, demands }: Matrix,
  columns: Int32Array,
  fixed: ArrayLike<number>,
  budget: number,
): Int32Array {
  // Without demands a fixed column has no open row, and so goes by itself.
  if (budget === Infinity && !(demands && fixed.length > 0)) return columns;
  const taken = new Uint8Array(costs.length);
  for (let i = 0; i < fixed.length; i++) taken[fixed[i]] = 1;
  return columns.filter((column) => taken[column] === 0 && costs[column] <= budget);
}

/** True if the matrix is a plain model as it is, and `columns` are all of its columns in order. */
function isModel(matrix: Matrix, columns: Int32Array): boolean {
  const { weights, costs, demands, groups, budget } = matrix;
  const { start, items } = matrix.columns;
  if (demands || groups || budget !== undefined || columns.length !== costs.length) return false;
  if (!columns.every((column, k) => column === k && start[k] < start[k + 1])) return false;
  const reached = new Uint8Array(weights.length);
  for (let p = 0, end = start[costs.length]; p < end; p++) reached[items[p]] = 1;
  return !reached.includes(0) && !weights.includes(0);
}

/**
 * The problem that is left when the distinct `fixed` columns are taken and only `columns` may be
 * added. With `merge`, rows become one if they have the same columns, group and demand. If nothing
 * changes, the model shares the parent's lists.
 */
export function restrict(
  parent: Matrix,
  columns: Int32Array,
  fixed: ArrayLike<number>,
  merge: boolean,
): Restriction {
  if (!merge && fixed.length === 0 && isModel(parent, columns)) {
    const rowOf = indices(parent.weights.length);
    return { model: new Model(parent), origins: columns, rowOf, offset: 0, feasible: true };
  }
  let spent = 0;
  for (let i = 0; i < fixed.length; i++) spent += parent.costs[fixed[i]];
  const left = (parent.budget ?? Infinity) - spent;
  const open = stillOpen(parent, columns, fixed, left);
  const { rowOf, lost, ...rows } = openRows(parent, open, lackingCovers(parent, fixed), merge);
  const { lists, origins } = copyColumns(parent.columns, open, rowOf, rows.weights.length);
  const costs = new Float64Array(origins.length);
  for (let k = 0; k < costs.length; k++) costs[k] = parent.costs[origins[k]];
  const budgeted = parent.budget !== undefined;
  const model = new Model({
    ...rows,
    columns: lists,
    costs,
    slack: Math.max(0, parent.slack - lost),
    budget: budgeted ? Math.max(0, left) : undefined,
  });
  const feasible = budgeted ? left >= 0 : lost <= parent.slack;
  return { model, origins, rowOf, offset: budgeted ? lost : spent, feasible };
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
export function columnsIn(
  { origins }: Pick<Restriction, "origins">,
  columns: Iterable<number>,
): Int32Array {
  const list = Int32Array.from(columns);
  const wanted = new Uint8Array(list.reduce((most, column) => Math.max(most, column + 1), 0));
  for (const column of list) wanted[column] = 1;
  const found: number[] = [];
  for (let k = 0; k < origins.length; k++) {
    if (origins[k] < wanted.length && wanted[origins[k]] === 1) found.push(k);
  }
  return Int32Array.from(found);
}
