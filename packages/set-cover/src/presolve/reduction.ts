import type { Meter } from "../meter";
import type { Incidence } from "./incidence";
import { Lines } from "./lines";

/** What a model asks for, as far as it decides which rules hold. */
export interface Kind {
  /** The goal is a target to reach at the least cost, and not a budget. */
  readonly target: boolean;
  /** No row asks for more than one column. */
  readonly single: boolean;
  /** A target for which every row must be covered, and once is enough. */
  readonly full: boolean;
}

/** What a model's rows ask for. */
export interface Needs {
  /** How many columns each row can use. Default: 1. */
  readonly demands?: Int32Array;
  /** True if no answer leaves the row short of its demand. */
  isMandatory(row: number): boolean;
}

export const COVER_ALL: Needs = { isMandatory: () => true };

/** A presolve rule. After it, the best answer to what is left still gives a best answer to all. */
export interface Rule {
  /** What the rule looks at, one at a time. */
  readonly on: "rows" | "columns";
  holds(kind: Kind): boolean;
  /** Starts on a matrix. The result is called for each line, and again when a line gets shorter. */
  prepare(reduction: Reduction): (line: number) => void;
}

/** A matrix from which the rules take and delete. */
export class Reduction {
  readonly rows: Lines;
  readonly columns: Lines;
  readonly costs: Float64Array;
  /** Columns that are part of the answer. */
  readonly taken: number[] = [];
  changed: boolean = false;
  private readonly demands: Int32Array | undefined;

  constructor(
    matrix: Incidence,
    readonly needs: Needs,
    readonly meter: Meter,
  ) {
    this.rows = new Lines(matrix.rows, meter);
    this.columns = new Lines(matrix.columns, meter);
    this.costs = matrix.costs;
    this.demands = needs.demands?.slice();
  }

  /** How many more columns a row can use. */
  demandOf(row: number): number {
    return this.demands === undefined ? 1 : this.demands[row];
  }

  /** Puts a column in the answer, and deletes the rows that then ask for no more. */
  take(column: number): void {
    const { start, items } = this.columns;
    this.taken.push(column);
    this.deleteColumn(column);
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      if (!this.rows.has(items[p])) continue;
      if (this.demands === undefined || --this.demands[items[p]] === 0) this.deleteRow(items[p]);
    }
  }

  deleteColumn(column: number): void {
    this.columns.delete(column, this.rows);
    this.changed = true;
  }

  deleteRow(row: number): void {
    this.rows.delete(row, this.columns);
    this.changed = true;
  }
}
