import {
  SubcoverError,
  type CoverOptions,
  type CoverResult,
  type Element,
  type Guarantee,
  type Source,
} from "@subcover/core";
import { confirmed, openInMemory, totalCost, type Entry } from "@subcover/core/internal";
import { searchExactly, type SearchOutcome } from "./branch-and-bound";
import { growGreedily } from "./grow";
import { concludeInMemory, type LoadedRun } from "./in-memory";
import { removeRedundant } from "./remove-redundant";

const MOST_CANDIDATES = 64;
/** Without an ω, gains bound nothing, and the search comes close to trying every set. */
const MOST_WITHOUT_OMEGA = 24;

const OPTIMAL: Guarantee = { valueRatio: 1, costRatio: 1, relativeTo: "optimum", probability: 1 };

function checkSize<E extends Element>({ problem, candidates }: LoadedRun<E>): void {
  const bounded = problem.omega !== undefined;
  const most = bounded ? MOST_CANDIDATES : MOST_WITHOUT_OMEGA;
  if (candidates.length <= most) return;
  throw new SubcoverError(
    "limit",
    `the exact search chooses among at most ${most} elements${bounded ? "" : " when ω is unknown"}, ` +
      `and this input has ${candidates.length}; the default solver takes any number, and says how ` +
      "close to the optimum it is",
  );
}

/**
 * Finds the cheapest set that reaches the target, or proves that there is none. It refuses more than
 * 64 candidates, or 24 when ω is unknown. A run that is cut short returns the best set so far.
 *
 * - Source: branch and bound from the greedy answer, with a fractional knapsack of gains as its bound.
 * - Assumptions: none.
 * - Guarantee: optimal, so `lowerBound` equals `cost`.
 * - Passes: 1. Memory: every element. Queries: exponential in n at worst.
 */
export async function exact<E extends Element>(
  source: Source<E>,
  options: CoverOptions<E>,
): Promise<CoverResult<E>> {
  const run = await openInMemory(source, options);
  const { problem, clock, passes, candidates } = run;
  if (passes.complete) checkSize(run);
  options.onProgress?.({ phase: "searching", passes: 1, elements: passes.elements });
  // A sampled oracle may be searched again with a higher aim. Only the first search proves anything.
  const searches: SearchOutcome<E>[] = [];
  const chosen = await confirmed(run, run.aim.target, async (aim): Promise<Entry<E>[]> => {
    const grown = await growGreedily(problem, clock, candidates, aim);
    const incumbent = await removeRedundant(problem, clock, grown, aim);
    const limits = { incumbent, maxQueries: Infinity };
    const search = await searchExactly(problem, clock, candidates, aim, limits);
    searches.push(search);
    return removeRedundant(problem, clock, search.chosen ?? incumbent, aim);
  });
  const outcome = { algorithm: "exact", chosen };
  const [{ chosen: optimum, complete }] = searches;
  if (!complete || !passes.complete) return concludeInMemory(run, outcome);
  if (!optimum) return concludeInMemory(run, { ...outcome, infeasible: true });
  const optimal = searches.length === 1;
  const lowerBound = problem.requiredCost + totalCost(optimum);
  const result = await concludeInMemory(run, {
    ...outcome,
    lowerBound,
    guarantee: optimal ? OPTIMAL : undefined,
  });
  // The two sums differ in their order, and so perhaps in their last digit.
  return optimal ? { ...result, lowerBound: result.cost } : result;
}
