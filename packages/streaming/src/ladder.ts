import type { Element } from "@subcover/core";
import {
  checkNumber,
  reaches,
  type Entry,
  type Outcome,
  type Problem,
} from "@subcover/core/internal";
import { Band } from "./band";
import { bestSet, better, freshRandom, maximize, type Valued } from "./best-set";
import { sharedBuffer } from "./buffer";
import { Rules, type Tuning } from "./rules";
import { Rungs } from "./rungs";
import { loadLadder, saveLadder, type EntryAt, type SavedLadder } from "./saved-ladder";
import { Sieve } from "./sieve";
import { runAtOnce, type Steps } from "./steps";
import { findWinner, verdict, type Finalist } from "./verdict";

/** The maximiser runs after 4, 16, 64, … elements, which costs a constant for each element. */
const REVIEW_GROWTH = 4;
/** The queries that one run of the maximiser may make in mid-stream, unless two for each element are more. */
const REVIEW_QUERIES = 1e6;

export interface LadderOptions extends Tuning {
  readonly target: number;
  /** On the whole cost, the required elements' included. Default: none. */
  readonly upperBound?: number;
  /** What a guess must reach to drop the larger ones: α(1 − ε)τ, the default, or τ. */
  readonly settleFor?: "promise" | "target";
}

export function checkUpperBound(upperBound: number = Infinity): number {
  return checkNumber("upperBound", upperBound, "a number, 0 or more", (bound) => bound >= 0);
}

/** The value at which a guess drops the larger ones. */
export function goalOf<E extends Element>(rules: Rules<E>, { settleFor }: LadderOptions): number {
  return settleFor === "target" ? rules.target : rules.promise * rules.target;
}

/**
 * The state of Algorithm 3: Algorithm 1 under the guess 0 and every guess (1 + ε)^i at once. It
 * starts as one band of all guesses, and a band splits where its guesses would decide differently.
 * The problem's required elements must all be known before it is made.
 */
export class Ladder<E extends Element> {
  /** False once `shed` has dropped a guess. */
  intact: boolean = true;
  private readonly rules: Rules<E>;
  private readonly rungs: Rungs;
  private readonly goal: number;
  /** From the smallest guesses up, with no gaps. */
  private bands: Band<E>[];
  /** How many bands hold each entry. */
  private readonly holders: Map<Entry<E>, number> = new Map();
  /** The lowest rung with θ(κ) ≤ m. The guesses below it take only free elements. */
  private started: number = Infinity;
  private largestUnstarted: number = Infinity;
  private pushed: number = 0;
  private offered: number = 0;
  private nextReview: number = REVIEW_GROWTH;

  constructor(problem: Problem<E>, options: LadderOptions) {
    const rules = (this.rules = new Rules(problem, options.target, options));
    this.rungs = new Rungs(rules.epsilon);
    this.goal = goalOf(rules, options);
    const top = this.rungFor(rules.budget(checkUpperBound(options.upperBound)));
    this.bands = [new Band(this.rungs, -Infinity, top, new Sieve(rules, sharedBuffer(problem)))];
    if (reaches(rules.start.value, this.goal)) {
      this.settle(0, { entries: [], value: rules.start.value });
      this.bands[0].full = true;
    }
  }

  /** Continues a saved ladder. `problem.queries` and `peakRetained` are the caller's to restore. */
  static restore<E extends Element>(
    problem: Problem<E>,
    options: LadderOptions,
    saved: SavedLadder,
    entryAt: EntryAt<E>,
  ): Ladder<E> {
    const ladder = new Ladder(problem, options);
    const state = loadLadder(ladder.rules, ladder.goal, saved, entryAt);
    ladder.bands = state.bands;
    ladder.intact = state.intact;
    ladder.pushed = state.pushed;
    ladder.offered = state.offered;
    ladder.startFrom(state.started);
    while (ladder.nextReview <= state.pushed) ladder.nextReview *= REVIEW_GROWTH;
    for (const { sieve } of state.bands) ladder.hold(sieve.union);
    problem.retain(ladder.size);
    return ladder;
  }

  /** The distinct entries held. */
  get size(): number {
    return this.holders.size;
  }

  /** Steps 3 to 6, for an entry that is neither required nor excluded. Positions must rise. */
  push(entry: Entry<E>): void {
    const { rules, bands } = this;
    const { cost } = entry;
    this.offered += cost;
    const singletonGain = rules.start.gain(entry);
    if (cost > 0 && rules.clears(singletonGain, cost, this.largestUnstarted)) {
      this.startGuesses(singletonGain, cost);
    }
    const bound = rules.gainBound(singletonGain);
    for (let index = bands.length - 1; index >= 0; index--) {
      // If not even the bound is accepted here, no buffer of this or a smaller guess accepts it.
      if (!this.accepts(bound, cost, bands[index].highKappa)) break;
      if (!bands[index].full) this.offer(index, entry, singletonGain);
    }
    if (++this.pushed === this.nextReview) this.review();
  }

  holds(entry: Entry<E>): boolean {
    return this.holders.has(entry);
  }

  /** The entries held, by position. */
  retained(): Entry<E>[] {
    return [...this.holders.keys()].sort((a, b) => a.position - b.position);
  }

  /** Step 7: the most valuable set among the guesses that are left. It changes nothing. */
  best(): Entry<E>[] {
    return [...runAtOnce(findWinner(this.rules, this.finalists(), this.goal)).entries];
  }

  /** The set that keeps the promise, with what is proved if every candidate has been pushed. */
  outcome(): Outcome<E> {
    return runAtOnce(this.judge());
  }

