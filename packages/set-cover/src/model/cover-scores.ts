// Incremental scores for a model without groups: each column's gain or loss is kept up to date, so a
// query is one look-up, and a move costs the lengths of the rows that it opens or closes.
import { IndexSet } from "./index-set";
import type { IncrementalScores } from "./incremental-scores";
import { spread, sumOver, totalWeight, type Lists, type Model } from "./model";

/** A choice of a model's columns, under weights that a search may raise. */
export abstract class CoverScores implements IncrementalScores {
  steps: number = 0;
  /** The open weight, negated. */
  value: number;
  /** The rows that lack a cover. */
  readonly uncovered: IndexSet;
  /** A chosen column's loss; any other column's gain. */
  readonly byColumn: Float64Array;
  /** With demands: the chosen columns whose loss fell when a column was last added. */
  readonly relieved: number[] = [];
  protected readonly counts: Int32Array;
  protected readonly columns: Lists;
  protected readonly rows: Lists;

  constructor(
    protected readonly model: Model,
    protected readonly weights: Float64Array,
  ) {
    this.columns = model.columns;
    this.rows = model.rows;
    this.value = -totalWeight({ weights, demands: model.demands, slack: 0 });
    this.uncovered = new IndexSet(model.height);
    for (let row = 0; row < model.height; row++) this.uncovered.add(row);
    this.byColumn = model.costs.map((_, column) => sumOver(model.columns, column, weights));
    this.counts = new Int32Array(model.height);
  }

  gain(column: number): number {
    return this.byColumn[column];
  }

  loss(column: number): number {
    return this.byColumn[column];
  }

  abstract add(column: number): void;
  abstract remove(column: number): void;

  /** Makes an uncovered row weigh more. */
  raise(row: number, amount: number): void {
    this.weights[row] += amount;
    this.value -= amount * (this.model.demandOf(row) - this.counts[row]);
    this.shift(row, amount);
  }

  /** Adds to the score of every column of a row. */
  protected shift(row: number, amount: number): void {
    spread(this.rows, row, this.byColumn, amount);
    this.steps += 8 + this.rows.start[row + 1] - this.rows.start[row];
  }

  /** A column that changes sides keeps its score: its gain becomes its loss. */
  protected settle(column: number, score: number, change: number): void {
    this.byColumn[column] = score;
    this.value = this.uncovered.size === 0 ? 0 : this.value + change;
    this.steps += 20 + 4 * (this.columns.start[column + 1] - this.columns.start[column]);
  }
}

/** For rows that want one cover. */
class SingleCoverScores extends CoverScores {
  /** The XOR of the chosen columns in each row, which names the column when there is only one. */
  private readonly owners: Int32Array = new Int32Array(this.counts.length);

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
    this.settle(column, score, score);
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
    this.settle(column, score, -score);
  }
}

/** A row counts in a gain while it has fewer covers than its demand, and in a loss until it has more. */
class MulticoverScores extends CoverScores {
  /** The chosen columns of each row, in the first places of that row's range in `rows`. */
  private readonly holders: Int32Array = new Int32Array(this.rows.items.length);

  add(column: number): void {
    const { counts, weights } = this;
    this.relieved.length = 0;
    const { start, items } = this.columns;
    const score = this.byColumn[column];
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      const row = items[p];
      const lacking = this.model.demandOf(row) - counts[row];
      if (lacking === 1) {
        this.uncovered.delete(row);
        this.shift(row, -weights[row]);
        this.shiftHolders(row, weights[row]);
      } else if (lacking === 0) {
        this.shiftHolders(row, -weights[row]);
        const first = this.rows.start[row];
        for (let q = first; q < first + counts[row]; q++) this.relieved.push(this.holders[q]);
      }
      this.holders[this.rows.start[row] + counts[row]++] = column;
    }
    this.settle(column, score, score);
  }

  remove(column: number): void {
    const { counts, weights, holders } = this;
    const { start, items } = this.columns;
    const score = this.byColumn[column];
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      const row = items[p];
      const first = this.rows.start[row];
      let place = first;
      while (holders[place] !== column) place++;
      holders[place] = holders[first + --counts[row]];
      this.steps += place - first;
      const lacking = this.model.demandOf(row) - counts[row];
      if (lacking === 1) {
        this.uncovered.add(row);
        this.shift(row, weights[row]);
        this.shiftHolders(row, -weights[row]);
      } else if (lacking === 0) this.shiftHolders(row, weights[row]);
    }
    this.settle(column, score, -score);
  }

  private shiftHolders(row: number, amount: number): void {
    const { holders, byColumn } = this;
    const first = this.rows.start[row];
    for (let p = first, end = first + this.counts[row]; p < end; p++) {
      byColumn[holders[p]] += amount;
    }
    this.steps += 6 + this.counts[row];
  }
}

/** Scores with nothing chosen. `raise` changes `weights`. */
export function coverScores(model: Model, weights: Float64Array): CoverScores {
  return new (model.demands ? MulticoverScores : SingleCoverScores)(model, weights);
}
