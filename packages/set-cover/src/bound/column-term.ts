import { ROUNDING } from "./row-term";

/** Prices that fit some of the sets are too high for all, so a bound is tried at each of these. */
const SCALES: readonly number[] = [
  1, 0.995, 0.985, 0.97, 0.95, 0.92, 0.88, 0.8, 0.7, 0.55, 0.4, 0.2,
];

/** The set side of the Lagrangian bound: what the sets that are worth more than they cost earn. */
export class Earnings {
  /** One for each scale of the prices. */
  readonly totals: Float64Array = new Float64Array(SCALES.length);

  add(worth: number, cost: number): void {
    for (let k = 0; k < SCALES.length && SCALES[k] * worth > cost; k++) {
      this.totals[k] += SCALES[k] * worth * (1 + ROUNDING) - cost;
    }
  }

  /** Adds the totals of other sets. */
  absorb(totals: readonly number[]): void {
    totals.forEach((total, k) => (this.totals[k] += total));
  }

  /** The highest bound, and its scale, when enough items cost `paid` at the full prices. */
  best(paid: number): { bound: number; scale: number } {
    const bounds = SCALES.map((scale, k) => scale * paid - this.totals[k]);
    const bound = Math.max(...bounds);
    return { bound, scale: SCALES[bounds.indexOf(bound)] };
  }
}
