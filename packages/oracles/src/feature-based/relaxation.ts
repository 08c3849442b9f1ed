// The tangent of a feature-based value. φ is concave, so φ(t) ≤ φ(a) + φ′(a)·(t − a) for any a > 0.
// Here a is each feature's weighted sum.
import type { LinearBound } from "@subcover/core";
import { dot } from "../point";
import { FeatureSelection, type Concave, type Features } from "./selection";

/** The square root has no tangent at 0, so a is at least this share of the largest sum. */
const LEAST_SHARE = 1e-24;

/** The tangent at a: its height at 0, and its slope. */
const TANGENTS: Readonly<Record<Concave, (a: number) => [height: number, slope: number]>> = {
  sqrt: (a) => [Math.sqrt(a) / 2, 0.5 / Math.sqrt(a)],
  log: (a) => [Math.log1p(a) - a / (1 + a), 1 / (1 + a)],
  sigmoid: (a) => [(a / (1 + a)) ** 2, 1 / (1 + a) ** 2],
};

export function featureTangent(
  concave: Concave,
  points: readonly Features[],
  weights: ArrayLike<number>,
): LinearBound<Features> {
  const dimensions = points[0]?.vector.length ?? 0;
  const sums = new Float64Array(dimensions);
  points.forEach(({ vector }, index) => {
    const weight = weights[index];
    for (let j = 0; weight > 0 && j < dimensions; j++) sums[j] += weight * vector[j];
  });
  if (dimensions === 0) {
    const alone = new FeatureSelection(concave);
    return { constant: 0, slope: (point) => alone.gain(point) };
  }
  const least = LEAST_SHARE * sums.reduce((most, sum) => Math.max(most, sum), 0) || LEAST_SHARE;
  let constant = 0;
  const slopes = sums.map((sum) => {
    const [height, slope] = TANGENTS[concave](Math.max(sum, least));
    constant += height;
    return slope;
  });
  return { constant, slope: ({ vector }) => dot(slopes, vector) };
}
