import { createRandom } from "@subcover/core";
import type { Steps } from "../influence/steps";
import { dot } from "../point";

const POWER_STEPS = 200;
/** Far above the rounding error of the sums and of the proof. */
const LEAST_MARGIN = 1e-7;

/** XᵀX for the vectors seen, which bounds its own largest eigenvalue. */
export class Gram {
  /** The lower triangle, row by row. */
  private rows: Float64Array[] = [];

  add(x: ArrayLike<number>): void {
    if (this.rows.length === 0) this.rows = Array.from(x, (_, i) => new Float64Array(i + 1));
    const { rows } = this;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const scale = x[i];
      if (scale !== 0) for (let j = 0; j <= i; j++) row[j] += scale * x[j];
    }
  }

  /** A looser bound on the largest eigenvalue, which takes no time. */
  get traceBound(): number {
    return this.trace * (1 + LEAST_MARGIN);
  }

  private get trace(): number {
    return this.rows.reduce((sum, row, i) => sum + row[i], 0);
  }

  /** A number that is proved to be at least the largest eigenvalue, and is close to it. */
  *eigenvalueBound(): Steps<number> {
    const { trace } = this;
    if (trace === 0) return 0;
    const estimate = (yield* this.largestShare(trace)) * trace;
    for (let margin = LEAST_MARGIN; estimate > 0 && estimate * (1 + margin) < trace; margin *= 10) {
      const bound = estimate * (1 + margin);
      if (yield* this.isBelow(bound)) return bound * (1 + LEAST_MARGIN);
    }
    return this.traceBound;
  }

  /** The largest eigenvalue as a share of the trace, from below, by the power method. */
  private *largestShare(trace: number): Steps<number> {
    const { rows } = this;
    const random = createRandom(1);
    let vector = Float64Array.from(rows, () => random.next() - 0.5);
    let share = 0;
    for (let step = 0; step < POWER_STEPS; step++) {
      const product = new Float64Array(rows.length);
      rows.forEach((row, i) => {
        product[i] += dot(row, vector);
        for (let j = 0; j < i; j++) product[j] += row[j] * vector[i];
      });
      const scaled = product.map((entry) => entry / trace);
      share = Math.sqrt(dot(scaled, scaled));
      vector = scaled.map((entry) => entry / share);
      yield;
    }
    return share;
  }

  /** True if bound·I − XᵀX has a Cholesky factor, so that every eigenvalue is below the bound. */
  private *isBelow(bound: number): Steps<boolean> {
    const factor = this.rows.map((row) => row.map((entry) => -entry / bound));
    for (const [i, row] of factor.entries()) {
      row[i] += 1;
      for (let j = 0; j <= i; j++) {
        const other = factor[j];
        let rest = row[j];
        for (let k = 0; k < j; k++) rest -= row[k] * other[k];
        row[j] = j < i ? rest / other[j] : Math.sqrt(rest);
      }
      if (!(row[i] > 0)) return false;
      yield;
    }
    return true;
  }
}
