// The solver as a run over a stream: the first pass fills a pool for each goal, pricing passes make
// up for what the pools dropped, and a search of each pool gives its result.
import { SubcoverError, type Element, type Progress, type Tally } from "@subcover/core";
import {
  aimAt,
  checkDistinct,
  hasGroupTargets,
  hasOwnTotal,
  holdable,
  moved,
  needTotal,
  reaches,
  refuseGroupTargets,
  rowsAsEntries,
  type Aim,
  type Entry,
  type Feed,
  type Goal,
  type Problem,
  type Push,
  type RowVisitor,
  type SavedState,
  type StreamRun,
  type Totals,
} from "@subcover/core/internal";
import { withFacilities } from "../facilities/facility-conclusion";
import type { Settings } from "../options";
import { Capacity } from "../pools/capacity";
import type { SavedPool } from "../pools/pool";
import { SievePool } from "../pools/sieve-pool";
import { checkProvable, searchAndProve } from "../proof/search-and-prove";
import { BudgetConclusion } from "./budget-conclusion";
import type { AnyResult, Conclusion } from "./conclusion";
import { createPool, isSieve, shrink, totalsOf, type AnyPool, type Searching } from "./methods";
import { price } from "./pricing-pass";
import { TargetConclusion } from "./target-conclusion";

/** Without `maxRetained`, a merged pool is thinned when it holds this many times its usual limit. */
const OVERFLOW = 2;

/** The state of a run with one goal. */
export interface SavedPoolRun {
  readonly pool: SavedPool;
  readonly deferred?: boolean;
  /** A tally cannot be stored, but its total can. */
  readonly total?: number;
}

export interface PoolRunOptions extends Settings {
  /** True if the whole input is in memory anyway. */
  readonly inMemory?: boolean;
  /** True if the input can be pushed again. */
  readonly rereadable?: boolean;
  /**
   * True if time matters more than the cost and the bound. The pool is then priced roughly, and a
   * further pass is made only to find the required elements or for a target that is missed.
   */
  readonly hurried?: boolean;
  /** If given, the run sees one of so many shards, and is only saved. */
  readonly shards?: number;
  /** What an earlier pass has found of the one goal. */
  readonly aim?: Aim;
  readonly onProgress?: (progress: Progress) => void;
}

/** A saved run without some of its elements, which another shard brings. It is fit only to merge. */
export function without<E extends Element>(
  saved: SavedState<E, SavedPoolRun>,
  unwanted: (element: E) => boolean,
): SavedState<E, SavedPoolRun> {
  const { pool } = saved.data;
  const kept = saved.elements.flatMap((element, index) => (unwanted(element) ? [] : [index]));
  return {
    data: { pool: { ...pool, size: kept.filter((index) => index < pool.size).length } },
    elements: kept.map((index) => saved.elements[index]),
    positions: kept.map((index) => saved.positions[index]),
  };
}

export class PoolRun<E extends Element> implements StreamRun<E, AnyResult<E>, SavedPoolRun> {
  readonly problem: Problem<E>;
  readonly pushRows: RowVisitor<E> | undefined;
  recount: Push<E> | undefined;
  private pools: AnyPool<E>[] = [];
  /** Adds up what is pushed, unless the pools do. Once a saved total stands in, it is gone. */
  private tally: Tally<unknown> | undefined;
  private savedTotal: number | undefined;
  /**
   * The sieve needs τ and the required elements. If the first pass is what finds them, and the input
   * turns out not to fit, that pass does nothing more and the sieve is deferred to the next.
   */
  private deferred: boolean = false;
  private mayDefer: boolean = false;
  /** A hurried run first tries quick pools, and fills the usual ones only if those fall short. */
  private quick: boolean = false;
  private sieve: boolean = false;
  private merged: boolean = false;
  private aims: readonly Aim[] | undefined;
  private complete: boolean = false;
  private passesLeft: number;

  constructor(
    private readonly run: Searching<E>,
    goals: readonly Goal[],
    private readonly options: PoolRunOptions,
  ) {
    this.problem = run.problem;
    if (goals.some((goal) => goal.budget)) refuseGroupTargets(run.problem, "`budget`");
    if (options.prove) checkProvable(run.problem.oracle);
    this.passesLeft = options.passes;
    // A sieve may hold any entry that it is shown.
    this.pushRows = rowsAsEntries(run.problem, (entry) =>
      this.take(totalsOf(this.pools[0]) ? entry : holdable(entry)),
    );
    this.begin(goals);
  }

