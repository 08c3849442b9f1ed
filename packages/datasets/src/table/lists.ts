// Cells that hold several ids.
import type { Id } from "@subcover/core";
import { idOf } from "../text/words";
import { plainName } from "../guess/names";
import type { Rows } from "./rows";
import type { Table } from "./table";

export const BRACKETED = /^(\[.*\]|\{.*\}|set\(\))$/s;

/** True if a column's name promises several ids in a cell. */
export function isPlural(table: Table, column: number): boolean {
  return /[^su]s$|list$|covered$/.test(plainName(table.names?.[column] ?? ""));
}

/** The entries of a list as Python or JSON writes it, such as ['a', 'b']; or else the whole cell. */
export function bracketedIds(cell: string): Id[] {
  if (!BRACKETED.test(cell)) return [idOf(cell)];
  const inside = cell === "set()" ? "" : cell.slice(1, -1);
  const entries = inside.matchAll(/"([^"]*)"|'([^']*)'|([^,\s][^,]*)/g);
  return Array.from(entries, (entry) => idOf((entry[1] ?? entry[2] ?? entry[3]).trim()));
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
