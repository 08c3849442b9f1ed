// A cell holds a date or a padded code as a plain number, and only its format tells them apart.
// Source: ECMA-376 part 1, 18.8.30 (numFmt) and 18.17.4 (dates and times).
import type { Cell } from "../../table/grid";

/** Turns a stored number into the cell that the user sees. */
export type Display = (value: number) => Cell;

const DAY = 86_400_000;
/** Days from the start of each date system to 1970. */
const EPOCH_1900 = 25_569;
const EPOCH_1904 = 24_107;

/** The built-in formats are not written out. Only their kind matters here. */
export function builtInCode(id: number): string {
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "h:mm:ss";
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
    ? "yyyy-mm-dd"
    : "";
}

function dateText(days: number, epoch: number): Cell {
  const date = new Date(Math.round((days - epoch) * DAY));
  return Number.isNaN(date.getTime())
    ? days
    : date.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, "");
}

function timeText(days: number): string {
  const seconds = Math.round(days * DAY) / 1000;
  const two = (value: number): string => (value < 10 ? `0${value}` : String(value));
  return `${Math.floor(seconds / 3600)}:${two(Math.floor(seconds / 60) % 60)}:${two(Number((seconds % 60).toFixed(3)))}`;
}

/** Undefined for a format that leaves a number a number. Excel allows a code 255 characters. */
export function displayOf(code: string, from1904: boolean): Display | undefined {
  if (code.length > 255) return undefined;
  if (/^00+$/.test(code)) {
    return (value) =>
      Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, "0") : value;
  }
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  if (/[yd]|mmm/i.test(letters))
    return (value) => dateText(value, from1904 ? EPOCH_1904 : EPOCH_1900);
  return /[hs]/i.test(letters) ? timeText : undefined;
}
