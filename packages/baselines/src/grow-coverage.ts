import type { CoverageView, Element } from "@subcover/core";
import {
  entryAt,
  type EntryList,
  MaxHeap,
  reaches,
  type Clock,
  type Entry,
  type Problem,
} from "@subcover/core/internal";
import { BandQueue } from "./band-queue";
import { flatten, type FlatCoverage } from "./flat-coverage";
import { selectInTime, STRIDE } from "./in-time";
import { merit } from "./merit";

/** The sets are repacked when this share of them has been asked again, and then ever more seldom. */
const REPACK = { first: 1 / 8, growth: 4 };

/**
 * Lazy greedy on flat arrays. Sets wait in bands of nearly equal merit, and only those that still
 * belong to the top band when it opens are put in exact order.
 */
class CoverageGreedy {
  readonly picks: number[] = [];
  queries: number = 0;
  private readonly waiting: BandQueue;
  private readonly topBand: MaxHeap = new MaxHeap();
  private unseen: number = 0;

  constructor(
    private readonly sets: FlatCoverage,
    private readonly target: number,
    private value: number,
  ) {
    this.waiting = new BandQueue(sets.costs.length);
  }

  /** Does a stride of work. False once the target is reached or nothing gains. */
  advance(): boolean {
    for (let step = 0; step < STRIDE; step++) {
      const set = this.unseen < this.sets.costs.length ? this.unseen++ : this.waiting.take();
      if (set >= 0) this.place(set, this.meritOf(set, this.sets.gain(set)));
      else if (this.topBand.size > 0 ? this.tryBest() : !this.waiting.open()) return false;
    }
    return true;
  }

  /** Picks the first of the top band if its merit still stands. True if that reaches the target. */
  private tryBest(): boolean {
    const promised = this.topBand.topKey;
    const set = this.topBand.pop();
    const gain = this.sets.gain(set);
    const key = this.meritOf(set, gain);
    if (key < promised) {
      this.place(set, key);
      return false;
    }
    this.sets.add(set);
    this.picks.push(set);
    this.value += gain;
    return reaches(this.value, this.target);
  }

  private meritOf(set: number, gain: number): number {
    this.queries++;
    return merit(Math.min(gain, this.target - this.value), this.sets.costs[set]);
  }

  private place(set: number, key: number): void {
    if (key > -Infinity && !this.waiting.file(set, key)) this.topBand.push(set, key);
  }
}

/** The picks that plain lazy greedy would add to `start`, found through the coverage view. */
export async function growCoverage<E extends Element>(
  problem: Problem<E>,
  view: CoverageView<unknown>,
  clock: Clock,
  open: EntryList<E>,
  target: number,
  start: readonly Entry<E>[],
): Promise<Entry<E>[]> {
  const value = (await selectInTime(problem, clock, start))?.value;
  if (value === undefined || reaches(value, target) || clock.expired()) return [];
  const sets = await flatten(view, clock, open, problem.required.concat(start));
  if (!sets) return [];
  const greedy = new CoverageGreedy(sets, target, value);
  let repackAfter = REPACK.first * open.length;
  while (greedy.advance()) {
    if (clock.due() && (await clock.pause())) break;
    if (greedy.queries - open.length < repackAfter) continue;
    if (!(await sets.repack(clock))) break;
    repackAfter *= REPACK.growth;
  }
  problem.queries += greedy.queries;
  return greedy.picks.map((index) => entryAt(open, index));
}
