import { folding, type Fold } from "./rules/folding";

/** What one round of presolve did to a matrix. */
export interface Round {
  readonly costs: Float64Array;
  /** For each column that the round left, its number before. */
  readonly origins: Int32Array;
  readonly taken: readonly number[];
  readonly folds: readonly Fold[];
}

/** The stack of presolve's rounds, which turns an answer to what is left into an answer to all. */
export class Postsolve {
  /** What `restore` adds to the cost of any answer. */
  cost: number = 0;
  private readonly rounds: (Omit<Round, "costs"> & { readonly width: number })[] = [];

  push({ costs, ...round }: Round): void {
    for (const column of round.taken) this.cost += costs[column];
    for (const { column } of round.folds) this.cost += costs[column];
    this.rounds.push({ ...round, width: costs.length });
  }

  restore(answer: ArrayLike<number>): Int32Array {
    let columns: Int32Array = Int32Array.from(answer);
    for (const { width, origins, taken, folds } of this.rounds.toReversed()) {
      const chosen = new Uint8Array(width);
      for (let i = 0; i < columns.length; i++) chosen[origins[columns[i]]] = 1;
      for (const fold of folds) folding.undo(fold, chosen);
      for (const column of taken) chosen[column] = 1;
      columns = markedIn(chosen);
    }
    return columns;
  }
}

/** The places that hold a 1. */
export function markedIn(marks: Uint8Array): Int32Array {
  let count = 0;
  for (let i = 0; i < marks.length; i++) count += marks[i];
  const places = new Int32Array(count);
  for (let i = 0, k = 0; k < count; i++) if (marks[i] === 1) places[k++] = i;
  return places;
}
