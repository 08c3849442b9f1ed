// A costly function is called for every element at least, so the input is simply held in memory.
import { SubcoverError, type AnyOracle, type Element } from "@subcover/core";
import {
  aimAt,
  allowance,
  checkDistinct,
  conclude,
  concludeBudget,
  isPending,
  needTotal,
  noteUnknownOptions,
  relaxed,
  totalCost,
  type Aim,
  type CommonOptions,
  type Entry,
  type Goal,
  type Problem,
  type SourceFeed,
  type CostlyFunction,
} from "@subcover/core/internal";
import { ANY_DIVISOR, roundUp, withAmount } from "@subcover/set-cover/internal";
import { settingsOf, type Settings } from "../options";
import { checkProvable } from "../proof/search-and-prove";
import type { AnyResult } from "../pipeline/conclusion";
import { GainTable } from "../submodular/gain-table";
import { Evaluator, type Valued } from "./evaluator";
import { FrugalSearch, type Limits } from "./frugal-search";

export function isCostly<E extends Element>(oracle: AnyOracle<E>): boolean {
  return !isPending(oracle) && oracle?.costly !== undefined;
}

/** A value without which there can be no result, so that it is waited for whatever the clock says. */
async function essential(
  costly: CostlyFunction<unknown>,
  entries: readonly Entry[],
): Promise<number> {
  const value = await costly.value(entries.map((entry) => entry.prepared));
  if (value !== undefined) return value;
  throw new SubcoverError(
    "limit",
    "the calls that `maxCalls` allows ran out before the search began",
  );
}

/** The bound from the gains on the required elements, which greedy's first round has found. */
function boundOf<E extends Element>(
  { omega }: Problem<E>,
  search: FrugalSearch<E>,
  candidates: readonly Entry<E>[],
  { target, budget }: Limits,
  start: Valued<E>,
): number | undefined {
  const fitting = candidates.filter(({ cost }) => cost <= budget);
  if (omega === undefined || search.singletonGains.size < fitting.length) return undefined;
  const table = new GainTable();
  for (const [{ cost }, gain] of search.singletonGains) table.add(gain, cost);
  if (target === Infinity) return start.value + table.richest(budget) / omega;
  const divisor = fitting.reduce((common, { cost }) => withAmount(common, cost), ANY_DIVISOR);
  return roundUp(table.cheapest(omega * (relaxed(target) - start.value)), divisor);
}

function notesOf({ exhausted, failure, calls }: Evaluator<Element>): string[] {
  if (failure) {
    const reason = failure.cause instanceof Error ? failure.cause.message : String(failure.cause);
    return [`A call of the function failed, which ended the run: ${reason}`];
  }
  return exhausted ? [`The search ended after the ${calls} calls that \`maxCalls\` allowed.`] : [];
}

/** Solves for each goal with few calls. The goals share what the calls have shown. */
export async function solveCostly<E extends Element>(
  feed: SourceFeed<E>,
  goals: readonly Goal[],
  options: CommonOptions<E> & Partial<Settings>,
  goalName: string,
): Promise<AnyResult<E>[]> {
  const { effort, prove } = settingsOf(options);
  const problem = await feed.open(options);
  if (prove) checkProvable(problem.oracle);
  noteUnknownOptions(problem, options, ["effort", "prove", goalName]);
  const costly = problem.oracle.costly as CostlyFunction<unknown>;
  const percent = goals.some((goal) => goal.percent);
  if (percent) needTotal(problem.oracle, problem.monotone || undefined);
  const all: Entry<E>[] = [];
  const complete = await feed.read((element, position) =>
    all.push(problem.entry(element, position)),
  );
  checkDistinct(all);
  const candidates = all.filter((entry) => problem.admits(entry));
  if (complete) problem.checkFound();
  problem.retain(candidates.length);

  const evaluator = new Evaluator(problem, feed.clock, costly);
  const start = { entries: [], value: await essential(costly, problem.required) };
  const total = percent ? await essential(costly, all) : undefined;
  const { count: passes, elements } = feed.passes;
  const runs = goals.map((goal) => {
    const aim: Aim = aimAt(problem, goal, { total: () => total }, complete);
    const budget = goal.budget ? allowance(goal.amount) - problem.requiredCost : Infinity;
    const limits = { target: aim.target, budget };
    const search = new FrugalSearch(evaluator, candidates, start, limits, ({ entries, value }) => {
      const cost =
        value >= relaxed(aim.target) ? problem.requiredCost + totalCost(entries) : undefined;
      options.onProgress?.({
        phase: "searching",
        passes,
        elements,
        ...(goal.budget ? { value } : { cost }),
      });
    });
    return { goal, aim, limits, search };
  });
  for (const { search } of runs) await search.answer();
  for (const { search } of runs) await search.improve(effort);
  await evaluator.drain();

  problem.queries = evaluator.calls;
  const failed = evaluator.failure && { stopped: "aborted" as const, ...evaluator.failure };
  return runs.map(({ goal, aim, limits, search }) => {
    const found = {
      algorithm: "auto",
      ...aim,
      chosen: search.best.entries,
      notes: notesOf(evaluator),
    };
    const bound = complete ? boundOf(problem, search, candidates, limits, start) : undefined;
    const lowerBound = bound === undefined ? undefined : problem.requiredCost + bound;
    const result = goal.budget
      ? concludeBudget(problem, feed, { ...found, budget: goal.amount, valueBound: bound })
      : conclude(problem, feed, { ...found, lowerBound, infeasible: bound === Infinity });
    return { ...result, ...failed };
  });
}
