// What the pools of shards need, besides `Pool.merge`.
import type { Element } from "@subcover/core";
import type { Goal, Problem } from "@subcover/core/internal";
import { Capacity } from "./capacity";
import { PricedPool } from "./priced/priced-pool";
import { createPool, type AnyPool } from "../pipeline/methods";
import type { SavedState } from "./saved-state";
import type { Vacancies } from "../pipeline/shortlist";

/** However many shards there are, each may by default hold this many candidates. */
const LEAST_SHARE = 2000;

export interface ShardOptions {
  readonly epsilon: number;
  /** For this shard alone. */
  readonly maxRetained: number | undefined;
  readonly shards: number;
}

/**
 * The pool for one of several shards. By default they share the usual limit, so that the merged pool
 * is no slower to search than one process's. Each can still keep every item coverable.
 */
export function createShardPool<E extends Element>(
  problem: Problem<E>,
  goal: Goal,
  { epsilon, maxRetained, shards }: ShardOptions,
): AnyPool<E> {
  class Share extends Capacity {
    override limit(whole: boolean, byDefault: number): number {
      const items = pool instanceof PricedPool ? pool.rows.demanded : 0;
      const share = Math.max(byDefault / shards, 2 * items, LEAST_SHARE);
      return super.limit(whole, Math.min(byDefault, share));
    }
  }
  const pool: AnyPool<E> = createPool(problem, goal, new Share(problem, { maxRetained }), {
    epsilon,
  });
  return pool;
}

/** A saved pool without some of its elements, which another shard brings. It is fit only to merge. */
export function without<E extends Element>(
  saved: SavedState<E>,
  unwanted: (element: E) => boolean,
): SavedState<E> {
  const data = saved.data as { readonly size: number };
  const kept = saved.elements.flatMap((element, index) => (unwanted(element) ? [] : [index]));
  return {
    data: { ...data, size: kept.filter((index) => index < data.size).length },
    elements: kept.map((index) => saved.elements[index]),
    positions: kept.map((index) => saved.positions[index]),
  };
}

/** Brings a merged pool back within its limit. */
export function shrink<E extends Element>(pool: AnyPool<E>): void {
  pool.whole = false;
  if (pool instanceof PricedPool) pool.prepareForPass();
  else pool.thin();
}

/** A request for one of several shards, whose replies must fit the pool together. */
export function shareOf<E extends Element>(request: SavedState<E>, shards: number): SavedState<E> {
  const data = request.data as unknown as Vacancies;
  const shared = { ...data, room: Math.floor(data.room / shards) };
  return { ...request, data: shared };
}
