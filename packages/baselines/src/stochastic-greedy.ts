import type { CoverOptions, CoverResult, Element, Source } from "@subcover/core";
import { checkEpsilon, createRandom, reaches, type Entry } from "@subcover/core/internal";
import { runInMemory, type LoadedRun } from "./in-memory";
import { merit } from "./merit";
import { removeRedundant } from "./remove-redundant";

export interface StochasticGreedyOptions<E extends Element> extends CoverOptions<E> {
  /** In (0, 1). The smaller it is, the larger the samples. Default: 0.1. */
  readonly epsilon?: number;
}

async function growFromSamples<E extends Element>(
  { problem, clock, candidates }: LoadedRun<E>,
  target: number,
  epsilon: number,
): Promise<Entry<E>[]> {
  const random = createRandom(problem.seed);
  const selection = problem.select();
  const open = [...candidates];
  const chosen: Entry<E>[] = [];
  const discard = (index: number): void => {
    open[index] = open[open.length - 1];
    open.pop();
  };
  while (!reaches(selection.value, target)) {
    const size = (open.length * Math.log(1 / epsilon)) / (chosen.length + 1);
    const missing = target - selection.value;
    let best = -1;
    let bestMerit = -Infinity;
    // The sample gathers at the front of `open`, and grows until something in it gains.
    for (let drawn = 0; drawn < open.length && (drawn < size || best < 0);) {
      if (clock.due() && (await clock.pause())) return chosen;
      const index = drawn + random.below(open.length - drawn);
      const entry = open[index];
      const worth = merit(Math.min(selection.gain(entry), missing), entry.cost);
      if (worth === -Infinity && problem.omega !== undefined) {
        discard(index);
        continue;
      }
      if (worth > bestMerit) [best, bestMerit] = [drawn, worth];
      open[index] = open[drawn];
      open[drawn++] = entry;
    }
    if (best < 0) break;
    selection.add(open[best]);
    chosen.push(open[best]);
    discard(best);
  }
  return chosen;
}

/**
 * Like `greedy`, but pick number k is the best of a random sample of (n/k)·ln(1/ε) elements. It makes
 * fewer queries than `greedy` where that cannot be lazy, as when ω is small or unknown.
 *
 * - Source: Mirzasoleiman et al. (2015). Their k is the answer's size, which a cover does not know
 *   beforehand; the picks so far stand in for it.
 * - Assumptions: none.
 * - Guarantee: it reaches any feasible target of a monotone function that has an ω. No ratio is claimed.
 * - Passes: 1. Memory: every element. Queries: about n·ln(1/ε)·ln(picks).
 */
export async function stochasticGreedy<E extends Element>(
  source: Source<E>,
  options: StochasticGreedyOptions<E>,
): Promise<CoverResult<E>> {
  const epsilon = checkEpsilon(options.epsilon ?? 0.1);
  const choose = async (run: LoadedRun<E>, target: number): Promise<Entry<E>[]> =>
    removeRedundant(run.problem, run.clock, await growFromSamples(run, target, epsilon), target);
  return runInMemory("stochastic-greedy", source, options, choose, ["epsilon"]);
}