  /** `outcome`, in steps. */
  judge(): Steps<Outcome<E>> {
    return verdict(this.rules, this.finalists(), { offered: this.offered, shards: 1 });
  }

  /** Drops guesses for good, the largest first, until at most `limit` entries are held. */
  shed(limit: number): void {
    while (this.size > limit && this.bands.length > 0) {
      this.dropFrom(this.bands.length - 1);
      this.intact = false;
    }
  }

  /** Plain JSON that names the entries of `retained()` by position. */
  save(): SavedLadder {
    const { bands, intact, started, pushed, offered } = this;
    return saveLadder(this.rules, this.goal, { bands, intact, started, pushed, offered });
  }

  /** The first rung at or above a budget. */
  private rungFor(budget: number): number {
    if (budget <= 0) return -Infinity;
    return budget === Infinity ? Infinity : this.rungs.first((kappa) => kappa >= budget);
  }

  /** Step 3's update of m. A guess starts from the state of the guess 0, whose band it is in. */
  private startGuesses(singletonGain: number, cost: number): void {
    this.startFrom(this.rungs.first((kappa) => this.rules.clears(singletonGain, cost, kappa)));
  }

  private startFrom(rung: number): void {
    this.started = rung;
    this.largestUnstarted = this.rungs.kappa(rung - 1);
  }

  private accepts(gain: number, cost: number, kappa: number): boolean {
    return this.rules.accepts(gain, cost, kappa) && (cost === 0 || kappa > this.largestUnstarted);
  }

  /** Step 3 for one band: each of its guesses puts the element in the first buffer that accepts. */
  private offer(index: number, entry: Entry<E>, singletonGain: number): void {
    const { sieve, lowKappa } = this.bands[index];
    const { cost } = entry;
    for (let buffer = 0, width = sieve.width; buffer < width; buffer++) {
      const gain = sieve.gain(entry, buffer, singletonGain);
      if (!this.accepts(gain, cost, this.bands[index].highKappa)) continue;
      if (this.accepts(gain, cost, lowKappa)) return this.add(index, entry, buffer, singletonGain);
      this.split(index, gain, cost);
      this.add(index + 1, entry, buffer, singletonGain);
    }
  }

  /** Gives the guesses of a band that accept a gain a band of their own, just above the rest. */
  private split(index: number, gain: number, cost: number): void {
    const { rungs } = this;
    const { low, high, sieve, tried } = this.bands[index];
    const rung = rungs.first((kappa) => this.accepts(gain, cost, kappa));
    const lower = new Band(rungs, low, rung - 1, sieve);
    lower.tried = tried;
    this.bands.splice(index, 1, lower, new Band(rungs, rung, high, sieve.copy()));
    this.hold(sieve.union);
  }

  private add(index: number, entry: Entry<E>, buffer: number, singletonGain: number): void {
    const { sieve, witness, lowKappa } = this.bands[index];
    sieve.add(entry, buffer, singletonGain);
    this.holders.set(entry, (this.holders.get(entry) ?? 0) + 1);
    this.rules.problem.retain(this.size);
    if (!reaches(sieve.value, this.goal)) return;
    if (witness === undefined) this.settle(index, sieve.contents()[buffer]);
    // A buffer that passes its cap is worth τ, so only a guess that has settled can be full.
    this.bands[index].full = sieve.isFull(lowKappa);
  }

  /**
   * Steps 5 and 6 in mid-stream. They only free memory, so they run seldom, from the largest guess
   * down. One that fails is below the optimum of the stream so far, and so are all the rest.
   */
  private review(): void {
    this.nextReview *= REVIEW_GROWTH;
    for (let index = this.bands.length - 1; index >= 0; index--) {
      const band = this.bands[index];
      const { union, ceiling } = band.sieve;
      if (band.witness) continue;
      if (band.tried === union.length || !reaches(ceiling, this.goal)) return;
      band.tried = union.length;
      // No abort can arrive meanwhile, so a slow maximiser is cut short.
      const { problem } = this.rules;
      const lastQuery = problem.queries + Math.max(REVIEW_QUERIES, 2 * union.length);
      const steps = maximize(this.rules, union, freshRandom(this.rules));
      const found = runAtOnce(steps, () => problem.queries <= lastQuery);
      if (!reaches(found.value, this.goal)) return;
      this.settle(index, found);
    }
  }

  /** Step 6: the band's smallest guess has a set that is good enough, so U becomes that guess. */
  private settle(index: number, witness: Valued<E>): void {
    const { low, sieve } = this.bands[index];
    this.dropFrom(index + 1);
    this.bands[index] = new Band(this.rungs, low, low, sieve);
    this.bands[index].witness = witness;
  }

  private hold(entries: readonly Entry<E>[]): void {
    for (const entry of entries) this.holders.set(entry, (this.holders.get(entry) ?? 0) + 1);
  }

  private dropFrom(index: number): void {
    for (const { sieve } of this.bands.splice(index)) {
      sieve.release();
      for (const entry of sieve.union) {
        const others = (this.holders.get(entry) ?? 0) - 1;
        if (others > 0) this.holders.set(entry, others);
        else this.holders.delete(entry);
      }
    }
  }

  private finalists(): Finalist<E>[] {
    const { rules } = this;
    return this.bands.map(({ highKappa, sieve, witness }) => ({
      kappa: highKappa,
      ceiling: witness ? Infinity : sieve.ceiling,
      *best(): Steps<Valued<E>> {
        const best = yield* bestSet(rules, sieve);
        return witness ? better(best, witness) : best;
      },
    }));
  }
}
