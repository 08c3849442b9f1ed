import { STRETCH } from "../search/effort";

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
