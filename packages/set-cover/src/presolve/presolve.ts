import { indices, type Model } from "../model/model";
import { restrict, type Matrix } from "../model/restrict";

/** A model with positive costs that is as hard as the matrix it came from. */
export interface Presolved {
  readonly model: Model;
  /** For each of its columns, that column's number in the matrix. */
  readonly origins: Int32Array;
  /** Columns of the matrix that some cheapest cover holds. The model is what they leave open. */
  readonly fixed: readonly number[];
  readonly fixedCost: number;
  readonly feasible: boolean;
}

export function freeColumns({ costs }: Matrix): Int32Array {
  return indices(costs.length).filter((column) => costs[column] === 0);
}

function aloneInMandatoryRow(model: Model): number[] {
  const { start, items } = model.rows;
  const alone = new Set<number>();
  for (let row = 0; row < model.height; row++) {
    if (start[row + 1] - start[row] === 1 && model.weights[row] > model.slack) {
      alone.add(items[start[row]]);
    }
  }
  return [...alone];
}

/** Takes the free columns and those that nothing can replace, and merges rows that are alike. */
export function presolve(
  matrix: Matrix,
  columns: Int32Array = indices(matrix.costs.length),
): Presolved {
  const free = freeColumns(matrix);
  const first = restrict(matrix, columns, free, true);
  const forced = aloneInMandatoryRow(first.model);
  const second =
    forced.length > 0 && restrict(first.model, indices(first.model.width), forced, false);
  return {
    model: second ? second.model : first.model,
    origins: second ? second.origins.map((column) => first.origins[column]) : first.origins,
    fixed: [...free, ...forced.map((column) => first.origins[column])],
    fixedCost: first.model.costOf(forced),
    feasible: first.feasible,
  };
}
