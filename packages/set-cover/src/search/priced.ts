// The priced search: the relaxation, its rounding, and then refinement.
//   Assumes    a feasible model of any kind, with positive costs
//   Guarantee  the answer meets the goal and is no worse than the start; the bound is the Lagrangian's
//   Work       steps in proportion to the model's size, up to a limit that `effort` multiplies. It
//              stops as soon as the bound is met
import { createRandom } from "@subcover/core";
import type { Clock } from "@subcover/core/internal";
import { boundSteps } from "../bound/allowance";
import { quickBound } from "../bound/ascent";
import { boundByComponents } from "../bound/component-bound";
import { withGroupCuts } from "../bound/group-cuts";
import { Relaxation } from "../bound/lagrangian";
import type { Model } from "../model/model";
import type { SearchThreads } from "../threads/lanes";
import { Effort, runStages } from "./effort";
import { Incumbent } from "./incumbent";
import { refine } from "./independent-rounds";
import { greedy, rounding } from "./rounding";

/** The steps for the search at effort 1: so many a unit of size, at most. */
const SEARCH_STEPS = { each: 150_000, most: 2e9 };
/**
 * In place of `each` for the other forms. On small models they find their best early, and then spend
 * their time on a gap that the bound cannot close.
 */
const DEMAND_STEPS = 6000;
const GROUP_OR_BUDGET_STEPS = 15_000;
/** Demands get all their steps at this gap to the bound. Below it there is less to gain. */
const WIDE_GAP = 0.04;
/** The search's steps are spent in about this many rounds. */
const ROUNDS = 24;

export interface PricedSearchOptions {
  readonly clock: Clock;
  readonly seed: number;
  /** Multiplies the steps of the search. At 0 there is only the bound. */
  readonly effort: number;
  /** Every cost is a multiple of this. */
  readonly divisor: number;
  /** Columns that meet the goal. Without them the search starts from greedy's. */
  readonly start?: ArrayLike<number>;
  /** A lower bound on the objective that is known already. */
  readonly known?: number;
  /** Called with each lower objective. */
  readonly report?: (objective: number) => void;
  /** The most steps for the relaxation, and for the search at effort 1, where less than usual pays. */
  readonly steps?: number;
  /** Other threads to search on. The answer is the same without them. */
  readonly threads?: SearchThreads;
}

export interface PricedSearchResult {
  readonly columns: readonly number[];
  /** A lower bound on the objective. Where there is any slack, it is the relaxation's own. */
  readonly bound: number;
  /** The target's multiplier at that bound. */
  readonly multiplier: number;
}

function searchStepsEach({ demands, groups, budget }: Model, gap: number): number {
  if (groups || budget !== undefined) return GROUP_OR_BUDGET_STEPS;
  return demands ? DEMAND_STEPS * Math.min(1, Math.max(0.45, gap / WIDE_GAP)) : SEARCH_STEPS.each;
}

export async function searchPriced(
  given: Model,
  options: PricedSearchOptions,
): Promise<PricedSearchResult> {
  const {
    clock,
    seed,
    effort,
    divisor,
    start,
    known = 0,
    steps: most = Infinity,
    report,
  } = options;
  const incumbent = new Incumbent(given, divisor, report);
  if (start) incumbent.offer(Array.from(start));
  if (incumbent.objective === Infinity) incumbent.offer(greedy(given));
  const model = (await runStages(withGroupCuts(given), clock)) ?? given;
  if (boundSteps(model.size, effort) === 0) {
    const quick = await runStages(quickBound(model, incumbent.columns), clock);
    return { columns: incumbent.columns, bound: 0, multiplier: 0, ...quick };
  }
  const relaxation = await runStages(Relaxation.create(model), clock);
  if (relaxation === undefined) return { columns: incumbent.columns, bound: 0, multiplier: 0 };
  let rounded = -Infinity;
  const bound = (): number => Math.max(rounded, relaxation.bound);
  const settled = (): boolean => incumbent.meets(Math.max(known, bound()));
  const bounding = new Effort(clock, Math.min(boundSteps(model.size, effort), most), settled);
  // An easy problem is settled by rounding long before the relaxation converges.
  for (
    let steps = 300 * model.size;
    !relaxation.converged && (await bounding.allows());
    steps *= 2
  ) {
    await relaxation.solve(bounding, steps);
    if (effort === 0 || settled() || clock.stopped) continue;
    const columns = await bounding.run(rounding(model, relaxation.fractions));
    if (columns) incumbent.offer(columns);
  }
  if (model.isFullMulticover && !clock.stopped) rounded = boundByComponents(relaxation, divisor);

  const gap = incumbent.objective > 0 ? 1 - bound() / incumbent.objective : 0;
  const usual = Math.min(searchStepsEach(model, gap) * model.size, SEARCH_STEPS.most, most);
  const each = Math.max(usual / ROUNDS, Math.min((effort * usual) / 3, 300 * model.size));
  const plan = { usual, each, bound: Math.max(known, bound()) };
  await refine(relaxation, incumbent, plan, createRandom(seed), options);
  return { columns: incumbent.columns, bound: bound(), multiplier: relaxation.multiplier };
}
