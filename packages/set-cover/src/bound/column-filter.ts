// For a low target or budget, most of a large input covers far too little for its cost to be in a
// good answer. Such columns are left out of the search, and answered for in the bound: where no price
// is above μ·w, a column that covers at most `ceiling` for a unit of cost is worth at most μ·ceiling
// times its cost. Prices scaled down by that let it earn nothing.
import { indices, sumOver, type Matrix } from "../model/model";

/** The columns of a matrix that are worth searching. */
export interface FilteredColumns {
  readonly columns: Int32Array;
  /** No column that was left out covers more weight for a unit of cost. */
  readonly ceiling: number;
}

export function allColumns({ costs }: Matrix): FilteredColumns {
  return { columns: indices(costs.length), ceiling: 0 };
}

/**
 * Leaves out the columns that cover less than `least` for a unit of cost. It keeps all unless one
 * multiplier caps every price: there are no groups, and the rest can do without any one of their rows.
 */
export function filterColumns(matrix: Matrix, least: number): FilteredColumns {
  const { columns: lists, costs, weights, slack } = matrix;
  if (slack === 0 || matrix.groups || matrix.demands) return allColumns(matrix);
  const unreached = weights.slice();
  const columns: number[] = [];
  let ceiling = 0;
  let heaviest = 0;
  for (let column = 0; column < costs.length; column++) {
    const weight = sumOver(lists, column, weights);
    if (weight < least * costs[column]) {
      ceiling = Math.max(ceiling, weight / costs[column]);
      continue;
    }
    columns.push(column);
    heaviest = Math.max(heaviest, weight);
    for (let p = lists.start[column]; p < lists.start[column + 1]; p++) {
      unreached[lists.items[p]] = 0;
    }
  }
  const spare = unreached.reduce((left, weight) => left - weight, slack);
  return spare > 2 * heaviest ? { columns: Int32Array.from(columns), ceiling } : allColumns(matrix);
}

/** Turns a relaxation's bound for the filtered columns into one for all. */
export function boundForAll(
  { ceiling }: Pick<FilteredColumns, "ceiling">,
  { bound, multiplier }: { readonly bound: number; readonly multiplier: number },
  budget?: number,
): number {
  if (ceiling === 0) return bound;
  if (budget === undefined) return bound / Math.max(1, multiplier * ceiling);
  // With no shortfall to show for the prices, the multiplier says nothing of the other columns.
  return bound - budget * (bound > 0 ? Math.max(0, ceiling - 1 / multiplier) : ceiling);
}
