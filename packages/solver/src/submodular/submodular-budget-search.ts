import type { Element } from "@subcover/core";
import { reaches } from "@subcover/core/internal";
import type { Searching } from "../pipeline/methods";
import type { BudgetRequest, BudgetSearch, SearchResult } from "../pipeline/pool-search";
import type { SievePool } from "../pools/sieve-pool";
import { roundedWithin, unfixed } from "../relaxation/guidance";
import { GainPricing } from "./gain-pricing";
import { searchLocallyWithin } from "./local-search";

/** Searches a sieve's pool for a budget, with the bounds and moves that work for any oracle. */
export class SubmodularBudgetSearch<E extends Element>
  extends GainPricing<E>
  implements BudgetSearch<E>
{
  constructor(run: Searching<E>, pool: SievePool<E>, budget: number) {
    super(run, pool, { budget });
  }

  async search(request: BudgetRequest<E>): Promise<SearchResult<E>> {
    const { problem, clock } = this.run;
    const { budget, effort } = request;
    let { start } = request;
    const bound = this.pool.whole ? await this.poolBound(start, effort) : Infinity;
    const ceiling = Math.min(request.ceiling, bound);
    if (effort === 0 || clock.stopped) return { chosen: start, bound };
    let { value } = problem.select(start);
    if (reaches(value, ceiling)) return { chosen: start, bound };
    let candidates = await this.promising(start);
    const solved = await this.relaxed(start, effort);
    if (solved) {
      const rounded = roundedWithin(solved, budget);
      const worth = problem.select(rounded).value;
      if (worth > value) [start, value] = [rounded, worth];
      if (reaches(value, ceiling)) return { chosen: start, bound };
      candidates = unfixed(solved, solved.best.bound - value, start, candidates);
    }
    return {
      chosen: await searchLocallyWithin(this.run, candidates, { ...request, start, ceiling }),
      bound,
    };
  }
}
