import type { Element } from "@subcover/core";
import { badOption, type Problem } from "@subcover/core/internal";

/** The default of `maxRetained`. */
export const DEFAULT_POOL = 100_000;

export interface CapacityOptions {
  readonly maxRetained: number | undefined;
  /** True if the whole input is in memory anyway. */
  readonly inMemory?: boolean;
  /** The pools, one for each target, that read the same input. */
  readonly sharers?: number;
}

/** How many candidates a pool may hold. */
export class Capacity {
  private readonly fixed: number | undefined;
  private readonly sharers: number;

  constructor(problem: Problem<Element>, { maxRetained, inMemory, sharers = 1 }: CapacityOptions) {
    const reserved = problem.required.length + problem.missing.size;
    if (maxRetained !== undefined && maxRetained < reserved) {
      throw badOption("maxRetained", `at least the ${reserved} required elements`, maxRetained);
    }
    if (maxRetained !== undefined) this.fixed = maxRetained - reserved;
    else if (inMemory) this.fixed = Infinity;
    this.sharers = sharers;
  }

  /** Pools that have dropped nothing hold the same elements. After that each has only its share. */
  limit(whole: boolean, byDefault: number): number {
    return Math.floor((this.fixed ?? byDefault) / (whole ? 1 : this.sharers));
  }
}
