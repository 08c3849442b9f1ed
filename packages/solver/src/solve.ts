import type { BudgetResult, CoverResult, Element, Source } from "@subcover/core";
import {
  badOption,
  drive,
  forTask,
  isPending,
  parseBudget,
  parseGoal,
  parseTarget,
  SourceFeed,
  type Goal,
} from "@subcover/core/internal";
import { isCostly, solveCostly } from "./costly/solve-costly";
import { SampleFeed } from "./facilities/sample-feed";
import type { BudgetOptions, BudgetSweepOptions, SolveOptions, SweepOptions } from "./options";
import type { AnyResult } from "./pipeline/conclusion";
import { openPoolRun } from "./pipeline/open";

/** `name` is the option that the goals come from. */
async function solveEach<E extends Element, Result extends AnyResult<E>>(
  source: Source<E>,
  options: Omit<SolveOptions<E>, "target">,
  name: string,
  goals: readonly Goal[],
): Promise<Result[]> {
  const sampled = isPending(options.oracle) && options.oracle.representative;
  const feed = sampled
    ? new SampleFeed(source, options, options.maxRetained === undefined)
    : new SourceFeed(source, options);
  if (isCostly(options.oracle)) return (await solveCostly(feed, goals, options, name)) as Result[];
  const oracle = forTask(options.oracle, { ...options, goals });
  const run = await openPoolRun(feed, goals, { ...options, oracle }, { ownOptions: [name] });
  return (await drive(run, feed)) as Result[];
}

function checkSome<T>(name: string, list: readonly T[]): readonly T[] {
  if (Array.isArray(list) && list.length > 0) return list as readonly T[];
  throw badOption(name, `an array of at least one ${name.slice(0, -1)}`, list);
}

/**
 * Finds a cheap set that reaches the whole target, and a lower bound on the cheapest. `target` may be
 * left out if the oracle has a `groupTarget`.
 *
 * - Assumes: nothing. A bound needs a coverage view, an ω, or an input small enough to search exactly.
 * - Guarantee: the bound is proved for the run. If the input fits the pool, the set costs no more
 *   than pruned greedy's.
 * - Passes: one if the input fits the pool or is read once, and otherwise up to `passes`.
 * - Memory: `maxRetained` elements, and for coverage a few numbers for each item.
 * - Queries: a few for each element and pass, then a search whose steps `effort` sets.
 */
export async function solve<E extends Element>(
  source: Source<E>,
  options: SolveOptions<E> | Omit<SolveOptions<E>, "target">,
): Promise<CoverResult<E>> {
  const { target, oracle } = options as Partial<SolveOptions<E>>;
  const goals = [parseGoal({ target, oracle })];
  return (await solveEach<E, CoverResult<E>>(source, options, "target", goals))[0];
}

/**
 * Solves for several targets at once, and returns the results in their order. The targets share
 * every pass, and share `maxRetained` equally if the input does not fit it. Each result's `stats`
 * are those of the whole sweep.
 */
export async function sweep<E extends Element>(
  source: Source<E>,
  options: SweepOptions<E>,
): Promise<CoverResult<E>[]> {
  const goals = checkSome("targets", options.targets).map(parseTarget);
  return solveEach<E, CoverResult<E>>(source, options, "targets", goals);
}

/**
 * Finds a valuable set that costs at most `budget`, and an upper bound on the value of any such set.
 *
 * - Assumes: nothing. A bound needs a coverage view, an ω, or an input small enough to search exactly.
 * - Guarantee: the bound is proved for the run. If the input fits the pool, the set is worth no less
 *   than cost-aware greedy's.
 * - Passes, memory and queries: as for `solve`.
 */
export async function solveBudget<E extends Element>(
  source: Source<E>,
  options: BudgetOptions<E>,
): Promise<BudgetResult<E>> {
  parseBudget(options.budget);
  return (await solveEach<E, BudgetResult<E>>(source, options, "budget", [parseGoal(options)]))[0];
}

/** `sweep` for budgets. */
export async function sweepBudgets<E extends Element>(
  source: Source<E>,
  options: BudgetSweepOptions<E>,
): Promise<BudgetResult<E>[]> {
  const goals = checkSome("budgets", options.budgets).map(parseBudget);
  return solveEach<E, BudgetResult<E>>(source, options, "budgets", goals);
}