  /** A little more than the distinct candidates when pools that have dropped some overlap. */
  get size(): number {
    let shared = 0;
    let own = 0;
    for (const { whole, size } of this.pools) {
      if (whole) shared = Math.max(shared, size);
      else own += size;
    }
    return shared + own;
  }

  push(element: E, position: number): void {
    this.take(this.problem.entry(element, position));
  }

  save(): SavedState<E, SavedPoolRun> {
    const saved = this.pools[0].save();
    return { ...saved, data: { pool: saved.data, deferred: this.deferred, total: this.total() } };
  }

  restore(saved: SavedState<E, SavedPoolRun>, finished: boolean): void {
    const { pool, deferred = false, total } = saved.data;
    this.match(pool);
    const { problem, tally } = this;
    this.pools[0].restore({ ...saved, data: pool });
    this.deferred = deferred;
    problem.retain(this.size);
    if (finished) [this.tally, this.savedTotal] = [undefined, total];
    else if (tally) this.recount = (element, at) => tally.add(problem.entry(element, at).prepared);
  }

  merge(saved: SavedState<E, SavedPoolRun>, base: number): void {
    this.match(saved.data.pool);
    const [pool] = this.pools;
    [this.tally, this.merged] = [undefined, true];
    pool.merge({ ...moved(saved, base), data: saved.data.pool });
    this.problem.retain(this.size);
    if (this.options.maxRetained === undefined && this.size > OVERFLOW * pool.limit) shrink(pool);
  }

  endPass(complete: boolean): boolean {
    if ((this.complete = complete)) this.problem.checkFound();
    if (!this.run.clock.stopped) for (const pool of this.pools) pool.settle();
    this.passesLeft--;
    const aims = (this.aims ??= this.pools.map((pool) => this.aimOf(pool)));
    if (!complete || !(this.deferred || this.needsUsualPools())) return false;
    const goals = this.pools.map(({ goal }, k) =>
      goal.budget ? goal : { amount: aims[k].target, percent: false },
    );
    const held = this.pools;
    this.quick = false;
    this.pools = this.poolsFor(goals);
    this.deferred = this.mayDefer = false;
    this.tally = this.recount = undefined;
    if (!this.run.clock.expired()) return true;
    // Stopped between the passes: what the first one held is all that there will be.
    [this.pools, this.complete] = [held, false];
    return false;
  }

  async result(feed: Feed<E>): Promise<AnyResult<E>[]> {
    const { run, problem, pools, aims = [], complete } = this;
    const { effort, prove, hurried, onProgress } = this.options;
    const conclusions = pools.map((pool, k): Conclusion<E> => {
      checkDistinct(pool.entries);
      const General = pool.goal.budget ? BudgetConclusion : TargetConclusion;
      return withFacilities(run, pool, aims[k], effort, () => new General(run, pool, aims[k]));
    });
    const partial: Conclusion<E>[] = [];
    const answered = new Set<Conclusion<E>>();
    for (const [k, conclusion] of conclusions.entries()) {
      if (!complete || !feed.price || pools[k].whole) continue;
      if (hurried && (await this.answers(conclusion, aims[k]))) answered.add(conclusion);
      else partial.push(conclusion);
    }
    if (this.passesLeft > 0) await this.answerBeforePricing(partial);
    const searches = partial.map(({ pricing }) => pricing);
    for (let left = this.passesLeft; left > 0; left--) {
      if (!(await price(problem, feed, searches, () => this.size))) break;
    }

    const { count: passes, elements } = feed.passes;
    const report = (best?: Pick<Progress, "cost" | "value">): void =>
      onProgress?.({ phase: "searching", passes, elements, ...best });
    report();
    // Every goal has an answer before any is improved.
    for (const conclusion of conclusions) if (!answered.has(conclusion)) await conclusion.start();
    const improving = { effort, complete, report };
    if (prove) await searchAndProve(run, pools, conclusions, improving, prove);
    else for (const conclusion of conclusions) await conclusion.improve(improving);
    for (const conclusion of conclusions) {
      for (const other of conclusions) if (other !== conclusion) conclusion.consider(other);
    }
    return conclusions.map((conclusion) => conclusion.result(feed));
  }

