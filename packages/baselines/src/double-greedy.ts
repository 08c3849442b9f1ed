import type { CoverOptions, CoverResult, Element, Source } from "@subcover/core";
import { reaches, type Entry } from "@subcover/core/internal";
import { runInMemory, type LoadedRun } from "./in-memory";
import { selectInTime, sortInTime } from "./in-time";

async function decideInTurn<E extends Element>(
  { problem, clock, candidates }: LoadedRun<E>,
  target: number,
): Promise<Entry<E>[]> {
  const growing = problem.select();
  const shrinking = await selectInTime(problem, clock, candidates);
  const cheapestFirst = await sortInTime(candidates, clock, (a, b) => a.cost - b.cost);
  const chosen: Entry<E>[] = [];
  if (!shrinking || !cheapestFirst) return chosen;
  for (const entry of cheapestFirst) {
    if (reaches(growing.value, target) || (clock.due() && (await clock.pause()))) break;
    if (growing.gain(entry) > -shrinking.loss(entry)) {
      growing.add(entry);
      chosen.push(entry);
    } else {
      shrinking.remove(entry);
    }
  }
  return chosen;
}

/**
 * Grows one set from nothing and shrinks another from everything. Each element, the cheapest first,
 * is added to the first if that gains more than removing it from the second would. It stops when
 * the first reaches the target.
 *
 * - Source: Buchbinder, Feldman, Naor and Schwartz (2012). The order and the early stop are our
 *   reading of Double-Greedy, which Wang et al. (2023) name but do not define.
 * - Assumptions: none.
 * - Guarantee: it reaches any feasible target of a monotone function, and up to a third of a
 *   submodular function's maximum. No ratio is claimed.
 * - Passes: 1. Memory: every element. Queries: at most 2n.
 */
export function doubleGreedy<E extends Element>(
  source: Source<E>,
  options: CoverOptions<E>,
): Promise<CoverResult<E>> {
  return runInMemory("double-greedy", source, options, decideInTurn);
}
