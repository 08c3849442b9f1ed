import type { Rows } from "../../table/rows";
import type { Table } from "../../table/table";

const YES = /^(1|1[.,]0+(e\+00)?|true|yes|y|x|covered|[✓✔✅]\ufe0f?)$/i;
export const NO = /^(|-|0|0[.,]0+(e\+00)?|false|no|n|missed|uncovered)$/i;

export const isMark = (cell: string): boolean => YES.test(cell) || NO.test(cell);
export const isCount = (cell: string): boolean => isMark(cell) || /^\d+([.,]0+)?$/.test(cell);

/** True if each cell of a column says yes or no. */
export function holdsMarks(table: Table, column: number): boolean {
  return table.cells(column).every(isMark);
}

/** True if each cell of a column is a mark or a count. */
export function holdsCounts(table: Table, column: number): boolean {
  return table.cells(column).every(isCount);
}

/** True if some cell of a column says no. */
export function hasNo(table: Table, column: number): boolean {
  return table.cells(column).some((cell) => NO.test(cell));
}

/** True if there are several columns, and each of their cells says yes or no. */
export function areMarks(table: Table, columns: number[]): boolean {
  return columns.length > 1 && table.body.length > 0 && columns.every((c) => holdsMarks(table, c));
}

/** True if a column says yes in some rows, and no in all the others. */
export function isFlag(table: Table, column: number): boolean {
  const cells = table.cells(column);
  return cells.every(isMark) && cells.some((cell) => YES.test(cell));
}

/** Reads a cell of the current row that holds a mark or a count. */
export function saysYes(rows: Rows, column: number): boolean {
  const integer = column < rows.count ? rows.integers[column] : 0;
  if (integer >= 0) return integer > 0;
  const text = rows.text(column);
  if (NO.test(text)) return false;
  if (isCount(text)) return true;
  const number = rows.number(column);
  if (Number.isInteger(number) && number >= 0) return number > 0;
  throw rows.unexpected(
    column,
    `0 or 1, or a count${number > 0 ? " (for distances, give `radius`)" : ""}`,
  );
}
