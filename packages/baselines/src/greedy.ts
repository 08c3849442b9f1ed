import type { CoverOptions, CoverResult, Element, Source } from "@subcover/core";
import { growGreedily } from "./grow";
import { runInMemory } from "./in-memory";
import { removeRedundant } from "./remove-redundant";

/**
 * Adds the element with the most gain for its cost, counting no more gain than is still missing,
 * until the target is reached or nothing gains. Then it removes what is redundant.
 *
 * - Source: Wolsey (1982), with Minoux's lazy evaluation (1978).
 * - Assumptions: none. It is lazy as far as ω allows, and not at all when ω is unknown.
 * - Guarantee: it reaches any feasible target of a monotone function that has an ω. No ratio is claimed.
 * - Passes: 1. Memory: every element. Queries: at most n for each pick, and usually a few n in all.
 */
export function greedy<E extends Element>(
  source: Source<E>,
  options: CoverOptions<E>,
): Promise<CoverResult<E>> {
  return runInMemory("greedy", source, options, async ({ problem, clock, list }, target) =>
    removeRedundant(problem, clock, await growGreedily(problem, clock, list, target), target),
  );
}
