import { createRandom, type Element } from "@subcover/core";
import { reaches, totalCost, type Entry, type Run } from "@subcover/core/internal";
import {
  boundForAll,
  CoverSearch,
  Earnings,
  Effort,
  presolve,
  purchase,
  Relaxation,
  roundUp,
  screen,
  skipRate,
  unscreened,
} from "@subcover/set-cover/internal";
import type { SearchResult, PoolSearch, SearchRequest } from "../pipeline/pool-search";
import { pack, type SavedState } from "../pools/saved-state";
import { Shortlist, vacanciesOf } from "../pipeline/shortlist";
import type { PriceRequest } from "./reduced-cost-pricer";
import type { PricedPool } from "../pools/priced/priced-pool";

/** The steps for each bound from the shares: so many a unit of size, at most. */
const SHARE_STEPS = { each: 500, most: 1.5e8 };
/** In a pool that lists more items than this, a set needs this share of greedy's lowest return. */
const SCREEN = { from: 1e6, share: 0.5 };

/** Finishes a priced pool with Lagrangian bounds and a search guided by them. */
export class CoveringSearch<E extends Element> implements PoolSearch<E> {
  private best: number = 0;
  /** What the last request's prices pay for the items, if it is still open. */
  private asked: { paid: number; shortlist: Shortlist<E> } | undefined;
  private converged: boolean = false;

  constructor(
    private readonly run: Pick<Run<E>, "problem" | "clock">,
    private readonly pool: PricedPool<E>,
    private readonly target: number,
  ) {}

  get intact(): boolean {
    return this.pool.whole;
  }

  pricingRequest(): SavedState<E> | undefined {
    const { pool } = this;
    const { weights, slack } = pool.census.demand(this.target);
    if (this.converged || slack < 0) return undefined;
    pool.prepareForPass();
    const prices = weights.map((weight, item) => (weight > 0 ? pool.gate.prices[item] : 0));
    const vacancies = vacanciesOf(pool.entries, pool.limit);
    const paid = purchase(prices, weights, slack, skipRate(prices, weights, slack));
    this.asked = { paid, shortlist: new Shortlist(vacancies) };
    const request: PriceRequest = {
      ...vacancies,
      labels: pool.census.labels(),
      prices: Array.from(prices),
    };
    return pack(request, []);
  }

  receive(replies: readonly SavedState<E>[]): void {
    if (this.asked === undefined) return;
    const { paid, shortlist } = this.asked;
    const earnings = new Earnings();
    for (const reply of replies)
      earnings.absorb(shortlist.receive<number[]>(this.run.problem, reply));
    this.best = Math.max(this.best, earnings.best(paid).bound);
    // If no set outside the pool is worth its cost, another pass would find the same.
    this.converged = shortlist.lowest >= 0;
    this.pool.adopt(shortlist.sorted());
  }

  /** The best of the passes' bounds and of relaxing the pool with the dropped sets' shares. */
  async bound(): Promise<number> {
    const { census, entries } = this.pool;
    if (census.demand(this.target).slack < 0) return Infinity;
    for (const shares of this.converged ? [] : [census.evenShares, census.pricedShares]) {
      const { model, fixedCost } = presolve(census.matrix(entries, this.target, shares));
      const relaxation = new Relaxation(model, undefined, 1e-3);
      const steps = Math.min(SHARE_STEPS.each * model.size, SHARE_STEPS.most);
      await relaxation.solve(new Effort(this.run.clock, steps), steps);
      this.best = Math.max(this.best, fixedCost + relaxation.bound);
    }
    return this.best;
  }

  async search({
    target,
    start,
    effort,
    floor,
    report,
  }: SearchRequest<E>): Promise<SearchResult<E>> {
    const { problem, clock } = this.run;
    const { census, entries, divisor } = this.pool;
    const reached = (chosen: readonly Entry<E>[]): boolean =>
      reaches(problem.select(chosen).value, target);
    const toBeat = reached(start) ? totalCost(start) : Infinity;
    const matrix = census.matrix(entries, target);
    const large = matrix.columns.items.length > SCREEN.from && toBeat < Infinity;
    const screened = large
      ? screen(matrix, SCREEN.share * this.leastReturn(start))
      : unscreened(matrix);
    const { model, origins, fixed, fixedCost, feasible } = presolve(matrix, screened.columns);
    if (!feasible) return { chosen: start, bound: Infinity };
    let best: readonly number[] | undefined;
    const search = new CoverSearch(model, {
      clock,
      random: createRandom(problem.seed),
      effort,
      divisor,
      toBeat: toBeat - fixedCost,
      floor: floor - fixedCost,
      report: (columns, cost) => {
        best = columns;
        report(fixedCost + cost);
      },
    });
    await search.run();
    const found = best && [...fixed, ...best.map((k) => origins[k])].map((k) => entries[k]);
    const bound = fixedCost + roundUp(boundForAll(screened, search.relaxation), divisor);
    // The search keeps running sums, so the oracle has the last word.
    return { chosen: found && reached(found) ? found : start, bound };
  }

  /** The lowest value that a member of a cover alone brings for a unit of its cost. */
  private leastReturn(cover: readonly Entry<E>[]): number {
    const selection = this.run.problem.select(cover);
    const paid = cover.filter(({ cost }) => cost > 0);
    return paid.reduce((least, e) => Math.min(least, selection.loss(e) / e.cost), Number.MAX_VALUE);
  }
}
