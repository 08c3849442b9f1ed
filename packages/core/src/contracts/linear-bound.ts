/**
 * A linear function that is nowhere below f. For every set S of the input's elements,
 *
 *     f(S) ≤ constant + Σ over x in S of slope(x)
 *
 * The best S for the right side is a fractional knapsack, which bounds a target's cost and a budget's value.
 */
export interface LinearBound<P> {
  readonly constant: number;
  /** For any element, not only those that the bound was made from. */
  slope(element: P): number;
  /**
   * For a bound made of Lagrangian multipliers: takes a subgradient step, which lowers the bound at
   * a fractional set by about `amount`. Each call's `elements` start with those of the call before.
   *
   * Leave it out if the bound is the tangent of a smooth concave function. The solver then asks
   * the oracle for tangents at ever better weights.
   */
  tighten?(elements: readonly P[], weights: ArrayLike<number>, amount: number): void;
}
