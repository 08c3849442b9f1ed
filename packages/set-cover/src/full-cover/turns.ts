// The components of a full cover, searched in turns.
//   Guarantee  each turn's steps follow from the standings after the last, so the answer is the same
//              in any number of lanes
//   Work       steps in proportion to the kernel's size, up to a limit that `effort` multiplies. A
//              component leaves the turns once its bound is met, or once it has long gained nothing.
//              Up to an effort of 1, they all end once more steps no longer pay
import { createRandom } from "@subcover/core";
import { reaches } from "@subcover/core/internal";
import { boundSteps } from "../bound/allowance";
import type { Model } from "../model/model";
import type { Component } from "../presolve/components";
import type { Postsolve } from "../presolve/postsolve";
import type { PricedSearchOptions } from "../search/priced";
import { balance, Lanes, STEPS_A_THREAD } from "../threads/lanes";
import {
  ComponentLane,
  taskFor,
  type ComponentOrder,
  type Stage,
  type Standing,
} from "./component-lane";
import { ComponentSearch } from "./component-search";
import { Returns } from "./returns";

/** Steps for all the components together: so many a unit of size, at most. */
interface Allowance {
  readonly each: number;
  readonly most: number;
  /** A unit of size gets this many even if that passes `most`. */
  readonly least?: number;
}

const EXACT_STEPS: Allowance = { each: 500, most: 5e7, least: 100 };
/** The last three are for an effort of 1. */
const WEIGHTING_STEPS: Allowance = { each: 20_000, most: 3e8 };
/** On top of those, so that a very large kernel gets some moves for each of its columns. */
const SWEEP_STEPS: Allowance = { each: 50, most: 3e8 };
const REFINEMENT_STEPS: Allowance = { each: 40_000, most: 6e8 };
/** The share of its steps that a component may go on for after twice those to its last gain. */
const PATIENCE = 0.4;
/** Each turn takes a component's steps to this multiple of the last turn's. */
const GROWTH = 1.2;

/** A component, and what is known here of its search. */
interface Part extends Component {
  readonly number: number;
  standing: Standing;
  lane: number;
}

type ComponentLanes = Lanes<ComponentOrder, Standing[]>;

const UNSEARCHED: Standing = { cost: Infinity, bound: 0, steps: 0, stale: false };

function sizeOf(parts: readonly Part[]): number {
  return parts.reduce((total, { model }) => total + model.size, 0);
}

function stepsOf(parts: readonly Part[]): number {
  return parts.reduce((total, { standing }) => total + standing.steps, 0);
}

/** The steps that a unit of size gets, when these components share an allowance. */
function rateOf({ each, most, least = 0 }: Allowance, parts: readonly Part[]): number {
  return Math.max(least, Math.min(each, most / sizeOf(parts)));
}

/** Prices tell most where costs differ and there are many columns to choose from. */
function suitsRefinement({ costs, width, height }: Model): boolean {
  return width > 2 * height && costs.some((cost) => cost !== costs[0]);
}

export class Turns {
  private readonly parts: readonly Part[];
  private reported: number;

  /** @param toBeat - The cost of the cover that there is already. */
  constructor(
    components: readonly Component[],
    private readonly postsolve: Postsolve,
    private readonly options: PricedSearchOptions,
    private readonly toBeat: number,
  ) {
    this.parts = components.map(({ model, origins }, number) => ({
      model,
      origins,
      number,
      standing: UNSEARCHED,
      lane: 0,
    }));
    this.reported = toBeat;
  }

  /** Infinity until each component has a cover. */
  get cost(): number {
    return this.parts.reduce((total, { standing }) => total + standing.cost, this.postsolve.cost);
  }

  get bound(): number {
    return this.parts.reduce((total, { standing }) => total + standing.bound, this.postsolve.cost);
  }

  /** The components' best covers, as one cover of the whole model. */
  columns(): Int32Array {
    const kernel: number[] = [];
    for (const { origins, standing } of this.parts) {
      const { cover = [] } = standing;
      for (let i = 0; i < cover.length; i++) kernel.push(origins[cover[i]]);
    }
    return this.postsolve.restore(kernel);
  }

  async run(): Promise<void> {
    const { options } = this;
    const searches = await this.begin();
    const open = this.open(this.parts);
    if (open.length === 0) return;
    const [here, ...away] = this.spread(open, searches);
    // Threads that have no components can take the priced rounds.
    const threads = away.length === 0 ? options.threads : undefined;
    const tasks = away.map((own) => taskFor(own, options));
    const lane = new ComponentLane(here, { ...options, threads });
    await Lanes.use(lane, tasks, options, async (lanes) => {
      await this.search(lanes, open);
      await this.perform(lanes, { kind: "collect" }, open);
    });
    this.open([]);
  }

