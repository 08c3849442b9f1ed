// Cells that hold several ids.
import type { Id } from "@subcover/core";
import { idOf } from "../text/words";
import { plainName } from "../guess/names";
import { entriesOf } from "./literals";
import type { Rows } from "./rows";
import type { Table } from "./table";

export const BRACKETED = /^(\[.*\]|\{.*\}|(frozen)?set\((\{.*\})?\))$/s;
export const TUPLE = /^\(.*\)$/s;

/** True if a column's name promises several ids in a cell. */
export function isPlural(table: Table, column: number): boolean {
  return /[^su]s$|list$|covered$/.test(plainName(table.names?.[column] ?? ""));
}

/** The entries of a list as Python or JSON writes it, such as ['a', 'b']; or else the whole cell. */
export function bracketedIds(cell: string): Id[] {
  return BRACKETED.test(cell) || TUPLE.test(cell) ? entriesOf(cell).map(idOf) : [idOf(cell)];
}

/** Makes the function that cuts a cell at `separator`, and with `lines` at line breaks too. */
export function splitter(separator: string, lines: boolean = false): (cell: string) => Id[] {
  return (cell) =>
    (lines && cell.includes("\n") ? cell.replaceAll("\n", separator) : cell)
      .split(separator === " " ? /\s/ : separator)
      .map((part) => idOf(part.trim()))
      .filter((id) => id !== "");
}

/** Reads the ids in a cell of the current row. */
export type ListReader = (rows: Rows, column: number) => Id[];

/** Reads a cell that the file itself makes a list of. */
export const storedList: ListReader = (rows, column) =>
  rows.list(column)?.map((id) => idOf(String(id))) ?? [rows.id(column)];

export function cutBy(split: (cell: string) => Id[]): ListReader {
  return (rows, column) => split(rows.text(column));
}
