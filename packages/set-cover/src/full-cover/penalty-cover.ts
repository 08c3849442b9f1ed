// A partial cover as a full one. Relaxing the target with a multiplier λ lets a row stay open for a
// penalty of λ·w(r), which is the cost of one more column that holds only that row.
//   Assumes    a target without demands or groups, positive costs, and a start that meets it
//   Bound      OPT ≥ the cheapest full cover with those columns − λ·slack, for any λ ≥ 0
//   λ          the cost per weight of the start's least useful columns
//   Answer     the full cover's own columns, with greedy adds and drops until they just meet the target
//   Work       about one presolve. It is tried where many rows cost no less to skip than to cover, as
//              with a target near 100%, and is given up unless presolve leaves little
import { MaxHeap, TOLERANCE } from "@subcover/core/internal";
import { divisorOf } from "../model/divisor";
import { indices, lackingCovers, Model } from "../model/model";
import { restrict } from "../model/restrict";
import { runStages } from "../search/effort";
import type { PricedSearchOptions } from "../search/priced";
import { Greedy } from "../search/rounding";
import { cheapestInRows } from "./cheapest";
import { solveSmallKernel, type FullCoverResult } from "./solve-full-cover";

/** λ is that of the column with this share of the start below it, so that one outlier does not set it. */
const QUANTILE = 0.05;
/** The least share of the rows that must be no cheaper to skip than to cover. */
const RIGID_SHARE = 0.1;
/** The most that presolve may leave: a share of the size, and some besides. */
const KERNEL = { share: 0.1, besides: 1000 };
/** The share of the effort that the kernel gets. */
const EFFORT_SHARE = 0.1;

/** The weight of the rows that a chosen column alone covers. */
function lossOf({ columns, weights }: Model, lacking: Int32Array, column: number): number {
  let loss = 0;
  for (let p = columns.start[column]; p < columns.start[column + 1]; p++) {
    if (lacking[columns.items[p]] === 0) loss += weights[columns.items[p]];
  }
  return loss;
}

/** The chosen columns with their losses, the least loss per cost first. */
function byReturn(model: Model, chosen: readonly number[]): { column: number; loss: number }[] {
  const lacking = lackingCovers(model, chosen);
  return chosen
    .map((column) => ({ column, loss: lossOf(model, lacking, column) }))
    .sort((a, b) => a.loss * model.costs[b.column] - b.loss * model.costs[a.column]);
}

/**
 * The full cover for λ = cost ÷ loss, with all costs multiplied by `loss` so that whole numbers stay
 * whole. Undefined if it is not worth trying.
 */
function withPenalties(model: Model, cost: number, loss: number): Model | undefined {
  const { columns, width, height, weights } = model;
  const cheapest = cheapestInRows(columns, model.costs, height);
  const skippable = indices(height).filter(
    (row) => !model.isMandatory(row) && cost * weights[row] < loss * cheapest[row],
  );
  if (skippable.length > (1 - RIGID_SHARE) * height) return undefined;
  const entries = columns.start[width];
  const start = new Int32Array(width + skippable.length + 1);
  const items = new Int32Array(entries + skippable.length);
  const costs = new Float64Array(width + skippable.length);
  start.set(columns.start);
  items.set(columns.items.subarray(0, entries));
  items.set(skippable, entries);
  for (let column = 0; column < width; column++) costs[column] = loss * model.costs[column];
  skippable.forEach((row, k) => {
    start[width + k + 1] = entries + k + 1;
    costs[width + k] = cost * weights[row];
  });
  const inRange = costs.every((each) => each > 1e-290 && each < 1e290);
  return inRange ? Model.fullCover({ start, items }, costs, height) : undefined;
}

/** Drops the columns that the target can spare, each time the one with the least loss per cost. */
function trimmed(model: Model, chosen: readonly number[]): number[] {
  const { start, items } = model.columns;
  const lacking = lackingCovers(model, chosen);
  let spare = model.slack - model.shortfallOf(chosen);
  const queue = new MaxHeap(chosen.length);
  for (const column of chosen) queue.push(column, Infinity);
  const kept: number[] = [];
  while (queue.size > 0) {
    const column = queue.top;
    const loss = lossOf(model, lacking, column);
    const key = -loss / model.costs[column];
    if (loss > spare) kept.push(queue.pop());
    else if (key < queue.topKey) queue.replaceTop(column, key);
    else {
      queue.pop();
      spare -= loss;
      for (let p = start[column]; p < start[column + 1]; p++) lacking[items[p]]++;
    }
  }
  return kept;
}

/** A bound, and columns that the caller must check against the goal. Undefined if it was given up. */
export async function solveByPenalties(
  model: Model,
  start: readonly number[],
  { clock, seed, effort, threads }: PricedSearchOptions,
): Promise<FullCoverResult | undefined> {
  const marginal = byReturn(model, start).at(Math.floor(QUANTILE * start.length));
  if (marginal === undefined || (await clock.pause())) return undefined;
  const [cost, loss] = [model.costs[marginal.column], marginal.loss];
  // Merged rows weigh more, and so fewer of them are worth skipping.
  const merged = restrict(model, indices(model.width), [], true);
  if (await clock.pause()) return undefined;
  const full = withPenalties(merged.model, cost, loss);
  if (full === undefined || (await clock.pause())) return undefined;
  const divisor = divisorOf(full.costs);
  const options = { clock, seed, effort: EFFORT_SHARE * effort, divisor, threads };
  const cover = await solveSmallKernel(full, options, KERNEL.share * full.size + KERNEL.besides);
  if (cover === undefined) return undefined;
  const bound = (cover.bound * (1 - TOLERANCE) - cost * model.slack) / loss;
  const chosen = Array.from(cover.columns).flatMap((column) => merged.origins[column] ?? []);
  if (await clock.pause()) return { columns: start, bound };
  if (model.shortfallOf(chosen) > model.slack) {
    const rest = restrict(model, indices(model.width), chosen, false);
    const added = await runStages(new Greedy(rest.model).run(), clock);
    if (added === undefined) return { columns: start, bound };
    for (const column of added) chosen.push(rest.origins[column]);
  }
  return { columns: trimmed(model, chosen), bound };
}
