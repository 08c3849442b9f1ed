import { plainLines } from "../terminal/escape";

type Cell = string | number | null;

/** Spreadsheets run a cell that starts like this, unless it is a plain number. */
const FORMULA = /^(?![+-]?(\d+|\d*[.,]\d+)([eE][+-]?\d+)?$)\s*[=+\-@]/;

function field(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = (FORMULA.test(cell) ? "'" : "") + plainLines(cell);
  // Some spreadsheets split at semicolons, where a formula could otherwise start.
  return /[",;\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV in which text stays text: no formula runs, and no control character but a newline is left. */
export function csv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(field).join(",")}\n`).join("");
}
