/** Lists of integers, one after another: list `k` is `items[start[k]]` up to `items[start[k + 1]]`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/**
 * Partial set cover in flat arrays: choose columns so that the rows left uncovered weigh at most
 * `slack`. A row that weighs more than the slack is mandatory. Every row has a positive weight and
 * lies in some column.
 */
export class Model {
  readonly slack: number;
  private transposed: Lists | undefined;

  constructor(
    /** The rows of each column. */
    readonly columns: Lists,
    readonly costs: Float64Array,
    readonly weights: Float64Array,
    slack: number,
  ) {
    this.slack = weights.some((weight) => weight <= slack) ? slack : 0;
  }

  get width(): number {
    return this.costs.length;
  }

  get height(): number {
    return this.weights.length;
  }

  /** The steps that one pass over the model takes. */
  get size(): number {
    return this.columns.start[this.width] + this.width + this.height;
  }

  /** The columns of each row. */
  get rows(): Lists {
    return (this.transposed ??= transpose(this.columns, this.height));
  }

  costOf(columns: ArrayLike<number>): number {
    let cost = 0;
    for (let i = 0; i < columns.length; i++) cost += this.costs[columns[i]];
    return cost;
  }
}

/** The sum of `values` over list `k`. */
export function sumOver({ start, items }: Lists, k: number, values: Float64Array): number {
  let sum = 0;
  for (let p = start[k], end = start[k + 1]; p < end; p++) sum += values[items[p]];
  return sum;
}

/** Adds `amount` to `values` at each item of list `k`. */
export function spread(lists: Lists, k: number, values: Float64Array, amount: number): void {
  const { start, items } = lists;
  for (let p = start[k], end = start[k + 1]; p < end; p++) values[items[p]] += amount;
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function indices(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}

function transpose(lists: Lists, height: number): Lists {
  const width = lists.start.length - 1;
  const length = lists.start[width];
  const start = new Int32Array(height + 1);
  for (let p = 0; p < length; p++) start[lists.items[p] + 1]++;
  for (let row = 0; row < height; row++) start[row + 1] += start[row];
  const next = start.slice(0, height);
  const items = new Int32Array(length);
  for (let k = 0; k < width; k++) {
    for (let p = lists.start[k]; p < lists.start[k + 1]; p++) items[next[lists.items[p]]++] = k;
  }
  return { start, items };
}
