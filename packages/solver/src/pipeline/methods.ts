// The one place that chooses between the methods for a coverage view and those for any oracle.
import type { Element } from "@subcover/core";
import { coveringOf, type Goal, type Problem, type Run } from "@subcover/core/internal";
import type { Capacity } from "../pools/capacity";
import { CoveringSearch } from "../covering/covering-search";
import { ReducedCostPricer, type PriceRequest } from "../covering/reduced-cost-pricer";
import { PricedPool } from "../pools/priced/priced-pool";
import type { PoolSearch, Pricer } from "./pool-search";
import { SubmodularSearch } from "../submodular/submodular-search";
import { GainPricer } from "../submodular/gain-pricer";
import { SievePool, type SieveOptions } from "../pools/sieve-pool";
import type { SavedState } from "../pools/saved-state";

export type AnyPool<E extends Element> = PricedPool<E> | SievePool<E>;

export function createPool<E extends Element>(
  problem: Problem<E>,
  goal: Goal,
  capacity: Capacity,
  options: SieveOptions,
): AnyPool<E> {
  const view = coveringOf(problem.oracle);
  if (view) return new PricedPool(problem, view, goal, capacity);
  return new SievePool(problem, goal, capacity, options);
}

export function createSearch<E extends Element>(
  run: Pick<Run<E>, "problem" | "clock">,
  pool: AnyPool<E>,
  target: number,
): PoolSearch<E> {
  if (pool instanceof PricedPool) return new CoveringSearch(run, pool, target);
  return new SubmodularSearch(run, pool, target);
}

/** Starts the answer to a finisher's request, for one part of the input or all of it. */
export function createPricer<E extends Element>(
  problem: Problem<E>,
  request: SavedState<E>,
): Pricer<E> {
  const view = coveringOf(problem.oracle);
  if (view) return new ReducedCostPricer(view, request.data as unknown as PriceRequest);
  return new GainPricer(problem, request);
}

/** f(everything pushed), which a priced pool knows without a tally. */
export function totalOf<E extends Element>(pool: AnyPool<E>): number | undefined {
  return pool instanceof PricedPool ? pool.rows.total() : undefined;
}
