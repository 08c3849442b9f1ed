import type { AnyOracle, Element, Oracle, PendingOracle, Point } from "@subcover/core";
import { badOption, checkCount, costOf } from "@subcover/core/internal";
import { listOf } from "../members";
import type { NearestThreads } from "./nearest/finder";
import { readFacilityLocation, type FacilityLocationOptions } from "./options";
import { precomputedOracle } from "./precomputed";
import { scoredOracle } from "./scored-oracle";
import { restorePopulation, type StoredPopulation } from "./stored-population";
import { counting, sampling } from "./survey";

/**
 * Facility location: the sum, over all points, of each one's highest similarity to a chosen point.
 * Submodular, and monotone without `redundancy`. A first pass takes the points to score against,
 * unless they are given as `reference` and there is no `redundancy`, or the similarities are
 * `precomputed`. A percentage is of what the whole input is worth without `redundancy`.
 */
export function facilityLocation<E extends Point = Point>(
  options: FacilityLocationOptions<E> &
    (
      | { readonly similarity: "precomputed" }
      | { readonly similarity?: string; readonly reference: Iterable<E>; readonly redundancy?: 0 }
    ),
): Oracle<E>;
export function facilityLocation<E extends Point = Point>(
  options?: FacilityLocationOptions<E> & {
    readonly similarity?: "cosine" | "gaussian" | "euclidean";
    readonly reference?: undefined;
  },
): PendingOracle<E>;
// The built-in similarities come first, and need a `vector`. A function may read any elements.
export function facilityLocation<E extends Element = Point>(
  options: FacilityLocationOptions<E> & {
    readonly reference: Iterable<E>;
    readonly redundancy?: 0;
  },
): Oracle<E>;
export function facilityLocation<E extends Element = Point>(
  options?: FacilityLocationOptions<E> & { readonly reference?: undefined },
): PendingOracle<E>;
export function facilityLocation<E extends Element = Point>(
  options?: FacilityLocationOptions<E>,
): AnyOracle<E>;
export function facilityLocation(options: FacilityLocationOptions = {}): AnyOracle<Point> {
  return facilityLocationOn(undefined, options);
}

/** The same oracle, which gives its longest computations to other threads. */
export function facilityLocationOn(
  threads: NearestThreads | undefined,
  options: FacilityLocationOptions,
): AnyOracle<Point> {
  const name = "facility-location";
  const settings = readFacilityLocation(options);
  const { similarity, redundancy } = settings;
  if (similarity === "precomputed") return precomputedOracle(settings.note);
  if (options.reference === undefined) {
    const representative = redundancy === 0 && typeof similarity !== "function";
    return { name, representative, survey: ({ seed }) => sampling(settings, seed, threads) };
  }
  const points = listOf("reference", options.reference);
  if (points.length === 0) throw badOption("reference", "one or more points in number", 0);
  points.forEach(costOf);
  if (redundancy > 0) return { name, survey: () => counting(settings, points) };
  return scoredOracle(settings, { points, given: true, threads });
}

interface StoredSettings extends FacilityLocationOptions {
  readonly given: boolean;
  readonly population: number;
  readonly vectors: number[][];
  readonly freshPoints?: StoredPopulation;
}

/** Rebuilds an oracle from its stored settings. */
export function restoreFacilityLocation(stored: StoredSettings): Oracle<Point> {
  const { vectors, given, population, freshPoints: fresh, ...options } = stored;
  const settings = readFacilityLocation(options);
  if (settings.similarity === "precomputed") return precomputedOracle();
  if (!given) checkCount("population", population, vectors.length);
  const points = vectors.map((vector, index) => ({ id: index + 1, vector }));
  const held = fresh && restorePopulation(fresh, settings.similarity as string, vectors[0].length);
  return scoredOracle(settings, { points, given, population, held });
}
