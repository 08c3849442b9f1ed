import type { Clock } from "@subcover/core/internal";

/** Steps between looks at the clock. */
export const STRETCH = 200_000;

/** Long work that yields wherever it can be paused or given up. */
export type Stages<T> = Generator<void, T, void>;

/** Does the work without a pause. */
export function finish<T>(stages: Stages<T>): T {
  for (;;) {
    const stage = stages.next();
    if (stage.done) return stage.value;
  }
}

/** Does the work with pauses for the event loop. Resolves to undefined if the clock ends it. */
export async function runStages<T>(stages: Stages<T>, clock: Clock): Promise<T | undefined> {
  for (;;) {
    const stage = stages.next();
    if (stage.done) return stage.value;
    if (clock.due() && (await clock.pause())) return undefined;
  }
}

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

  /** Resolves to undefined if the clock ends the work. */
  run<T>(stages: Stages<T>): Promise<T | undefined> {
    return runStages(stages, this.clock);
  }

  /** Repeats `move`, which returns the steps that it took, for about `steps`. */
  async repeat(steps: number, move: () => number): Promise<void> {
    const end = this.spent + steps;
    while (await this.allows(end)) {
      for (const pause = Math.min(end, this.spent + STRETCH); this.spent < pause;) {
        this.spent += move();
      }
    }
  }
}
