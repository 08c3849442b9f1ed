import type { Element, Selection } from "@subcover/core";
import {
  absolute,
  allowance,
  mix,
  reaches,
  store,
  totalCost,
  type Entry,
  type Goal,
  type Problem,
  type StoredNumber,
} from "@subcover/core/internal";
import { Ladder, type LadderOptions, type SavedLadder } from "@subcover/streaming/internal";
import { DEFAULT_POOL, type Capacity } from "./capacity";
import { Pool } from "./pool";
import { markLowest } from "@subcover/set-cover/internal";
import { GainTable, type SavedGains } from "../submodular/gain-table";
import { roughGreedy } from "../submodular/rough-greedy";

interface State {
  readonly dropped: SavedGains;
  readonly ladder: SavedLadder | null;
  readonly intact: boolean;
  readonly gains: readonly number[];
  /** Positions, in the order in which they were added. */
  readonly solution: readonly number[];
  readonly cutoffs: readonly StoredNumber[];
}

export interface SieveOptions {
  readonly epsilon: number;
  /** The total that a percentage is of, for the input so far. */
  readonly total?: () => number | undefined;
  /**
   * True for a pool that only has to give greedy its candidates, and is filled again in the usual way
   * if it `fallsShort`. It runs no sieve, and once it has dropped any it is only as large as its
   * solution calls for.
   */
  readonly quick?: boolean;
}

/** A quick pool has so many places for each member of its solution, and at least so many. */
const QUICK_PLACES = { each: 5, fewest: 20_000 };
/** This share of its other places is for the entries that gain most on its solution. */
const PASSED_OVER = 0.1;
/** For a target, its newcomers must gain this many times as much for their cost as the last pick does. */
const OUTSTANDING = 3;
/** From this size on, a quick pool's own solution is taken for greedy's, which would be slow. */
const LARGE_SOLUTION = 1000;

/** A lower score is a better gain per cost. */
export function scoreOf(gain: number, cost: number): number {
  return gain > 0 ? -gain / cost : 0;
}

/**
 * The pool for any oracle.
 *
 * - Source: Algorithm 3's sieve, carried on to the whole target. For a budget, the threshold rule of
 *   Badanidiyuru, Mirzasoleiman, Karbasi and Krause (2014), with the threshold read off a greedy
 *   solution S: x is kept if f(x|S) / c(x) is above that of S's last pick.
 * - Memory: once the pool is full, the sieve has up to half of it. The rest holds S, the elements with
 *   the best gain per cost on their own, and a uniform sample, which is what keeps a summary diverse.
 * - Assumes: the sieve needs τ and the required elements, so it does not run while either is unknown.
 */
export class SievePool<E extends Element> extends Pool<E, State> {
  /** The gains, on the required elements, of the candidates that were dropped. */
  readonly dropped: GainTable;
  /** True while the sieve has seen every candidate and has lost nothing to the cap. */
  intact: boolean = true;
  /** A greedy solution, in the order of its picks. Newcomers extend it while it falls short. */
  solution: Entry<E>[] = [];
  private ladder: Ladder<E> | undefined;
  /** The selections of the required elements alone and with `solution`, from the first compaction. */
  private base: Selection<Entry<E>> | undefined;
  private current: Selection<Entry<E>> | undefined;
  /** What `solution` leaves of a budget, and the gain per cost that a newcomer must beat. */
  private unspent: number = 0;
  private threshold: number = 0;
  /** The gain on `base` of each entry, as far as it is known. */
  private gains: number[] = [];
  /** A newcomer is kept if its score or its hash is below these. */
  private cutoffs: [score: number, hash: number] = [Infinity, Infinity];

  constructor(
    problem: Problem<E>,
    goal: Goal,
    capacity: Capacity,
    private readonly options: SieveOptions,
  ) {
    super(problem, goal, capacity);
    this.dropped = new GainTable(goal.percent || goal.budget ? Infinity : goal.amount);
  }

  get limit(): number {
    const most = this.capacity.limit(this.whole, DEFAULT_POOL);
    if (this.whole || !this.options.quick) return most;
    return Math.min(most, Math.max(QUICK_PLACES.fewest, QUICK_PLACES.each * this.solution.length));
  }

