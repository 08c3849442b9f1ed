import type { Effort } from "../search/effort";
import { pickCore } from "./core";
import { Earnings } from "./column-term";
import { sumOver, type Model } from "../model/model";
import { PrimalDual, type Iterate } from "./primal-dual";
import { purchase, skipRate } from "./row-term";

const FIRST_ITERATIONS = 16;
const MOST_ITERATIONS = 100;
/** The relaxation has converged after this many rounds in a row of next to no progress. */
const PATIENCE = 4;

/** Prices at which no column is worth more than it costs: each row's cheapest share of a column. */
function floorPrices(model: Model): Float64Array {
  const { start, items } = model.columns;
  const sizes = model.slack > 0 ? model.weights : new Float64Array(model.height).fill(1);
  const rates = new Float64Array(model.height).fill(Infinity);
  for (let column = 0; column < model.width; column++) {
    const rate = model.costs[column] / sumOver(model.columns, column, sizes);
    for (let p = start[column]; p < start[column + 1]; p++) {
      if (rate < rates[items[p]]) rates[items[p]] = rate;
    }
  }
  return rates.map((rate, row) => rate * sizes[row]);
}

/**
 * The linear relaxation of a model whose costs are all positive. Any prices give a lower bound: what
 * it takes to buy enough rows, less what the columns that are worth more than they cost would earn.
 */
export class Relaxation {
  /** The best bound so far. `prices`, `rate` and `reduced` belong to it. */
  bound: number = -Infinity;
  readonly prices: Float64Array;
  rate: number = Infinity;
  /** Each column's cost less the prices of its rows. */
  readonly reduced: Float64Array;
  private readonly point: Iterate;
  private readonly latest: Float64Array;
  private readonly floor: Float64Array;
  private balance: number = 2;
  private iterations: number = FIRST_ITERATIONS;
  private idleRounds: number = 0;

  constructor(
    readonly model: Model,
    warm?: Omit<Iterate, "rate">,
    private readonly precision: number = 1e-4,
  ) {
    const { weights, slack } = model;
    const floor = floorPrices(model);
    const rate = skipRate(floor, weights, slack);
    // At rate 0 the optional rows are all skipped, but a step size still needs a positive scale.
    this.floor = floor.map((price, row) =>
      weights[row] > slack || rate === 0 ? price : Math.min(price, rate * weights[row]),
    );
    this.prices = new Float64Array(model.height);
    this.reduced = new Float64Array(model.width);
    this.latest = new Float64Array(model.width);
    this.point = warm
      ? { ...warm, rate: skipRate(warm.prices, weights, slack) }
      : { prices: this.floor.slice(), usage: new Float64Array(model.width), rate };
    this.evaluate();
  }

  /** How much of each column the relaxation takes. */
  get usage(): Float64Array {
    return this.point.usage;
  }

  get converged(): boolean {
    return this.idleRounds >= PATIENCE || this.model.height === 0;
  }

  /** Improves the prices a little, and returns the steps that took. */
  round(): number {
    const { model, point, latest } = this;
    const shape = { depth: 3, extra: Math.min(model.height, model.width >> 3) };
    const core = pickCore(model, latest, shape, (column) => point.usage[column] > 0);
    const scales = this.floor.map((floor, row) => floor + point.prices[row]);
    const method = new PrimalDual(model, core, point, scales, this.balance);
    const imbalance = method.run(this.iterations);
    this.balance = Math.min(100, Math.max(0.05, this.balance * Math.sqrt(imbalance)));
    const before = this.bound;
    this.evaluate();
    const idle = this.bound - before <= this.precision * Math.abs(this.bound);
    this.idleRounds = idle ? this.idleRounds + 1 : 0;
    this.iterations = Math.min(MOST_ITERATIONS, Math.ceil(this.iterations * 1.25));
    return method.steps + 5 * model.size;
  }

  /** Works until it converges, `steps` are spent, or `enough` accepts the bound. */
  async solve(effort: Effort, steps: number, enough?: (bound: number) => boolean): Promise<void> {
    const end = effort.spent + steps;
    while (!this.converged && !enough?.(this.bound) && (await effort.allows(end))) {
      effort.spent += this.round();
    }
  }

  private evaluate(): void {
    const { model, point, latest } = this;
    const earnings = new Earnings();
    for (let column = 0; column < model.width; column++) {
      const worth = sumOver(model.columns, column, point.prices);
      latest[column] = model.costs[column] - worth;
      earnings.add(worth, model.costs[column]);
    }
    const paid = purchase(point.prices, model.weights, model.slack, point.rate);
    const { bound, scale } = earnings.best(paid);
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.rate = scale * point.rate;
    for (let row = 0; row < model.height; row++) this.prices[row] = scale * point.prices[row];
    for (let column = 0; column < model.width; column++) {
      this.reduced[column] = scale * latest[column] + (1 - scale) * model.costs[column];
    }
  }
}
