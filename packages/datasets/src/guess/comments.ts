import type { SampleRow } from "./header";

/**
 * True if the rows that start as "#ai" does are data: they fit the table, and are as many as the
 * others. Between blanks, remarks above the data look the same, so more proof is needed there.
 */
export function areTags(
  tagged: readonly SampleRow[],
  rows: readonly SampleRow[],
  blanks: boolean,
): boolean {
  const widths = new Set((rows.length > 0 ? rows : tagged).map(({ cells }) => cells.length));
  const fitting = tagged.filter(({ cells }) => cells.length > 1 && widths.has(cells.length));
  if (fitting.length < Math.max(2, rows.length)) return false;
  const recurs = [...fitting, ...rows].some(({ cells }) => /^#\S/.test(cells[1] ?? ""));
  return !blanks || recurs || rows.length === 0 || fitting.some(({ line }) => line > rows[0].line);
}
