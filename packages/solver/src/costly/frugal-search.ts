// A search that counts calls, for a function such as a model's accuracy.
//   Source   Minoux's lazy greedy (1978), then backward elimination and swaps, as in the floating
//            search of Pudil, Novovičová and Kittler (1994)
//   Formula  add the x with the highest f(x|S) / c(x), taking its last gain for a ceiling on the next
//   Assumes  nothing. Where gains can grow, the ceilings only rank, and nothing is guaranteed
//   Calls    lazy greedy's, one for each member, and for swaps a share of those that `effort` sets
import { merit } from "@subcover/baselines/internal";
import type { Element } from "@subcover/core";
import { reaches, totalCost, type Entry } from "@subcover/core/internal";
import type { Evaluator, Valued } from "./evaluator";

/** At effort 1, swaps may take this share of the calls made before them. */
const SWAP_SHARE = 0.15;
/** A newcomer is tried in place of this many of the weakest members. */
const WEAKEST = 2;

/** What is wanted: Infinity stands for the one that is not. */
export interface Limits {
  readonly target: number;
  readonly budget: number;
}

function* mapped<T, U>(list: readonly T[], from: number, change: (value: T) => U): Generator<U> {
  for (let k = from; k < list.length; k++) yield change(list[k]);
}

const without = <T>(list: readonly T[], member: T): T[] => list.filter((other) => other !== member);

export class FrugalSearch<E extends Element> {
  /** The cheapest set that reaches the target; or else the most valuable within the budget. */
  best: Valued<E>;
  /** Each candidate's gain on the required elements, as far as it is known. */
  readonly singletonGains: Map<Entry<E>, number> = new Map();
  /** Each candidate's last known gain. */
  private readonly gains: Map<Entry<E>, number> = new Map();
  private lastCall: number = Infinity;

  constructor(
    private readonly evaluator: Evaluator<E>,
    private readonly candidates: readonly Entry<E>[],
    private readonly start: Valued<E>,
    private readonly limits: Limits,
    private readonly report: (best: Valued<E>) => void,
  ) {
    this.best = start;
  }

  async answer(): Promise<void> {
    await this.grow();
    // Greedy stalls where elements are worth something only together.
    if (this.limits.target < Infinity && !this.reached(this.best))
      await this.evaluate(this.candidates);
    await this.eliminate();
  }

  async improve(effort: number): Promise<void> {
    const { calls } = this.evaluator;
    this.lastCall = calls + effort * SWAP_SHARE * calls;
    for (let before; before !== this.best && this.best.entries.length > 0;) {
      before = this.best;
      if (!this.reached(before)) await this.swap(before, this.limits.budget);
      else if (before.entries.length === 1) await this.swap(before, totalCost(before.entries));
      else {
        const [weakest] = await this.byLoss(before);
        if (weakest) await this.swap(weakest.rest, totalCost(before.entries));
      }
    }
  }

  private reached({ value }: Valued<E>): boolean {
    return this.limits.target < Infinity && reaches(value, this.limits.target);
  }

  /** Every set that is evaluated may become the best. */
  private async evaluate(
    entries: readonly Entry<E>[],
    likely?: Iterable<readonly Entry<E>[]>,
  ): Promise<Valued<E> | undefined> {
    const { evaluator, best } = this;
    const found = evaluator.calls < this.lastCall ? await evaluator.of(entries, likely) : undefined;
    if (found === undefined || totalCost(entries) > this.limits.budget) return found;
    const saving =
      totalCost(best.entries) - totalCost(entries) || best.entries.length - entries.length;
    const better = this.reached(best)
      ? this.reached(found) && saving > 0
      : found.value > best.value || (found.value === best.value && saving > 0);
    if (better) this.report((this.best = found));
    return found;
  }

  /** The candidates outside a set, the most promising first. */
  private outsiders({ entries, value }: Valued<E>): Entry<E>[] {
    const inside = new Set(entries);
    const missing = Math.max(this.limits.target - value, Number.MIN_VALUE);
    const rank = (entry: Entry<E>): number => {
      const gain = this.gains.get(entry);
      if (gain === undefined) return Number.MAX_VALUE;
      return Math.max(merit(Math.min(gain, missing), entry.cost), -Number.MAX_VALUE);
    };
    return this.candidates.filter((entry) => !inside.has(entry)).sort((a, b) => rank(b) - rank(a));
  }

  private async grow(): Promise<void> {
    const { gains, limits } = this;
    for (let current = this.start; !this.reached(current);) {
      const { entries, value } = current;
      const left = limits.budget - totalCost(entries);
      const open = this.outsiders(current).filter(({ cost }) => cost <= left);
      const meritOf = (entry: Entry<E>): number =>
        merit(Math.min(gains.get(entry) ?? Infinity, limits.target - value), entry.cost);
      let leader: { set: Valued<E>; merit: number } | undefined;
      for (const [k, entry] of open.entries()) {
        if (leader && gains.has(entry) && leader.merit >= meritOf(entry)) break;
        const set = await this.evaluate(
          [...entries, entry],
          mapped(open, k + 1, (next) => [...entries, next]),
        );
        if (set === undefined) return;
        gains.set(entry, set.value - value);
        if (entries.length === 0) this.singletonGains.set(entry, set.value - value);
        if (meritOf(entry) > (leader?.merit ?? -Infinity)) leader = { set, merit: meritOf(entry) };
      }
      if (leader === undefined) return;
      current = leader.set;
    }
  }

  /** Tries the best set without each member, the costliest first. */
  private async eliminate(): Promise<void> {
    const order = this.best.entries.toSorted((a, b) => b.cost - a.cost);
    for (const [k, member] of order.entries()) {
      const { entries } = this.best;
      const likely = mapped(order, k + 1, (next) => without(entries, next));
      if (!(await this.evaluate(without(entries, member), likely))) return;
    }
  }

  /** A set's members, the one that gives least for its cost first; none if the calls run out. */
  private async byLoss({
    entries,
    value,
  }: Valued<E>): Promise<{ rest: Valued<E>; rate: number }[]> {
    const losses = [];
    for (const [k, member] of entries.entries()) {
      const likely = mapped(entries, k + 1, (next) => without(entries, next));
      const rest = await this.evaluate(without(entries, member), likely);
      if (rest === undefined) return [];
      if (member.cost > 0) losses.push({ rest, rate: (value - rest.value) / member.cost });
    }
    return losses.sort((a, b) => a.rate - b.rate);
  }

  /** Raises a set's value by adds and swaps that cost less than `limit`, until there is a new best. */
  private async swap(from: Valued<E>, limit: number): Promise<void> {
    const { best } = this;
    const fits = (set: readonly Entry<E>[]): boolean =>
      this.reached(best) ? totalCost(set) < limit : totalCost(set) <= limit;
    for (let current: Valued<E> | undefined = from; current && this.best === best;) {
      const held: Valued<E> = current;
      const weakest = (await this.byLoss(held)).slice(0, WEAKEST);
      const bases = [held.entries, ...weakest.map(({ rest }) => rest.entries)];
      const trials = this.outsiders(held)
        .flatMap((entry) => bases.map((base) => [...base, entry]))
        .filter(fits);
      current = undefined;
      for (const [k, trial] of trials.entries()) {
        const found = await this.evaluate(
          trial,
          mapped(trials, k + 1, (next) => next),
        );
        if (found === undefined || this.best !== best) return;
        if (found.value <= held.value) continue;
        current = found;
        break;
      }
    }
  }
}
