import { IndexSet } from "../model/index-set";
import type { Lists } from "../model/model";

/**
 * A choice of columns, with the weight of the rows that each of them alone covers. No gains are
 * kept, so a move takes steps for the column's own rows and for nothing else.
 */
export class Losses {
  /** Right only for chosen columns. */
  readonly byColumn: Float64Array;
  readonly chosen: Uint8Array;
  readonly uncovered: IndexSet;
  readonly counts: Int32Array;
  /** The XOR of the chosen columns in each row, which names the column when there is only one. */
  readonly owners: Int32Array;
  /** The columns whose loss the last `add` lowered, some of them more than once. */
  readonly relieved: Int32Array;

  /** @param raises - What a row's weight grows by, each time that it loses its last column. */
  constructor(
    private readonly columns: Lists,
    readonly weights: Float64Array,
    private readonly raises: Float64Array,
  ) {
    const width = columns.start.length - 1;
    const height = weights.length;
    this.byColumn = new Float64Array(width);
    this.chosen = new Uint8Array(width);
    this.uncovered = new IndexSet(height);
    for (let row = 0; row < height; row++) this.uncovered.add(row);
    this.counts = new Int32Array(height);
    this.owners = new Int32Array(height);
    this.relieved = new Int32Array(height);
  }

  /** Returns how many places of `relieved` it has filled. */
  add(column: number): number {
    const { counts, owners, byColumn, weights, relieved, uncovered } = this;
    const { start, items } = this.columns;
    let loss = 0;
    let count = 0;
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      const row = items[p];
      const before = counts[row]++;
      if (before === 0) {
        loss += weights[row];
        uncovered.delete(row);
      } else if (before === 1) {
        byColumn[owners[row]] -= weights[row];
        relieved[count++] = owners[row];
      }
      owners[row] ^= column;
    }
    byColumn[column] = loss;
    this.chosen[column] = 1;
    return count;
  }

  remove(column: number): void {
    const { counts, owners, byColumn, weights, raises, uncovered } = this;
    const { start, items } = this.columns;
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      const row = items[p];
      const after = --counts[row];
      owners[row] ^= column;
      if (after === 0) {
        uncovered.add(row);
        weights[row] += raises[row];
      } else if (after === 1) byColumn[owners[row]] += weights[row];
    }
    this.chosen[column] = 0;
  }
}
