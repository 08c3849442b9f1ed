import type { Element, Id } from "./element";

/**
 * A site, a point of demand, or both. It has `latitude` and `longitude`, or `x` and `y`, or a
 * `vector`. A site may instead list `items` with their `distances`.
 */
export interface Place extends Element {
  /** In degrees north, from −90 to 90. */
  readonly latitude?: number;
  /** In degrees east, from −180 to 360. */
  readonly longitude?: number;
  readonly x?: number;
  readonly y?: number;
  readonly vector?: ArrayLike<number>;
  /** What a person calls it. It need not be unique. */
  readonly name?: string;
  /** As demand: finite and not negative. Default: 1. */
  readonly weight?: number;
  /** As demand: the group whose share it counts towards. */
  readonly group?: Id;
  /** The demand whose distance from this site is known. Any other is out of its reach. */
  readonly items?: ArrayLike<Id>;
  /** One for each entry of `items`. */
  readonly distances?: ArrayLike<number>;
  /** The `weight` of each entry of `items`, where the demand is not given apart. */
  readonly itemWeights?: ArrayLike<number>;
  /** The `group` of each entry of `items`, where the demand is not given apart. */
  readonly itemGroups?: ArrayLike<Id | undefined>;
  /** The unit of `distances`, for a radius that has one. Default: metres. */
  readonly unit?: "m" | "km" | "mi";
}
