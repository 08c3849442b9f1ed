import { TOLERANCE, type Id, type Place } from "@subcover/core";
import { grown, Interner, lengthIn, parseRadius, show } from "@subcover/core/internal";
import type { Gathered } from "../plan";
import type { Reading } from "../text/reading";
import type { Source } from "./columns";

/**
 * Gathers distances by site. Given a radius, it keeps only the pairs within it, and the first pair
 * of each point of demand, so that a point out of every site's reach is still named.
 */
export class DistanceBuilder {
  readonly sites: Interner = new Interner();
  readonly points: Interner = new Interner();
  private readonly limit: number;
  private readonly named: boolean[] = [];
  private readonly costs: (number | undefined)[] = [];
  private readonly weights: (number | undefined)[] = [];
  private readonly groups: (Id | undefined)[] = [];
  /** For each pair: its point, and the same site's pair before it, or −1. */
  private links: Int32Array = new Int32Array(512);
  private distances: Float64Array = new Float64Array(256);
  private readonly lastPair: number[] = [];
  private count: number = 0;

  constructor(
    private readonly source: Source,
    private readonly reading: Reading,
    private readonly unit: Place["unit"],
  ) {
    const { radius } = source.options;
    const length = radius === undefined ? undefined : parseRadius(radius);
    this.limit = length ? lengthIn(unit ?? "m", length) * (1 + TOLERANCE) : Infinity;
    if (length?.unit && !unit) source.account.note("The distances are taken to be in metres.");
  }

  /** A distance of Infinity says that there is no way. */
  add(site: Id, point: Id, distance: number): void {
    this.keep(site, point, distance);
    if (this.source.options.symmetric) this.keep(point, site, distance);
  }

  setCost(site: Id, cost: number | undefined): void {
    this.settle(this.costs, this.sites.numberOf(site), cost, "cost", site);
  }

  setDemand(point: Id, weight: number | undefined, group: Id | undefined): void {
    const number = this.points.numberOf(point);
    this.settle(this.weights, number, weight, "weight", point);
    this.settle(this.groups, number, group, "group", point);
  }

  finish(): Gathered<Place> {
    const { sites, points, weights, groups, unit, source } = this;
    if (source.options.symmetric) for (const id of sites.labels) this.keep(id, id, 0);
    for (const [point, id] of points.labels.entries()) {
      if (weights.length > 0 && weights[point] === undefined)
        throw source.account.refusal(`no row gives the weight of ${show(id)}; see \`demand\``);
    }
    const costs = sites.labels.map((id, site) => source.costs.of(id, this.costs[site]));
    source.account.facts.items = points.labels.length;
    const element = (site: number): Place => {
      const pairs: number[] = [];
      for (let pair = this.lastPair[site] ?? -1; pair >= 0; pair = this.links[2 * pair + 1])
        pairs.push(pair);
      const listed = pairs.reverse().map((pair) => this.links[2 * pair]);
      return {
        id: sites.labels[site],
        ...(costs[site] !== undefined && { cost: costs[site] }),
        items: listed.map((point) => points.labels[point]),
        distances: pairs.map((pair) => this.distances[pair]),
        ...(weights.length > 0 && { itemWeights: listed.map((point) => weights[point] ?? 1) }),
        ...(groups.length > 0 && { itemGroups: listed.map((point) => groups[point]) }),
        ...(unit && { unit }),
      };
    };
    return { count: costs.length, size: (3 * this.count) / costs.length, element };
  }

  private keep(siteId: Id, pointId: Id, distance: number): void {
    const site = this.sites.numberOf(siteId);
    const point = this.points.numberOf(pointId);
    if ((distance > this.limit || distance === Infinity) && this.named[point]) return;
    this.named[point] = true;
    const pair = this.count++;
    this.links = grown(this.links, 2 * this.count);
    this.distances = grown(this.distances, this.count);
    this.links[2 * pair] = point;
    this.links[2 * pair + 1] = this.lastPair[site] ?? -1;
    this.distances[pair] = distance;
    this.lastPair[site] = pair;
  }

  /** Keeps what the rows say of a site or a point, and refuses rows that disagree. */
  private settle<T>(known: T[], at: number, value: T, what: string, id: Id): void {
    if (value === undefined || known[at] === value) return;
    if (known[at] !== undefined) {
      const clash = `${show(id)} has the ${what} ${show(value)} here, but ${show(known[at])} above`;
      throw this.reading.refusal(`${clash}; see \`${what}Column\` and \`transpose\``);
    }
    known[at] = value;
  }
}
