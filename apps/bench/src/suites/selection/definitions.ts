// Two value functions by their definitions, in 64 bits and quick enough for large inputs. Nothing here
// uses the oracles.
import { rowOf, type Matrix } from "./matrix";

/** A value, with its standard error if it is from only some of the points. */
export interface Recomputed {
  readonly value: number;
  readonly error: number;
  readonly points: number;
}

function unit(vector: Float32Array): Float64Array {
  const length = Math.sqrt(vector.reduce((sum, x) => sum + x * x, 0));
  const scaled = new Float64Array(vector);
  for (let k = 0; k < scaled.length; k++) scaled[k] /= length || 1;
  return scaled;
}

/** The highest product with a row of `chosen`, whose number is a multiple of 4, or else 0. */
function highest(point: Float64Array, chosen: Float64Array): number {
  const { length } = point;
  let best = 0;
  for (let row = 0; row < chosen.length; row += 4 * length) {
    let [a, b, c, d] = [0, 0, 0, 0];
    for (let k = 0; k < length; k++) {
      const x = point[k];
      a += x * chosen[row + k];
      b += x * chosen[row + length + k];
      c += x * chosen[row + 2 * length + k];
      d += x * chosen[row + 3 * length + k];
    }
    best = Math.max(best, a, b, c, d);
  }
  return best;
}

/**
 * Facility location by cosine. Beyond `products` multiplications it is from the first points only,
 * which are a uniform sample, since generated points are independent.
 */
export function facilityByDefinition(
  matrix: Matrix,
  selected: readonly number[],
  products: number = Infinity,
): Recomputed {
  const { dimensions } = matrix;
  const chosen = new Float64Array(4 * Math.ceil(selected.length / 4) * dimensions);
  selected.forEach((row, i) => chosen.set(unit(rowOf(matrix, row)), i * dimensions));
  const points = Math.min(matrix.points, Math.floor(products / chosen.length));
  let [sum, squares] = [0, 0];
  for (let row = 0; row < points; row++) {
    const best = highest(unit(rowOf(matrix, row)), chosen);
    sum += best;
    squares += best * best;
  }
  const variance = (squares / points - (sum / points) ** 2) * (1 - points / matrix.points);
  return {
    value: (matrix.points * sum) / points,
    error: matrix.points * Math.sqrt(Math.max(0, variance) / points),
    points,
  };
}

/** The sum of the square roots of the features' sums. */
export function featuresByDefinition(matrix: Matrix, selected: readonly number[]): number {
  const sums = new Float64Array(matrix.dimensions);
  for (const row of selected.toSorted((a, b) => a - b))
    rowOf(matrix, row).forEach((x, k) => (sums[k] += x));
  return sums.reduce((value, sum) => value + Math.sqrt(sum), 0);
}
