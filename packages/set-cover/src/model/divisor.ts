import { TOLERANCE } from "@subcover/core/internal";

/** The divisor of no amounts at all. */
export const ANY_DIVISOR = -1;
const MILLION = 1e6;

/**
 * The largest number that divides both, where `divisor` is that of earlier amounts; 0 when there is
 * none worth knowing. Every sum of the amounts is a multiple of it. The remainder of two doubles is
 * exact, so this holds for binary fractions; for decimal ones it holds up to their rounding.
 */
export function withAmount(divisor: number, amount: number): number {
  if (amount === divisor || amount <= 0 || divisor === 0) return divisor;
  if (divisor === ANY_DIVISOR) return amount;
  const [first, second] = [millionths(amount), millionths(divisor)];
  const common =
    first > 0 && second > 0 ? euclid(first, second) / MILLION : euclid(amount, divisor);
  return common < TOLERANCE * Math.max(amount, divisor) ? 0 : common;
}

/** The amount as a whole number of millionths, or 0 if it is none. */
function millionths(amount: number): number {
  const whole = Math.round(amount * MILLION);
  return whole < 2 ** 50 && whole / MILLION === amount ? whole : 0;
}

function euclid(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}

/** The divisor of two lists of amounts together. */
export function commonDivisor(a: number, b: number): number {
  return b === 0 ? 0 : withAmount(a, b);
}

/** Rounds a lower bound on a sum up to the next sum that is possible. */
export function roundUp(bound: number, divisor: number): number {
  if (bound <= 0) return 0;
  if (divisor <= 0 || bound === Infinity) return bound;
  return Math.max(bound, Math.ceil((bound - TOLERANCE * bound) / divisor) * divisor);
}

/** The divisor of all the amounts, and of earlier ones whose divisor is given. */
export function divisorOf(amounts: Float64Array, divisor: number = ANY_DIVISOR): number {
  for (let i = 0; i < amounts.length && divisor !== 0; i++) {
    divisor = withAmount(divisor, amounts[i]);
  }
  return divisor;
}

/** Rounds an upper bound on a sum down to the next sum that is possible, with room for rounding. */
export function roundDown(limit: number, divisor: number): number {
  if (divisor <= 0 || limit === Infinity) return limit;
  const multiple = Math.floor((limit + TOLERANCE * limit) / divisor) * divisor;
  return Math.min(limit, multiple + TOLERANCE * multiple);
}
