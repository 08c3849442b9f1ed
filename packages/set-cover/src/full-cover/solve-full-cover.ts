// A full cover: presolve, then each component on its own, in turns.
//   Assumes    every row lies in some column
//   Guarantee  the answer covers every row; the bound is the sum of the components' bounds
import { reaches } from "@subcover/core/internal";
import { complete, Meter } from "../meter";
import type { Model } from "../model/model";
import { splitComponents } from "../presolve/components";
import { findKernel, type Kernel } from "../presolve/fixed-point";
import { sizeOf, sortAndTranspose } from "../presolve/incidence";
import { runStages, type Stages } from "../search/effort";
import type { PricedSearchOptions } from "../search/priced";
import { bucketGreedy } from "./bucket-greedy";
import { Turns } from "./turns";

export interface FullCoverResult {
  readonly columns: ArrayLike<number>;
  readonly bound: number;
}

function* kernelOf({ columns, costs, height }: Model): Stages<Kernel> {
  const meter = new Meter();
  const rows = yield* sortAndTranspose(columns, height, meter);
  return yield* findKernel({ columns, rows, costs }, meter);
}

/** Undefined if the clock stops before the search. */
async function searchKernel(
  { matrix, postsolve }: Kernel,
  options: PricedSearchOptions,
  toBeat: number,
): Promise<Turns | undefined> {
  const components = await runStages(splitComponents(matrix, new Meter()), options.clock);
  const turns = components && new Turns(components, postsolve, options, toBeat);
  await turns?.run();
  return turns;
}

export async function solveFullCover(
  model: Model,
  options: PricedSearchOptions,
): Promise<FullCoverResult> {
  const { clock } = options;
  const start =
    options.start ??
    (await complete(bucketGreedy(model.columns, model.costs, model.height), clock));
  const kernel = await runStages(kernelOf(model), clock);
  const toBeat = model.costOf(start);
  const turns = kernel && (await searchKernel(kernel, options, toBeat));
  if (turns === undefined) return { columns: start, bound: 0 };
  const columns = reaches(turns.cost, toBeat) ? start : turns.columns();
  return { columns, bound: Math.min(turns.bound, model.costOf(columns)) };
}

/** The same, but undefined if the kernel's size is above `most` or the clock stops too soon. */
export async function solveSmallKernel(
  model: Model,
  options: PricedSearchOptions,
  most: number,
): Promise<FullCoverResult | undefined> {
  const kernel = await runStages(kernelOf(model), options.clock);
  if (kernel === undefined || sizeOf(kernel.matrix) > most) return undefined;
  const turns = await searchKernel(kernel, options, Infinity);
  return turns && turns.cost < Infinity
    ? { columns: turns.columns(), bound: turns.bound }
    : undefined;
}
