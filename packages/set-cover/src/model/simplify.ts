// The quick reductions that hold for every kind of model: free columns are taken, equal rows are
// merged, and so are taken the columns of a mandatory row that has none to spare.
import { indices, type Matrix, type Model } from "./model";
import { restrict, type Restriction } from "./restrict";

/** A model with positive costs that is as hard as the matrix it came from. */
export interface Simplified extends Omit<Restriction, "rowOf"> {
  /** Columns of the matrix that some best answer holds. The model is what they leave open. */
  readonly fixed: readonly number[];
}

export function freeColumns({ costs }: Matrix): number[] {
  const free: number[] = [];
  for (let column = 0; column < costs.length; column++) if (costs[column] === 0) free.push(column);
  return free;
}

function forcedColumns(model: Model): number[] {
  if (model.budget !== undefined) return [];
  const { start, items } = model.rows;
  const forced = new Set<number>();
  for (let row = 0; row < model.height; row++) {
    if (start[row + 1] - start[row] > model.demandOf(row) || !model.isMandatory(row)) continue;
    for (let p = start[row]; p < start[row + 1]; p++) forced.add(items[p]);
  }
  return [...forced];
}

/** Simplifies the part of a matrix that `columns` make up. */
export function simplify(
  matrix: Matrix,
  columns: Int32Array = indices(matrix.costs.length),
): Simplified {
  const free = freeColumns(matrix);
  const first = restrict(matrix, columns, free, true);
  const forced = forcedColumns(first.model);
  if (forced.length === 0) return { ...first, fixed: free };
  const second = restrict(first.model, indices(first.model.width), forced, false);
  return {
    model: second.model,
    origins: second.origins.map((column) => first.origins[column]),
    fixed: [...free, ...forced.map((column) => first.origins[column])],
    offset: first.offset + second.offset,
    feasible: first.feasible,
  };
}
