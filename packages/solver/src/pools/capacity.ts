import type { Element } from "@subcover/core";
import { badOption, sizeOf, type Entry, type Problem } from "@subcover/core/internal";

/** The default of `maxRetained`. */
export const DEFAULT_POOL = 100_000;
/** By default the elements held take about this many bytes at most, fields that no oracle reads included. */
export const DEFAULT_BYTES = 512 * 2 ** 20;
/** However large the elements are, a pool has this many places. */
const FEWEST_PLACES = 16;
/** However many shards there are, each may by default hold this many candidates. */
const LEAST_SHARE = 2000;
/** The share of the usual steps that a hurried pool spends on choosing. */
const HURRIED_CARE = 1 / 8;

export interface CapacityOptions {
  readonly maxRetained: number | undefined;
  /** True if the whole input is in memory anyway. */
  readonly inMemory?: boolean;
  /** True if time matters more than which candidates stay. */
  readonly hurried?: boolean;
  /** The pools, one for each goal, that read the same input. */
  readonly sharers?: number;
  /**
   * For the pool of one shard: how many there are. By default they share the usual limit, so that the
   * merged pool is no slower to search than one process's.
   */
  readonly shards?: number;
}

/** How many candidates one pool may hold, and how much work it may spend on choosing them. */
export class Capacity {
  /** The mean size of the elements held. */
  meanBytes: number = 0;
  /** A shard's default share is at least this, so that it can keep every item coverable. */
  leastShare: () => number = () => 0;
  /** Multiplies the steps of the pool's relaxations. */
  readonly care: number;
  private readonly fixed: number | undefined;
  private readonly sharers: number;
  private readonly shards: number;

  constructor(problem: Problem<Element>, options: CapacityOptions) {
    const { maxRetained, inMemory, sharers = 1, shards = 1 } = options;
    const reserved = problem.required.length + problem.missing.size;
    if (maxRetained !== undefined && maxRetained < reserved) {
      throw badOption("maxRetained", `at least the ${reserved} required elements`, maxRetained);
    }
    if (maxRetained !== undefined) this.fixed = maxRetained - reserved;
    else if (inMemory) this.fixed = Infinity;
    this.care = options.hurried ? HURRIED_CARE : 1;
    this.sharers = sharers;
    this.shards = shards;
  }

  /** Accounts for an element that the pool takes in, after which it holds `count`. */
  hold(entry: Entry, count: number): void {
    if (this.fixed === undefined)
      this.meanBytes += (sizeOf(entry.element) - this.meanBytes) / count;
  }

  /** Pools that have dropped nothing hold the same elements. After that each has only its share. */
  limit(whole: boolean, byDefault: number): number {
    return Math.floor((this.fixed ?? this.affordable(byDefault)) / (whole ? 1 : this.sharers));
  }

  private affordable(places: number): number {
    const { shards, meanBytes } = this;
    const share = shards > 1 ? Math.max(places / shards, this.leastShare(), LEAST_SHARE) : places;
    return Math.min(places, share, Math.max(FEWEST_PLACES, DEFAULT_BYTES / meanBytes));
  }
}
