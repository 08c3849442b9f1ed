// Puts the summaries of disjoint shards together, one at a time and in a fixed order.
import type { CoverResult, Element } from "@subcover/core";
import {
  aimAt,
  conclude,
  parseTarget,
  type AimedRun,
  type Clock,
  type Entry,
  type Problem,
} from "@subcover/core/internal";
import {
  Capacity,
  createPool,
  finishAll,
  shrink,
  totalOf,
  unpack,
  type AnyPool,
  type SavedState,
  type Sifted,
} from "@subcover/solver/internal";
import { mergeLadders, type SavedLadder } from "@subcover/streaming/internal";
import type { RunOptions } from "../options";
import { tuningOf, type Terms } from "../terms";

/** Without `maxRetained`, a merged pool is thinned when it holds this many times its usual limit. */
const OVERFLOW = 2;

/** How the shards were read, and what else the end of a run needs. */
export interface Ending<E extends Element> extends Pick<RunOptions<E>, "onProgress"> {
  readonly clock: Clock;
  readonly passes: Sifted<E>["passes"];
  /** True if the shards together are the whole input. */
  readonly complete: boolean;
  readonly effort: number;
  /** What a pass before the shards found of the target. */
  readonly aim?: AimedRun<E>["aim"];
  /** For an input that can be read again. */
  readonly further?: Pick<Sifted<E>, "passesLeft" | "review">;
}

export interface Union<E extends Element> {
  /** The candidates held. */
  readonly size: number;
  /** Takes a shard's state, whose first element has the position `base` in the whole input. */
  add(state: SavedState<E>, base: number): void;
  finish(ending: Ending<E>): Promise<CoverResult<E>>;
}

export interface UnionOptions {
  readonly shards: number;
  /** For all the shards together. */
  readonly maxRetained: number | undefined;
}

function moved<E extends Element>(state: SavedState<E>, base: number): SavedState<E> {
  return { ...state, positions: state.positions.map((position) => base + position) };
}

class PoolUnion<E extends Element> implements Union<E> {
  private readonly pool: AnyPool<E>;

  constructor(
    private readonly problem: Problem<E>,
    terms: Terms,
    private readonly options: UnionOptions,
  ) {
    this.pool = createPool(
      problem,
      parseTarget(terms.target),
      new Capacity(problem, options),
      terms,
    );
  }

  get size(): number {
    return this.pool.entries.length;
  }

  add(state: SavedState<E>, base: number): void {
    const { pool, options } = this;
    // A lone shard keeps its prices and its sieve's guarantee.
    if (options.shards === 1) pool.restore(state);
    else pool.merge(moved(state, base));
    this.problem.retain(this.size);
    if (options.maxRetained === undefined && this.size > OVERFLOW * pool.limit) shrink(pool);
  }

  async finish(ending: Ending<E>): Promise<CoverResult<E>> {
    const { problem, pool } = this;
    const { clock, passes, complete, effort, onProgress } = ending;
    if (complete) problem.checkFound();
    const own = aimAt(problem, pool.goal, { total: () => this.total() }, complete);
    const aim = { ...own, ...ending.aim, ceiling: ending.aim?.ceiling ?? own.ceiling };
    const further = ending.further ?? { passesLeft: 0, review: () => Promise.resolve(undefined) };
    const sifted = { problem, clock, passes, pools: [pool], aims: [aim], complete, ...further };
    const [result] = await finishAll(sifted, effort, onProgress);
    return result;
  }

  /** Tallies do not add up over shards, but a pool that has dropped nothing can be tallied anew. */
  private total(): number | undefined {
    const { problem, pool } = this;
    const tally = pool.whole ? problem.oracle.tally?.() : undefined;
    if (tally === undefined) return totalOf(pool);
    for (const { prepared } of [...problem.required, ...pool.entries]) tally.add(prepared);
    return tally.total();
  }
}

class LadderUnion<E extends Element> implements Union<E> {
  private readonly ladders: SavedLadder[] = [];
  private readonly entries: Map<number, Entry<E>> = new Map();

  constructor(
    private readonly problem: Problem<E>,
    private readonly terms: Terms,
  ) {}

  get size(): number {
    return this.entries.size;
  }

  add(state: SavedState<E>, base: number): void {
    for (const entry of unpack(this.problem, moved(state, base)))
      this.entries.set(entry.position, entry);
    const move = (positions: readonly number[]): number[] => positions.map((at) => base + at);
    const ladder = state.data as SavedLadder;
    const bands = ladder.bands.map((band) => ({
      ...band,
      union: move(band.union),
      witness: band.witness && move(band.witness),
    }));
    this.ladders.push({ ...ladder, bands });
  }

  finish({ clock, passes, complete, aim }: Ending<E>): Promise<CoverResult<E>> {
    const { problem, terms, ladders, entries } = this;
    const options = { ...tuningOf(terms), target: parseTarget(terms.target).amount };
    const outcome = mergeLadders(problem, options, ladders, (position) => entries.get(position));
    const found = { ...aim, ...outcome };
    return Promise.resolve(
      conclude(problem, { passes, clock }, complete ? found : { ...found, ...UNPROVED }),
    );
  }
}

/** A guess that has not met every element has not failed. */
export const UNPROVED = { guarantee: undefined, lowerBound: undefined, infeasible: false };

export function createUnion<E extends Element>(
  problem: Problem<E>,
  terms: Terms,
  options: UnionOptions,
): Union<E> {
  return terms.algorithm === "auto"
    ? new PoolUnion(problem, terms, options)
    : new LadderUnion(problem, terms);
}
