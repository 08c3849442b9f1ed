import { MaxHeap, type Clock } from "@subcover/core/internal";
import { STRIDE } from "./in-time";

/** How a greedy method ranks its candidates, which are numbered from 0. */
export interface Ranking {
  /** Asks the oracle about a candidate. */
  query(index: number): number;
  /** The candidate's rank, given a fresh answer. −∞ if it cannot be chosen now. */
  rank(index: number, answer: number): number;
  /** A rank that it will not pass in any later round. −∞ if it can never be chosen. */
  ceiling(index: number, answer: number): number;
}

/**
 * Chooses the highest-ranked candidate, round after round, and the lowest-numbered on a tie. It asks
 * again only about those whose ceiling could still win (Minoux's lazy evaluation).
 */
export class LazyChoice {
  private readonly queue: MaxHeap;
  /**
   * Candidates that are all but sure to be asked again, so that ordering them would be wasted: at
   * first all, and then those whose ceiling is above the last winner's rank. A round lists here too
   * those that it takes from the queue.
   */
  private readonly listed: Int32Array;
  private count: number;
  /** For each place in the list: a ceiling, or an answer where `asked` is 1. */
  private readonly figures: Float64Array;
  private readonly asked: Uint8Array;
  private best: number = -1;
  private bestRank: number = -Infinity;

  /** @param stride - The queries between looks at the clock. */
  constructor(
    count: number,
    private readonly ranking: Ranking,
    private readonly clock: Clock,
    private readonly stride: number = 1,
  ) {
    this.queue = new MaxHeap(count);
    this.count = count;
    this.listed = new Int32Array(count);
    for (let index = 0; index < count; index++) this.listed[index] = index;
    this.figures = new Float64Array(count).fill(Infinity);
    this.asked = new Uint8Array(count);
  }

  /** Takes the next choice out. Undefined if there is none, or if the clock ends the run. */
  async next(): Promise<number | undefined> {
    const { clock, stride } = this;
    if (clock.stopped) return undefined;
    [this.best, this.bestRank] = [-1, -Infinity];
    for (let place = 0; this.reachesTo(place); place += stride) {
      if (clock.due() && (await clock.pause())) return undefined;
      this.ask(place, place + stride);
    }
    const { count } = this;
    this.count = 0;
    for (let place = 0; place < count; place += STRIDE) {
      if (place > 0 && clock.due() && (await clock.pause())) break;
      this.putBack(place, Math.min(count, place + STRIDE));
    }
    return this.best < 0 ? undefined : this.best;
  }

  private beats(index: number, rank: number): boolean {
    return rank > this.bestRank || (rank === this.bestRank && index < this.best);
  }

  /** True if the list has this place, once any candidate of the queue that could win is added. */
  private reachesTo(place: number): boolean {
    const { queue } = this;
    if (place !== this.count) return place < this.count;
    if (queue.size === 0 || !this.beats(queue.top, queue.topKey)) return false;
    this.figures[place] = queue.topKey;
    this.listed[this.count++] = queue.pop();
    return true;
  }

  private ask(start: number, end: number): void {
    const { listed, figures, asked, ranking } = this;
    for (let place = start; place < end && this.reachesTo(place); place++) {
      const index = listed[place];
      asked[place] = this.beats(index, figures[place]) ? 1 : 0;
      if (asked[place] === 0) continue;
      const rank = ranking.rank(index, (figures[place] = ranking.query(index)));
      if (!this.beats(index, rank)) continue;
      this.best = index;
      this.bestRank = rank;
    }
  }

  private putBack(start: number, end: number): void {
    const { listed, figures, asked, ranking, queue, best, bestRank } = this;
    for (let place = start; place < end; place++) {
      const index = listed[place];
      if (index === best) continue;
      const ceiling = asked[place] ? ranking.ceiling(index, figures[place]) : figures[place];
      if (ceiling > bestRank) {
        figures[this.count] = ceiling;
        listed[this.count++] = index;
      } else if (ceiling > -Infinity) queue.push(index, ceiling);
    }
  }
}