  /** Gives each component its first cover. Returns the searches of those that stay open. */
  private async begin(): Promise<Map<number, ComponentSearch>> {
    const { clock, divisor, seed } = this.options;
    const rate = rateOf(EXACT_STEPS, this.parts);
    const searches = new Map<number, ComponentSearch>();
    for (const part of this.parts) {
      if (await clock.pause()) break;
      const { model, number } = part;
      const search = new ComponentSearch(model, divisor, clock, createRandom(seed, number));
      await search.begin(rate * model.size);
      const { cost, bound } = search;
      part.standing = { cost, bound, steps: 0, stale: false, cover: search.columns() };
      if (!search.settled) searches.set(number, search);
    }
    return searches;
  }

  /** Puts the open components in as many lanes as have enough to do. */
  private spread(
    open: readonly Part[],
    searches: ReadonlyMap<number, ComponentSearch>,
  ): Map<number, ComponentSearch>[] {
    const { threads, effort } = this.options;
    const sizes = open.map(({ model }) => model.size);
    const size = sizeOf(open);
    const rate = boundSteps(size, effort) / size + effort * rateOf(WEIGHTING_STEPS, open);
    const besideLargest = size - sizes.reduce((a, b) => Math.max(a, b));
    const busy = 1 + Math.floor((rate * besideLargest) / STEPS_A_THREAD);
    const count = Math.min(threads?.count ?? 1, open.length, busy);
    const lanes = Array.from({ length: count }, () => new Map<number, ComponentSearch>());
    balance(sizes, count).forEach((lane, k) => {
      const { number } = open[k];
      open[k].lane = lane;
      lanes[lane].set(number, searches.get(number) as ComponentSearch);
    });
    return lanes;
  }

  private async search(lanes: ComponentLanes, parts: readonly Part[]): Promise<void> {
    const { effort } = this.options;
    const size = sizeOf(parts);
    await this.perform(lanes, { kind: "relax", steps: boundSteps(size, effort) / size }, parts);
    if (effort === 0) return;
    await this.weigh(lanes, this.open(parts));
    const priced = this.open(parts).filter(({ model }) => suitsRefinement(model));
    await this.perform(lanes, { kind: "refine", steps: rateOf(REFINEMENT_STEPS, priced) }, priced);
  }

  /** Row weighting. The steps that one component does not use go to the others. */
  private async weigh(lanes: ComponentLanes, parts: readonly Part[]): Promise<void> {
    const { effort } = this.options;
    const rate = effort * (rateOf(WEIGHTING_STEPS, parts) + rateOf(SWEEP_STEPS, parts));
    const allowed = rate * sizeOf(parts);
    const returns = new Returns(parts.map(({ model }) => model));
    let open = parts;
    for (let level = 5, spent = 0; spent + 1 <= allowed && open.length > 0; level *= GROWTH) {
      const steps = Math.min(level, (allowed - spent + stepsOf(open)) / sizeOf(open));
      await this.perform(lanes, { kind: "weigh", steps, patience: PATIENCE * rate }, open);
      open = this.open(open).filter(({ standing }) => !standing.stale);
      spent = stepsOf(parts);
      if (effort <= 1 && !returns.stillPay(level, this.cost)) return;
    }
  }

  private async perform(
    lanes: ComponentLanes,
    stage: Stage,
    parts: readonly Part[],
  ): Promise<void> {
    const numbers = Array.from({ length: lanes.count }, (): number[] => []);
    for (const { lane, number } of parts) numbers[lane].push(number);
    const replies = await lanes.perform((lane) => ({ stage, numbers: numbers[lane] }));
    replies.forEach((standings, lane) =>
      standings.forEach((standing, k) => (this.parts[numbers[lane][k]].standing = standing)),
    );
  }

  /** Reports any gain, and returns the components in which there may be more. */
  private open(among: readonly Part[]): Part[] {
    const { report, known = 0, clock } = this.options;
    const { cost } = this;
    if (cost < this.reported) report?.((this.reported = cost));
    const done = reaches(Math.max(known, this.bound), Math.min(cost, this.toBeat));
    if (done || clock.stopped) return [];
    return among.filter(({ standing }) => !reaches(standing.bound, standing.cost));
  }
}
