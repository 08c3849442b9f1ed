// A full cover: presolve, then each component on its own, in turns.
//   Assumes    every row lies in some column
//   Guarantee  the answer covers every row; the bound is the sum of the components' bounds
//   Work       steps in proportion to the kernel's size, up to a limit that `effort` multiplies. A
//              component leaves the turns once its bound is met, or once it has long gained nothing
import { createRandom } from "@subcover/core";
import { reaches } from "@subcover/core/internal";
import type { Model } from "../model/model";
import { splitComponents } from "../presolve/components";
import { findKernel, type Kernel } from "../presolve/fixed-point";
import { sizeOf, sortAndTranspose } from "../presolve/incidence";
import { complete, Meter } from "../meter";
import type { Postsolve } from "../presolve/postsolve";
import { Effort, runStages, type Stages } from "../search/effort";
import { Incumbent } from "../search/incumbent";
import type { PricedSearchOptions } from "../search/priced";
import { Refinement } from "../search/refinement";
import { bucketGreedy } from "./bucket-greedy";
import { ComponentSearch } from "./component-search";

/** Steps for all the components together: so many a unit of size, at most. */
interface Allowance {
  readonly each: number;
  readonly most: number;
  /** A unit of size gets this many even if that passes `most`. */
  readonly least?: number;
}

const EXACT_STEPS: Allowance = { each: 500, most: 5e7, least: 100 };
const BOUND_STEPS: Allowance = { each: 3000, most: 1.2e9 };
/** The last three are for an effort of 1. */
const WEIGHTING_STEPS: Allowance = { each: 20_000, most: 3e8 };
/** On top of those, so that a very large kernel gets some moves for each of its columns. */
const SWEEP_STEPS: Allowance = { each: 50, most: 3e8 };
const REFINEMENT_STEPS: Allowance = { each: 40_000, most: 6e8 };
/** The share of its steps that a component may go on for after twice those to its last gain. */
const PATIENCE = 0.4;
/** Each turn takes a component's steps to this multiple of the last turn's. */
const GROWTH = 1.2;

export interface FullCoverResult {
  readonly columns: ArrayLike<number>;
  readonly bound: number;
}

interface Split {
  readonly searches: readonly ComponentSearch[];
  readonly postsolve: Postsolve;
}

function* kernelOf({ columns, costs, height }: Model): Stages<Kernel> {
  const meter = new Meter();
  const rows = yield* sortAndTranspose(columns, height, meter);
  return yield* findKernel({ columns, rows, costs }, meter);
}

function* split(
  { matrix, postsolve }: Kernel,
  { divisor, clock, seed }: PricedSearchOptions,
): Stages<Split> {
  const meter = new Meter();
  const searches: ComponentSearch[] = [];
  for (const component of yield* splitComponents(matrix, meter)) {
    searches.push(
      new ComponentSearch(component, divisor, clock, createRandom(seed, searches.length)),
    );
    if (meter.due(500)) yield;
  }
  return { searches, postsolve };
}

/** The steps that a unit of size gets, when these components share an allowance. */
function rateOf(
  { each, most, least = 0 }: Allowance,
  searches: readonly ComponentSearch[],
): number {
  const size = searches.reduce((total, { model }) => total + model.size, 0);
  return Math.max(least, Math.min(each, most / size));
}

/** Prices tell most where costs differ and there are many columns to choose from. */
function suitsRefinement({ model: { costs, width, height } }: ComponentSearch): boolean {
  return width > 2 * height && costs.some((cost) => cost !== costs[0]);
}

class Turns {
  private readonly searches: readonly ComponentSearch[];
  private readonly postsolve: Postsolve;
  private reported: number;

  /** @param toBeat - The cost of the cover that there is already. */
  constructor(
    { searches, postsolve }: Split,
    private readonly options: PricedSearchOptions,
    private readonly toBeat: number,
  ) {
    this.searches = searches;
    this.postsolve = postsolve;
    this.reported = toBeat;
  }

