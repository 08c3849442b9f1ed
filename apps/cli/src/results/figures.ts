// Intl would do this, but loading it takes longer than a small run.
import { agree } from "@subcover/core/internal";

/** A number for a person: thousands separated, and `digits` significant digits in a fraction. */
export function figure(value: number, digits: number = 6): string {
  const whole = Math.trunc(Math.abs(value)).toString().length;
  const text = String(Number(value.toPrecision(Math.min(17, Math.max(digits, whole)))));
  return text.replace(/^-?\d{4,}/, (integer) => integer.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** Two numbers, with enough digits that they look equal only if they are. */
export function figuresApart(a: number, b: number): [string, string] {
  let digits = 6;
  while (digits < 11 && a !== b && figure(a, digits) === figure(b, digits)) digits++;
  return [figure(a, digits), figure(b, digits)];
}

/**
 * A figure and a bound on it, so that the two agree: alike if the bound is met, and otherwise with
 * the bound rounded outwards.
 */
export function figureAndBound(
  value: number,
  bound: number,
  direction: "up" | "down",
): [value: string, bound: string] {
  if (agree(value, bound)) {
    // A short decimal is given in full, since rounding it could make the bound untrue.
    const text = figure(
      value,
      Number(value.toPrecision(9)) === Number(value.toPrecision(13)) ? 9 : 6,
    );
    return [text, text];
  }
  let digits = 6;
  while (digits < 11 && figure(value, digits) === figure(bound, digits)) digits++;
  const kept = Math.max(digits, Math.trunc(bound).toString().length);
  return [figure(value, digits), figure(rounded(bound, direction, kept), kept)];
}

/** Rounds to `digits` significant digits, in the direction that keeps a bound true. */
export function rounded(value: number, direction: "up" | "down", digits: number): number {
  if (value === 0) return 0;
  const scale = 10 ** (digits - 1 - Math.floor(Math.log10(Math.abs(value))));
  const scaled = Number((value * scale).toPrecision(Math.min(17, Math.max(12, digits + 2))));
  return (direction === "up" ? Math.ceil(scaled) : Math.floor(scaled)) / scale;
}

/** A share as a percentage, rounded so that "at most" (up) or "at least" (down) stays true. */
export function percent(share: number, direction: "up" | "down", digits: number = 3): string {
  return `${figure(rounded(100 * share, direction, digits))}%`;
}

/** A count with its noun. */
export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}
