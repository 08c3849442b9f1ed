/**
 * Covering location: a site covers the demand at a distance of at most r.
 *
 * Source: Toregas, Swain, ReVelle and Bergman (1971) for a target, and Church and ReVelle (1974)
 * for a budget. f(S) = Σ wᵢ over the points i with d(i, j) ≤ r for some site j in S.
 * Monotone and submodular. A percentage is of all the demand, whether or not a site reaches it.
 */
import type { AnyOracle, Json, Oracle, Place } from "@subcover/core";
import { badOption, parseRadius, unknownOptionsNote } from "@subcover/core/internal";
import { coveringOracle } from "../coverage/covering-oracle";
import { restoredOptions, type DemandOptions } from "../coverage/options";
import { checkChoice } from "../option-checks";
import { Demand } from "./demand";
import { METRICS, Reach, type Metric } from "./reach";

/** The options of {@link radius}. */
export interface RadiusOptions extends DemandOptions {
  /**
   * A number in the unit of the coordinates or distances, or text with the unit `m`, `km` or `mi`,
   * such as "50km". Latitude and longitude need a unit.
   */
  readonly radius: number | string;
  /** The points to cover. Default: the sites themselves, or all that they list as `items`. */
  readonly demand?: Iterable<Place>;
  /**
   * `haversine` is the distance on a sphere of radius 6,371,008.8 m, `cosine` is 1 − cos, and
   * `precomputed` takes each site's own `distances`. Default: `haversine` for latitude and
   * longitude, and else `euclidean`.
   */
  readonly metric?: Metric;
}

/** A ready radius oracle, with what a map of its answers needs. */
export interface RadiusOracle extends Oracle<Place> {
  readonly reach: Reach;
}

const OPTIONS = ["radius", "demand", "metric", "times", "groups", "groupTarget"];

/** What is stored of a site. A pair with no way between is left out, since JSON has no infinity. */
function encode(site: Place): Json {
  const { id, cost, name, latitude, longitude, x, y, vector, items, distances = [], unit } = site;
  const finite = (_: unknown, index: number): boolean => distances[index] < Infinity;
  const lists = {
    vector: vector && Array.from(vector),
    items: items && Array.from(items).filter(finite),
    distances: items && Array.from(distances).filter(finite),
  };
  const fields = Object.entries({ id, cost, name, latitude, longitude, x, y, unit, ...lists });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

function covering(points: Demand, options: RadiusOptions): RadiusOracle {
  const { radius, metric, times, groups, groupTarget } = options;
  const reach = new Reach(points, parseRadius(radius), metric);
  const { demand } = reach;
  const { labels, weights } = demand;
  const inner = coveringOracle<Place>(
    {
      name: "radius",
      universe: { labels, weights, groups: demand.groups.length > 0 ? demand.groups : undefined },
      numbersOf: (site) => reach.pointsOf(site),
      encode,
      decode: (stored) => stored as unknown as Place,
    },
    { times, groups, groupTarget },
  );
  const { storage } = inner;
  const notes = [inner.note, reach.note, unknownOptionsNote(options, OPTIONS)].filter(Boolean);
  const settings = (): Json => ({
    radius: `${reach.length.amount}${reach.length.unit ?? ""}`,
    metric: metric ?? null,
    demand: demand.stored(),
    covering: storage?.settings(),
  });
  return {
    ...inner,
    ...(notes.length > 0 && { note: notes.join(" ") }),
    storage: storage && { ...storage, settings },
    reach,
  };
}

/** The weight of the demand within a distance of the chosen sites. */
export function radius(options: RadiusOptions & { demand: Iterable<Place> }): Oracle<Place>;
export function radius(options: RadiusOptions): AnyOracle<Place>;
export function radius(options: RadiusOptions): AnyOracle<Place> {
  parseRadius(options?.radius);
  const { demand: given, metric } = options;
  if (metric !== undefined) checkChoice("metric", metric, METRICS);
  if (given !== undefined) {
    if (typeof given !== "object" || given === null || !(Symbol.iterator in given))
      throw badOption("demand", "a list of points", given);
    return covering(Demand.of(given), options);
  }
  return {
    name: "radius",
    survey() {
      const demand = new Demand();
      return {
        see: (site) => (site.items === undefined ? demand.add(site) : demand.addListed(site)),
        finish: () => covering(demand, options),
      };
    },
  };
}

interface Settings {
  readonly radius: string;
  readonly metric: Metric | null;
  readonly demand: Place[];
  readonly covering: never;
}

export function restoreRadius(settings: Settings): Oracle<Place> {
  const { times, groups, groupTarget } = restoredOptions(settings.covering);
  const { radius: length, metric, demand } = settings;
  return radius({
    radius: length,
    metric: metric ?? undefined,
    demand,
    times,
    groups,
    groupTarget,
  });
}
