import type { Element } from "@subcover/core";
import { countItems, type Entry, type Problem } from "@subcover/core/internal";
import type { AnyPool } from "../pipeline/methods";
import { PricedPool } from "../pools/priced/priced-pool";

/**
 * For a sampled coverage: swaps the member that adds least for the candidate that adds most and costs
 * no more. Greedy ends with any element that is just enough on the sample, and the estimate needs more.
 */
export function strengthened<E extends Element>(
  problem: Problem<E>,
  pool: AnyPool<E>,
  set: readonly Entry<E>[],
): readonly Entry<E>[] {
  const { oracle } = problem;
  if (!oracle.estimate || !oracle.coverage || !(pool instanceof PricedPool) || set.length === 0)
    return set;
  const selection = problem.select(set);
  const losses = set.map((entry) => selection.loss(entry));
  const place = losses.reduce((least, loss, k) => (loss < losses[least] ? k : least), 0);
  const weakest = set[place];
  selection.remove(weakest);
  const { view, weights } = pool.rows;
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  const members = new Set(set.map(({ position }) => position));
  let [best, most] = [weakest, losses[place]];
  for (const entry of pool.entries) {
    if (countItems(view, entry) * heaviest <= most || entry.cost > weakest.cost) continue;
    const gain = members.has(entry.position) ? 0 : selection.gain(entry);
    if (gain > most) [best, most] = [entry, gain];
  }
  return best === weakest ? set : set.map((entry) => (entry === weakest ? best : entry));
}
