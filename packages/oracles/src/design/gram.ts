import { createRandom } from "@subcover/core";
import type { Steps } from "../influence/steps";
import { dot } from "../point";
import { Factor } from "./factor";

const POWER_STEPS = 200;
/** Far above the rounding error of the sums and of the proof. */
const LEAST_MARGIN = 1e-7;
/** The total comes from XᵀX with so many vectors for each dimension, and this relative error at most. */
const FEWEST_FOR_TOTAL = 100;
const MOST_ERROR = 1e-11;

/** XᵀX for the vectors seen, which bounds its own largest eigenvalue. */
export class Gram {
  /** The lower triangle, row by row, without the vectors that wait. */
  private sums: Float64Array[] = [];
  private waiting: Float64Array = new Float64Array();
  private count: number = 0;
  private seen: number = 0;

  add(x: ArrayLike<number>): void {
    const { length } = x;
    if (this.sums.length === 0) {
      this.sums = Array.from(x, (_, i) => new Float64Array(i + 1));
      this.waiting = new Float64Array(4 * length);
    }
    const { waiting, count } = this;
    for (let i = 0; i < length; i++) waiting[4 * i + count] = x[i];
    this.seen++;
    if (++this.count === 4) this.flush();
  }

  private get rows(): Float64Array[] {
    if (this.count > 0) this.flush();
    return this.sums;
  }

  /**
   * Adds four vectors at once, so that each sum is read and written a quarter as often. It rounds as
   * adding them in turn does: a checkpoint is opened only if the bound is the same to the last digit.
   */
  private flush(): void {
    const { sums, waiting } = this;
    for (let i = 0; i < sums.length; i++) {
      const row = sums[i];
      const a = waiting[4 * i];
      const b = waiting[4 * i + 1];
      const c = waiting[4 * i + 2];
      const d = waiting[4 * i + 3];
      if (a === 0 && b === 0 && c === 0 && d === 0) continue;
      for (let j = 0, k = 0; j <= i; j++, k += 4) {
        row[j] =
          row[j] + a * waiting[k] + b * waiting[k + 1] + c * waiting[k + 2] + d * waiting[k + 3];
      }
    }
    waiting.fill(0);
    this.count = 0;
  }

  /**
   * d − tr(A⁻¹) for A = I + XᵀX ÷ `scale`: the variance that all the vectors remove. Undefined where
   * the rounding of XᵀX could show in it, or where adding them to a posterior is about as quick.
   */
  reduction(scale: number): number | undefined {
    const { rows, seen } = this;
    const size = rows.length;
    if (seen < FEWEST_FOR_TOTAL * size) return undefined;
    const upper = new Float64Array(size * size);
    rows.forEach((row, i) => row.forEach((sum, j) => (upper[j * size + i] = sum / scale)));
    const factor = new Factor(size, upper);
    const axis = new Float64Array(size);
    let left = 0;
    for (let k = 0; k < size; k++) left += factor.leverage(axis.fill(0).fill(1, k, k + 1));
    // An error E in A moves the trace of its inverse by at most ‖E‖·tr(A⁻²).
    const rounding = Number.EPSILON * (size + (Math.sqrt(seen) * this.trace) / scale);
    const error = rounding * left * Math.min(1, left);
    return left > 0 && error < MOST_ERROR * (size - left) ? size - left : undefined;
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