  private needsUsualPools(): boolean {
    if (!this.quick || this.run.clock.stopped) return false;
    // A priced pool always keeps a cover.
    return this.pools.some((pool) => pool instanceof SievePool && pool.fallsShort());
  }

  private take(entry: Entry<E>): void {
    const { problem, pools } = this;
    const candidate = problem.admits(entry);
    this.tally?.add(entry.prepared);
    this.deferred ||= this.mayDefer && candidate && pools[0].entries.length >= pools[0].limit;
    if (this.deferred) return;
    for (const pool of pools) pool.push(entry, candidate);
    problem.retain(this.size);
  }

  /** Starts a conclusion. True if its set meets the goal, as any within a budget does. */
  private async answers(conclusion: Conclusion<E>, { target }: Aim): Promise<boolean> {
    const { problem } = this;
    // Only the search can tell whether each group has its share.
    if (hasGroupTargets(problem.oracle)) return false;
    await conclusion.start();
    return target === Infinity || reaches(problem.select(conclusion.chosen).value, target);
  }

  /** A time limit may fall within a pricing pass, and leave too little for greedy. */
  private async answerBeforePricing(conclusions: readonly Conclusion<E>[]): Promise<void> {
    if (this.run.clock.secondsLeft === Infinity) return;
    const { queries } = this.problem;
    for (const conclusion of conclusions) await conclusion.start();
    // A checkpoint's counts must not depend on the limit that one start of the run had.
    this.problem.queries = queries;
  }

  private begin(goals: readonly Goal[]): void {
    const { problem, options } = this;
    const { oracle, missing } = problem;
    this.quick = options.hurried === true && options.rereadable === true && missing.size === 0;
    this.pools = this.poolsFor(goals);
    const percent = goals.some((goal) => goal.percent);
    const priced = totalsOf(this.pools[0]) !== undefined;
    if (options.shards === undefined && (!priced || hasOwnTotal(oracle))) {
      this.tally = percent && !priced ? needTotal(oracle, problem.tally()) : oracle.tally?.();
    }
    const unknowns = (percent && !options.hurried) || missing.size > 0;
    this.mayDefer = unknowns && !priced && options.rereadable === true && options.passes > 1;
  }

  /** Goes on with the kind of pool that was saved. */
  private match(saved: SavedPool): void {
    const [pool] = this.pools;
    if (isSieve(saved) === (totalsOf(pool) === undefined)) return;
    if (this.merged || !isSieve(saved)) {
      throw new SubcoverError(
        "stored",
        "it holds another kind of pool than the others; make it again",
      );
    }
    this.sieve = true;
    this.begin([pool.goal]);
  }

  private poolsFor(goals: readonly Goal[]): AnyPool<E>[] {
    const { run, options } = this;
    const shared = {
      epsilon: options.epsilon,
      total: () => this.total(),
      clock: run.clock,
      sieve: this.sieve,
      quick: this.quick,
    };
    return goals.map((goal) => {
      const capacity = new Capacity(run.problem, { ...options, sharers: goals.length });
      return createPool(run.problem, goal, capacity, shared);
    });
  }

  private total(): number | undefined {
    return this.tally ? this.tally.total() : this.savedTotal;
  }

  private aimOf(pool: AnyPool<E>): Aim {
    const { problem, complete } = this;
    const { aim: known } = this.options;
    const tallied = this.tally !== undefined || this.savedTotal !== undefined;
    const byTally = totalsOf(pool)
      ? hasOwnTotal(problem.oracle)
      : problem.oracle.tally !== undefined;
    if (tallied || !byTally) {
      const totals: Totals | undefined = tallied ? { total: () => this.total() } : totalsOf(pool);
      const own = aimAt(problem, pool.goal, totals, complete);
      return known
        ? {
            ...own,
            ...known,
            items: own.items ?? known.items,
            ceiling: known.ceiling ?? own.ceiling,
          }
        : own;
    }
    // Tallies do not add up over shards. What a merged pool holds still gives a ceiling.
    const { ceiling, target } = aimAt(problem, pool.goal, this.retally(pool), complete);
    return { target, ...known, ceiling: known?.ceiling ?? ceiling };
  }

  private retally(pool: AnyPool<E>): Totals | undefined {
    const tally = pool.whole && !pool.goal.budget ? this.problem.oracle.tally?.() : undefined;
    if (tally === undefined) return totalsOf(pool);
    for (const { prepared } of [...this.problem.required, ...pool.entries]) tally.add(prepared);
    return tally;
  }
}
