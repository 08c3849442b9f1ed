// The covering engine, for every kind of model.
//   Assumes    a feasible model with positive costs, and a start, if any, that meets its goal
//   Guarantee  the answer meets the goal and is no worse than the start; the bound is proved
//   Method     a full cover is presolved and split into components. A partial cover is first tried as a
//              full one with penalties. What is still open is presolved by the rules that hold for it,
//              and goes to the priced search
//   Changes    nothing but the order of the rows within the model's columns
//   Work       counted in steps, so the answer depends on time only if the clock ends the run
import { boundSteps } from "./bound/allowance";
import { solveByPenalties } from "./full-cover/penalty-cover";
import { solveFullCover } from "./full-cover/solve-full-cover";
import { complete } from "./meter";
import type { Model } from "./model/model";
import { columnsIn, restrict } from "./model/restrict";
import { reduceColumns } from "./presolve/fixed-point";
import { runStages } from "./search/effort";
import { Incumbent } from "./search/incumbent";
import { searchPriced, type PricedSearchOptions } from "./search/priced";
import { Greedy } from "./search/rounding";

export interface ModelResult {
  readonly columns: readonly number[];
  /** No choice that meets the goal has a lower objective. */
  readonly bound: number;
  /** Infinity, since the bound need not come from prices. */
  readonly multiplier: number;
}

/** Offers the incumbent what the priced search finds, and returns that search's bound. */
async function presolveAndPrice(
  model: Model,
  incumbent: Incumbent,
  options: PricedSearchOptions,
): Promise<number> {
  const { clock, known = 0, report } = options;
  // Presolve would take longer than the quick bound that it is to serve.
  if (boundSteps(model.size, options.effort) === 0) {
    return (await searchPriced(model, { ...options, start: incumbent.columns })).bound;
  }
  const reduced = await runStages(reduceColumns(model, incumbent.columns), clock);
  if (reduced === undefined || (await clock.pause())) return 0;
  const rest = restrict(model, reduced.left, reduced.taken, true);
  const { offset, origins } = rest;
  if (await clock.pause()) return offset;
  const found = await searchPriced(rest.model, {
    ...options,
    start: columnsIn(rest, incumbent.columns),
    known: known - offset,
    report: (objective) => report?.(offset + objective),
  });
  incumbent.offer([...reduced.taken, ...found.columns.map((column) => origins[column])]);
  return offset + found.bound;
}

export async function solveModel(model: Model, options: PricedSearchOptions): Promise<ModelResult> {
  const { clock, effort, divisor, start, known = 0 } = options;
  if (model.isFullCover) {
    const { columns, bound } = await solveFullCover(model, options);
    return { columns: Array.from(columns), bound, multiplier: Infinity };
  }
  let reported = start ? model.objectiveOf(start) : Infinity;
  const report = (objective: number): void => {
    if (objective < reported) options.report?.((reported = objective));
  };
  const incumbent = new Incumbent(model, divisor, report);
  incumbent.offer(start ? Array.from(start) : await complete(new Greedy(model).run(), clock));
  let bound = 0;
  if (effort > 0 && model.budget === undefined && !model.demands && !model.groups) {
    const found = await solveByPenalties(model, incumbent.columns, options);
    if (found) incumbent.offer(Array.from(found.columns));
    bound = Math.max(bound, found?.bound ?? 0);
  }
  const floor = Math.max(bound, known);
  if (!incumbent.meets(floor)) {
    const priced = await presolveAndPrice(model, incumbent, { ...options, known: floor, report });
    bound = Math.max(bound, priced);
  }
  return { columns: incumbent.columns, bound, multiplier: Infinity };
}
