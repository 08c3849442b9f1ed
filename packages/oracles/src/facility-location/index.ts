import type { AnyOracle, Element, Json, Oracle, PendingOracle, Point } from "@subcover/core";
import { badOption, checkCount, costOf } from "@subcover/core/internal";
import { listOf } from "../members";
import type { NearestThreads } from "./nearest/finder";
import { readFacilityLocation, type AnyFacilityOptions, type FacilitySettings } from "./options";
import { PopulationSampler, type Population } from "./population";
import { precomputedOracle } from "./precomputed";
import { scoredOracle } from "./scored-oracle";
import { restorePopulation, type StoredPopulation } from "./stored-population";
import { counting, sampling } from "./survey";

/** A built-in similarity needs a `vector`, which a record with any fields may have. */
type WithVector<E> = string extends keyof E ? unknown : Point;

/**
 * Facility location: the sum, over all points, of each one's highest similarity to a chosen point.
 * Submodular, and monotone without `redundancy`. A first pass takes the points to score against,
 * unless they are given as `reference` and there is no `redundancy`, or the similarities are
 * `precomputed`. A percentage is of what the whole input is worth without `redundancy`.
 */
export function facilityLocation<E extends Element & WithVector<E> = Point>(
  options: AnyFacilityOptions<E> &
    (
      | { readonly similarity: "precomputed" }
      | { readonly similarity?: string; readonly reference: Iterable<E>; readonly redundancy?: 0 }
    ),
): Oracle<E>;
export function facilityLocation<E extends Element & WithVector<E> = Point>(
  options?: AnyFacilityOptions<E> & {
    readonly similarity?: "cosine" | "gaussian" | "euclidean";
    readonly reference?: undefined;
  },
): PendingOracle<E>;
// The built-in similarities come first, and need a `vector`. A function may read any elements.
export function facilityLocation<E extends Element = Point>(
  options: AnyFacilityOptions<E> & {
    readonly reference: Iterable<E>;
    readonly redundancy?: 0;
  },
): Oracle<E>;
export function facilityLocation<E extends Element = Point>(
  options?: AnyFacilityOptions<E> & { readonly reference?: undefined },
): PendingOracle<E>;
export function facilityLocation<E extends Element = Point>(
  options?: AnyFacilityOptions<E>,
): AnyOracle<E>;
export function facilityLocation(options: AnyFacilityOptions = {}): AnyOracle<Point> {
  return facilityLocationOn(undefined, options);
}

/** The same oracle, which gives its longest computations to other threads. */
export function facilityLocationOn(
  threads: NearestThreads | undefined,
  options: AnyFacilityOptions,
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

interface StoredSettings extends AnyFacilityOptions {
  readonly given: boolean;
  readonly population: number;
  readonly vectors: number[][];
  readonly freshPoints?: StoredPopulation;
}

/** `hold` gives the points to judge by, from the checked settings. */
function rebuilt(
  stored: StoredSettings,
  hold: (settings: FacilitySettings<Point>, similarity: string) => Population | undefined,
): Oracle<Point> {
  const { vectors, given, population, ...options } = { ...stored, freshPoints: undefined };
  const settings = readFacilityLocation(options);
  if (settings.similarity === "precomputed") return precomputedOracle();
  if (!given) checkCount("population", population, vectors.length);
  const points = vectors.map((vector, index) => ({ id: index + 1, vector }));
  const held = hold(settings, settings.similarity as string);
  return scoredOracle(settings, { points, given, population, held });
}

/** Rebuilds an oracle from its stored settings. */
export function restoreFacilityLocation(stored: StoredSettings): Oracle<Point> {
  const { freshPoints, vectors } = stored;
  return rebuilt(
    stored,
    (_, similarity) => freshPoints && restorePopulation(freshPoints, similarity, vectors[0].length),
  );
}

/**
 * A facility location that was stored with a sample, judging by the whole input, if `held` gives all of
 * it. Any other oracle comes back as it is. So does a similarity of distances, whose last digits depend
 * on the order of the input.
 */
export function judgingByAll(
  oracle: Oracle,
  { settings, seed }: { readonly settings: Json; readonly seed: number },
  held: () => readonly Element[],
): Oracle {
  const stored = settings as unknown as StoredSettings;
  if (oracle.name !== "facility-location" || !oracle.estimate || stored.similarity !== "cosine")
    return oracle;
  const points = held() as readonly Point[];
  const distinct = new Set(points.map(({ id }) => String(id))).size;
  if (points.length !== stored.population || distinct !== points.length) return oracle;
  points.forEach((point) => oracle.prepare?.(point));
  const vectors = points.map(({ vector }) => vector);
  return rebuilt(stored, (checked) =>
    new PopulationSampler("cosine", checked, vectors, seed).finish(),
  );
}
