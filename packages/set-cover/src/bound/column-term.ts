// The column term of the Lagrangian: what the columns whose rows pay more than they cost would earn,
//
//   C(u) = Σ over columns of max(0, u(rows of j) − c(j))
//
// For any prices u ≥ 0, a choice whose shortfall is at most the slack costs at least R(u) − C(u).
// R falls by at most μ for each further unit of slack, so a choice within a budget B has
//
//   shortfall ≥ slack + (R(u) − C(u) − B) / μ
import { ROUNDING, type RowTerm } from "./row-term";

/** Prices that fit some of the columns are too high for all, so a bound is tried at each of these. */
const SCALES: readonly number[] = [
  1, 0.995, 0.985, 0.97, 0.95, 0.92, 0.88, 0.8, 0.7, 0.55, 0.4, 0.2,
];

/** A bound on the objective, and the scale of the prices that gave it. */
export interface ScaledBound {
  /** Under a budget it may be negative. It then tells how far the prices are from a bound above 0. */
  readonly bound: number;
  readonly scale: number;
}

/** C(u), added up one column at a time. */
export class ColumnTerm {
  /** One for each scale of the prices. */
  readonly totals: Float64Array = new Float64Array(SCALES.length);

  /** Counts a column whose rows pay `worth`. */
  add(worth: number, cost: number): void {
    for (let k = 0; k < SCALES.length && SCALES[k] * worth > cost; k++) {
      this.totals[k] += SCALES[k] * worth * (1 + ROUNDING) - cost;
    }
  }

  /** Adds the totals of other columns. */
  absorb(totals: readonly number[]): void {
    totals.forEach((total, k) => (this.totals[k] += total));
  }

  /** The highest bound at any scale: on the cost, or with a budget on the shortfall. */
  bound({ value, slack, multipliers }: RowTerm, budget: number | undefined): ScaledBound {
    const bounds = SCALES.map((scale, k) => {
      const cost = scale * value - this.totals[k];
      if (budget === undefined) return cost;
      if (multipliers.target === 0) return -Number.MAX_VALUE;
      const shortfall = slack + (cost - budget) / (scale * multipliers.target);
      return shortfall > 0 ? shortfall : shortfall * scale * multipliers.target;
    });
    const bound = Math.max(...bounds);
    return { bound, scale: SCALES[bounds.indexOf(bound)] };
  }
}
