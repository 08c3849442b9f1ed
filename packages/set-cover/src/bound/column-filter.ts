// For a low target, most of a large input covers far too little for its cost to be in a good answer.
import { indices, sumOver } from "../model/model";
import type { Matrix } from "../model/restrict";

/** The columns of a matrix that are worth searching. */
export interface Screened {
  readonly columns: Int32Array;
  /** No column that was left out covers more weight for a unit of cost. */
  readonly ceiling: number;
}

export function unscreened({ costs }: Matrix): Screened {
  return { columns: indices(costs.length), ceiling: 0 };
}

/**
 * Leaves out the columns that cover less than `least` for a unit of cost. It keeps all unless the
 * rest can still do without any one of their rows, since only then does one rate cap every price.
 */
export function screen(matrix: Matrix, least: number): Screened {
  const { columns: lists, costs, weights, slack } = matrix;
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
  return spare > 2 * heaviest ? { columns: Int32Array.from(columns), ceiling } : unscreened(matrix);
}

/**
 * Turns a relaxation's bound for the screened columns into one for all. A column that was left out is
 * worth at most rate × ceiling times its cost, so prices scaled down by that let it earn nothing.
 */
export function boundForAll(
  { ceiling }: Screened,
  { bound, rate }: { readonly bound: number; readonly rate: number },
): number {
  return ceiling > 0 ? bound / Math.max(1, rate * ceiling) : bound;
}
