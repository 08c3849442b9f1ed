// The covering problem, in flat arrays. Row r wants d(r) distinct columns, and each cover that it
// lacks weighs w(r). With n(r) the chosen columns that hold it,
//
//   open(g)   = Σ over the rows r of group g of w(r)·max(0, d(r) − n(r))
//   shortfall = Σ over the groups g of max(0, open(g) − slack(g))
//
// A target asks for the least cost with shortfall ≤ slack, and a budget for the least shortfall with
// cost ≤ budget. Either is called the objective, so every bound is a lower bound.

/** Lists of integers, one after another: list `k` is `items[start[k]]` up to `items[start[k + 1]]`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** A partition of the rows. An item that is in two groups takes two rows. */
export interface Groups {
  /** Each row's group. */
  readonly of: Int32Array;
  /** For each group, the weight that may stay open without adding to the shortfall. */
  readonly slacks: Float64Array;
}

/** The rows of a problem, and its goal. */
export interface Requirements {
  /** The weight of each cover that a row lacks. */
  readonly weights: Float64Array;
  /** Default: 1 for each row. */
  readonly demands?: Int32Array;
  /** Default: one group, with no slack of its own. */
  readonly groups?: Groups;
  /** The shortfall that a target allows. Infinity with a budget. */
  readonly slack: number;
  /** The most that may be spent, with any allowance for rounding included. */
  readonly budget?: number;
}

/** A problem as it is given, in which a row may weigh nothing or lie in too few columns. */
export interface Matrix extends Requirements {
  /** The rows of each column. */
  readonly columns: Lists;
  readonly costs: Float64Array;
}

/** A matrix whose rows all have a positive weight, and lie in as many columns as they demand. */
export class Model implements Matrix {
  readonly columns: Lists;
  readonly costs: Float64Array;
  readonly weights: Float64Array;
  /** Undefined if all are 1. */
  readonly demands: Int32Array | undefined;
  /** Undefined if no group has a slack that matters. */
  readonly groups: Groups | undefined;
  readonly slack: number;
  readonly budget: number | undefined;

  /** @param transposed - The columns of each row, if the caller has them. */
  constructor(
    matrix: Matrix,
    private transposed?: Lists,
  ) {
    const { groups, slack } = usefulSlacks(matrix);
    this.columns = matrix.columns;
    this.costs = matrix.costs;
    this.weights = matrix.weights;
    this.demands = matrix.demands?.some((demand) => demand !== 1) ? matrix.demands : undefined;
    this.groups = groups;
    this.slack = slack;
    this.budget = matrix.budget;
  }

  static fullCover(columns: Lists, costs: Float64Array, height: number, rows?: Lists): Model {
    return new Model({ columns, costs, weights: new Float64Array(height).fill(1), slack: 0 }, rows);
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

  /** True if every row must get its whole demand. */
  get isFullMulticover(): boolean {
    return this.slack === 0 && this.groups === undefined;
  }

  /** True for classical set cover: every row must be covered, and once is enough. */
  get isFullCover(): boolean {
    return this.isFullMulticover && this.demands === undefined;
  }

  demandOf(row: number): number {
    return this.demands === undefined ? 1 : this.demands[row];
  }

  isMandatory(row: number): boolean {
    return isMandatory(this, row);
  }

  costOf(columns: ArrayLike<number>): number {
    let cost = 0;
    for (let i = 0; i < columns.length; i++) cost += this.costs[columns[i]];
    return cost;
  }

  /** Computed from nothing, as a sum without negative terms, so that 0 means exactly none. */
  shortfallOf(columns: ArrayLike<number>): number {
    const { weights, groups } = this;
    const lacking = lackingCovers(this, columns);
    const open = new Float64Array(groups?.slacks.length ?? 1);
    for (let row = 0; row < lacking.length; row++) {
      if (lacking[row] > 0) open[groups ? groups.of[row] : 0] += lacking[row] * weights[row];
    }
    return sum(groups ? open.map((weight, g) => Math.max(0, weight - groups.slacks[g])) : open);
  }

  /** The cost under a target, or the shortfall under a budget. Infinity if the goal is broken. */
  objectiveOf(columns: ArrayLike<number>): number {
    const [cost, shortfall] = [this.costOf(columns), this.shortfallOf(columns)];
    if (this.budget === undefined) return shortfall <= this.slack ? cost : Infinity;
    return cost <= this.budget ? shortfall : Infinity;
  }
}

/** True if the goal is broken when the row lacks even one cover. */
export function isMandatory({ weights, groups, slack }: Requirements, row: number): boolean {
  return weights[row] > (groups === undefined ? slack : slack + groups.slacks[groups.of[row]]);
}

/** Each row's demand less its covers among `chosen`, which is negative if it has more than enough. */
export function lackingCovers(matrix: Matrix, chosen: ArrayLike<number>): Int32Array {
  const { start, items } = matrix.columns;
  const lacking = matrix.demands?.slice() ?? new Int32Array(matrix.weights.length).fill(1);
  for (let i = 0; i < chosen.length; i++) {
    for (let p = start[chosen[i]], end = start[chosen[i] + 1]; p < end; p++) lacking[items[p]]--;
  }
  return lacking;
}

/** The weight of all the covers that the rows demand. */
export function totalWeight({ weights, demands }: Requirements): number {
  return sum(demands ? weights.map((weight, row) => weight * demands[row]) : weights);
}

/** The same goal, without a slack that no row fits into, and without groups that change nothing. */
function usefulSlacks(matrix: Matrix): Pick<Matrix, "groups" | "slack"> {
  const { weights, groups, budget } = matrix;
  let slack = budget === undefined ? matrix.slack : Infinity;
  if (groups) {
    const slacks = new Float64Array(groups.slacks.length);
    groups.of.forEach((group, row) => {
      if (slack > 0 || weights[row] <= groups.slacks[group]) slacks[group] = groups.slacks[group];
    });
    if (budget === undefined && groups.of.every((group) => group === groups.of[0])) {
      slack += sum(slacks);
    } else if (slacks.some((own) => own > 0)) return { groups: { of: groups.of, slacks }, slack };
  }
  return { slack: budget !== undefined || weights.some((weight) => weight <= slack) ? slack : 0 };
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

/** For each of the `height` items, the lists that hold it, in rising order. */
export function transpose(lists: Lists, height: number): Lists {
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

/** The rows of each group. */
export function rowsByGroup({ of, slacks }: Groups): Lists {
  return transpose({ start: indices(of.length + 1), items: of }, slacks.length);
}
