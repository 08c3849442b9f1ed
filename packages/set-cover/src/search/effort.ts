import type { Clock } from "@subcover/core/internal";

/** Steps between looks at the clock. */
export const STRETCH = 200_000;

/**
 * Counts a search's work in steps, each about one pass of an inner loop. No decision depends on
 * time, so a run repeats exactly unless the clock ends it.
 */
export class Effort {
  spent: number = 0;
  private lastProgress: number = 0;

  constructor(
    private readonly clock: Clock,
    readonly limit: number,
    /** True once there is nothing left to find. */
    private readonly settled: () => boolean = () => false,
  ) {}

  /** Notes that the search has just found something better. */
  progressed(): void {
    this.lastProgress = this.spent;
  }

  /** True once the search has gone on without progress for longer than it is likely to pay. */
  get stale(): boolean {
    return this.spent > 3 * this.lastProgress + this.limit / 3;
  }

  /** Resolves to true while a stage that may work until the count `until` should go on. */
  async allows(until: number = Infinity): Promise<boolean> {
    if (this.spent >= Math.min(until, this.limit) || this.settled()) return false;
    return !(await this.clock.pause());
  }
}
