import type { Element } from "@subcover/core";
import { reaches } from "@subcover/core/internal";
import type { Searching } from "../pipeline/methods";
import type { BudgetRequest, BudgetSearch, SearchResult } from "../pipeline/pool-search";
import type { SievePool } from "../pools/sieve-pool";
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
    const { start } = request;
    const bound = this.pool.whole ? await this.poolBound(start) : Infinity;
    const ceiling = Math.min(request.ceiling, bound);
    if (request.effort === 0 || this.run.clock.stopped) return { chosen: start, bound };
    if (reaches(this.run.problem.select(start).value, ceiling)) return { chosen: start, bound };
    const candidates = await this.promising(start);
    return {
      chosen: await searchLocallyWithin(this.run, candidates, { ...request, ceiling }),
      bound,
    };
  }
}
