import type { Estimate, Point } from "@subcover/core";
import { SampleSum } from "./interval";
import { Codes, range, type Coding } from "./nearest/codes";
import { Finder, jobOf, type NearestThreads, type Query } from "./nearest/finder";
import { Panels } from "./nearest/panels";
import { performNearest } from "./nearest/scanner";
import { similarityOf, type Population } from "./population";
import type { Facility } from "./rows";

type Site = Facility<Point>;

/** A step compares about this many coordinates, in some 10 ms, and has at least this many points. */
const STEP = { coordinates: 1e8, points: 128 };
/** A sampled oracle's value rests on no more points than this work allows, if they are this many. */
const PATIENCE = { coordinates: 3e11, points: 20_000 };
/** The points that a scoring goes through at a time, at most. */
const BLOCK = 8192;
const NOTHING: Estimate = { value: 0, low: 0, high: 0, confidence: 1 };

/** Facilities, placed as the population's points are. */
export class PlacedSites {
  readonly codes: Codes;
  /** The facilities that are similar to something, and their indexes among all those given. */
  readonly sites: Site[] = [];
  readonly indexes: number[] = [];

  constructor(
    private readonly population: Population,
    given: readonly Site[],
    coding: Coding = population.codes.coding,
  ) {
    given.forEach((site, index) => {
      if (!population.geometry.counts(site.element.vector)) return;
      this.sites.push(site);
      this.indexes.push(index);
    });
    this.codes = new Codes(coding, this.sites.length);
  }

  /** Places the facilities from `start` up to `end`. */
  place(start: number = 0, end: number = this.sites.length): this {
    const { population, sites, codes } = this;
    const placed = new Float32Array(codes.coding.dimensions);
    for (let i = start; i < end; i++) {
      population.geometry.place(sites[i].element.vector, placed, 0, 1);
      codes.write(i, placed);
    }
    return this;
  }
}

/** For each point of the population's codes, its nearest facility, or −1, and the squared distance. */
interface Assignment {
  readonly sites: readonly Site[];
  readonly nearest: Int32Array;
  readonly distances: Float32Array;
}

/** Scores sets of facilities on the points that are kept for judging. */
export class Scorer {
  /** The last scoring. A set that differs little from its own is quick. */
  private last: Assignment | undefined;

  /** @param exhaustive - True if every value must be from all the points, however long that takes. */
  constructor(
    private readonly population: Population,
    private readonly exhaustive: boolean,
    private readonly threads?: NearestThreads,
  ) {}

  /** Estimates from ever more points. How many each has depends only on the size of the set. */
  *refine(selected: readonly Site[]): Generator<Estimate> {
    const { population } = this;
    const { codes } = new PlacedSites(population, selected).place();
    if (codes.size === 0) {
      yield NOTHING;
      return;
    }
    const panels = new Panels(codes, [range(0, codes.size)], false);
    panels.pack(0, panels.count);
    const { judging, step } = this.scheduleFor(codes.size);
    const sum = new SampleSum(population.count);
    do {
      const points = judging.subarray(sum.size, sum.size + step);
      const { distances } = performNearest(jobOf(population.codes, { points, panels }, 1));
      for (const distance of distances) sum.add(similarityOf(population, distance));
      yield sum.estimate();
    } while (sum.size < judging.length);
  }

  /** The last estimate of `refine`, or one of the earlier ones. It may use threads and earlier work. */
  async score(selected: readonly Site[], pause: () => Promise<boolean>): Promise<Estimate> {
    const { population } = this;
    const placed = new PlacedSites(population, selected).place();
    if (placed.codes.size === 0) return NOTHING;
    const { judging, step } = this.scheduleFor(placed.codes.size);
    const { assignment, added } = this.carriedOver(placed.sites);
    const { nearest, distances } = assignment;
    const answered = new Uint8Array(nearest.length);
    let done = 0;
    const advance = (): number => {
      while (done < judging.length && answered[judging[done]] === 1) done++;
      return done;
    };
    // Only a start of the random order is a uniform sample, and the first step is always taken.
    const finder = new Finder(async () => (await pause()) && advance() >= step, this.threads);
    const all = await finder.panelsOf(placed.codes);
    const fresh = this.last ? await finder.panelsOf(placed.codes, [added]) : all;
    function* queries(): Generator<Query> {
      for (let start = 0; start < judging.length;) {
        const block = judging.subarray(start, start + Math.max(step, Math.min(start, BLOCK)));
        start += block.length;
        const served = block.filter((point) => nearest[point] >= 0);
        yield { points: block.filter((point) => nearest[point] < 0), panels: all };
        yield { points: served, panels: fresh };
      }
    }
    await finder.find(population.codes, queries(), 1, (points, found) => {
      points.forEach((point, i) => {
        answered[point] = 1;
        if (found.distances[i] >= distances[point]) return;
        nearest[point] = found.places[i];
        distances[point] = found.distances[i];
      });
    });
    answered.forEach((mark, point) => mark === 1 || (nearest[point] = -1));
    this.last = assignment;
    const steps = advance() < judging.length ? Math.floor(done / step) : Infinity;
    const sum = new SampleSum(population.count);
    for (const point of judging.subarray(0, steps * step))
      sum.add(similarityOf(population, distances[point]));
    return steps < Infinity ? { ...sum.estimate(), steps } : sum.estimate();
  }

  /** The last assignment, for the points whose facility is still there, and the facilities it lacks. */
  private carriedOver(sites: readonly Site[]): { assignment: Assignment; added: Int32Array } {
    const { last } = this;
    const { judging } = this.population;
    const size = judging.reduce((most, point) => Math.max(most, point + 1), 0);
    const nearest = new Int32Array(size).fill(-1);
    const distances = new Float32Array(size).fill(Infinity);
    const indexes = new Map(sites.map((site, index) => [site, index]));
    const renumbered = last?.sites.map((site) => indexes.get(site) ?? -1) ?? [];
    last?.nearest.forEach((before, point) => {
      if (before < 0 || renumbered[before] < 0) return;
      nearest[point] = renumbered[before];
      distances[point] = last.distances[point];
    });
    const known = new Set(renumbered);
    const added = range(0, sites.length).filter((index) => !known.has(index));
    return { assignment: { sites, nearest, distances }, added };
  }

  /** The points that a set of `size` is judged by, and how many of them a step takes. */
  private scheduleFor(size: number): { judging: Int32Array; step: number } {
    const { codes, judging } = this.population;
    const each = (size + 32) * (codes.stride + 4);
    const most = this.exhaustive
      ? Infinity
      : Math.max(PATIENCE.points, PATIENCE.coordinates / each);
    const step = Math.max(STEP.points, Math.floor(STEP.coordinates / each));
    return { judging: judging.subarray(0, most), step };
  }
}
