import type { Random } from "@subcover/core";
import { reaches, shuffle, type Clock } from "@subcover/core/internal";
import { roundUp } from "../model/divisor";
import { anneal } from "./annealing";
import { Effort } from "./effort";
import { exchange } from "./exchange";
import { CurrentSolution, type Report } from "./current-solution";
import { pickCore } from "../bound/core";
import { spread, type Model } from "../model/model";
import { Relaxation } from "../bound/lagrangian";
import {
  columnsIn,
  columnValuesIn,
  restrict,
  rowValuesIn,
  type Restriction,
} from "../model/restrict";
import { roundUsage } from "./rounding";
import { CoverScores } from "../model/cover-scores";
import { searchByWeighting } from "./core-weighting";

/** The steps for the relaxation, and for the search at effort 1: so many a unit of size, at most. */
const BOUND_STEPS = { each: 3000, most: 1.2e9 };
const SEARCH_STEPS = { each: 150_000, most: 2e9 };
/** The search's steps are spent in about this many rounds. */
const ROUNDS = 24;

export interface CoverSearchOptions {
  readonly clock: Clock;
  readonly random: Random;
  readonly effort: number;
  /** Every cost is a multiple of this. */
  readonly divisor: number;
  /** The cost of a cover that is known already. */
  readonly toBeat: number;
  /** A cover this cheap is known to be optimal. */
  readonly floor: number;
  readonly report: (columns: readonly number[], cost: number) => void;
}

/** Searches a model whose costs are all positive, guided by its linear relaxation. */
export class CoverSearch {
  private best: number[] = [];
  private cost: number = Infinity;
  readonly relaxation: Relaxation;

  constructor(
    private readonly model: Model,
    private readonly options: CoverSearchOptions,
  ) {
    this.relaxation = new Relaxation(model);
  }

  /** No cover of the model costs less. */
  private get bound(): number {
    return roundUp(this.relaxation.bound, this.options.divisor);
  }

  /** Reports ever cheaper covers, until the effort is spent or the bound is met. */
  async run(): Promise<void> {
    const { model, relaxation, options } = this;
    const settled = (): boolean =>
      reaches(Math.max(options.floor, this.bound), Math.min(this.cost, options.toBeat));
    const stepsFor = ({ each, most }: typeof BOUND_STEPS): number =>
      Math.min(each * model.size, most);
    const bounding = new Effort(options.clock, stepsFor(BOUND_STEPS), settled);
    await relaxation.solve(bounding, Infinity);
    if (settled() || options.effort === 0 || options.clock.stopped) return;
    this.offer(roundUsage(model, relaxation.usage));

    const effort = new Effort(options.clock, options.effort * stepsFor(SEARCH_STEPS), settled);
    const steps = Math.max(
      stepsFor(SEARCH_STEPS) / ROUNDS,
      Math.min(effort.limit / 3, 300 * model.size),
    );
    for (let round = 0; !effort.stale && (await effort.allows()); round++) {
      const before = this.cost;
      if (round % 3 === 0) await this.searchCore(relaxation, [], undefined, steps, effort);
      else await this.searchPart(steps / 2, effort);
      if (!reaches(this.cost, before)) effort.progressed();
    }
  }

  private offer(columns: number[]): void {
    const cost = this.model.costOf(columns);
    if (cost > this.cost) return;
    if (cost < Math.min(this.cost, this.options.toBeat)) this.options.report(columns, cost);
    [this.best, this.cost] = [columns, cost];
  }

  /** Keeps part of the best cover, and prices and searches what that leaves open. */
  private async searchPart(steps: number, effort: Effort): Promise<void> {
    const { model, relaxation } = this;
    const fixed = this.pickFixed();
    const shape = { depth: 30, extra: 10 * model.height, limit: this.cost - relaxation.bound };
    const inBest = new Set(this.best);
    const columns = pickCore(model, relaxation.reduced, shape, (column) => inBest.has(column));
    const part = restrict(model, columns, fixed, true);
    effort.spent += 6 * model.size;
    const warm = {
      prices: rowValuesIn(part, relaxation.prices),
      usage: columnValuesIn(part, relaxation.usage),
    };
    const priced = new Relaxation(part.model, warm, 1e-3);
    const toBeat = this.cost - model.costOf(fixed);
    const hopeless = (bound: number): boolean =>
      reaches(roundUp(bound, this.options.divisor), toBeat);
    await priced.solve(effort, steps, hopeless);
    if (!hopeless(priced.bound)) await this.searchCore(priced, fixed, part, steps, effort);
  }

  /** A random share of the best cover, leaning to the columns that the prices find least wasteful. */
  private pickFixed(): number[] {
    const { model, relaxation, best } = this;
    const { random } = this.options;
    const counts = new Float64Array(model.height);
    for (const column of best) spread(model.columns, column, counts, 1);
    const { start, items } = model.columns;
    const waste = new Map<number, number>();
    for (const column of best) {
      let wasted = Math.max(0, relaxation.reduced[column]);
      for (let p = start[column]; p < start[column + 1]; p++) {
        wasted += relaxation.prices[items[p]] * (1 - 1 / counts[items[p]]);
      }
      waste.set(column, (wasted / model.costs[column] + 0.05) * random.next());
    }
    const order = [...best];
    shuffle(order, random);
    order.sort((a, b) => (waste.get(a) ?? 0) - (waste.get(b) ?? 0));
    return order.slice(0, Math.floor(best.length * (0.2 + 0.5 * random.next())));
  }

  /** Local search on the columns that a relaxation of the model, or of a part of it, likes best. */
  private async searchCore(
    priced: Relaxation,
    fixed: number[],
    part: Restriction | undefined,
    steps: number,
    effort: Effort,
  ): Promise<void> {
    const { random } = this.options;
    const { model } = priced;
    const toBeat = this.cost - this.model.costOf(fixed);
    const incumbent = part ? columnsIn(part, this.best) : this.best;
    const start = new Set(random.below(2) === 0 ? incumbent : roundUsage(model, priced.usage));
    // Now and then the core is wide, in case the relaxation's favourites hold no better cover.
    const depth = (2 + random.below(4)) * (random.below(4) === 0 ? 5 : 1);
    const shape = { depth, extra: depth * start.size, limit: toBeat - priced.bound };
    const columns = pickCore(
      model,
      priced.reduced,
      shape,
      (j) => start.has(j) || priced.usage[j] > 0.01,
    );
    const core = restrict(model, columns, [], true);
    effort.spent += 6 * model.size;
    const report: Report = (members) => {
      const found = Array.from(members, (k) => part?.origins[core.origins[k]] ?? core.origins[k]);
      this.offer([...fixed, ...found]);
    };
    // An equally cheap cover is welcome too: it moves the next rounds to new ground.
    const from = { start: columnsIn(core, start), toBeat: toBeat * (1 + 1e-6), report };
    if (core.model.slack === 0) return searchByWeighting(core.model, from, steps, effort, random);
    const scores = new CoverScores(core.model, core.model.weights);
    const current = new CurrentSolution(
      scores,
      core.model.costs,
      -core.model.slack,
      from.start,
      from.toBeat,
      report,
    );
    await anneal(current, 0.1 + 0.2 * random.next(), 0.8 * steps, effort, random);
    current.moveTo(current.best);
    await exchange(current, 0.2 * steps, effort, random);
  }
}
