// Refinement, after Caprara, Fischetti and Toth (1999): short local searches on cores of low reduced
// cost. Two rounds in three first fix the least wasteful part of the incumbent, and price the rest anew.
//   Waste      max(0, reduced cost of j) + Σ over the rows of j of u(r)·(1 − d(r) ÷ covers of r),
//              which is column j's share of the gap between the incumbent and the bound
//   Search     row weighting if every row is needed, group weighting if every group is, and otherwise
//              annealing and exchanges
import type { Random } from "@subcover/core";
import { shuffle } from "@subcover/core/internal";
import { pickCore } from "../bound/core";
import { Relaxation, type Prices } from "../bound/lagrangian";
import { coverScores } from "../model/cover-scores";
import { GroupScores } from "../model/group-scores";
import { lackingCovers, type Model } from "../model/model";
import {
  columnsIn,
  columnValuesIn,
  restrict,
  rowValuesIn,
  type Restriction,
} from "../model/restrict";
import { anneal } from "./annealing";
import { searchByRowWeighting, type WeightingStart } from "./core-weighting";
import { CurrentSolution } from "./current-solution";
import type { Effort } from "./effort";
import { exchange } from "./exchange";
import { searchByGroupWeighting } from "./group-weighting";
import type { Incumbent } from "./incumbent";
import { rounding } from "./rounding";

async function searchLocally(
  model: Model,
  from: WeightingStart,
  steps: number,
  effort: Effort,
  random: Random,
): Promise<void> {
  const { groups, slack, budget } = model;
  if (model.height === 0) return from.report(new Int32Array(0));
  if (slack === 0) {
    const search = groups ? searchByGroupWeighting : searchByRowWeighting;
    return search(model, from, steps, effort, random);
  }
  const scores = groups ? new GroupScores(model) : coverScores(model, model.weights);
  const goal = budget === undefined ? { target: -slack, toBeat: from.toBeat } : { budget };
  const current = new CurrentSolution(scores, model.costs, goal, from.start, from.report);
  await anneal(current, 0.1 + 0.2 * random.next(), 0.8 * steps, effort, random);
  current.moveTo(current.best);
  await exchange(current, 0.2 * steps, effort, random);
}

/** The rounds that improve an incumbent, guided by the relaxation of its model. */
export class Refinement {
  private readonly model: Model;

  constructor(
    private readonly relaxation: Prices,
    private readonly incumbent: Incumbent,
    private readonly effort: Effort,
    private readonly random: Random,
  ) {
    this.model = relaxation.model;
  }

  /** Makes rounds of about `steps` each, until the effort is spent or stale. */
  async run(steps: number): Promise<void> {
    const { incumbent, effort } = this;
    for (let round = 0; !effort.stale && (await effort.allows()); round++) {
      const before = incumbent.objective;
      await this.round(round, steps);
      if (incumbent.isBetterThan(before)) effort.progressed();
    }
  }

  /** The round with this number, in about `steps`. */
  round(round: number, steps: number): Promise<void> {
    if (round % 3 === 0) return this.searchCore(this.relaxation, [], undefined, steps);
    return this.searchPart(steps / 2);
  }

  /** Keeps part of the incumbent, and prices and searches what that leaves open. */
  private async searchPart(steps: number): Promise<void> {
    const { model, relaxation, incumbent, effort } = this;
    const fixed = this.pickFixed();
    const limit = relaxation.gapTo(incumbent.objective);
    const shape = { depth: 30, extra: 10 * model.height, limit };
    const held = new Set(incumbent.columns);
    const columns = pickCore(model, relaxation.reduced, shape, (column) => held.has(column));
    if (!(await effort.allows())) return;
    const part = restrict(model, columns, fixed, true);
    effort.spent += 6 * model.size;
    const warm = {
      prices: rowValuesIn(part, relaxation.prices),
      fractions: columnValuesIn(part, relaxation.fractions),
    };
    const priced = await effort.run(Relaxation.create(part.model, warm, 1e-3));
    if (priced === undefined) return;
    const hopeless = (bound: number): boolean => incumbent.meets(part.offset + bound);
    await priced.solve(effort, steps, hopeless);
    if (!hopeless(priced.bound)) await this.searchCore(priced, fixed, part, steps);
  }

  /** A random share of the incumbent, leaning to the columns that the prices find least wasteful. */
  private pickFixed(): number[] {
    const { model, relaxation, random } = this;
    const { columns } = this.incumbent;
    const lacking = lackingCovers(model, columns);
    const { start, items } = model.columns;
    const waste = new Map<number, number>();
    for (const column of columns) {
      let wasted = Math.max(0, relaxation.reduced[column]);
      for (let p = start[column]; p < start[column + 1]; p++) {
        const spare = -lacking[items[p]];
        if (spare <= 0) continue;
        wasted += (relaxation.prices[items[p]] * spare) / (spare + model.demandOf(items[p]));
      }
      waste.set(column, (wasted / model.costs[column] + 0.05) * random.next());
    }
    const order = [...columns];
    shuffle(order, random);
    order.sort((a, b) => (waste.get(a) ?? 0) - (waste.get(b) ?? 0));
    return order.slice(0, Math.floor(columns.length * (0.2 + 0.5 * random.next())));
  }

  /** Local search on the columns that a relaxation of the model, or of a part of it, likes best. */
  private async searchCore(
    priced: Prices,
    fixed: number[],
    part: Restriction | undefined,
    steps: number,
  ): Promise<void> {
    const { incumbent, effort, random } = this;
    const { model, fractions } = priced;
    const toBeat = incumbent.objective - (part?.offset ?? 0);
    const kept = part ? columnsIn(part, incumbent.columns) : incumbent.columns;
    const start = new Set(
      random.below(2) === 0 ? kept : await effort.run(rounding(model, fractions)),
    );
    if (!(await effort.allows())) return;
    // Now and then the core is wide, in case the relaxation's favourites hold nothing better.
    const depth = (2 + random.below(4)) * (random.below(4) === 0 ? 5 : 1);
    const shape = { depth, extra: depth * start.size, limit: priced.gapTo(toBeat) };
    const wanted = (column: number): boolean => start.has(column) || fractions[column] > 0.01;
    const core = restrict(model, pickCore(model, priced.reduced, shape, wanted), [], true);
    effort.spent += 6 * model.size;
    if (!(await effort.allows())) return;
    const report = (members: Int32Array): void => {
      const found = Array.from(members, (k) => part?.origins[core.origins[k]] ?? core.origins[k]);
      incumbent.offer([...fixed, ...found]);
    };
    // An equally good answer is welcome too: it moves the next rounds to new ground.
    const from = { start: columnsIn(core, start), toBeat: toBeat * (1 + 1e-6), report };
    await searchLocally(core.model, from, steps, effort, random);
  }
}
