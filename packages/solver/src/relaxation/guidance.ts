// What a solved relaxation tells a search: where to start, and which candidates to leave out.
//   Source   rounding, and fixing by reduced cost, as in Beasley (1993)
import { growGreedily, removeRedundant } from "@subcover/baselines/internal";
import type { Element } from "@subcover/core";
import { reaches, totalCost, type Entry } from "@subcover/core/internal";
import type { Searching } from "../pipeline/methods";
import type { Relaxed } from "./relax";

/** A rounding starts from the entries of at least one of these weights. */
const THRESHOLDS = [0.7, 0.5, 0.3];

type Entries<E extends Element> = readonly Entry<E>[];

/** The cheapest of a solution and the roundings of the fractional set, which greedy completes. */
export async function roundedTo<E extends Element>(
  { problem, clock }: Searching<E>,
  { fractional, close }: Relaxed<E>,
  target: number,
  solution: Entries<E>,
): Promise<Entries<E>> {
  if (close) return solution;
  const support = fractional.map(([entry]) => entry);
  let best = solution;
  for (const threshold of THRESHOLDS) {
    if (await clock.pause()) break;
    const start = support.filter((_, k) => fractional[k][1] >= threshold);
    const grown = await growGreedily(problem, clock, support, target, start);
    if (clock.stopped) break;
    const pruned = await removeRedundant(problem, clock, grown, target);
    if (totalCost(pruned) >= totalCost(best)) continue;
    if (reaches(problem.select(pruned).value, target)) best = pruned;
  }
  return best;
}

/** The entries of the fractional set that fit a budget, the heaviest first. */
export function roundedWithin<E extends Element>(
  { fractional }: Relaxed<E>,
  budget: number,
): Entry<E>[] {
  let left = budget;
  return fractional.flatMap(([entry]) =>
    entry.cost <= left ? ((left -= entry.cost), [entry]) : [],
  );
}

/**
 * The entries of `solution`, and those of `candidates` that may be in a better set. Taking one in
 * lowers the linear bound by price × cost − slope, and a better set can spare no more than `slack`.
 */
export function unfixed<E extends Element>(
  { best: { slopes, price }, candidates: all }: Relaxed<E>,
  slack: number,
  solution: Entries<E>,
  candidates: Entries<E>,
): Entries<E> {
  const members = new Set(solution);
  let next = 0;
  // The candidates are some of all, in the same order.
  return all.filter((entry, k) => {
    const offered = candidates[next] === entry;
    if (offered) next++;
    return members.has(entry) || (offered && !(price * entry.cost - slopes[k] > slack));
  });
}
