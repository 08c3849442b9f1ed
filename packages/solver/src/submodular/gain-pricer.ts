// Bounds from the elements' gains on one set A.
//   Source   Wolsey (1982) for a target; Leskovec et al. (2007) for a budget
//   Formula  f(S) ≤ f(A) + Σ over x in S of f(x|A) / ω, whose best S is a fractional knapsack
//   Assumes  a known ω, and that f is monotone or A is empty
//   Memory   a few numbers for each size of gain per cost
import type { Element, Selection } from "@subcover/core";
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
import { GainTable } from "./gain-table";

/** A target, or what the required elements leave of a budget. */
export type Limit = { readonly target: number } | { readonly budget: number };

/** Its saved state holds a greedy solution, in the order of its picks. */
export interface GainRequest extends Vacancies {
  readonly limit: Limit;
  /** The lengths of the solution's prefixes to find gains on, rising. The last one ranks. */
  readonly prefixes: readonly number[];
}

/** The elements' gains on one set, and the bound that they give. */
export class GainBound<E extends Element> {
  readonly table: GainTable;
  private readonly selection: Selection<Entry<E>>;
  private readonly members: Set<number>;
  /** 0 where nothing can be proved. */
  private readonly omega: number;

  constructor(
    problem: Problem<E>,
    set: readonly Entry<E>[],
    private readonly limit: Limit,
  ) {
    this.selection = problem.select(set);
    this.members = new Set(set.map((entry) => entry.position));
    this.omega = problem.monotone || set.length === 0 ? (problem.omega ?? 0) : 0;
    const { value } = this.selection;
    this.table = new GainTable("target" in limit ? relaxed(limit.target) - value : Infinity);
  }

  /** Counts an element's gain, and returns it. */
  see(entry: Entry<E>): number {
    const useless = "budget" in this.limit && entry.cost > this.limit.budget;
    const gain = useless || this.members.has(entry.position) ? 0 : this.selection.gain(entry);
    this.table.add(gain, entry.cost);
    return gain;
  }

  /** On the cost of a target, or the value of a budget. True of the elements in `table`. */
  bound(): number {
    const { limit, table, omega } = this;
    const { value } = this.selection;
    if ("target" in limit) return table.cheapest(omega * (relaxed(limit.target) - value));
    return omega > 0 ? value + table.richest(limit.budget) / omega : Infinity;
  }
}

/** A pass that finds each element's gain on prefixes of a solution. */
export class GainPricer<E extends Element> implements Pricer<E> {
  private readonly shortlist: Shortlist<E>;
  private readonly bounds: GainBound<E>[];

  constructor(problem: Problem<E>, request: SavedState<E, GainRequest>) {
    const { prefixes, limit } = request.data;
    const solution = unpack(problem, request);
    this.bounds = prefixes.map((n) => new GainBound(problem, solution.slice(0, n), limit));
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
