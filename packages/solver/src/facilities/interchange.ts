// Swaps of a closed facility for an open one.
//
// - Source: Teitz and Bart (1968), with the sparse evaluation of Resende and Werneck (2007).
// - Formula: opening c and closing s changes the value by gain(c) − loss(s) + extra(c, s), where
//   extra is the sum of min(sim(p, c), best(p)) − second(p) over the points p of s for which that is
//   above 0. One scan of c's links gives it for every s.
import { MaxHeap } from "@subcover/core/internal";
import type { Assignment } from "./assignment";
import type { Limits } from "./greedy";
import { inSlices, type Pause } from "./pacing";

/** The closed facilities that are tried between two pauses. */
const SLICE = 512;
/** Each is tried against the open facilities that it shares points with, and so many weak ones. */
const WEAKEST = 4;
/** A smaller improvement, in similarity, may be a rounding error. */
const LEAST_PROFIT = 1e-6;

export class Interchange {
  private readonly extras: Float64Array;
  private readonly rivals: Int32Array;
  private weakest: number[] = [];

  /** @param price - The value that a saving of 1 in cost is worth. */
  constructor(
    private readonly assignment: Assignment,
    private readonly limits: Limits,
    private readonly price: number,
  ) {
    this.extras = new Float64Array(assignment.costs.length);
    this.rivals = new Int32Array(assignment.costs.length + WEAKEST);
  }

  /** Tries each closed facility once, and makes each swap that pays. Resolves to what they paid. */
  async sweep(pause: Pause): Promise<number> {
    const { isOpen, open } = this.assignment;
    const step = Math.max(SLICE, open.size >> 3);
    let profit = 0;
    await inSlices(isOpen.length, step, pause, (start, end) => {
      this.findWeakest();
      for (let facility = start; facility < end; facility++) {
        if (isOpen[facility] === 0) profit += this.tryToOpen(facility);
      }
    });
    return profit;
  }

  private findWeakest(): void {
    const { open, losses, costs } = this.assignment;
    const kept = new MaxHeap(WEAKEST);
    for (const facility of open) {
      const worth = losses[facility] - this.price * costs[facility];
      if (kept.size < WEAKEST) kept.push(facility, worth);
      else if (worth < kept.topKey) kept.replaceTop(facility, worth);
    }
    this.weakest = Array.from({ length: kept.size }, () => kept.pop());
  }

  private tryToOpen(facility: number): number {
    const { assignment, extras, rivals, price } = this;
    const { best, second, nearest, losses, costs, isOpen } = assignment;
    let gain = 0;
    let count = 0;
    for (const { starts, points, similarities } of assignment.columns) {
      for (let link = starts[facility], end = starts[facility + 1]; link < end; link++) {
        const point = points[link];
        const similarity = similarities[link];
        if (similarity <= second[point]) continue;
        if (similarity > best[point]) gain += similarity - best[point];
        const extra = Math.min(similarity, best[point]) - second[point];
        if (extra === 0) continue;
        if (extras[nearest[point]] === 0) rivals[count++] = nearest[point];
        extras[nearest[point]] += extra;
      }
    }
    for (const weak of this.weakest)
      if (isOpen[weak] === 1 && extras[weak] === 0) rivals[count++] = weak;

    const { aim, budget } = this.limits;
    const mostFall = aim < Infinity ? Math.max(0, assignment.value - aim) : 0;
    let closed = -1;
    let profit = LEAST_PROFIT;
    for (let k = 0; k < count; k++) {
      const rival = rivals[k];
      const rise = gain - losses[rival] + extras[rival];
      const dearer = costs[facility] - costs[rival];
      extras[rival] = 0;
      if (rise - price * dearer <= profit || rise < -mostFall || assignment.cost + dearer > budget)
        continue;
      closed = rival;
      profit = rise - price * dearer;
    }
    if (closed < 0) return 0;
    assignment.add(facility);
    assignment.remove(closed);
    return profit;
  }
}
