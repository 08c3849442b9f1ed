import type { BudgetResult, Element } from "@subcover/core";
import {
  allowance,
  concludeBudget,
  reaches,
  supported,
  totalCost,
  type Aim,
  type Entry,
  type Reading,
} from "@subcover/core/internal";
import type { Means } from "../proof/proof";
import { searchBudgetExactly } from "../submodular/budget-branch-and-bound";
import { greedyWithin, withoutIdle } from "../submodular/budget-greedy";
import { workOf } from "../submodular/oracle-scores";
import { cachedValue, EXACT, type Conclusion, type ImproveOptions } from "./conclusion";
import { createBudgetSearch, type AnyPool, type Searching } from "./methods";
import type { BudgetRequest, BudgetSearch, SearchResult } from "./pool-search";

const SMALL_POOL = "The pool was too small to spend the budget; raise `maxRetained`.";
const BEST_ON_SAMPLE =
  "The set is proved to be the best on the sample. Its value is an independent estimate, and so may differ from the bound.";

/** The most valuable set of a pool within a budget: greedy, then the bound and the search. */
export class BudgetConclusion<E extends Element> implements Conclusion<E> {
  readonly pricing: BudgetSearch<E>;
  chosen: readonly Entry<E>[] = [];
  /** What the required elements leave of the budget. */
  private readonly left: number;
  private readonly valueOf: (set: readonly Entry<E>[]) => number;
  private bound: number = Infinity;
  private complete: boolean = false;
  /** Why the result may show a gap, though a proof was asked for. */
  private obstacle: string | undefined;

  constructor(
    private readonly run: Searching<E>,
    private readonly pool: AnyPool<E>,
    private readonly aim: Aim,
  ) {
    this.left = allowance(pool.goal.amount) - run.problem.requiredCost;
    this.pricing = createBudgetSearch(run, pool, Math.max(0, this.left));
    this.valueOf = cachedValue(run.problem);
  }

  async start(): Promise<void> {
    const { run, pool, left } = this;
    if (left < 0 || (this.chosen.length > 0 && run.clock.expired())) return;
    const earlier = this.chosen;
    this.chosen = await greedyWithin(run, pool.entries, left);
    this.offer(pool.fallback());
    // A pricing pass may have dropped members of the earlier set, so no search may start from it.
    if (run.clock.stopped) this.offer(earlier);
  }

  async improve({ effort, complete, report }: ImproveOptions): Promise<void> {
    const { pool, left, chosen: start } = this;
    const { problem, clock } = this.run;
    this.complete = complete;
    if (left < 0) return;
    if (complete) this.bound = Math.min(this.bound, this.aim.ceiling ?? Infinity);
    if (complete && !pool.whole)
      this.bound = Math.min(this.bound, await this.pricing.bound(effort));
    const found = await this.search({
      budget: left,
      start,
      effort,
      ceiling: this.bound,
      report: (value) => report({ value }),
    });
    if (complete && pool.whole) this.bound = Math.min(this.bound, found.bound);
    this.offer(found.chosen);
    if (!clock.stopped) this.offer(withoutIdle(problem, this.chosen));
    // The result needs the estimate, and here an abort can still arrive while it is made.
    await supported(this.run, this.chosen);
  }

  async prove({ report, ...means }: ImproveOptions & Means): Promise<boolean> {
    const { run, pricing, chosen: start, bound } = this;
    const proved = (): boolean => reaches(this.valueOf(this.chosen), this.bound);
    const ifProved = run.problem.oracle.estimate && BEST_ON_SAMPLE;
    if (proved()) this.obstacle = ifProved;
    if (this.left < 0 || proved() || !pricing.prove || (await run.clock.pause())) return true;
    const offer = (set: readonly Entry<E>[]): void => {
      this.offer(set);
      if (this.chosen === set) report({ value: this.valueOf(set) });
    };
    const verdict = await pricing.prove({ ...means, start, bound, offer });
    this.bound = verdict.bound;
    this.obstacle = proved() ? ifProved : verdict.obstacle;
    if (this.chosen === start || run.clock.stopped) return verdict.done;
    this.offer(withoutIdle(run.problem, this.chosen));
    await supported(run, this.chosen);
    return verdict.done;
  }

  consider(other: this): void {
    this.offer(other.chosen);
  }

  result(reading: Reading): BudgetResult<E> {
    const { pool, left, chosen, aim } = this;
    const fitsNone = pool.whole && pool.entries.every(({ cost }) => cost > left);
    const what =
      this.run.problem.required.length > 0 ? "What the required elements leave of the" : "The";
    const unspent = this.complete && left >= 0 && fitsNone && reading.passes.elements > 0;
    return concludeBudget(this.run.problem, reading, {
      algorithm: "auto",
      budget: pool.goal.amount,
      chosen,
      valueBound: this.bound,
      total: aim.total,
      items: aim.items,
      notes: unspent
        ? [`${what} budget is below the cost of every element that may be added.`]
        : this.lacksCandidates()
          ? [SMALL_POOL]
          : this.obstacle
            ? [this.obstacle]
            : [],
    });
  }

  /** True if the budget buys all of a pool that has dropped elements, and more may be had. */
  private lacksCandidates(): boolean {
    const { pool, run } = this;
    if (pool.whole || run.clock.stopped) return false;
    if (reaches(run.problem.requiredCost + totalCost(pool.entries), pool.goal.amount)) return false;
    return !reaches(this.valueOf(this.chosen), this.bound);
  }

  /** Takes a set within the budget that is worth more, or as much for less. */
  private offer(set: readonly Entry<E>[]): void {
    if (set === this.chosen || totalCost(set) > this.left) return;
    const [value, best] = [this.valueOf(set), this.valueOf(this.chosen)];
    if (value > best || (value === best && totalCost(set) < totalCost(this.chosen)))
      this.chosen = set;
  }

  private async search(request: BudgetRequest<E>): Promise<SearchResult<E>> {
    const { problem, clock } = this.run;
    const { entries } = this.pool;
    let { start } = request;
    request.report(this.valueOf(start));
    if (reaches(this.valueOf(start), request.ceiling) || (await clock.pause())) {
      return { chosen: start, bound: Infinity };
    }
    if (entries.length <= EXACT.candidates && request.effort > 0) {
      const maxQueries = Math.min(EXACT.queries, EXACT.steps / workOf(problem));
      const exact = await searchBudgetExactly(this.run, entries, request, maxQueries);
      start = exact.chosen;
      if (exact.complete) return { chosen: start, bound: this.valueOf(start) };
    }
    return this.pricing.search({ ...request, start });
  }
}
