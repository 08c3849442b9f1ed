import { isDigit, MINUS, PLUS, POINT, ZERO } from "./ascii";
import { shortAscii } from "./spellings";

/** The powers of ten that a double holds exactly. */
const POWERS = /* @__PURE__ */ Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const SIMPLE = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
/** One mark before three digits: a fraction to some people and a thousand to others. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const SPACED = /^[+-]?\d{1,3}([\s'’]\d{3})+([.,]\d*)?$/;
const COMMA_GROUPS = /^[+-]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$/;
const POINT_GROUPS = /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
const ABSENT = /^(|na|n\/a|#n\/a|nan|null|none|\?|-|[+-]?inf(inity)?)$/i;
const LONGEST = 400;

export type DecimalMark = "." | ",";

/** The rounding error of a × b, exactly, by Dekker's splitting of each into two halves. */
function productError(a: number, b: number): number {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * Reads up to 22 significant digits, as programs write doubles, with any exponent that leaves at
 * most 22 places. The digits are held as the sum of two doubles, and the quotient by the power of
 * ten is corrected by its remainder. NaN if it is no such number, or too near a tie to be sure.
 */
function longNumber(bytes: Uint8Array, first: number, end: number, mark: number): number {
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  let markAt = -1;
  let at = first;
  for (; at < end; at++) {
    const digit = bytes[at] - 48;
    if (digit >>> 0 > 9) {
      if (bytes[at] !== mark || markAt >= 0) break;
      markAt = at;
    } else if (high < 1e14) high = high * 10 + digit;
    else {
      low = low * 10 + digit;
      lowDigits++;
    }
  }
  let places = markAt < 0 ? 0 : at - markAt - 1;
  if (at < end) {
    const sign = bytes[++at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    let exponent = at < end ? 0 : NaN;
    for (; at < end; at++) exponent = isDigit(bytes[at]) ? exponent * 10 + bytes[at] - 48 : NaN;
    places -= sign * exponent;
  }
  if (!(places >= 0 && places < POWERS.length) || lowDigits > 7) return NaN;
  const power = POWERS[places];
  const shifted = high * POWERS[lowDigits];
  const digits = shifted + low;
  const rest = low - (digits - shifted) + productError(high, POWERS[lowDigits]);
  const quotient = digits / power;
  const correction = (digits - quotient * power - productError(quotient, power) + rest) / power;
  const value = quotient + correction * 0.999999;
  return value === quotient + correction * 1.000001 ? value : NaN;
}

/** Reads a number such as -12.5e3 whose decimal mark is the byte `mark`; anything else is NaN. */
export function plainNumber(
  bytes: Uint8Array,
  start: number,
  end: number,
  mark: number = POINT,
): number {
  const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  let at = first;
  let digits = 0;
  let markAt = -1;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (isDigit(byte)) digits = digits * 10 + (byte - ZERO);
    else if (byte === mark && markAt < 0) markAt = at;
    else break;
  }
  if (at - first === (markAt < 0 ? 0 : 1)) return NaN;
  const places = markAt < 0 ? 0 : at - markAt - 1;
  if (at === end && digits < 2 ** 53 && places < POWERS.length) {
    // Both operands are exact, so the quotient is correctly rounded.
    const value = digits / POWERS[places];
    return bytes[start] === MINUS ? -value : value;
  }
  if (at < end && (bytes[at] | 32) !== "e".charCodeAt(0)) return NaN;
  const long = longNumber(bytes, first, end, mark);
  if (!Number.isNaN(long)) return bytes[start] === MINUS ? -long : long;
  const text =
    shortAscii(bytes, start, end) ?? new TextDecoder().decode(bytes.subarray(start, end));
  return Number(mark === POINT ? text : text.replace(",", "."));
}

function bare(text: string): string {
  if (text.length > LONGEST) return "";
  return text.replace("−", "-").replace(/^([+-]?)[$€£¥₹]\s*|\s*[$€£¥₹]$/, "$1");
}

/**
 * Reads a number as a person or a spreadsheet writes it: with either decimal mark, grouped
 * digits or a currency sign. NaN if it is none; undefined if it depends on an unknown `mark`.
 */
export function writtenNumber(text: string, mark: DecimalMark | undefined): number | undefined {
  const number = bare(text);
  if (TWO_WAYS.test(number)) {
    if (mark === undefined) return undefined;
    return Number(number.replace(/[.,]/, (found) => (found === mark ? "." : "")));
  }
  if (SIMPLE.test(number)) return Number(number.replace(",", "."));
  if (SPACED.test(number)) return Number(number.replace(/[\s'’]/g, "").replace(",", "."));
  if (COMMA_GROUPS.test(number)) return Number(number.replaceAll(",", ""));
  if (POINT_GROUPS.test(number)) return Number(number.replaceAll(".", "").replace(",", "."));
  return NaN;
}

/** The decimal mark that a written number proves, if any. */
export function provedMark(text: string): DecimalMark | undefined {
  const number = bare(text);
  if (TWO_WAYS.test(number) || !/[.,]/.test(number)) return undefined;
  if (SIMPLE.test(number) || SPACED.test(number)) return number.includes(",") ? "," : ".";
  return COMMA_GROUPS.test(number) ? "." : POINT_GROUPS.test(number) ? "," : undefined;
}

export function isNumeric(text: string): boolean {
  return SIMPLE.test(text) || (/\d/.test(text) && !Number.isNaN(writtenNumber(text, ".")));
}

/** True for an empty cell, and for what programs write where a number is missing. */
export function isAbsent(text: string): boolean {
  return ABSENT.test(text);
}
