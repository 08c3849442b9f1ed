// The search of one component of a full cover.
//   First      greedy; branch and bound if the component is small; else the relaxation and its rounding
//   Then       row weighting, in runs. A run that has gone stale gives way to a new one from the best
//              cover, with fresh weights. Where rows are long, a run sees only a core of columns of low
//              reduced cost, and each run's core is larger than the last
//   Guarantee  `bound` is proved. No step depends on another component, or on how the work is sliced
import type { Random } from "@subcover/core";
import { reaches, type Clock } from "@subcover/core/internal";
import { quickBound } from "../bound/ascent";
import { pickCore } from "../bound/core";
import { Relaxation } from "../bound/lagrangian";
import { roundUp } from "../model/divisor";
import type { Model } from "../model/model";
import { columnsIn, restrict } from "../model/restrict";
import { Effort, runStages, STRETCH } from "../search/effort";
import { bucketGreedy } from "./bucket-greedy";
import { searchExactly } from "./exact";
import { RowWeighting } from "./row-weighting";

/** Branch and bound is tried up to this size. */
const EXACT_SIZE = 1500;
/** In rounding, a column of which the relaxation takes all looks this much cheaper. */
const DISCOUNT = 0.9;
/** The columns that each row brings to the first core. */
const CORE_DEPTH = 5;
/** A run is stale after so many steps a unit of its size, and twice those to its last improvement. */
const RUN_PATIENCE = 1000;
/** The runs take these in turn, since which is best varies from problem to problem. */
const INERTIAS = [1, 4, 0.25];

/** One run of row weighting, on the whole component or on a core. */
interface Run {
  readonly search: RowWeighting;
  readonly size: number;
  /** For each column of a core, its number in the component. */
  readonly origins?: Int32Array;
}

export class ComponentSearch {
  /** That of the best cover; Infinity until there is one. */
  cost: number = Infinity;
  bound: number = 0;
  /** The steps of row weighting. */
  steps: number = 0;
  /** The step on which the best cover was found. */
  improvedAt: number = 0;
  /** Set by `relax`, and kept while the component is open. */
  relaxation: Relaxation | undefined;
  /** The best cover, unless the run has a better one. */
  private cover: ArrayLike<number> = [];
  private run: Run | undefined;
  private runs: number = 0;
  private depth: number = CORE_DEPTH;

  constructor(
    readonly model: Model,
    private readonly divisor: number,
    private readonly clock: Clock,
    readonly random: Random,
  ) {}

  /** True once the best cover is proved to be a cheapest. */
  get settled(): boolean {
    return reaches(this.bound, this.cost);
  }

  /** The best cover, once `cost` is finite. */
  columns(): ArrayLike<number> {
    this.endRun();
    return this.cover;
  }

  offer(cover: ArrayLike<number> | undefined): void {
    const cost = cover ? this.model.costOf(cover) : Infinity;
    if (cover && cost <= this.cost) [this.cover, this.cost] = [cover, cost];
  }

  /** Finds the first cover, and spends at most `steps` on a proof if the component is small. */
  async begin(steps: number): Promise<void> {
    const { model } = this;
    await this.offerGreedy(model.costs);
    if (this.clock.stopped || model.size > EXACT_SIZE) return;
    const { columns, complete } = searchExactly(model, this.cover, this.divisor, steps);
    this.offer(columns);
    if (complete) this.bound = this.cost;
  }

  /** Spends at most `steps` on the bound. Rounding on the way often settles an easy component. */
  async relax(steps: number, effort: number): Promise<void> {
    const { model, clock } = this;
    if (steps === 0) {
      const quick = await runStages(quickBound(model, this.cover), clock);
      this.bound = roundUp(quick?.bound ?? 0, this.divisor);
      return;
    }
    const relaxation = await runStages(Relaxation.create(model), clock);
    if (relaxation === undefined) return;
    const settled = (): boolean => {
      this.bound = roundUp(relaxation.bound, this.divisor);
      return this.settled;
    };
    const work = new Effort(clock, steps, settled);
    for (let part = 300 * model.size; !relaxation.converged && (await work.allows()); part *= 3) {
      await relaxation.solve(work, part);
      if (effort === 0 || settled() || (await clock.pause())) continue;
      const { fractions } = relaxation;
      await this.offerGreedy(model.costs.map((cost, k) => cost * (1 - DISCOUNT * fractions[k])));
    }
    if (!settled()) this.relaxation = relaxation;
  }

  /** Searches until `steps` reaches `until`, or the component is settled, or the clock ends it. */
  async advance(until: number): Promise<void> {
    while (this.steps < until && !this.settled && !(await this.clock.pause())) {
      this.run ??= await this.startRun();
      if (this.run === undefined) return;
      const { search, size } = this.run;
      const before = search.steps;
      search.advance(before + Math.min(STRETCH, 20 * size));
      if (!reaches(search.best.cost, this.cost)) {
        this.cost = search.best.cost;
        this.improvedAt = this.steps + search.improvedAt - before;
      }
      this.steps += search.steps - before;
      if (this.settled || search.steps > 3 * search.improvedAt + RUN_PATIENCE * size) this.endRun();
    }
  }

  /** Takes the run's best cover, and frees its memory. */
  endRun(): void {
    if (this.run === undefined) return;
    const { search, origins } = this.run;
    const found = search.best.columns();
    this.cover = origins ? found.map((column) => origins[column]) : found;
    this.cost = this.model.costOf(this.cover);
    this.run = undefined;
  }

  /** @param costs - What the columns seem to cost. */
  private async offerGreedy(costs: Float64Array): Promise<void> {
    const { columns, height } = this.model;
    this.offer(await runStages(bucketGreedy(columns, costs, height), this.clock));
  }

  private async startRun(): Promise<Run | undefined> {
    const { relaxation, depth, clock } = this;
    let { model } = this;
    let cover = Int32Array.from(this.columns());
    let origins: Int32Array | undefined;
    if (relaxation && 2 * model.width > depth * model.height) {
      const held = new Set(cover);
      const limit = relaxation.gapTo(this.cost);
      const shape = { depth, extra: depth * cover.length, limit };
      const columns = pickCore(model, relaxation.reduced, shape, (column) => held.has(column));
      if (await clock.pause()) return undefined;
      const core = restrict(model, columns, [], false);
      this.steps += 6 * model.size;
      this.depth = Math.ceil(1.5 * depth);
      ({ model, origins } = core);
      cover = Int32Array.from(columnsIn(core, cover));
      if (await clock.pause()) return undefined;
    }
    const search = new RowWeighting(model, this.random, INERTIAS[this.runs++ % INERTIAS.length]);
    if (await clock.pause()) return undefined;
    await runStages(search.startFrom(cover), clock);
    return clock.stopped ? undefined : { search, size: model.size, origins };
  }
}
