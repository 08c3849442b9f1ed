/**
 * The one relative tolerance. Sums depend on their order, so statuses, `verify` and the rounding of
 * bounds all allow this much.
 */
export const TOLERANCE = 1e-9;

/** The lowest value that counts as reaching `target`. Lower bounds are proved for this value. */
export function relaxed(target: number): number {
  return target - TOLERANCE * target;
}

export function reaches(value: number, target: number): boolean {
  return value >= relaxed(target);
}

export function agree(a: number, b: number): boolean {
  return Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(a), Math.abs(b));
}

/** The highest cost that counts as within `budget`. It allows for the rounding of a sum, no more. */
export function allowance(budget: number): number {
  return budget * (1 + TOLERANCE / 1000);
}
