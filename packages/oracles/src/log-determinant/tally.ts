import type { Tally } from "@subcover/core";
import type { Direction } from "./cosine-selection";

/**
 * ln det(I + Σ xxᵀ) of a stream, from the pivots of LDLᵀ. It is updated without square roots, after
 * Gentleman (1973), for two points at a time. That rounds as adding them in turn does.
 */
export class VolumeTally implements Tally<Direction> {
  private pivots: Float64Array = new Float64Array();
  /** Lᵀ without its diagonal, row by row. */
  private upper: Float64Array = this.pivots;
  /** The coordinates of the two points in turn. One that has not come is 0. */
  private pair: Float64Array = this.pivots;
  private waiting: number = 0;

  add({ x }: Direction): void {
    const size = x.length;
    if (this.pivots.length === 0) {
      this.pivots = new Float64Array(size).fill(1);
      this.upper = new Float64Array((size * (size - 1)) / 2);
      this.pair = new Float64Array(2 * size);
    }
    const { pair, waiting } = this;
    for (let i = 0; i < size; i++) pair[2 * i + waiting] = x[i];
    if (++this.waiting === 2) this.flush();
  }

  total(): number {
    if (this.waiting > 0) this.flush();
    return this.pivots.reduce((sum, pivot) => sum + Math.log(pivot), 0);
  }

  private flush(): void {
    const { pivots, upper, pair } = this;
    for (let i = 0, at = 0, weightA = 1, weightB = 1; i < pivots.length; i++) {
      const a = pair[2 * i];
      const b = pair[2 * i + 1];
      const between = pivots[i] + weightA * a * a;
      const after = between + weightB * b * b;
      const stepA = (weightA * a) / between;
      const stepB = (weightB * b) / after;
      weightA *= pivots[i] / between;
      weightB *= between / after;
      pivots[i] = after;
      for (let j = 2 * i + 2; j < pair.length; j += 2) {
        let entry = upper[at];
        entry += stepA * (pair[j] -= a * entry);
        upper[at++] = entry + stepB * (pair[j + 1] -= b * entry);
      }
    }
    pair.fill(0);
    this.waiting = 0;
  }
}
