import type { Estimate } from "./oracle";

/**
 * An oracle seen as facility location: f(S) is the sum, over some points, of each one's highest
 * similarity to a facility of S. A similarity is from 0 to 1.
 *
 * Long work calls `pause` now and then, and ends early when that resolves to true.
 */
export interface FacilityView<P> {
  /** True if the points are so many that selections are slow, or see only a small sample of them. */
  readonly large: boolean;
  /** The number of points, which no set is worth more than. */
  readonly total: number;
  /** The most points that `sample` can give. */
  readonly points: number;
  /** True if the user fixed `points`, so that a search should use no fewer. */
  readonly fixed: boolean;
  /** Takes the place of the oracle's `note`, for an answer that owes nothing to its selections. */
  readonly note?: string;
  /** Roughly the operations that one similarity takes. */
  readonly work: number;
  /**
   * A uniform sample of the points, which is the start of any larger one. Unless `exact`, its
   * similarities may be off in the fifth digit.
   */
  sample(size: number, exact?: boolean): PointSample<P>;
  /**
   * The true value of a set, which is the oracle's `estimate` if it has one. Where that is not from
   * every point, it is from points that were drawn independently of `sample`'s. If it is ended early,
   * it is that of so many `steps` of `refine`.
   */
  score(selected: readonly P[], pause: () => Promise<boolean>): Promise<Estimate>;
}

/** Some of a {@link FacilityView}'s points, numbered from 0. */
export interface PointSample<P> {
  readonly size: number;
  /** How many of all the points each one stands for. */
  readonly weight: number;
  /**
   * For each point, `count` places that hold its most similar facilities in any order: an index into
   * `facilities`, or −1, and the similarity. Undefined if it was ended early.
   *
   * @param comparisons - Allows an approximate answer, from at most so many facilities for each point.
   */
  nearest(
    facilities: readonly P[],
    count: number,
    pause: () => Promise<boolean>,
    comparisons?: number,
  ): Promise<{ readonly indexes: Int32Array; readonly similarities: Float32Array } | undefined>;
}
