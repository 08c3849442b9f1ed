import { SubcoverError } from "@subcover/core";
import { isAmount, show } from "@subcover/core/internal";
import { sum, type Lists } from "./model/model";
import { Meter } from "./meter";
import type { Stages } from "./search/effort";

/**
 * A matrix of zeros and ones in compressed sparse column form. A column is a set that may be chosen,
 * and a row is an item to cover. Both are numbered from 0. The arrays are copied, and never changed.
 */
export interface SparseMatrix {
  readonly rowCount: number;
  /**
   * Where each column's rows begin in `rowIndices`, and then where the last column's end. SciPy calls
   * it `indptr`.
   */
  readonly columnStarts: ArrayLike<number>;
  /** The rows of each column in turn: in any order, but none twice in a column. */
  readonly rowIndices: ArrayLike<number>;
  /** For each column, 0 or more. Default: 1. */
  readonly costs?: ArrayLike<number>;
  /** For each row, 0 or more. Default: 1. */
  readonly weights?: ArrayLike<number>;
  /** A row with a demand of d earns 1/d of its weight for each of its first d columns. Default: 1. */
  readonly demands?: ArrayLike<number>;
  /** Each row's group, as a whole number from 0 that is below `rowCount`. For `groupTarget`. */
  readonly groups?: ArrayLike<number>;
}

/** A user's matrix, checked and copied. */
export interface CheckedMatrix {
  readonly columns: Lists;
  readonly costs: Float64Array;
  readonly weights: Float64Array;
  readonly demands: Int32Array | undefined;
  readonly groups: Int32Array | undefined;
}

/** The most rows, columns and entries, and the highest demand. */
const MOST = 2 ** 29;

function refuse(name: string, expected: string, value: unknown): never {
  throw new SubcoverError("input", `\`${name}\` must be ${expected}, not ${show(value)}`);
}

const isWhole = (value: unknown, least: number, most: number): value is number =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;

function lengthOf(name: string, list: ArrayLike<number>): number {
  if (typeof list !== "object" || list === null || !isWhole(list.length, 0, Infinity)) {
    refuse(name, "an array of numbers", list);
  }
  if (list.length <= MOST) return list.length;
  throw new SubcoverError("limit", `\`${name}\` has ${list.length} numbers; the limit is ${MOST}`);
}

function checkLength(name: string, list: ArrayLike<number>, length: number, each: string): void {
  if (lengthOf(name, list) === length) return;
  refuse(`${name}.length`, `${length}, one for each ${each}`, list.length);
}

function amountsOf(
  name: string,
  list: ArrayLike<number> | undefined,
  length: number,
  each: string,
): Float64Array {
  const amounts = new Float64Array(length);
  if (list === undefined) return amounts.fill(1);
  checkLength(name, list, length, each);
  for (let i = 0; i < length; i++) {
    if (!isAmount(list[i])) refuse(`${name}[${i}]`, "a finite number, 0 or more", list[i]);
    amounts[i] = list[i];
  }
  if (sum(amounts) === Infinity) refuse(name, "numbers with a finite sum", Infinity);
  return amounts;
}

function wholeNumbersOf(
  name: string,
  list: ArrayLike<number>,
  least: number,
  most: number,
): Int32Array {
  const numbers = new Int32Array(list.length);
  for (let i = 0; i < numbers.length; i++) {
    if (!isWhole(list[i], least, most)) {
      refuse(`${name}[${i}]`, `a whole number from ${least} to ${most}`, list[i]);
    }
    numbers[i] = list[i];
  }
  return numbers;
}

function* columnsOf({ rowCount, columnStarts, rowIndices }: SparseMatrix): Stages<Lists> {
  const items = new Int32Array(lengthOf("rowIndices", rowIndices));
  const width = lengthOf("columnStarts", columnStarts) - 1;
  const start = wholeNumbersOf("columnStarts", columnStarts, 0, items.length);
  if (start[0] !== 0) refuse("columnStarts[0]", "0", start[0]);
  if (start[width] !== items.length) {
    refuse(`columnStarts[${width}]`, `${items.length}, the length of \`rowIndices\``, start[width]);
  }
  const lastColumn = new Int32Array(rowCount).fill(-1);
  const meter = new Meter();
  for (let column = 0; column < width; column++) {
    const [from, to] = [start[column], start[column + 1]];
    if (to < from) refuse(`columnStarts[${column + 1}]`, `at least ${from}, the one before`, to);
    for (let p = from; p < to; p++) {
      const row = rowIndices[p];
      if (!isWhole(row, 0, rowCount - 1)) {
        refuse(`rowIndices[${p}]`, `a whole number from 0 that is below ${rowCount}`, row);
      }
      if (lastColumn[row] === column) {
        throw new SubcoverError("input", `\`rowIndices\` has row ${row} twice in column ${column}`);
      }
      lastColumn[row] = column;
      items[p] = row;
    }
    if (meter.due(1 + to - from)) yield;
  }
  return { start, items };
}

export function* checkMatrix(matrix: SparseMatrix): Stages<CheckedMatrix> {
  if (typeof matrix !== "object" || matrix === null) refuse("matrix", "an object", matrix);
  const { rowCount, demands, groups } = matrix;
  if (!isWhole(rowCount, 0, MOST)) refuse("rowCount", `a whole number from 0 to ${MOST}`, rowCount);
  const columns = yield* columnsOf(matrix);
  if (demands !== undefined) checkLength("demands", demands, rowCount, "row");
  if (groups !== undefined) checkLength("groups", groups, rowCount, "row");
  return {
    columns,
    costs: amountsOf("costs", matrix.costs, columns.start.length - 1, "column"),
    weights: amountsOf("weights", matrix.weights, rowCount, "row"),
    demands: demands && wholeNumbersOf("demands", demands, 1, MOST),
    groups: groups && wholeNumbersOf("groups", groups, 0, rowCount - 1),
  };
}
