import { growGreedily, removeRedundant, searchExactly } from "@subcover/baselines/internal";
import type { CoverResult, Element, Guarantee } from "@subcover/core";
import {
  conclude,
  confirmed,
  estimateNow,
  hasGroupTargets,
  itemCountOf,
  reaches,
  relaxed,
  supported,
  totalCost,
  type Aim,
  type Clock,
  type Entry,
  type Outcome,
  type Problem,
  type Reading,
} from "@subcover/core/internal";
import { roundUp } from "@subcover/set-cover/internal";
import { strengthened } from "../covering/strengthen";
import type { Means } from "../proof/proof";
import { workOf } from "../submodular/oracle-scores";
import { cachedValue, EXACT, type Conclusion, type ImproveOptions } from "./conclusion";
import { createSearch, headStart, type AnyPool, type Searching } from "./methods";
import type { PoolSearch, SearchRequest, SearchResult } from "./pool-search";

type Entries<E extends Element> = readonly Entry<E>[];
type Claims<E extends Element> = Pick<
  Outcome<E>,
  "infeasible" | "lowerBound" | "guarantee" | "notes"
>;

/** With more candidates, the clock's grace is too short to start greedy again or to prune its set. */
const GRACE_CANDIDATES = 1e6;

const SMALL_POOL =
  "The pool was too small to hold a set that reaches the target; raise `maxRetained`.";
const BEYOND_SAMPLE =
  "The bound is the least cost on the sample. The answer costs more, so that an independent estimate supports it.";

/** The cheapest set of a pool that reaches a target: greedy, then the bound and the search. */
export class TargetConclusion<E extends Element> implements Conclusion<E> {
  readonly pricing: PoolSearch<E>;
  chosen: Entries<E> = [];
  /** The run's problem and target, but in items where 100% has to count them. */
  private readonly problem: Problem<E>;
  private readonly target: number;
  /** False if a set's value does not show that it meets the goal, so that only the search can tell. */
  private readonly byValue: boolean;
  private readonly clock: Clock;
  private readonly valueOf: (set: Entries<E>, known?: number) => number;
  /** Greedy's set. For a sampled oracle, `chosen` may be a larger one. */
  private first: Entries<E> = [];
  private started: boolean = false;
  /** On the cost without the required elements; undefined if nothing is proved. */
  private bound: number | undefined;
  /** The cheapest set that reaches the target by the oracle's value, whatever its estimate says. */
  private cheapest: Entries<E> | undefined;
  /** Why a proof that was asked for has not come about. */
  private obstacle: string | undefined;

  constructor(
    private readonly run: Searching<E>,
    private readonly pool: AnyPool<E>,
    private readonly aim: Aim,
  ) {
    this.pricing = createSearch(run, pool, aim.target);
    const { oracle } = run.problem;
    const counted =
      aim.light && oracle.coverage && !hasGroupTargets(oracle) ? aim.items : undefined;
    this.problem = counted ? run.problem.countingItems() : run.problem;
    this.target = counted ? itemCountOf(counted) : aim.target;
    this.byValue = !hasGroupTargets(oracle) && (!aim.light || counted !== undefined);
    this.clock = run.clock;
    this.valueOf = cachedValue(this.problem);
  }

  async start(): Promise<void> {
    const { problem, clock, target } = this;
    if (hasGroupTargets(problem.oracle)) return;
    if (this.started && clock.expired() && this.reached(this.chosen)) return;
    this.started = true;
    this.chosen = this.first = await this.greedy(target, headStart(this.pool));
    // With a limit, the search may leave no time for the estimate to confirm its set.
    if (problem.oracle.estimate && clock.secondsLeft < Infinity) await this.confirmGreedily();
  }

