// The covering engine, for every kind of model.
//   Assumes    a feasible model, and a start, if any, that meets its goal
//   Guarantee  the answer meets the goal and is no worse than the start; the bound is proved
//   Method     a full cover is presolved and split into components. Any other model is presolved by the
//              rules that hold for it, and goes to the priced search
//   Work       counted in steps, so the answer depends on time only if the clock ends the run
import { solveFullCover } from "./full-cover/solve-full-cover";
import type { Model } from "./model/model";
import { columnsIn, restrict } from "./model/restrict";
import { reduceColumns } from "./presolve/fixed-point";
import { runStages } from "./search/effort";
import { searchPriced, type PricedSearchOptions, type PricedSearchResult } from "./search/priced";

/** A model that is not a full cover must have positive costs. */
export async function solveModel(
  model: Model,
  options: PricedSearchOptions,
): Promise<PricedSearchResult> {
  const { clock, start, known = 0, report } = options;
  if (model.isFullCover) {
    const { columns, bound } = await solveFullCover(model, options);
    return { columns: Array.from(columns), bound, multiplier: Infinity };
  }
  const reduced = await runStages(reduceColumns(model, start ?? []), clock);
  if (reduced === undefined) return searchPriced(model, options);
  const rest = restrict(model, reduced.left, reduced.taken, true);
  const { offset, origins } = rest;
  const found = await searchPriced(rest.model, {
    ...options,
    start: start && columnsIn(rest, Array.from(start)),
    known: known - offset,
    report: (objective) => report?.(offset + objective),
  });
  const columns = [...reduced.taken, ...found.columns.map((column) => origins[column])];
  const worse = start && model.objectiveOf(columns) > model.objectiveOf(start);
  return { ...found, columns: worse ? Array.from(start) : columns, bound: offset + found.bound };
}
