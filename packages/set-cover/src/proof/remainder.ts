// What is left of a model when only choices that beat a given objective matter.
//   Fixing     with prices u, a choice costs at least L(u) + the reduced costs above 0 that it takes +
//              those below 0 that it leaves out (Beasley, 1990). A column whose reduced cost alone
//              exceeds the gap is left out, or taken
//   Then       presolve, by the rules that hold for what is left
//   Guarantee  if any choice beats the objective, a best choice of the remainder gives a best of all
import { TOLERANCE, type Clock } from "@subcover/core/internal";
import { Relaxation } from "../bound/lagrangian";
import { Meter } from "../meter";
import { indices, Model } from "../model/model";
import { restrict } from "../model/restrict";
import { findKernel, reduceColumns } from "../presolve/fixed-point";
import { countOf, sortAndTranspose } from "../presolve/incidence";
import { Effort, runStages, type Stages } from "../search/effort";

/** The steps for the relaxation: so many a unit of size, at most. */
const STEPS = { each: 3000, most: 1.2e9 };
/** A bound that is a little low only fixes a few columns less. */
const PRECISION = 1e-3;

export interface Remainder {
  readonly model: Model;
  /** The parent's objective is this much more than the model's. */
  readonly offset: number;
  /** Turns a choice of the model's columns into one of the parent's. */
  readonly restore: (columns: readonly number[]) => readonly number[];
}

function restricted(parent: Model, left: Int32Array, taken: number[]): Remainder | undefined {
  const { model, origins, offset, feasible } = restrict(parent, left, taken, true);
  const restore = (columns: readonly number[]): number[] =>
    taken.concat(columns.map((column) => origins[column]));
  return feasible ? { model, offset, restore } : undefined;
}

/** Undefined if no choice has an objective of at most `highest`. */
function fixed(relaxation: Relaxation, highest: number): Remainder | undefined {
  const { model, reduced } = relaxation;
  const { costs, budget } = model;
  const gap = relaxation.gapTo(highest);
  const room = gap + TOLERANCE * (Math.abs(gap) + (budget ?? highest));
  const decided = (column: number): boolean =>
    Math.abs(reduced[column]) * (1 - TOLERANCE) - TOLERANCE * costs[column] > room;
  const affordable = (column: number): boolean => costs[column] <= (budget ?? highest);
  const all = indices(model.width);
  const taken = Array.from(all).filter((column) => reduced[column] < 0 && decided(column));
  const left = all.filter((column) => !decided(column) && affordable(column));
  return restricted(model, left, taken);
}

function* presolved(model: Model): Stages<Remainder | undefined> {
  if (!model.isFullCover) {
    const { left, taken } = yield* reduceColumns(model, []);
    return restricted(model, left, [...taken]);
  }
  const { columns, costs, height } = model;
  const meter = new Meter();
  const rows = yield* sortAndTranspose(columns, height, meter);
  const { matrix, postsolve } = yield* findKernel({ columns, rows, costs }, meter);
  return {
    model: Model.fullCover(matrix.columns, matrix.costs, countOf(matrix.rows), matrix.rows),
    offset: postsolve.cost,
    restore: (chosen) => Array.from(postsolve.restore(chosen)),
  };
}

/**
 * Resolves to "none" if no choice has an objective of at most `highest`, and to undefined if the clock
 * ends the work.
 */
export async function remainderOf(
  model: Model,
  highest: number,
  clock: Clock,
): Promise<Remainder | "none" | undefined> {
  if (highest < 0) return "none";
  if (model.height === 0) return { model, offset: 0, restore: (columns) => columns };
  const relaxation = await runStages(Relaxation.create(model, undefined, PRECISION), clock);
  if (relaxation === undefined) return undefined;
  const steps = Math.min(STEPS.each * model.size, STEPS.most);
  await relaxation.solve(new Effort(clock, steps), steps, (bound) => bound > highest);
  if (relaxation.bound > highest) return "none";
  if (await clock.pause()) return undefined;
  const outer = fixed(relaxation, highest);
  if (outer === undefined) return "none";
  const inner = await runStages(presolved(outer.model), clock);
  if (inner === undefined) return clock.stopped ? undefined : "none";
  return {
    model: inner.model,
    offset: outer.offset + inner.offset,
    restore: (columns) => outer.restore(inner.restore(columns)),
  };
}