  async improve({ effort, complete, report }: ImproveOptions): Promise<void> {
    const { problem, clock, pool, aim, target, first, chosen: assured } = this;
    // The search for group targets starts afresh, and may end on a dearer set than an earlier one.
    const earlier = this.cheapest && !this.fallsShort() ? assured : undefined;
    if (earlier && reaches(this.bound ?? 0, totalCost(earlier))) return;
    let bound =
      complete && !pool.whole ? roundUp(await this.pricing.bound(effort), pool.divisor) : 0;
    bound = Math.max(bound, this.bound ?? 0);
    if ((aim.ceiling ?? Infinity) < relaxed(aim.target)) bound = Infinity;
    let previous: Entries<E> | undefined;
    const run = { problem, clock, candidates: pool.entries };
    const finished = (set: Entries<E>): Entries<E> =>
      clock.stopped ? set : strengthened(problem, pool, set);
    this.chosen = await confirmed(run, target, async (raised) => {
      const start = previous ? await this.greedy(raised, previous) : (this.cheapest ?? first);
      // A second search of a large sample would take as long as the rest of the run.
      if (previous && problem.oracle.coverage && effort <= 1) return (previous = finished(start));
      const found = await this.search({
        target: raised,
        start,
        effort: previous ? effort / 4 : effort,
        floor: bound,
        report: (cost) => report({ cost: problem.requiredCost + cost }),
      });
      if (complete && pool.whole && !previous) bound = Math.max(bound, found.bound);
      if (!previous && problem.oracle.estimate) this.cheapest = found.chosen;
      const final = found.chosen === start || clock.stopped || !this.byValue;
      return (previous = finished(
        final ? found.chosen : await removeRedundant(problem, clock, found.chosen, raised),
      ));
    });
    this.bound = complete ? bound : undefined;
    if (earlier && (this.fallsShort() || totalCost(earlier) < totalCost(this.chosen))) {
      this.chosen = earlier;
    }
    if (!problem.oracle.estimate) this.cheapest = this.chosen;
    if (!clock.stopped || !problem.oracle.estimate) return;
    if (assured === first && clock.secondsLeft === Infinity) await this.confirmGreedily();
    else if (!(await this.outdoes(this.chosen, assured))) this.chosen = assured;
  }

  async prove({ report, ...means }: ImproveOptions & Means): Promise<boolean> {
    const { problem, clock, pricing, bound } = this;
    let start = this.cheapest ?? this.chosen;
    const proved = (set: Entries<E>): boolean => reaches(this.bound ?? 0, totalCost(set));
    if (bound === undefined || proved(this.chosen) || !pricing.prove) return true;
    if (this.fallsShort()) return false;
    if (await clock.pause()) return true;
    const offer = (set: Entries<E>): void => {
      if (this.byValue && !this.reached(set)) return;
      this.cheapest = start = set;
      if (!problem.oracle.estimate) report({ cost: problem.requiredCost + totalCost(set) });
    };
    const verdict = await pricing.prove({ ...means, start, bound, offer });
    this.bound = verdict.bound;
    const holds = async (): Promise<boolean> =>
      !problem.oracle.estimate || (!clock.stopped && (await this.outdoes(start, this.chosen)));
    if (totalCost(start) < totalCost(this.chosen) && (await holds())) this.chosen = start;
    if (!proved(this.chosen)) this.obstacle = proved(start) ? BEYOND_SAMPLE : verdict.obstacle;
    return verdict.done;
  }

  /** A cheaper set serves if it was found for a higher target, or is as good for a missed one. */
  consider(other: this): void {
    if (!this.byValue || totalCost(other.chosen) >= totalCost(this.chosen)) return;
    const serves =
      other.aim.target > this.aim.target
        ? other.reached(other.chosen) && this.estimateHolds(other.chosen)
        : !this.reached(this.chosen) &&
          reaches(this.valueOf(other.chosen), this.valueOf(this.chosen));
    if (serves) this.chosen = other.chosen;
  }

  result(reading: Reading): CoverResult<E> {
    const { aim, chosen } = this;
    return conclude(this.run.problem, reading, {
      algorithm: "auto",
      ...aim,
      chosen,
      ...this.claims(),
    });
  }

  private fallsShort(): boolean {
    const { problem, chosen, aim } = this;
    if (!this.reached(chosen)) return true;
    if (this.byValue) return false;
    const prepared = [...problem.required, ...chosen].map((entry) => entry.prepared);
    return aim.items?.groups(prepared).some(({ reached }) => !reached) ?? false;
  }

  private reached(set: Entries<E>, target: number = this.target): boolean {
    return reaches(this.valueOf(set), target);
  }

  private estimateHolds(set: Entries<E>): boolean {
    const { problem, clock } = this.run;
    const estimate = estimateNow(problem, clock, [...problem.required, ...set]);
    return estimate === undefined || reaches(estimate.low, this.target);
  }

