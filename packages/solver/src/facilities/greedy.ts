import { MaxHeap } from "@subcover/core/internal";
import type { Assignment } from "./assignment";
import type { Pause } from "./pacing";

/** The gains that are found between two pauses. */
const SLICE = 512;

/** A value to reach and a cost to keep to. The one that does not apply is Infinity. */
export interface Limits {
  readonly aim: number;
  readonly budget: number;
}

/** Minoux's lazy greedy, by gain for cost. Between calls, gains may fall but must not rise. */
export class LazyGreedy {
  /** The gain for its cost of the last pick. */
  rate: number = 0;
  private readonly queue: MaxHeap;

  constructor(private readonly assignment: Assignment) {
    const { costs, isOpen } = assignment;
    this.queue = new MaxHeap(costs.length);
    for (let facility = 0; facility < costs.length; facility++) {
      if (isOpen[facility] === 0) this.queue.push(facility, Infinity);
    }
  }

  /** Opens facilities until the aim is met, there are `most` new ones, or none that fits gains. */
  async extend({ aim, budget }: Limits, most: number, pause: Pause): Promise<number[]> {
    const { assignment, queue } = this;
    const picks: number[] = [];
    for (let step = 1; queue.size > 0 && picks.length < most && assignment.value < aim; step++) {
      if (step % SLICE === 0 && (await pause())) break;
      const cost = assignment.costs[queue.top];
      const gain = assignment.cost + cost > budget ? 0 : assignment.gain(queue.top);
      const rate = Math.min(gain, aim - assignment.value) / cost;
      if (gain <= 0) queue.pop();
      else if (rate < queue.topKey) queue.replaceTop(queue.top, rate);
      else {
        picks.push(queue.top);
        assignment.add(queue.pop());
        if (rate < Infinity) this.rate = rate;
      }
    }
    return picks;
  }
}

/** Closes the facilities that lose the least for their cost, while the value stays at the aim. */
export function shed(assignment: Assignment, aim: number): void {
  const { losses, costs } = assignment;
  const keyOf = (facility: number): number => -losses[facility] / costs[facility] || 0;
  const queue = new MaxHeap(assignment.open.size);
  for (const facility of assignment.open) queue.push(facility, keyOf(facility));
  while (queue.size > 0) {
    const facility = queue.top;
    if (assignment.value - losses[facility] < aim) queue.pop();
    else if (keyOf(facility) < queue.topKey) queue.replaceTop(facility, keyOf(facility));
    else assignment.remove(queue.pop());
  }
}
