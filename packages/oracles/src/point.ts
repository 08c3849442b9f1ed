import { SubcoverError, type Point } from "@subcover/core";
import { badElement, show } from "@subcover/core/internal";

/** Squares and their sums stay finite below this. */
const LARGEST_COORDINATE = 1e100;

/** Checks the vectors of one input, which must all be as long as the first. */
export class VectorReader {
  /** 0 until a point has been read. */
  dimensions: number = 0;

  constructor(private readonly mostDimensions: number = Infinity) {}

  read(point: Point): ArrayLike<number> {
    const { vector } = point;
    if (typeof vector !== "object" || !(vector?.length > 0)) {
      throw badElement(point, `needs one or more numbers as its vector, not ${show(vector)}`);
    }
    if (vector.length !== this.dimensions) this.adopt(point);
    for (let i = 0; i < vector.length; i++) {
      const x = vector[i];
      if (typeof x === "number" && Math.abs(x) <= LARGEST_COORDINATE) continue;
      const problem = `has ${show(x)} as coordinate ${i + 1}`;
      throw badElement(point, `${problem}; a coordinate is a number from -1e100 to 1e100`);
    }
    return vector;
  }

  private adopt(point: Point): void {
    const { length } = point.vector;
    if (this.dimensions > 0) {
      throw badElement(point, `has ${length} coordinates, but the others have ${this.dimensions}`);
    }
    if (length > this.mostDimensions) {
      const problem = `element ${show(point.id)} has ${length} coordinates`;
      throw new SubcoverError(
        "limit",
        `${problem}; this oracle takes ${this.mostDimensions} at most`,
      );
    }
    this.dimensions = length;
  }
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** A copy in a plain array, which is many times quicker to make than a typed one. */
export function divided(vector: ArrayLike<number>, divisor: number): number[] {
  const copy = Array.isArray(vector) ? (vector as number[]).slice() : Array.from(vector);
  if (divisor !== 1) for (let k = 0; k < copy.length; k++) copy[k] /= divisor;
  return copy;
}

export function squaredDistance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) * (a[k] - b[k]);
  return sum;
}

export function lengthOf(vector: ArrayLike<number>): number {
  const squared = dot(vector, vector);
  // Squares of very small numbers lose their digits.
  return squared > 1e-280
    ? Math.sqrt(squared)
    : Array.from(vector).reduce((a, b) => Math.hypot(a, b), 0);
}

/** How far a stream's points are from their mean, after Welford (1962). */
export class Scatter {
  private count: number = 0;
  private mean: Float64Array | undefined;
  private squares: number = 0;

  /** The mean squared distance from the mean. */
  get variance(): number {
    return this.squares / this.count || 0;
  }

  add(vector: ArrayLike<number>): void {
    const mean = (this.mean ??= new Float64Array(vector.length));
    const share = 1 / ++this.count;
    let squares = 0;
    for (let k = 0; k < mean.length; k++) {
      const offset = vector[k] - mean[k];
      mean[k] += share * offset;
      squares += offset * offset;
    }
    this.squares += (1 - share) * squares;
  }
}
