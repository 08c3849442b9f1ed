import type { Columns, Lists } from "./links";

/**
 * Open facilities, with each point's highest and second highest similarity to them over the links
 * that are known. Unknown links count as 0, so no value here is above the true one.
 */
export class Assignment {
  /** The sum of the highest similarities. */
  value: number = 0;
  cost: number = 0;
  readonly open: Set<number> = new Set();
  readonly isOpen: Uint8Array;
  /** For each open facility, what the value would fall by without it. */
  readonly losses: Float64Array;
  readonly best: Float32Array;
  readonly second: Float32Array;
  /** Whose similarities those are; −1 for the point's floor. */
  readonly nearest: Int32Array;
  private readonly runnerUp: Int32Array;

  /**
   * @param floors - What each point scores with no facility open.
   * @param lists - The known links. `columns` must hold each of them once before a facility is closed.
   */
  constructor(
    readonly costs: Float64Array,
    private readonly floors: Float32Array,
    private readonly lists: readonly Lists[],
    public columns: readonly Columns[],
  ) {
    this.isOpen = new Uint8Array(costs.length);
    this.losses = new Float64Array(costs.length);
    this.best = floors.slice();
    this.second = floors.slice();
    this.nearest = new Int32Array(floors.length).fill(-1);
    this.runnerUp = this.nearest.slice();
    for (const floor of floors) this.value += floor;
  }

  gain(facility: number): number {
    const { best } = this;
    let gain = 0;
    for (const { starts, points, similarities } of this.columns) {
      for (let link = starts[facility], end = starts[facility + 1]; link < end; link++) {
        const above = similarities[link] - best[points[link]];
        if (above > 0) gain += above;
      }
    }
    return gain;
  }

  add(facility: number): void {
    this.open.add(facility);
    this.isOpen[facility] = 1;
    this.cost += this.costs[facility];
    for (const { starts, points, similarities } of this.columns) {
      for (let link = starts[facility], end = starts[facility + 1]; link < end; link++) {
        this.offer(points[link], facility, similarities[link]);
      }
    }
  }

  remove(facility: number): void {
    const { nearest, runnerUp } = this;
    this.open.delete(facility);
    this.isOpen[facility] = 0;
    this.cost -= this.costs[facility];
    for (const { starts, points } of this.columns) {
      for (let link = starts[facility], end = starts[facility + 1]; link < end; link++) {
        const point = points[link];
        if (nearest[point] === facility || runnerUp[point] === facility) this.reassign(point);
      }
    }
    this.losses[facility] = 0;
  }

  /** Tells a point of an open facility, which it may know already. */
  offer(point: number, facility: number, similarity: number): void {
    const { best, second, nearest, runnerUp, losses } = this;
    const held = nearest[point];
    if (similarity <= second[point] || facility === held) return;
    if (similarity <= best[point]) {
      if (held >= 0) losses[held] -= similarity - second[point];
      second[point] = similarity;
      runnerUp[point] = facility;
      return;
    }
    if (held >= 0) losses[held] -= best[point] - second[point];
    losses[facility] += similarity - best[point];
    this.value += similarity - best[point];
    second[point] = best[point];
    runnerUp[point] = held;
    best[point] = similarity;
    nearest[point] = facility;
  }

  /** Finds a point's two nearest again, from its lists. */
  reassign(point: number): void {
    const { best, second, nearest, isOpen } = this;
    if (nearest[point] >= 0) this.losses[nearest[point]] -= best[point] - second[point];
    this.value -= best[point] - this.floors[point];
    best[point] = second[point] = this.floors[point];
    nearest[point] = this.runnerUp[point] = -1;
    for (const { width, indexes, similarities } of this.lists) {
      for (let link = point * width, end = link + width; link < end; link++) {
        const facility = indexes[link];
        if (facility >= 0 && isOpen[facility] === 1)
          this.offer(point, facility, similarities[link]);
      }
    }
  }
}
