import { SubcoverError, TOLERANCE, type Place } from "@subcover/core";
import { badElement, badOption, isId, lengthIn, METRES, show } from "@subcover/core/internal";
import type { Length } from "@subcover/core/internal";
import { FRAME_WORDS } from "./coordinates";
import type { Demand } from "./demand";
import { planeSearch, sphereSearch, stripOrder, vectorSearch, type Search } from "./neighbors";

/** How distance is measured. */
export type Metric = "haversine" | "euclidean" | "manhattan" | "cosine" | "precomputed";

export const METRICS: readonly Metric[] = [
  "haversine",
  "euclidean",
  "manhattan",
  "cosine",
  "precomputed",
];

/** A shared buffer has this many places: few, since any list that is held keeps all of it alive. */
const SHARED = 512;

/** So many points outgrow the processor's cache, and are numbered so that near ones lie together. */
const MANY_POINTS = 200_000;

const misuse = (message: string): SubcoverError => new SubcoverError("option", message);

/** True if every point could be a longitude and a latitude. */
function couldBeDegrees({ count, coordinates }: Demand): boolean {
  for (let i = 0; i < count; i++) {
    if (Math.abs(coordinates[2 * i]) > 180 || Math.abs(coordinates[2 * i + 1]) > 90) return false;
  }
  return count > 0;
}

/** Finds the demand that a site covers. */
export class Reach {
  readonly demand: Demand;
  readonly metric: Metric;
  /** The radius in the unit of the coordinates, or in metres on the globe. */
  readonly radius: number;
  /** Made for the first site that has coordinates, since one with distances needs none. */
  private search: Search | undefined;
  private found: Int32Array | undefined;
  /** Short lists share a buffer, since one of their own takes longer to make than they do to find. */
  private shared: Int32Array = new Int32Array(0);
  private used: number = 0;

  constructor(
    demand: Demand,
    readonly length: Length,
    private readonly given: Metric | undefined,
  ) {
    this.metric = given ?? (demand.frame === "degrees" ? "haversine" : "euclidean");
    this.radius = lengthIn("m", length);
    const many = demand.count >= MANY_POINTS && demand.dimensions === 2;
    this.demand = many
      ? demand.reordered(stripOrder(demand, this.radius, this.metric === "haversine"))
      : demand;
  }

  get note(): string | undefined {
    const { metric, radius, length, demand } = this;
    if (metric === "cosine" && radius > 0.5) {
      const joined = `rows whose similarity is at least ${Number((1 - radius).toPrecision(6))}`;
      return `\`radius\` is a distance, 1 − cosine, so ${radius} joins ${joined}.`;
    }
    const assumed = length.unit && demand.frame === "plane" && metric !== "precomputed";
    return assumed ? "The coordinates x and y are taken to be in metres." : undefined;
  }

  /** The numbers of the points that a site covers. */
  pointsOf(site: Place): Int32Array {
    const { demand } = this;
    if (site.items !== undefined || this.metric === "precomputed") return this.listed(site);
    if (demand.count === 0) return new Int32Array(0);
    const found = (this.found ??= new Int32Array(demand.count));
    const count = (this.search ??= this.chooseSearch(site))(demand.locate(site), found);
    if (count > SHARED / 4) return found.slice(0, count);
    if (this.used + count > this.shared.length)
      [this.shared, this.used] = [new Int32Array(SHARED), 0];
    const { shared, used } = this;
    for (let i = 0; i < count; i++) shared[used + i] = found[i];
    return shared.subarray(used, (this.used += count));
  }

  private listed(site: Place): Int32Array {
    const { items, distances, unit = "m" } = site;
    if (typeof items?.length !== "number" || items.length !== distances?.length)
      throw badElement(site, "needs items and distances, as two lists of one length");
    if (!Object.hasOwn(METRES, unit))
      throw badElement(site, `has the unit ${show(unit)}, which is not m, km or mi`);
    if ((this.given ?? "precomputed") !== "precomputed")
      throw misuse(`\`metric\` ${this.given} needs coordinates, but the sites have distances`);
    const limit = lengthIn(unit, this.length) * (1 + TOLERANCE);
    const found = new Set<number>();
    for (let i = 0; i < items.length; i++) {
      const [item, distance] = [items[i], distances[i]];
      if (!isId(item)) throw badElement(site, `lists ${show(item)}, which is not an id`);
      if (typeof distance !== "number" || !(distance >= 0))
        throw badElement(site, `has the distance ${show(distance)}; one is a number, 0 or more`);
      const point = distance <= limit ? this.demand.find(item) : -1;
      if (point >= 0) found.add(point);
    }
    return Int32Array.from(found).sort();
  }

  private chooseSearch(site: Place): Search {
    const { demand, metric, length } = this;
    const { frame } = demand;
    const radius = this.radius * (1 + TOLERANCE);
    if (frame === "none") {
      const needs = "needs distances, or else coordinates as well as the demand, which has none";
      throw badElement(site, needs);
    }
    if (metric === "haversine") {
      if (frame !== "degrees")
        throw misuse(
          `\`metric\` haversine needs degrees, but the demand has ${FRAME_WORDS[frame]}`,
        );
      if (length.unit || radius === 0) return sphereSearch(demand, radius);
      const { amount } = length;
      const examples = `such as ${amount}km, ${amount}mi or ${amount}m`;
      throw misuse(`\`radius\` needs a unit for latitude and longitude, ${examples}`);
    }
    if (length.unit && (frame !== "plane" || metric === "cosine")) {
      const setting = `the ${metric} distance between points with ${FRAME_WORDS[frame]}`;
      throw misuse(`\`radius\` can have no unit for ${setting}`);
    }
    if (length.unit && this.given === undefined && couldBeDegrees(demand)) {
      const choice = "give `metric` haversine if they are, and `metric` euclidean for metres";
      throw misuse(`x and y may be longitude and latitude; ${choice}`);
    }
    if (metric === "cosine" && length.amount > 2)
      throw badOption("radius", "from 0 to 2 for the cosine distance, 1 − cosine", length.amount);
    if (demand.dimensions === 2 && metric !== "cosine")
      return planeSearch(demand, radius, metric === "manhattan");
    return vectorSearch(demand, radius, metric === "precomputed" ? "euclidean" : metric);
  }
}
