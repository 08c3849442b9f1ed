import { dot } from "../point";

/**
 * The Cholesky factor of A = I + Σ xxᵀ: an upper triangle R with RᵀR = A, stored row by row in a
 * square. Rotating rank-one changes into it keeps digits that updating A⁻¹ itself would lose.
 */
export class Factor {
  private readonly upper: Float64Array;
  private readonly work: Float64Array;

  /** @param gram - The upper triangle of Σ xxᵀ, stored as R is. Default: 0. */
  constructor(
    readonly size: number,
    gram?: Float64Array,
  ) {
    const upper = (this.upper = gram?.slice() ?? new Float64Array(size * size));
    this.work = new Float64Array(size);
    for (let i = 0; i < size; i++) upper[i * size + i] += 1;
    for (let i = 0, row = 0; gram && i < size; i++, row += size) {
      const pivot = Math.sqrt(upper[row + i]);
      for (let j = i; j < size; j++) upper[row + j] /= pivot;
      for (let k = i + 1; k < size; k++) {
        for (let j = k; j < size; j++) upper[k * size + j] -= upper[row + k] * upper[row + j];
      }
    }
  }

  logDeterminant(): number {
    let sum = 0;
    for (let i = 0; i < this.size; i++) sum += Math.log(this.upper[i * this.size + i]);
    return 2 * sum;
  }

  /** The u for which adding xxᵀ to A takes uuᵀ from A⁻¹. */
  step(x: ArrayLike<number>): number[] {
    const scale = 1 / Math.sqrt(1 + this.leverage(x));
    this.reach();
    const u: number[] = [];
    for (let i = 0; i < this.size; i++) u.push(this.work[i] * scale);
    return u;
  }

  /** A⁻¹x. */
  solve(x: ArrayLike<number>): Float64Array {
    this.leverage(x);
    this.reach();
    return this.work.slice();
  }

  /** xᵀA⁻¹x. */
  leverage(x: ArrayLike<number>): number {
    const { upper, work, size } = this;
    work.set(x);
    for (let i = 0, row = 0; i < size; i++, row += size) {
      const solved = (work[i] /= upper[row + i]);
      for (let j = i + 1; j < size; j++) work[j] -= solved * upper[row + j];
    }
    return dot(work, work);
  }

  /** xᵀA⁻²x, for the x that `leverage` was just called with. */
  reach(): number {
    const { upper, work, size } = this;
    for (let i = size - 1, row = i * size; i >= 0; i--, row -= size) {
      let rest = work[i];
      for (let j = i + 1; j < size; j++) rest -= upper[row + j] * work[j];
      work[i] = rest / upper[row + i];
    }
    return dot(work, work);
  }

  /** How much adding xxᵀ lowers the trace of A⁻¹, by the Sherman–Morrison formula. */
  gain(x: ArrayLike<number>): number {
    const leverage = this.leverage(x);
    return this.reach() / (1 + leverage);
  }

  /** Adds xxᵀ to A, by plane rotations. */
  update(x: ArrayLike<number>): void {
    const { upper, work, size } = this;
    work.set(x);
    for (let i = 0, row = 0; i < size; i++, row += size) {
      if (work[i] === 0) continue;
      const pivot = Math.sqrt(upper[row + i] ** 2 + work[i] ** 2);
      const cos = upper[row + i] / pivot;
      const sin = work[i] / pivot;
      upper[row + i] = pivot;
      for (let j = i + 1; j < size; j++) {
        const held = upper[row + j];
        upper[row + j] = cos * held + sin * work[j];
        work[j] = cos * work[j] - sin * held;
      }
    }
  }

  /** Takes xxᵀ from A, by hyperbolic rotations. The leverage of x must be clearly below 1. */
  downdate(x: ArrayLike<number>): void {
    const { upper, work, size } = this;
    work.set(x);
    for (let i = 0, row = 0; i < size; i++, row += size) {
      const sin = work[i] / upper[row + i];
      const cos = Math.sqrt((1 - sin) * (1 + sin));
      upper[row + i] *= cos;
      for (let j = i + 1; j < size; j++) {
        upper[row + j] = (upper[row + j] - sin * work[j]) / cos;
        work[j] = cos * work[j] - sin * upper[row + j];
      }
    }
  }
}