  /** True if the pool has dropped candidates, and greedy misses the target with the rest. */
  fallsShort(): boolean {
    if (this.whole || this.goal.budget) return false;
    const missed = (): boolean => !reaches(this.current?.value ?? 0, this.target);
    if (missed() || this.headStart().length > 0) this.solve(this.singletonGains(), false);
    return missed();
  }

  /** What greedy may start from. */
  headStart(): readonly Entry<E>[] {
    return this.options.quick && this.solution.length >= LARGE_SOLUTION ? this.solution : [];
  }

  adopt(entries: readonly Entry<E>[]): void {
    for (const entry of entries) this.entries.push(entry);
  }

  override fallback(): readonly Entry<E>[] {
    const { ladder, problem, solution } = this;
    return ladder && !reaches(problem.select(solution).value, this.target)
      ? ladder.best()
      : solution;
  }

  /** The gain of each entry on the required elements, for at least the first `count`. */
  singletonGains(count: number = this.entries.length): readonly number[] {
    const base = (this.base ??= this.problem.select());
    for (let k = this.gains.length; k < count; k++) this.gains.push(base.gain(this.entries[k]));
    return this.gains;
  }

  /** Solves the pool anew, and frees a third of the places that the solution and the sieve leave. */
  thin(): void {
    const gains = this.singletonGains();
    this.solve(gains, this.options.quick === true);
    const { entries, limit } = this;
    this.shed(Math.min(limit >> 1, limit - this.solution.length));
    const solution = new Set(this.solution);
    const kept = Uint8Array.from(entries, (e) =>
      Number(solution.has(e) || this.ladder?.holds(e) === true),
    );
    if (this.options.quick) this.markPassedOver(kept, limit);
    const spare = limit - kept.reduce((count, mark) => count + mark, 0);
    const scores = entries.map((entry, k) => scoreOf(gains[k], entry.cost));
    this.cutoffs = [
      markLowest(scores, Math.floor(0.4 * spare), kept),
      markLowest(
        entries.map((entry) => this.hashOf(entry)),
        Math.floor(0.25 * spare),
        kept,
      ),
    ];
    entries.forEach((entry, k) => kept[k] === 0 && this.dropped.add(gains[k], entry.cost));
    this.entries = entries.filter((_, k) => kept[k] === 1);
    this.gains = gains.filter((_, k) => kept[k] === 1);
  }

  protected note(entry: Entry<E>): void {
    if (entry === this.problem.required.at(-1)) this.current?.add(entry);
  }

  protected welcome(entry: Entry<E>): boolean {
    if (this.whole || this.base === undefined) return true;
    const gain = this.base.gain(entry);
    this.ladder?.push(entry);
    this.shed(Math.min(this.limit >> 1, this.limit - this.solution.length));
    const wanted =
      (this.byThreshold ? this.clearsThreshold(entry) : this.extendsSolution(entry)) ||
      this.ladder?.holds(entry) === true ||
      scoreOf(gain, entry.cost) < this.cutoffs[0] ||
      this.hashOf(entry) < this.cutoffs[1];
    if (wanted) this.gains.push(gain);
    else this.dropped.add(gain, entry.cost);
    return wanted;
  }

  protected refuse(entry: Entry<E>): void {
    this.intact = false;
    this.dropped.add((this.base ??= this.problem.select()).gain(entry), entry.cost);
  }

  protected compact(): undefined {
    if (this.current === undefined) this.startSieve();
    this.thin();
  }

  protected state(): State {
    return {
      dropped: this.dropped.save(),
      ladder: this.ladder?.save() ?? null,
      intact: this.intact,
      gains: [...this.gains],
      solution: this.solution.map((entry) => entry.position),
      cutoffs: this.cutoffs.map(store),
    };
  }

  protected absorbState(state: State): void {
    this.dropped.absorb(state.dropped);
    // The guarantee of one sieve does not carry over to a merge; `resume` gives it back.
    this.intact = false;
  }

