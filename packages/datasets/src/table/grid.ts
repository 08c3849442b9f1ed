// Tables that arrive as cells, not as text.
import type { Id } from "@subcover/core";
import { smallInteger, type Interner } from "@subcover/core/internal";
import { idOf } from "../text/words";
import { Rows } from "./rows";

/** A list stands for several items, several neighbours or a vector. */
export type Cell = string | number | boolean | null | undefined | readonly (string | number)[];

export type GridBatch = readonly (readonly Cell[])[];

/** The rows of a format such as a workbook. Messages call the n-th row line n. */
export interface Grid {
  /** The columns' names if the file declares them. Otherwise a header is looked for in the rows. */
  readonly names?: readonly string[];
  /** Makes a pass. The first is cut short once detection has seen enough. */
  batches(): AsyncIterable<GridBatch>;
}

/** As text, a list shows this many of its entries. */
const ENTRIES_SHOWN = 8;

function isVacant(cell: Cell): cell is null | undefined {
  if (typeof cell === "string") return cell.trim() === "";
  return cell === null || cell === undefined || Number.isNaN(cell);
}

/** Steps through the rows of a grid, a batch at a time. */
export class GridRows extends Rows {
  private batch: GridBatch = [];
  private row: readonly Cell[] = [];

  /** Takes a batch, without what it holds of the grid's first `skip` rows. */
  loadBatch(batch: GridBatch, skip: number): void {
    this.batch = batch;
    this.at = Math.min(batch.length, Math.max(0, skip - this.reading.line));
    this.reading.line += this.at;
  }

  override next(): boolean {
    if (this.at >= this.batch.length) return false;
    this.reading.line++;
    const row = (this.row = this.batch[this.at++]);
    this.checkWidth(row.length);
    const integers = this.makeRoom(row.length);
    for (let index = 0; index < row.length; index++) {
      const cell = row[index];
      integers[index] =
        typeof cell === "number" || typeof cell === "string" ? smallInteger(cell) : -1;
    }
    this.count = row.length;
    while (this.count > 0 && isVacant(row[this.count - 1])) this.count--;
    return true;
  }

  override isComment(): boolean {
    return false;
  }

  override initial(index: number): number {
    return this.text(index).charCodeAt(0);
  }

  override isEmpty(index: number): boolean {
    return isVacant(this.row[index]);
  }

  override text(index: number): string {
    const cell = this.row[index];
    if (isVacant(cell)) return "";
    return typeof cell === "object"
      ? JSON.stringify(cell.slice(0, ENTRIES_SHOWN))
      : String(cell).trim();
  }

  override id(index: number): Id {
    if (this.list(index)) throw this.unexpected(index, "one id, not a list");
    return index < this.count && this.integers[index] >= 0
      ? this.integers[index]
      : idOf(this.text(index));
  }

  override number(index: number): number {
    const cell = this.row[index];
    if (typeof cell === "number" || typeof cell === "boolean") return Number(cell);
    return typeof cell === "string" && !isVacant(cell) ? this.written(cell.trim()) : NaN;
  }

  override numberer(column: number, ids: Interner): () => number {
    return () => ids.numberOf(this.id(column));
  }

  override list(index: number): readonly Id[] | undefined {
    const cell = this.row[index];
    return typeof cell === "object" && cell !== null ? cell : undefined;
  }
}
