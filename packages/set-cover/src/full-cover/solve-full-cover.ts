// A full cover: presolve, then each component on its own, in turns.
//   Assumes    every row lies in some column
//   Guarantee  the answer covers every row; the bound is the sum of the components' bounds
//   Work       steps in proportion to the kernel's size, up to a limit that `effort` multiplies. A
//              component leaves the turns once its bound is met, or once it has long gained nothing
import { createRandom } from "@subcover/core";
import { reaches } from "@subcover/core/internal";
import type { Model } from "../model/model";
import { splitComponents, type Component } from "../presolve/components";
import { findKernel } from "../presolve/fixed-point";
import { bothWays } from "../presolve/incidence";
import { Meter } from "../presolve/meter";
import type { Postsolve } from "../presolve/postsolve";
import { Effort, runStages, type Stages } from "../search/effort";
import { Incumbent } from "../search/incumbent";
import type { PricedSearchOptions } from "../search/priced";
import { Refinement } from "../search/refinement";
import { ComponentSearch } from "./component-search";
import { quickCover } from "./quick-cover";

/** Steps for all the components together: so many a unit of size, at most. */
interface Allowance {
  readonly each: number;
  readonly most: number;
}

const EXACT_STEPS: Allowance = { each: 500, most: 5e7 };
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
  readonly components: readonly Component[];
  readonly postsolve: Postsolve;
}

function* split({ columns: lists, costs, height }: Model): Stages<Split> {
  const meter = new Meter();
  const [columns, rows] = yield* bothWays(lists, height, meter);
  const { matrix, postsolve } = yield* findKernel({ columns, rows, costs }, meter);
  return { components: yield* splitComponents(matrix, meter), postsolve };
}

/** The steps that a unit of size gets, when these components share an allowance. */
function rateOf({ each, most }: Allowance, searches: readonly ComponentSearch[]): number {
  return Math.min(each, most / searches.reduce((size, { model }) => size + model.size, 0));
}

/** Prices tell most where costs differ and there are many columns to choose from. */
function suitsRefinement({ model: { costs, width, height } }: ComponentSearch): boolean {
  return width > 2 * height && costs.some((cost) => cost !== costs[0]);
}

class Turns {
  private readonly searches: readonly ComponentSearch[];
  private reported: number;

  /** @param toBeat - The cost of the caller's cover. */
  constructor(
    private readonly parts: Split,
    private readonly options: PricedSearchOptions,
    private readonly toBeat: number,
  ) {
    const { divisor, clock, seed } = options;
    this.searches = parts.components.map(
      ({ matrix }, k) => new ComponentSearch(matrix, divisor, clock, createRandom(seed, k)),
    );
    this.reported = toBeat;
  }

  get bound(): number {
    return this.searches.reduce((total, { bound }) => total + bound, this.parts.postsolve.cost);
  }

  /** The components' best covers, as one cover of the whole model. */
  columns(): Int32Array {
    const kernel: number[] = [];
    this.searches.forEach((search, k) => {
      const columns = search.columns();
      const { origins } = this.parts.components[k];
      for (let i = 0; i < columns.length; i++) kernel.push(origins[columns[i]]);
    });
    return this.parts.postsolve.restore(kernel);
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
    const cost = this.searches.reduce((total, s) => total + s.cost, this.parts.postsolve.cost);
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
  const { clock, start } = options;
  const parts = await runStages(split(model), clock);
  if (parts === undefined) {
    return { columns: start ?? quickCover(model.columns, model.costs, model.height), bound: 0 };
  }
  const toBeat = start ? model.costOf(start) : Infinity;
  const turns = new Turns(parts, options, toBeat);
  await turns.run();
  const columns = turns.columns();
  const cost = model.costOf(columns);
  if (start && toBeat <= cost) return { columns: start, bound: Math.min(turns.bound, toBeat) };
  return { columns, bound: Math.min(turns.bound, cost) };
}