  /** For a sampled oracle: true if a set costs no more than another, and its estimate holds. */
  private async outdoes(set: Entries<E>, other: Entries<E>): Promise<boolean> {
    if (totalCost(set) > totalCost(other)) return false;
    return reaches((await supported(this.run, set)) ?? 0, this.target);
  }

  /** Adds to the chosen set until the oracle's estimate supports the target. */
  private async confirmGreedily(): Promise<void> {
    const { problem, clock, pool, target } = this;
    const run = { problem, clock: clock.withGrace(), candidates: pool.entries };
    this.chosen = await confirmed(run, target, async (raised) =>
      raised === target ? this.chosen : (this.chosen = await this.greedy(raised, this.chosen)),
    );
  }

  private async grow(clock: Clock, target: number, start: Entries<E>): Promise<Entries<E>> {
    let value: number | undefined;
    const keep = (known: number): void => void (value = known);
    const grown = await growGreedily(this.problem, clock, this.pool.entries, target, start, keep);
    if (grown.length === start.length) return start;
    this.valueOf(grown, value);
    return grown;
  }

  /** Pruned greedy. If the run ends before it does, it goes on for the grace, to have an answer. */
  private async greedy(target: number, start: Entries<E> = []): Promise<Entries<E>> {
    const { problem, clock, pool } = this;
    let chosen = start;
    if (!clock.expired()) chosen = await this.grow(clock, target, start);
    const large = pool.entries.length > GRACE_CANDIDATES;
    const restarts = chosen.length === 0 || !large;
    if (clock.stopped && restarts && !this.reached(chosen, target)) {
      chosen = await this.grow(clock.withGrace(), target, chosen);
    }
    if (!this.reached(chosen, target)) {
      const fallback = pool.fallback();
      const better = clock.stopped && this.valueOf(fallback) > this.valueOf(chosen);
      if (better || this.reached(fallback, target)) chosen = fallback;
    }
    if ((await clock.pause()) && (large || clock.withGrace().expired())) return chosen;
    const pruned = await removeRedundant(problem, clock, chosen, target);
    return pruned.length < chosen.length ? pruned : chosen;
  }

  private async search(request: SearchRequest<E>): Promise<SearchResult<E>> {
    const { problem, clock, aim } = this;
    const { entries } = this.pool;
    const { target, floor, effort, report } = request;
    if (!this.byValue) return this.pricing.search(request);
    let { start } = request;
    await clock.pause();
    const reached = this.reached(start, target);
    if (reached) report(totalCost(start));
    const settled = floor === Infinity || (reached && reaches(floor, totalCost(start)));
    if (settled || (await clock.pause())) return { chosen: start, bound: 0 };
    if (entries.length <= EXACT.candidates && effort > 0) {
      const maxQueries = Math.min(EXACT.queries, EXACT.steps / workOf(problem));
      const limits = { incumbent: start, maxQueries };
      const { chosen, complete } = await searchExactly(problem, clock, entries, target, limits);
      if (chosen) report(totalCost((start = chosen)));
      if (complete) return { chosen: start, bound: chosen ? totalCost(start) : Infinity };
    }
    if (problem === this.run.problem) return this.pricing.search({ ...request, start });
    const found = await this.pricing.search({ ...request, target: aim.target, start });
    return this.reached(found.chosen) ? found : { ...found, chosen: start };
  }

  private claims(): Claims<E> {
    const { problem, clock, pool, chosen, bound } = this;
    if (bound === undefined) return {};
    if (bound === Infinity) return { infeasible: true };
    const lowerBound = problem.requiredCost + bound;
    const cost = problem.requiredCost + totalCost(chosen);
    const notes = !pool.whole && !clock.stopped && this.fallsShort() ? [SMALL_POOL] : [];
    if (this.obstacle && !reaches(lowerBound, cost)) notes.push(this.obstacle);
    // Nothing is known of the function, and no exact search has made up for that.
    if (bound === 0 && cost > lowerBound && problem.omega === undefined) return { notes };
    const costRatio = reaches(lowerBound, cost) ? 1 : cost / lowerBound;
    // `conclude` drops it if the target is not reached.
    const guarantee: Guarantee = {
      valueRatio: 1,
      costRatio,
      relativeTo: "optimum",
      probability: 1,
    };
    const certified = costRatio < Infinity && this.pricing.intact;
    return { lowerBound, guarantee: certified ? guarantee : undefined, notes };
  }
}
