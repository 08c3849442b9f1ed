import type { Clock } from "@subcover/core/internal";
import { STRETCH, type Stages } from "./search/effort";

/** Counts the steps of work in stages, and tells it when to yield. */
export class Meter {
  steps: number = 0;
  private nextPause: number = STRETCH;

  /** Counts more steps. True if it is time to yield. */
  due(steps: number = 0): boolean {
    if ((this.steps += steps) < this.nextPause) return false;
    this.nextPause = this.steps + STRETCH;
    return true;
  }
}

/** Work without which there is no answer: it pauses, but goes on when the clock has stopped. */
export async function complete<T>(stages: Stages<T>, clock: Clock): Promise<T> {
  for (let stage = stages.next(); ; stage = stages.next()) {
    if (stage.done) return stage.value;
    await clock.pause();
  }
}
