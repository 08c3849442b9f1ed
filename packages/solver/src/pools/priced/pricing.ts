import {
  columnValuesIn,
  freeColumns,
  greedyCover,
  indices,
  Relaxation,
  restrict,
  roundUsage,
  rowValuesIn,
  sumOver,
  withoutRedundant,
  type Lists,
  type Matrix,
  type Restriction,
} from "@subcover/set-cover/internal";

/** A pool priced against its target, or against all it can cover when that is less. */
export interface Pricing {
  /** For each item; NaN for one that matters and that no column covers. */
  readonly prices: Float64Array;
  /** The price per weight above which an item is better left uncovered. */
  readonly rate: number;
  /** For each column. */
  readonly usage: Float64Array;
  readonly reduced: Float64Array;
  /** A cheap cover, or a small one if the cheap one has more than `limit` columns. */
  readonly cover: readonly number[];
  readonly steps: number;
}

/** Marks a column's items, and says whether one of them is new and weighs something. */
export function claim({ columns, weights }: Matrix, column: number, claimed: Uint8Array): boolean {
  let news = false;
  for (let p = columns.start[column]; p < columns.start[column + 1]; p++) {
    const item = columns.items[p];
    news ||= claimed[item] === 0 && weights[item] > 0;
    claimed[item] = 1;
  }
  return news;
}

function smallCover(matrix: Matrix): number[] {
  const { model, origins } = restrict(matrix, indices(matrix.costs.length), [], true);
  const picks = greedyCover(model, new Float64Array(model.width).fill(1), model.slack);
  return withoutRedundant(model, picks).map((column) => origins[column]);
}

function pricesOfItems(
  { rowOf }: Restriction,
  rowPrices: Float64Array,
  open: (item: number) => boolean,
): Float64Array {
  return new Float64Array(rowOf.length).map((_, item) => {
    if (rowOf[item] >= 0) return rowPrices[rowOf[item]];
    return open(item) ? NaN : 0;
  });
}

function reducedCosts(columns: Lists, costs: Float64Array, prices: Float64Array): Float64Array {
  return costs.map((cost, column) => cost - sumOver(columns, column, prices));
}

/** Solves the pool's relaxation within about `budget` steps, from the last prices if there are any. */
export function price(
  matrix: Matrix,
  last: { readonly prices: Float64Array; readonly usage: ArrayLike<number> } | undefined,
  limit: number,
  budget: number,
): Pricing {
  const claimed = new Uint8Array(matrix.weights.length);
  const free = freeColumns(matrix).filter((column) => claim(matrix, column, claimed));
  const paid = restrict(matrix, indices(matrix.costs.length), free, false);
  const warm = last && {
    prices: rowValuesIn(paid, last.prices),
    usage: columnValuesIn(paid, last.usage),
  };
  const relaxation = new Relaxation(paid.model, warm, 5e-4);
  let steps = 30 * paid.model.size + 10 * matrix.weights.length;
  do steps += relaxation.round();
  while (!relaxation.converged && steps < budget);

  const open = (item: number): boolean => matrix.weights[item] > 0 && claimed[item] === 0;
  const prices = pricesOfItems(paid, relaxation.prices, open);
  const usage = new Float64Array(matrix.costs.length);
  paid.origins.forEach((column, k) => (usage[column] = relaxation.usage[k]));
  const cover = [...free, ...roundUsage(paid.model, relaxation.usage).map((k) => paid.origins[k])];
  return {
    prices,
    rate: relaxation.rate,
    usage,
    reduced: reducedCosts(matrix.columns, matrix.costs, prices),
    cover: cover.length <= limit ? cover : smallCover(matrix),
    steps,
  };
}

/** Columns of low reduced cost that cover every unclaimed item between them. It claims the items. */
export function bestOfEachItem(
  matrix: Matrix,
  reduced: Float64Array,
  claimed: Uint8Array,
): number[] {
  const { start, items } = matrix.columns;
  const best = new Int32Array(matrix.weights.length).fill(-1);
  for (let column = 0; column < reduced.length; column++) {
    for (let p = start[column]; p < start[column + 1]; p++) {
      if (best[items[p]] < 0 || reduced[column] < reduced[best[items[p]]]) best[items[p]] = column;
    }
  }
  return Array.from(
    best.filter(
      (column, item) => column >= 0 && claimed[item] === 0 && claim(matrix, column, claimed),
    ),
  );
}