  /** Infinity until each component has a cover. */
  get cost(): number {
    return this.searches.reduce((total, { cost }) => total + cost, this.postsolve.cost);
  }

  get bound(): number {
    return this.searches.reduce((total, { bound }) => total + bound, this.postsolve.cost);
  }

  /** The components' best covers, as one cover of the whole model. */
  columns(): Int32Array {
    const kernel: number[] = [];
    for (const search of this.searches) {
      const columns = search.columns();
      for (let i = 0; i < columns.length; i++) kernel.push(search.origins[columns[i]]);
    }
    return this.postsolve.restore(kernel);
  }

  async run(): Promise<void> {
    const { effort } = this.options;
    await this.share(EXACT_STEPS, this.searches, (search, steps) => search.begin(steps));
    await this.share(BOUND_STEPS, this.open(), (search, steps) => search.relax(steps, effort > 0));
    if (effort > 0) await this.improve();
    this.open();
  }

  private async improve(): Promise<void> {
    await this.weigh();
    await this.share(REFINEMENT_STEPS, this.open().filter(suitsRefinement), (search, steps) =>
      this.refine(search, steps),
    );
  }

  /** Reports any gain, and returns the components in which there may be more. */
  private open(among: readonly ComponentSearch[] = this.searches): ComponentSearch[] {
    const { report, known = 0, clock } = this.options;
    const { cost } = this;
    if (cost < this.reported) report?.((this.reported = cost));
    const done = reaches(Math.max(known, this.bound), Math.min(cost, this.toBeat));
    return done || clock.stopped ? [] : among.filter(({ settled }) => !settled);
  }

  /** Gives each component its part of an allowance. */
  private async share(
    allowance: Allowance,
    searches: readonly ComponentSearch[],
    work: (search: ComponentSearch, steps: number) => Promise<void>,
  ): Promise<void> {
    const rate = rateOf(allowance, searches);
    for (const search of searches) {
      if (await this.options.clock.pause()) return;
      await work(search, rate * search.model.size);
    }
  }

  /** Row weighting. The steps that one component does not use go to the others. */
  private async weigh(): Promise<void> {
    let open = this.open();
    const rate = this.options.effort * (rateOf(WEIGHTING_STEPS, open) + rateOf(SWEEP_STEPS, open));
    let left = open.reduce((steps, { model }) => steps + rate * model.size, 0);
    for (let level = 5; left > 0 && open.length > 0; level *= GROWTH) {
      const active: ComponentSearch[] = [];
      for (const search of open) {
        const { steps, model } = search;
        await search.advance(Math.min(level * model.size, steps + left));
        left -= search.steps - steps;
        if (search.steps <= 2 * search.improvedAt + PATIENCE * rate * model.size)
          active.push(search);
        else search.endRun();
      }
      open = this.open(active);
    }
  }

  /** The priced rounds, from the best cover. */
  private async refine(search: ComponentSearch, steps: number): Promise<void> {
    const { clock, divisor, effort } = this.options;
    const { model, relaxation } = search;
    if (relaxation === undefined) return;
    const incumbent = new Incumbent(model, divisor, undefined);
    incumbent.offer(Array.from(search.columns()));
    const allowed = new Effort(clock, effort * steps, () => incumbent.meets(search.bound));
    await new Refinement(relaxation, incumbent, allowed, search.random).run(steps / 12);
    search.offer(incumbent.columns);
  }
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
  const parts = kernel && (await runStages(split(kernel, options), clock));
  if (parts === undefined) return { columns: start, bound: 0 };
  const toBeat = model.costOf(start);
  const turns = new Turns(parts, options, toBeat);
  await turns.run();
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
  const parts = await runStages(split(kernel, options), options.clock);
  const turns = parts && new Turns(parts, options, Infinity);
  await turns?.run();
  return turns && turns.cost < Infinity
    ? { columns: turns.columns(), bound: turns.bound }
    : undefined;
}
