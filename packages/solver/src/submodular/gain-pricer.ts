// Bounds from a gain for each element, which one pass over the input can add up.
//   Source   Wolsey (1982) for a target; Leskovec et al. (2007) for a budget
//   Formula  f(S) ≤ f(A) + Σ over x in S of f(x|A) / ω, whose best S is a fractional knapsack.
//            The slopes of an oracle's linear bound may stand in for the gains.
//   Assumes  for gains on a set A: a known ω, and that f is monotone or A is empty
//   Memory   a few numbers for each size of gain per cost
import type { Element } from "@subcover/core";
import {
  relaxed,
  unpack,
  type Entry,
  type Problem,
  type SavedState,
} from "@subcover/core/internal";
import type { Pricer } from "../pipeline/pool-search";
import { Shortlist, type Vacancies } from "../pipeline/shortlist";
import { scoreOf } from "../pools/sieve-pool";
import { baseOf, slopeOf } from "../relaxation/core";
import { GainTable } from "./gain-table";

/** A target, or what the required elements leave of a budget. */
export type Limit = { readonly target: number } | { readonly budget: number };

/** Its saved state holds a greedy solution, in the order of its picks, and then any fractional set. */
export interface GainRequest extends Vacancies {
  readonly limit: Limit;
  /** The lengths of the solution's prefixes to find gains on, rising. The last one ranks. */
  readonly prefixes: readonly number[];
  /** The weights of the fractional set, at which the oracle's tangent gives a bound too. */
  readonly weights?: readonly number[];
}

/** The bound f(S) ≤ base + Σ gain ÷ ω, with the gains of the elements seen. */
export class GainBound<E extends Element> {
  readonly table: GainTable;

  /** @param omega - 0 where nothing can be proved. */
  constructor(
    private readonly limit: Limit,
    private readonly base: number,
    private readonly omega: number = 1,
    private readonly gainOf: (entry: Entry<E>) => number = () => 0,
  ) {
    this.table = new GainTable("target" in limit ? relaxed(limit.target) - base : Infinity);
  }

  /** Counts an element's gain, and returns it. */
  see(entry: Entry<E>): number {
    const useless = "budget" in this.limit && entry.cost > this.limit.budget;
    const gain = useless ? 0 : this.gainOf(entry);
    this.table.add(gain, entry.cost);
    return gain;
  }

  /** On the cost of a target, or the value of a budget. True of the elements in `table`. */
  bound(): number {
    const { limit, table, base, omega } = this;
    if ("target" in limit) return table.cheapest(omega * (relaxed(limit.target) - base));
    return omega > 0 ? base + table.richest(limit.budget) / omega : Infinity;
  }
}

/** The bound from the gains on one set. */
export function boundOn<E extends Element>(
  problem: Problem<E>,
  set: readonly Entry<E>[],
  limit: Limit,
): GainBound<E> {
  const selection = problem.select(set);
  const members = new Set(set.map((entry) => entry.position));
  const omega = problem.monotone || set.length === 0 ? (problem.omega ?? 0) : 0;
  return new GainBound(limit, selection.value, omega, (entry) =>
    members.has(entry.position) ? 0 : selection.gain(entry),
  );
}

/** The bounds that a request asks for. `entries` are those of its saved state. */
export function boundsFor<E extends Element>(
  problem: Problem<E>,
  { limit, prefixes, weights }: GainRequest,
  entries: readonly Entry<E>[],
): GainBound<E>[] {
  const bounds = prefixes.map((length) => boundOn(problem, entries.slice(0, length), limit));
  if (weights === undefined) return bounds;
  const members = [...problem.required, ...entries.slice(entries.length - weights.length)];
  const tangent = problem.oracle.relaxation?.(
    members.map((entry) => entry.prepared),
    [...problem.required.map(() => 1), ...weights],
  );
  if (tangent === undefined) return bounds;
  const slope = (entry: Entry<E>): number => slopeOf(problem, tangent, entry);
  return [new GainBound(limit, baseOf(problem, tangent), 1, slope), ...bounds];
}

/** A pass that finds each element's gains for the bounds of a request. */
export class GainPricer<E extends Element> implements Pricer<E> {
  private readonly shortlist: Shortlist<E>;
  private readonly bounds: GainBound<E>[];

  constructor(problem: Problem<E>, request: SavedState<E, GainRequest>) {
    this.bounds = boundsFor(problem, request.data, unpack(problem, request));
    this.shortlist = new Shortlist(request.data);
  }

  get size(): number {
    return this.shortlist.entries.length;
  }

  see(entry: Entry<E>): void {
    let gain = 0;
    for (const bound of this.bounds) gain = bound.see(entry);
    if (gain > 0) this.shortlist.offer(entry, scoreOf(gain, entry.cost));
  }

  reply(): SavedState<E> {
    return this.shortlist.reply(this.bounds.map(({ table }) => table.save()));
  }
}
