import { IndexSet } from "./index-set";
import type { IncrementalScores } from "../search/current-solution";
import { spread, sum, sumOver, type Lists, type Model } from "./model";

/** A choice of a model's columns that keeps every gain and loss up to date. */
export class CoverScores implements IncrementalScores {
  steps: number = 0;
  /** The weight of the uncovered rows, negated. */
  value: number;
  readonly uncovered: IndexSet;
  /** A chosen column's loss; any other column's gain. */
  readonly byColumn: Float64Array;
  private readonly counts: Int32Array;
  /** The XOR of the chosen columns in each row, which names the column when there is only one. */
  private readonly owners: Int32Array;
  private readonly columns: Lists;
  private readonly rows: Lists;

  constructor(
    model: Model,
    private readonly weights: Float64Array,
  ) {
    this.columns = model.columns;
    this.rows = model.rows;
    this.value = -sum(weights);
    this.uncovered = new IndexSet(model.height);
    for (let row = 0; row < model.height; row++) this.uncovered.add(row);
    this.byColumn = model.costs.map((_, column) => sumOver(model.columns, column, weights));
    this.counts = new Int32Array(model.height);
    this.owners = new Int32Array(model.height);
  }

  gain(column: number): number {
    return this.byColumn[column];
  }

  loss(column: number): number {
    return this.byColumn[column];
  }

  add(column: number): void {
    const { counts, owners, byColumn, weights } = this;
    const { start, items } = this.columns;
    const score = byColumn[column];
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      const row = items[p];
      const before = counts[row]++;
      if (before === 0) {
        this.uncovered.delete(row);
        this.shift(row, -weights[row]);
      } else if (before === 1) byColumn[owners[row]] -= weights[row];
      owners[row] ^= column;
    }
    this.settle(column, score);
  }

  remove(column: number): void {
    const { counts, owners, byColumn, weights } = this;
    const { start, items } = this.columns;
    const score = byColumn[column];
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      const row = items[p];
      const after = --counts[row];
      owners[row] ^= column;
      if (after === 0) {
        this.uncovered.add(row);
        this.shift(row, weights[row]);
      } else if (after === 1) byColumn[owners[row]] += weights[row];
    }
    this.settle(column, score);
  }

  /** Makes an uncovered row weigh more. */
  raise(row: number, amount: number): void {
    this.weights[row] += amount;
    this.shift(row, amount);
  }

  /** Changes how much of a row's weight is uncovered. */
  private shift(row: number, amount: number): void {
    this.value -= amount;
    spread(this.rows, row, this.byColumn, amount);
    this.steps += 8 + this.rows.start[row + 1] - this.rows.start[row];
  }

  /** A column that changes sides keeps its score: its gain becomes its loss. */
  private settle(column: number, score: number): void {
    this.byColumn[column] = score;
    if (this.uncovered.size === 0) this.value = 0;
    this.steps += 20 + 4 * (this.columns.start[column + 1] - this.columns.start[column]);
  }
}
