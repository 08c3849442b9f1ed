import type { Element } from "../contracts/element";
import { SubcoverError } from "../contracts/error";

/** Shows a user's value in a message: short, and with control characters escaped. */
export function show(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) {
    return Array.isArray(value) ? "an array" : "an object";
  }
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value).replace(
    /[\u007f-\u009f`]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Refuses an option's value. `expected` completes "must be …". */
export function badOption(name: string, expected: string, value: unknown): SubcoverError {
  const given = value === undefined ? "but it is missing" : `not ${show(value)}`;
  return new SubcoverError("option", `\`${name}\` must be ${expected}, ${given}`);
}

/** Refuses an element. `problem` completes "element "a" …". */
export function badElement(element: Element, problem: string): SubcoverError {
  return new SubcoverError("input", `element ${show(element.id)} ${problem}`);
}

/** Returns an option that is a number and passes `test`, or refuses it. */
export function checkNumber(
  name: string,
  value: unknown,
  expected: string,
  test: (value: number) => boolean,
): number {
  if (typeof value !== "number" || !test(value)) throw badOption(name, expected, value);
  return value;
}

/** Returns an option that is a whole number of at least `least`, or refuses it. */
export function checkCount(name: string, value: unknown, least: number): number {
  const expected = `a whole number of at least ${least}`;
  return checkNumber(name, value, expected, (n) => Number.isSafeInteger(n) && n >= least);
}

export function checkEpsilon(epsilon: unknown): number {
  return checkNumber("epsilon", epsilon, "above 0 and below 1", (e) => e > 0 && e < 1);
}

export function checkOmega(omega: unknown): number {
  return checkNumber("omega", omega, "above 0 and at most 1", (w) => w > 0 && w <= 1);
}

/** True for a usable cost or weight. */
export function isAmount(value: unknown): value is number {
  return typeof value === "number" && value >= 0 && value < Infinity;
}

export function isId(value: unknown): value is string | number {
  return typeof value === "string" || Number.isFinite(value);
}

/** Checks what every element must have, and returns its cost. */
export function costOf(element: Element): number {
  if (typeof element !== "object" || element === null) {
    throw new SubcoverError("input", `an element must be an object, not ${show(element)}`);
  }
  const { id, cost = 1 } = element;
  if (!isId(id)) {
    throw new SubcoverError("input", `an element's id must be text or a number, not ${show(id)}`);
  }
  if (!isAmount(cost)) {
    throw badElement(element, `has the cost ${show(cost)}; a cost is a finite number, 0 or more`);
  }
  return cost;
}

/** A note on the options that are not among `known`. Refusing them would break older callers. */
export function unknownOptionsNote(options: object, known: readonly string[]): string | undefined {
  const unknown = Object.entries(options)
    .filter(([name, value]) => value !== undefined && !known.includes(name))
    .map(([name]) => show(name));
  if (unknown.length === 0) return undefined;
  const subject =
    unknown.length === 1 ? "is no option here, and has" : "are no options here, and have";
  return `${unknown.join(", ")} ${subject} no effect.`;
}

/** V8 holds at most this many entries in a `Map` or a `Set`. */
export const MOST_DISTINCT = 2 ** 24;

/** Refuses to add to a table of `size` ids that is full. `what` is their name, in the plural. */
export function checkRoom(size: number, what: string): void {
  if (size < MOST_DISTINCT) return;
  const remedy = "number them from 0, which allows many more, or split the input";
  throw new SubcoverError("limit", `there are over 16,777,216 distinct ${what}; ${remedy}`);
}
