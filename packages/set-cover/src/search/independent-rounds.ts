// Refinement at any effort. From an effort of 2, its rounds come in batches that threads can share.
//   Batch      as many rounds as the effort, down to a power of two, so that there are no fewer
//              batches than an effort of 1 has rounds. All start from the same incumbent, each with
//              random numbers of its own, and what they find is offered in their order
//   Guarantee  the answer is the same in any number of lanes
import { createRandom, type Random } from "@subcover/core";
import type { Clock } from "@subcover/core/internal";
import { pricesOn, type Prices, type Relaxation, type SavedPrices } from "../bound/lagrangian";
import { Model, type Matrix } from "../model/model";
import { Lanes, STEPS_A_THREAD, type Lane, type Task } from "../threads/lanes";
import { Effort } from "./effort";
import { Incumbent } from "./incumbent";
import type { PricedSearchOptions } from "./priced";
import { Refinement } from "./refinement";

const LARGEST_BATCH = 16;

export interface RoundPlan {
  /** The steps of all the rounds at an effort of 1. */
  readonly usual: number;
  /** The steps of one round. */
  readonly each: number;
  /** A lower bound on the objective, at which the rounds end. */
  readonly bound: number;
}

interface RoundSettings extends Omit<RoundPlan, "usual"> {
  readonly seed: number;
  readonly divisor: number;
}

export interface RoundTask extends Task, RoundSettings {
  readonly kind: "rounds";
  readonly matrix: Matrix;
  readonly prices: SavedPrices;
}

interface RoundOrder {
  readonly rounds: readonly number[];
  readonly start: readonly number[];
}

interface Found {
  readonly columns: readonly number[];
  readonly steps: number;
}

export class RoundLane implements Lane<RoundOrder, Found[]> {
  constructor(
    private readonly prices: Prices,
    private readonly settings: RoundSettings,
    private readonly clock: Clock,
  ) {}

  static of({ matrix, prices, ...settings }: RoundTask, clock: Clock): RoundLane {
    return new RoundLane(pricesOn(new Model(matrix), prices), settings, clock);
  }

  async perform({ rounds, start }: RoundOrder): Promise<Found[]> {
    const { prices, clock } = this;
    const { each, bound, seed, divisor } = this.settings;
    const found: Found[] = [];
    for (const round of rounds) {
      if (await clock.pause()) break;
      const incumbent = new Incumbent(prices.model, divisor, undefined);
      incumbent.offer(start);
      const effort = new Effort(clock, Infinity, () => incumbent.meets(bound));
      await new Refinement(prices, incumbent, effort, createRandom(seed, round)).round(round, each);
      // A round that gives up at once must count too, or the batches might never end.
      found.push({ columns: incumbent.columns, steps: Math.max(effort.spent, prices.model.size) });
    }
    return found;
  }
}

function taskFor(relaxation: Relaxation, settings: RoundSettings): RoundTask {
  const { columns, costs, weights, demands, groups, slack, budget } = relaxation.model;
  const matrix = { columns, costs, weights, demands, groups, slack, budget };
  return { kind: "rounds", matrix, prices: relaxation.save(), ...settings };
}

async function runBatches(
  lanes: Lanes<RoundOrder, Found[]>,
  batch: number,
  incumbent: Incumbent,
  effort: Effort,
): Promise<void> {
  const { count } = lanes;
  for (let first = 0; !effort.stale && (await effort.allows()); first += batch) {
    const rounds = Array.from({ length: batch }, (_, k) => first + k);
    const { columns: start, objective: before } = incumbent;
    const replies = await lanes.perform((lane) => ({
      rounds: rounds.filter((_, k) => k % count === lane),
      start,
    }));
    for (let k = 0; k < batch; k++) {
      const found = replies[k % count].at(Math.floor(k / count));
      if (found === undefined) continue;
      effort.spent += found.steps;
      incumbent.offer(found.columns);
    }
    if (incumbent.isBetterThan(before)) effort.progressed();
  }
}

/** Improves an incumbent until the steps are spent or stale, or it meets the bound. */
export async function refine(
  relaxation: Relaxation,
  incumbent: Incumbent,
  { usual, each, bound }: RoundPlan,
  random: Random,
  options: Pick<PricedSearchOptions, "clock" | "effort" | "divisor" | "threads">,
): Promise<void> {
  const { clock, divisor, threads } = options;
  const effort = new Effort(clock, options.effort * usual, () => incumbent.meets(bound));
  // A very large model has only a few rounds, which must build on each other.
  const most = Math.min(LARGEST_BATCH, options.effort, effort.limit / each / 3);
  if (!(most >= 2)) return new Refinement(relaxation, incumbent, effort, random).run(each);
  if (!(await effort.allows())) return;
  const batch = 2 ** Math.floor(Math.log2(most));
  const settings = { each, bound, divisor, seed: random.below(2 ** 32) };
  const count = Math.min(threads?.count ?? 1, batch, Math.floor(effort.limit / STEPS_A_THREAD));
  const tasks = Array.from({ length: count - 1 }, () => taskFor(relaxation, settings));
  const here = new RoundLane(relaxation, settings, clock);
  await Lanes.use(here, tasks, options, (lanes) => runBatches(lanes, batch, incumbent, effort));
}
