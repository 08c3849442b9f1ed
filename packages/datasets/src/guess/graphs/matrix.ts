import type { Table } from "../../table/table";
import { isNumeric } from "../../text/numbers";

/** True if `top` names the columns as the first cells of `rows` name them. */
function labelsAgree(top: readonly string[], rows: string[][]): boolean {
  const agree = (shift: number): boolean =>
    top[shift] === rows[0][0] && top[shift + 1] === rows[1][0];
  const isValue = (cell: string): boolean => isNumeric(cell) || /^[x-]?$/i.test(cell);
  if (rows.length < 2 || !rows.every((row) => row.slice(1).every(isValue))) return false;
  return (top.length > 2 && agree(1)) || (rows[0].length === top.length + 1 && agree(0));
}

/** True for a matrix: its rows are named as its columns, its diagonal is zero or it holds marks. */
export function isMatrix({ names, width, body }: Table): boolean {
  if (body.length === 0) return false;
  if (
    names ? labelsAgree(names, body) : !isNumeric(body[0][0]) && labelsAgree(body[0], body.slice(1))
  )
    return true;
  const isMarked = ([label, ...cells]: string[]): boolean =>
    !isNumeric(label) && cells.every((cell) => /^[01x]?$/i.test(cell));
  if (names && width > 2 && body.length > 1 && body.every(isMarked)) return true;
  const square = width >= 3 && (body.length === width || (width > 3 && body.length === width - 1));
  const offset = width - body.length;
  const few = new Set(body.flatMap((row) => row.slice(offset))).size <= 2;
  return square && (few || width > 3) && body.every((row, at) => row[at + offset] === "0");
}

/** True for a square matrix whose header names the vertices as its first column does. */
export function isLabelledSquare({ names, width, body }: Table): boolean {
  if (!names || width < 4 || body.length >= width || !labelsAgree(names, body)) return false;
  // pandas numbers the rows and the columns of three weighted edges in the same way.
  const hollow = body.every((row, at) => !Number(row[at + 1]));
  return body.every((row, at) => row[0] === names[at + 1]) && (width > 4 || hollow);
}
