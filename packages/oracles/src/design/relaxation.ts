// Tangents of the two design criteria. With a weight w on each vector, and A = I + Σ w·xxᵀ, both
// −tr(A⁻¹) and ln det(A) are concave in the weights. For any matrix Y, and any triangle L,
//
//     d − tr(A⁻¹)  ≤  ‖I − Y‖² + Σ w·‖Yx‖²                   with equality at Y = A⁻¹
//     ln det(A)    ≤  ‖L‖² − d − ln det(LᵀL) + Σ w·‖Lx‖²      with equality at LᵀL = A⁻¹
//
// So a bound holds however inexact the inverse is.
//
// - Source: the duality of optimal design, as in Boyd and Vandenberghe (2004), section 7.5.
// - Memory and time: a few squares of side d. A slope takes d² steps.
import type { LinearBound } from "@subcover/core";
import { dot } from "../point";

type Vector = ArrayLike<number>;

/** The rows of a matrix. Those of a lower triangle end at the diagonal. */
type Matrix = Float64Array[];

function identity(size: number): Matrix {
  return Array.from({ length: size }, (_, i) => new Float64Array(i + 1).fill(1, i));
}

/** The lower triangle L with LᵀL = A⁻¹: the inverse of A's Cholesky factor. */
function inverseFactor(
  size: number,
  vectors: readonly Vector[],
  weights: ArrayLike<number>,
): Matrix {
  const factor = identity(size);
  vectors.forEach((x, index) => {
    for (let i = 0; weights[index] > 0 && i < size; i++) {
      const [row, scale] = [factor[i], weights[index] * x[i]];
      for (let j = 0; j <= i; j++) row[j] += scale * x[j];
    }
  });
  const inverse = identity(size);
  for (const [i, row] of factor.entries()) {
    for (let j = 0; j <= i; j++) {
      let rest = row[j];
      for (let k = 0; k < j; k++) rest -= row[k] * factor[j][k];
      // No pivot of I + Σ w·xxᵀ is below 1, but for rounding.
      row[j] = j < i ? rest / factor[j][j] : Math.sqrt(Math.max(1, rest));
    }
    for (let k = 0; k < i; k++)
      for (let j = 0; j <= k; j++) inverse[i][j] -= row[k] * inverse[k][j];
    for (let j = 0; j <= i; j++) inverse[i][j] /= row[i];
  }
  return inverse.every((row) => dot(row, row) < Infinity) ? inverse : identity(size);
}

function squaredNorm(matrix: Matrix): number {
  return matrix.reduce((sum, row) => sum + dot(row, row), 0);
}

/** The function ‖Mx‖², raised by all that rounding can have cancelled. With no rows, M is I. */
function squaredImage(matrix: Matrix): (x: Vector) => number {
  const error = matrix.length * Number.EPSILON * Math.sqrt(squaredNorm(matrix));
  return (x) => {
    if (matrix.length === 0) return dot(x, x);
    let sum = 0;
    for (let i = 0; i < matrix.length; i++) sum += dot(matrix[i], x) ** 2;
    return (Math.sqrt(sum) + error * Math.sqrt(dot(x, x))) ** 2;
  };
}

/** The tangent of priorVariance × (d − tr(A⁻¹)). */
export function varianceTangent(
  points: readonly { readonly x: Vector }[],
  weights: ArrayLike<number>,
  priorVariance: number,
): LinearBound<{ readonly x: Vector }> {
  const vectors = points.map(({ x }) => x);
  const size = vectors[0]?.length ?? 0;
  const inverse = Array.from({ length: size }, () => new Float64Array(size));
  for (const row of inverseFactor(size, vectors, weights)) {
    row.forEach((scale, i) => {
      for (let j = 0; j < row.length; j++) inverse[i][j] += scale * row[j];
    });
  }
  const rest = inverse.map((row, i) => row.map((entry, j) => Number(i === j) - entry));
  const image = squaredImage(inverse);
  return {
    constant: priorVariance * squaredNorm(rest),
    slope: ({ x }) => priorVariance * image(x),
  };
}

/** The tangent of ln det(A). */
export function volumeTangent(
  points: readonly { readonly x: Vector }[],
  weights: ArrayLike<number>,
): LinearBound<{ readonly x: Vector }> {
  const vectors = points.map(({ x }) => x);
  const triangle = inverseFactor(vectors[0]?.length ?? 0, vectors, weights);
  let constant = 0;
  for (const [i, row] of triangle.entries()) {
    const below = row.subarray(0, i);
    constant += dot(below, below) + (row[i] - 1) * (row[i] + 1) - 2 * Math.log(row[i]);
  }
  const image = squaredImage(triangle);
  return { constant, slope: ({ x }) => image(x) };
}
