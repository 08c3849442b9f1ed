import type { CoverOptions, CoverResult, Element, Source } from "@subcover/core";
import { growGreedily } from "./grow";
import { runInMemory } from "./in-memory";

/**
 * Starts from nothing and adds the element with the most gain for its cost, until the target is
 * reached or nothing gains. It is `greedy` without the removal of what is redundant.
 *
 * - Source: our reading of Greedy-Add, which Wang et al. (2023) name but do not define.
 * - Assumptions: none.
 * - Guarantee: it reaches any feasible target of a monotone function that has an ω. No ratio is claimed.
 * - Passes: 1. Memory: every element. Queries: at most n for each pick.
 */
export function greedyAdd<E extends Element>(
  source: Source<E>,
  options: CoverOptions<E>,
): Promise<CoverResult<E>> {
  return runInMemory("greedy-add", source, options, ({ problem, clock, list }, target) =>
    growGreedily(problem, clock, list, target),
  );
}
