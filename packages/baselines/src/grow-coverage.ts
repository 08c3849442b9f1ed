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

/** The sets are repacked when each has been asked again so many times on average, and then ever more seldom. */
const REPACK = { first: 2, growth: 4 };
/** Sets that are fetched together. They fit the nearest cache. */
const BLOCK = 128;

/**
 * Lazy greedy on flat arrays. Sets wait in bands of nearly equal merit, and only those that still
 * belong to the top band when it opens are put in exact order.
 */
class CoverageGreedy {
  readonly picks: number[] = [];
  queries: number = 0;
  private readonly waiting: BandQueue = new BandQueue();
  private readonly topBand: MaxHeap = new MaxHeap();
  private unseen: number = 0;
  /** The band that is being asked again, and how far. */
  private opened: Int32Array = new Int32Array(0);
  private asked: number = 0;

  constructor(
    private readonly sets: FlatCoverage,
    private readonly target: number,
    private value: number,
  ) {}

  /** Does a stride of work. False once the target is reached or nothing gains. */
  advance(): boolean {
    for (let steps = 0; steps < STRIDE; steps++) {
      if (this.unseen < this.sets.costs.length) steps += this.askUnseen();
      else if (this.asked < this.opened.length) steps += this.askOpened();
      else if (this.topBand.size > 0 ? this.tryBest() : !this.openBand()) return false;
    }
    return true;
  }

  private askUnseen(): number {
    const { sets, unseen } = this;
    const end = (this.unseen = Math.min(sets.costs.length, unseen + BLOCK));
    for (let set = unseen; set < end; set++) this.place(set, this.meritOf(set, sets.gain(set)));
    return end - unseen;
  }

  private askOpened(): number {
    const { sets, opened, asked } = this;
    const end = (this.asked = Math.min(opened.length, asked + BLOCK));
    sets.prefetch(opened, asked, end);
    for (let at = asked; at < end; at++) {
      const set = opened[at];
      this.place(set, this.meritOf(set, sets.gain(set)));
    }
    return end - asked;
  }

  private openBand(): boolean {
    this.opened = this.waiting.open();
    this.asked = 0;
    return this.opened.length > 0;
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
