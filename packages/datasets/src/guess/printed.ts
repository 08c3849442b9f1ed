import type { Subject } from "../subject";
import { decode } from "../text/encoding";

const LINES_TRIED = 50;

/**
 * True for a data frame as pandas and R print it: lines of one length, with a header that is
 * indented past the labels of the rows. One whose cells hold blanks cannot be cut, and is refused.
 */
export function isPrintedFrame({ input, options, account }: Subject): boolean {
  // Where the axes have names, the first stands in the corner and the second has a line to itself.
  const cornered = /^\S+ {2}/.test(input.lines[0]) && /^\S+$/.test(input.lines[1] ?? "");
  const indented = input.sample[0] === 32 && input.sample[1] === 32;
  if (!(indented || cornered) || options.delimiter !== undefined) return false;
  const [header, ...rows] = decode(input.sample).split(/\r?\n/, LINES_TRIED).filter(Boolean);
  const aligned = (row: string): boolean =>
    row.length === header.length && /^\S[^\t]* {2}/.test(row);
  if (rows.length < 2 || !rows.every(aligned)) return false;
  const words = (line: string): number => line.trim().split(/ +/).length;
  if (rows.every((row) => words(row) === words(header))) return false;
  if (rows.every((row) => words(row) === words(header) + 1)) return true;
  throw account.refusal(
    "this data frame is printed in columns that blanks do not separate; save it as CSV, or give `delimiter`",
    input.skipped + 1,
  );
}