  protected resume(state: State): void {
    this.intact = state.intact;
    if (this.whole) return;
    const byPosition = new Map(this.entries.map((entry) => [entry.position, entry]));
    const entryAt = (position: number): Entry<E> => byPosition.get(position) as Entry<E>;
    if (state.ladder)
      this.ladder = Ladder.restore(this.problem, this.tuning(), state.ladder, entryAt);
    this.gains = [...state.gains];
    this.solution = state.solution.map(entryAt);
    this.base = this.problem.select();
    this.follow(this.solution);
    this.cutoffs = [Number(state.cutoffs[0]), Number(state.cutoffs[1])];
  }

  private get target(): number {
    const { goal, options } = this;
    if (goal.budget) return Infinity;
    // Until a cut's stream ends, its edges are not all listed twice and it has no total.
    return goal.percent ? absolute(goal, options.total?.() ?? Infinity) : goal.amount;
  }

  /** True if a newcomer is judged against the solution's last pick. */
  private get byThreshold(): boolean {
    return this.goal.budget === true || this.options.quick === true;
  }

  /** What the required elements leave to spend. */
  private get budget(): number {
    return this.goal.budget ? allowance(this.goal.amount) - this.problem.requiredCost : Infinity;
  }

  /** Makes a set the solution that newcomers are judged against. */
  private follow(
    solution: Entry<E>[],
    selection: Selection<Entry<E>> = this.problem.select(solution),
  ): void {
    this.solution = solution;
    this.current = selection;
    if (!this.byThreshold) return;
    const last = solution.at(-1);
    this.unspent = this.goal.budget ? this.budget - totalCost(solution) : 0;
    const ratio = last && last.cost > 0 ? this.current.loss(last) / last.cost : 0;
    this.threshold = this.goal.budget ? ratio : OUTSTANDING * ratio;
  }

  private tuning(): LadderOptions {
    return { target: this.goal.amount, epsilon: this.options.epsilon, settleFor: "target" };
  }

  private startSieve(): void {
    const { percent, budget } = this.goal;
    const known = !percent && !budget && this.problem.missing.size === 0;
    this.intact = known && !this.options.quick && this.limit >= 2;
    if (!this.intact) return;
    const ladder = (this.ladder = new Ladder(this.problem, this.tuning()));
    for (const entry of this.entries) {
      ladder.push(entry);
      this.shed(this.limit >> 1);
    }
  }

  private shed(limit: number): void {
    if (this.ladder === undefined || this.ladder.size <= limit) return;
    this.ladder.shed(limit);
    this.intact = false;
  }

  /** A hasty greedy does not ask every entry, so those that gain most on its solution stay too. */
  private markPassedOver(kept: Uint8Array, limit: number): void {
    const current = this.current as Selection<Entry<E>>;
    const scores = this.entries.map((entry, k) =>
      kept[k] === 1 ? 0 : scoreOf(current.gain(entry), entry.cost),
    );
    markLowest(scores, Math.max(0, Math.floor(PASSED_OVER * (limit - this.solution.length))), kept);
  }

  private clearsThreshold(entry: Entry<E>): boolean {
    const gain = this.current?.gain(entry) ?? 0;
    return gain > 0 && (entry.cost <= this.unspent || gain > this.threshold * entry.cost);
  }

  private extendsSolution(entry: Entry<E>): boolean {
    const { current, target } = this;
    if (!current || target === Infinity || reaches(current.value, target)) return false;
    if (current.gain(entry) <= 0) return false;
    current.add(entry);
    this.solution.push(entry);
    return true;
  }

  /** Makes a greedy solution of the entries the one to follow, unless the last one serves better. */
  private solve(gains: readonly number[], hasty: boolean): void {
    const { entries, target, budget } = this;
    const limit = this.capacity.limit(this.whole, DEFAULT_POOL);
    const selection = this.problem.select();
    const picks = roughGreedy(selection, entries, gains, { target, budget, size: limit }, hasty);
    const held = this.current !== undefined && reaches(this.current.value, target);
    if (reaches(selection.value, target)) this.follow(picks, selection);
    // A solution that fits is worth more than a cheaper one that does not.
    else if (held && this.solution.length <= limit) this.follow(this.solution);
    else this.follow(picks.slice(0, Math.ceil(0.75 * limit)));
  }

  /** A number that looks random, and is the same for an element whenever it is asked for. */
  private hashOf({ position }: Entry<E>): number {
    return mix(mix(position | 0) + Math.floor(position / 2 ** 32) + this.problem.seed);
  }
}
