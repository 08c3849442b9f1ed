import { growGreedily, prune, searchExactly } from "@subcover/baselines/internal";
import type { Element, Guarantee } from "@subcover/core";
import {
  checkDistinct,
  Clock,
  confirmed,
  reaches,
  relaxed,
  totalCost,
  type AimedRun,
  type Entry,
  type Outcome,
  type Run,
} from "@subcover/core/internal";
import type { SearchResult, PoolSearch, SearchRequest } from "./pool-search";
import { workOf } from "../submodular/local-search";
import { roundUp } from "@subcover/set-cover/internal";
import { createSearch, type AnyPool } from "./methods";

/** A pool this small is first searched exactly, within these many queries and steps. */
const EXACT = { candidates: 40, queries: 100_000, steps: 2e8 };
/** Seconds that a run which was ended early may still take to turn its pool into an answer. */
const GRACE = 2;

export interface FinishOptions {
  readonly effort: number;
  /** False if the pool has not seen the whole input, so that nothing can be proved of it. */
  readonly complete: boolean;
  /** Hears the whole cost of each cheaper set that reaches the target. */
  readonly report?: (cost: number) => void;
}

/** Takes one pool from the end of the first pass to its outcome. */
export class Finish<E extends Element> {
  /** Further passes go through its `ask` and `hear`, which apply only when the pool is not whole. */
  readonly finisher: PoolSearch<E>;

  constructor(
    private readonly run: Pick<Run<E>, "problem" | "clock">,
    private readonly pool: AnyPool<E>,
    private readonly aim: AimedRun<E>["aim"],
  ) {
    this.finisher = createSearch(run, pool, aim.target);
  }

  async outcome({ effort, complete, report }: FinishOptions): Promise<Outcome<E>> {
    const { run, pool, aim } = this;
    const { problem } = run;
    checkDistinct(pool.entries);
    let bound = complete && !pool.whole ? roundUp(await this.finisher.bound(), pool.divisor) : 0;
    if ((aim.ceiling ?? Infinity) < relaxed(aim.target)) bound = Infinity;
    let previous: readonly Entry<E>[] | undefined;
    const chosen = await confirmed(
      { ...run, candidates: pool.entries },
      aim.target,
      async (target) => {
        const found = await this.search({
          target,
          start: await this.greedy(target, previous),
          effort: previous ? effort / 4 : effort,
          floor: bound,
          report: (cost) => report?.(problem.requiredCost + cost),
        });
        if (complete && pool.whole && !previous) bound = Math.max(bound, found.bound);
        return (previous = prune(problem, found.chosen, target));
      },
    );
    return {
      algorithm: "auto",
      ...aim,
      chosen,
      ...this.claims(chosen, complete ? bound : undefined),
    };
  }

  /** Pruned greedy. If the run ends before it does, it gets a little longer, to have an answer. */
  private async greedy(target: number, start: readonly Entry<E>[] = []): Promise<Entry<E>[]> {
    const { problem, clock } = this.run;
    const { entries } = this.pool;
    let chosen = await growGreedily(problem, clock, entries, target, start);
    if (clock.stopped) {
      chosen = await growGreedily(
        problem,
        new Clock({ timeLimit: GRACE }),
        entries,
        target,
        chosen,
      );
    }
    const short = (set: readonly Entry<E>[]): boolean =>
      !reaches(problem.select(set).value, target);
    const fallback = short(chosen) ? this.pool.fallback() : chosen;
    return prune(problem, fallback === chosen || short(fallback) ? chosen : fallback, target);
  }

  private async search(request: SearchRequest<E>): Promise<SearchResult<E>> {
    const { problem, clock } = this.run;
    const { entries } = this.pool;
    let { start } = request;
    const reached = reaches(problem.select(start).value, request.target);
    if (reached) request.report(totalCost(start));
    if (
      clock.stopped ||
      request.floor === Infinity ||
      (reached && reaches(request.floor, totalCost(start)))
    ) {
      return { chosen: start, bound: 0 };
    }
    if (entries.length <= EXACT.candidates && request.effort > 0) {
      const maxQueries = Math.min(EXACT.queries, EXACT.steps / workOf(this.run));
      const exact = await searchExactly(problem, clock, entries, request.target, {
        incumbent: start,
        maxQueries,
      });
      if (exact.chosen) request.report(totalCost((start = exact.chosen)));
      if (exact.complete)
        return { chosen: start, bound: exact.chosen ? totalCost(start) : Infinity };
    }
    return this.finisher.search({ ...request, start });
  }

  private claims(
    chosen: readonly Entry<E>[],
    bound: number | undefined,
  ): Pick<Outcome<E>, "infeasible" | "lowerBound" | "guarantee" | "notes"> {
    const { problem, clock } = this.run;
    const { pool } = this;
    if (bound === undefined) return {};
    if (bound === Infinity) return { infeasible: true };
    const lowerBound = problem.requiredCost + bound;
    const cost = problem.requiredCost + totalCost(chosen);
    const reached = reaches(problem.select(chosen).value, this.aim.target);
    const notes: string[] = [];
    if (!reached && !pool.whole && !clock.stopped) {
      notes.push(
        "The pool was too small to hold a set that reaches the target; raise `maxRetained`.",
      );
    }
    // Nothing is known of the function, and no exact search has made up for that.
    if (bound === 0 && cost > lowerBound && problem.omega === undefined) return { notes };
    const costRatio = reaches(lowerBound, cost) ? 1 : cost / lowerBound;
    const certified = reached && costRatio < Infinity && this.finisher.intact;
    const guarantee: Guarantee = {
      valueRatio: 1,
      costRatio,
      relativeTo: "optimum",
      probability: 1,
    };
    return { lowerBound, guarantee: certified ? guarantee : undefined, notes };
  }
}
