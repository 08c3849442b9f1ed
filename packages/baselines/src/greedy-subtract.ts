import type { CoverOptions, CoverResult, Element, Source } from "@subcover/core";
import { reaches, type Entry } from "@subcover/core/internal";
import { runInMemory, type LoadedRun } from "./in-memory";
import { selectInTime, sortInTime } from "./in-time";
import { LazyChoice, type Ranking } from "./lazy-choice";

/** Removals that raise the value come first, by how much; then those that lose least for their cost. */
function removalRank(loss: number, cost: number): number {
  return loss <= 0 ? -loss : -loss / cost;
}

async function subtract<E extends Element>(
  { problem, clock, candidates }: LoadedRun<E>,
  target: number,
): Promise<Entry<E>[]> {
  const { omega, monotone } = problem;
  const costliestFirst = await sortInTime(candidates, clock, (a, b) => b.cost - a.cost);
  const selection = costliestFirst && (await selectInTime(problem, clock, costliestFirst));
  if (!costliestFirst || !selection) return candidates;
  const spared = (loss: number): boolean => loss <= 0 || reaches(selection.value - loss, target);
  const ranking: Ranking = {
    query: (index) => selection.loss(costliestFirst[index]),
    rank: (index, loss) =>
      spared(loss) ? removalRank(loss, costliestFirst[index].cost) : -Infinity,
    ceiling(index: number, loss: number): number {
      // In a smaller set a loss is at least ω times what it was.
      if (omega === undefined) return monotone ? 0 : Infinity;
      return monotone && !spared(loss)
        ? -Infinity
        : removalRank(omega * loss, costliestFirst[index].cost);
    },
  };
  const choice = new LazyChoice(costliestFirst.length, ranking, clock);
  const removed = new Uint8Array(costliestFirst.length);
  for (let index = await choice.next(); index !== undefined; index = await choice.next()) {
    selection.remove(costliestFirst[index]);
    removed[index] = 1;
  }
  return costliestFirst.filter((_, index) => !removed[index]);
}

/**
 * Starts from everything and removes one element at a time: the one whose removal raises the value
 * most, or else the one that loses the least value for its cost and leaves the target reached. The
 * costliest wins a tie.
 *
 * - Source: our reading of Greedy-Subtract, which Wang et al. (2023) name but do not define.
 * - Assumptions: none.
 * - Guarantee: it reaches any feasible target of a monotone function. No ratio is claimed.
 * - Passes: 1. Memory: every element. Queries: at most n for each removal.
 */
export function greedySubtract<E extends Element>(
  source: Source<E>,
  options: CoverOptions<E>,
): Promise<CoverResult<E>> {
  return runInMemory("greedy-subtract", source, options, subtract);
}
