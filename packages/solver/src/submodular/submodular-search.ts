import { removeRedundant, selectInTime } from "@subcover/baselines/internal";
import type { Element } from "@subcover/core";
import { reaches, totalCost } from "@subcover/core/internal";
import { roundUp } from "@subcover/set-cover/internal";
import type { Searching } from "../pipeline/methods";
import type { PoolSearch, SearchRequest, SearchResult } from "../pipeline/pool-search";
import type { SievePool } from "../pools/sieve-pool";
import { roundedTo, unfixed } from "../relaxation/guidance";
import { GainPricing } from "./gain-pricing";
import { searchLocally } from "./local-search";

/** Searches a sieve's pool for a target, with the bounds and moves that work for any oracle. */
export class SubmodularSearch<E extends Element> extends GainPricing<E> implements PoolSearch<E> {
  constructor(
    run: Searching<E>,
    pool: SievePool<E>,
    private readonly target: number,
  ) {
    super(run, pool, { target });
  }

  get intact(): boolean {
    return this.pool.whole || this.pool.intact;
  }

  async search(request: SearchRequest<E>): Promise<SearchResult<E>> {
    const { problem, clock } = this.run;
    const { entries, divisor, whole } = this.pool;
    const { target, effort } = request;
    let { start } = request;
    const selection = await selectInTime(problem, clock, start);
    if (!selection) return { chosen: start, bound: 0 };
    let reached = reaches(selection.value, target);
    if (!reached && problem.oracle.monotone !== false) {
      // Greedy stalls where elements are worth something only together.
      const everything = await selectInTime(problem, clock, entries);
      if (!everything) return { chosen: start, bound: 0 };
      reached = reaches(everything.value, target);
      if (reached) start = await removeRedundant(problem, clock, entries, target);
      else if (problem.monotone) return { chosen: start, bound: Infinity };
    }
    // A sampled oracle may be searched again for more than the target, which proves nothing of it.
    const asked = target === this.target;
    const bound = whole && asked ? roundUp(await this.poolBound(start, effort), divisor) : 0;
    const floor = Math.max(request.floor, bound);
    const settled = (): boolean => reached && reaches(floor, totalCost(start));
    if (floor === Infinity || effort === 0 || settled() || clock.stopped) {
      return { chosen: start, bound };
    }
    let candidates = reached ? await this.promising(start) : entries;
    const solved = reached && asked && (await this.relaxed(start, effort));
    if (solved) {
      start = await roundedTo(this.run, solved, target, start);
      request.report(totalCost(start));
      const spare = totalCost(start) - Math.max(0, divisor) - solved.best.bound;
      candidates = unfixed(solved, spare * solved.best.price, start, candidates);
    }
    return {
      chosen: await searchLocally(this.run, candidates, { ...request, start, floor }),
      bound,
    };
  }
}
