// The one place that chooses between the methods for a coverage view and those for any oracle.
import type { Element } from "@subcover/core";
import {
  coveringOf,
  type Clock,
  type CoverageTally,
  type Entry,
  type Goal,
  type Problem,
  type Run,
  type SavedState,
} from "@subcover/core/internal";
import { finish, type SearchThreads } from "@subcover/set-cover/internal";
import { CoveringBudgetSearch } from "../covering/covering-budget-search";
import { CoveringSearch } from "../covering/covering-search";
import { ReducedCostPricer, type PriceRequest } from "../covering/reduced-cost-pricer";
import type { Capacity } from "../pools/capacity";
import type { SavedPool } from "../pools/pool";
import { PricedPool } from "../pools/priced/priced-pool";
import { SievePool, type SieveOptions } from "../pools/sieve-pool";
import { GainPricer, type GainRequest } from "../submodular/gain-pricer";
import { SubmodularBudgetSearch } from "../submodular/submodular-budget-search";
import { SubmodularSearch } from "../submodular/submodular-search";
import type { BudgetSearch, PoolSearch, Pricer } from "./pool-search";

export type AnyPool<E extends Element> = PricedPool<E> | SievePool<E>;

/** What a search needs of a run. */
export type Searching<E extends Element> = Pick<Run<E>, "problem" | "clock"> & {
  readonly threads?: SearchThreads;
};

export interface PoolOptions extends SieveOptions {
  /** If given, a priced pool is compacted in its pauses. */
  readonly clock?: Clock;
  /** True for a sieve's pool whatever the oracle. */
  readonly sieve?: boolean;
}

export function createPool<E extends Element>(
  problem: Problem<E>,
  goal: Goal,
  capacity: Capacity,
  options: PoolOptions,
): AnyPool<E> {
  const view = coveringOf(problem.oracle);
  if (!view || options.sieve) return new SievePool(problem, goal, capacity, options);
  const pool = new PricedPool(problem, view, goal, capacity, options.clock);
  capacity.leastShare = () => 2 * pool.rows.demanded;
  return pool;
}

/** True if a saved pool is a sieve's. Version 1 saved those for capped coverages too. */
export function isSieve({ state }: SavedPool): boolean {
  return "ladder" in (state as object);
}

export function createSearch<E extends Element>(
  run: Searching<E>,
  pool: AnyPool<E>,
  target: number,
): PoolSearch<E> {
  if (pool instanceof PricedPool) return new CoveringSearch(run, pool, target);
  return new SubmodularSearch(run, pool, target);
}

/** `budget` is what the required elements leave. */
export function createBudgetSearch<E extends Element>(
  run: Searching<E>,
  pool: AnyPool<E>,
  budget: number,
): BudgetSearch<E> {
  if (pool instanceof PricedPool) return new CoveringBudgetSearch(run, pool, budget);
  return new SubmodularBudgetSearch(run, pool, budget);
}

/** Starts the answer to a pricing request, for one part of the input or all of it. */
export function createPricer<E extends Element>(
  problem: Problem<E>,
  request: SavedState<E>,
): Pricer<E> {
  const view = coveringOf(problem.oracle);
  const data = request.data as PriceRequest | GainRequest;
  if (view && "prices" in data) return new ReducedCostPricer(view, data);
  return new GainPricer(problem, { ...request, data: data as GainRequest });
}

/** The totals of everything pushed, which a priced pool knows without a tally. */
export function totalsOf<E extends Element>(pool: AnyPool<E>): CoverageTally | undefined {
  return pool instanceof PricedPool ? pool.rows : undefined;
}

/** What greedy may start from. */
export function headStart<E extends Element>(pool: AnyPool<E>): readonly Entry<E>[] {
  return pool instanceof SievePool ? pool.headStart() : [];
}

/** Brings a merged pool back within its limit. */
export function shrink<E extends Element>(pool: AnyPool<E>): void {
  pool.whole = false;
  if (pool instanceof PricedPool) finish(pool.preparingForPass());
  else pool.thin();
}
