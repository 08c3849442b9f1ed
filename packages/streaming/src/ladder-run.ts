import type { CoverResult, Element } from "@subcover/core";
import {
  conclude,
  moved,
  pack,
  reaches,
  unpack,
  type Aim,
  type Entry,
  type Feed,
  type Outcome,
  type Problem,
  type Push,
  type Reading,
  type SavedState,
  type StreamRun,
} from "@subcover/core/internal";
import { Intake } from "./intake";
import { Ladder, type LadderOptions } from "./ladder";
import { mergeLadders } from "./merge";
import type { EntryAt, SavedLadder } from "./saved-ladder";
import { runAtOnce, runByClock, type Steps } from "./steps";

/** A guess that has not met every element, or the maximiser, has not failed. */
const UNPROVED = { guarantee: undefined, lowerBound: undefined, infeasible: false };

export interface SavedLadderRun {
  readonly ladder: SavedLadder;
  /** The intake's tally cannot be stored, but what it came to can. */
  readonly ceiling?: number;
}

export interface LadderRunOptions extends Omit<LadderOptions, "target"> {
  /** True if the run sees one shard, of which a ceiling would say nothing. */
  readonly shard?: boolean;
}

function shifted(ladder: SavedLadder, base: number): SavedLadder {
  const shift = (positions: readonly number[]): number[] => positions.map((at) => base + at);
  const bands = ladder.bands.map((band) => ({
    ...band,
    union: shift(band.union),
    witness: band.witness && shift(band.witness),
  }));
  return { ...ladder, bands };
}

/** The single pass as a run over a stream. The problem's required elements must all be known. */
export class LadderRun<E extends Element> implements StreamRun<E, CoverResult<E>, SavedLadderRun> {
  recount: Push<E> | undefined;
  private readonly options: LadderOptions;
  private ladder: Ladder<E>;
  /** Undefined once it has nothing more to show; `ceiling` then stands. */
  private intake: Intake<E> | undefined;
  private ceiling: number | undefined;
  private readonly shards: SavedLadder[] = [];
  /** The entries of the saved ladders, by position. */
  private readonly stored: Map<number, Entry<E>> = new Map();
  private readonly entryAt: EntryAt<E> = (position) => this.stored.get(position);
  private complete: boolean = false;

  constructor(
    readonly problem: Problem<E>,
    private readonly aim: Aim,
    { epsilon, maximizer, upperBound, shard }: LadderRunOptions,
  ) {
    this.options = { target: aim.target, epsilon, maximizer, upperBound };
    this.ladder = new Ladder(problem, this.options);
    this.intake = shard ? undefined : new Intake(problem, aim);
    this.ceiling = aim.ceiling;
  }

  get size(): number {
    return this.ladder.size + this.stored.size;
  }

  push(element: E, position: number): void {
    const { problem, intake, ladder } = this;
    const entry = intake ? intake.take(element, position) : problem.entry(element, position);
    if (entry && (intake || problem.admits(entry))) ladder.push(entry);
  }

  save(): SavedState<E, SavedLadderRun> {
    const { ladder, intake } = this;
    const ceiling = intake ? intake.ceiling : this.ceiling;
    return pack({ ladder: ladder.save(), ceiling }, ladder.retained());
  }

  restore(saved: SavedState<E, SavedLadderRun>, finished: boolean): void {
    const { problem, aim, intake } = this;
    const { ladder, ceiling } = saved.data;
    this.store(saved);
    this.ladder = Ladder.restore(problem, this.options, ladder, this.entryAt);
    this.stored.clear();
    // A ceiling only rises, so one that has reached the target has nothing more to show.
    if (finished || reaches(ceiling ?? (problem.oracle.tally ? 0 : Infinity), aim.target)) {
      [this.intake, this.ceiling] = [undefined, ceiling ?? aim.ceiling];
    } else this.recount = (element, position) => void intake?.take(element, position);
  }

  merge(saved: SavedState<E, SavedLadderRun>, base: number): void {
    this.intake = undefined;
    this.store(moved(saved, base));
    this.shards.push(shifted(saved.data.ladder, base));
  }

  endPass(complete: boolean): boolean {
    if ((this.complete = complete)) this.problem.checkFound();
    return false;
  }

  async result(feed: Feed<E>): Promise<CoverResult<E>[]> {
    const outcome = await runByClock(this.judge(), feed.clock);
    return [this.conclude(outcome, feed, this.complete)];
  }

  /** The result if the input ended here. Asking changes no later answer. */
  resultSoFar(reading: Reading): CoverResult<E> {
    return this.conclude(runAtOnce(this.judge()), reading, true);
  }

  private store(saved: SavedState<E>): void {
    for (const entry of unpack(this.problem, saved)) this.stored.set(entry.position, entry);
  }

  private judge(): Steps<Outcome<E>> {
    if (this.shards.length === 0) return this.ladder.judge();
    return mergeLadders(this.problem, this.options, this.shards, this.entryAt);
  }

  private conclude(outcome: Outcome<E>, reading: Reading, complete: boolean): CoverResult<E> {
    const { aim, intake } = this;
    const ceiling = !complete ? aim.ceiling : intake ? intake.ceiling : this.ceiling;
    const unproved = (!complete || reading.clock?.stopped) && UNPROVED;
    return conclude(this.problem, reading, { ...aim, ...outcome, ceiling, ...unproved });
  }
}
