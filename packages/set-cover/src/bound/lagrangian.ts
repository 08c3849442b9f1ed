// The Lagrangian relaxation of the rows, with pricing on a core after Caprara, Fischetti and Toth
// (1999).
//   Assumes    positive costs
//   Bound      L(u) = R(u) − C(u) for any prices u ≥ 0; see row-term.ts and column-term.ts. Its
//              maximum is at least the value of the linear program
//   Budget     the bound on the shortfall is a ratio, which Dinkelbach's method (1967) maximises:
//              each round works on the target whose slack is the best bound so far
//   Work       each round is up to 100 primal-dual iterations on the core, and a pass over the model
import { sumOver, type Model } from "../model/model";
import { finish, type Effort, type Stages } from "../search/effort";
import { ColumnTerm } from "./column-term";
import { pickCore } from "./core";
import { PrimalDual, type Iterate } from "./primal-dual";
import { multiplierOf, rowTerm, rowTermWithin, type Multipliers } from "./row-term";

const FIRST_ITERATIONS = 16;
const MOST_ITERATIONS = 100;
/** The relaxation has converged after this many rounds in a row of next to no progress. */
const PATIENCE = 4;

/** Where a relaxation starts from. */
export type WarmStart = Pick<Iterate, "prices" | "fractions">;

/** Prices at which no column is worth more than it costs: each row's cheapest share of a column. */
function floorPrices(model: Model): Float64Array {
  const { start, items } = model.columns;
  const { weights, groups } = model;
  const rigid = (row: number): boolean =>
    model.slack === 0 && (!groups || groups.slacks[groups.of[row]] === 0);
  const sizes = weights.map((weight, row) => (rigid(row) ? 1 : weight));
  const ratios = new Float64Array(model.height).fill(Infinity);
  for (let column = 0; column < model.width; column++) {
    const ratio = model.costs[column] / sumOver(model.columns, column, sizes);
    for (let p = start[column]; p < start[column + 1]; p++) {
      if (ratio < ratios[items[p]]) ratios[items[p]] = ratio;
    }
  }
  return ratios.map((ratio, row) => ratio * sizes[row]);
}

export class Relaxation {
  /** `prices`, `multipliers` and `reduced` belong to the best bound so far. */
  readonly prices: Float64Array;
  multipliers: Multipliers;
  /** Each column's cost less the prices of its rows. */
  readonly reduced: Float64Array;
  private best: number = -Infinity;
  private point: Iterate;
  /** The reduced costs at the point. */
  private readonly latest: Float64Array;
  private readonly floor: Float64Array;
  private balance: number = 2;
  private iterations: number = FIRST_ITERATIONS;
  private idleRounds: number = 0;

  constructor(
    readonly model: Model,
    warm?: WarmStart,
    private readonly precision: number = 1e-4,
  ) {
    const { weights, budget } = model;
    const termAt = (prices: Float64Array, spend: number | undefined) =>
      spend === undefined ? rowTerm(model, prices) : rowTermWithin(model, prices, spend);
    const floor = floorPrices(model);
    const atFloor = termAt(floor, budget);
    // At a multiplier of 0 the optional rows are all skipped, but a step size still needs a scale.
    this.floor = floor.map((price, row) => {
      const cap = multiplierOf(model, atFloor.multipliers, row) * weights[row];
      return model.isMandatory(row) || cap === 0 ? price : Math.min(price, cap);
    });
    this.prices = new Float64Array(model.height);
    this.reduced = new Float64Array(model.width);
    this.latest = new Float64Array(model.width);
    const start = warm ?? { prices: this.floor.slice(), fractions: new Float64Array(model.width) };
    const columnTerm = this.price(start.prices);
    const spend = budget === undefined ? undefined : budget + columnTerm.totals[0];
    const { multipliers, slack } = warm ? termAt(warm.prices, spend) : atFloor;
    this.multipliers = multipliers;
    this.point = { ...start, slack, multipliers: scaled(multipliers, 1) };
    this.evaluate(columnTerm);
  }

  /** No choice that meets the goal has a lower objective. */
  get bound(): number {
    return this.model.budget === undefined ? this.best : Math.max(0, this.best);
  }

  /** The target's multiplier: the cost of one more unit of weight. */
  get multiplier(): number {
    return this.multipliers.target;
  }

  /** How much of each column the relaxation takes. */
  get fractions(): Float64Array {
    return this.point.fractions;
  }

  get converged(): boolean {
    return this.idleRounds >= PATIENCE || this.model.height === 0;
  }

  /** No column whose reduced cost is above this is in a choice that is as good as `objective`. */
  gapTo(objective: number): number {
    if (this.model.budget === undefined) return objective - this.best;
    const gap = (objective - this.bound) * this.multiplier;
    return this.best > 0 ? gap : gap - this.best;
  }

  /** Improves the prices a little, and returns the steps that took. */
  round(): number {
    return finish(this.roundInStages());
  }

  *roundInStages(): Stages<number> {
    const { model, point, latest } = this;
    const shape = { depth: 3, extra: Math.min(model.height, model.width >> 3) };
    const core = pickCore(model, latest, shape, (column) => point.fractions[column] > 0);
    yield;
    const scales = this.floor.map((floor, row) => floor + point.prices[row]);
    const method = new PrimalDual(model, core, point, scales, this.balance);
    for (let i = 0; i < this.iterations; i++) yield method.iterate();
    this.balance = Math.min(100, Math.max(0.05, this.balance * Math.sqrt(method.average())));
    const before = this.best;
    this.evaluate(this.price(point.prices));
    this.idleRounds = this.isIdleSince(before) ? this.idleRounds + 1 : 0;
    this.iterations = Math.min(MOST_ITERATIONS, Math.ceil(this.iterations * 1.25));
    return method.steps + 5 * model.size;
  }

  /** Works until it converges, `steps` are spent, or `enough` accepts the bound. */
  async solve(effort: Effort, steps: number, enough?: (bound: number) => boolean): Promise<void> {
    const end = effort.spent + steps;
    while (!this.converged && !enough?.(this.bound) && (await effort.allows(end))) {
      effort.spent += (await effort.run(this.roundInStages())) ?? 0;
    }
  }

  private isIdleSince(before: number): boolean {
    const { best, precision } = this;
    const { budget } = this.model;
    if (budget === undefined) return best - before <= precision * Math.abs(best);
    return (best - before) * (best > 0 ? this.multiplier : 1) <= precision * budget;
  }

  /** Sets `latest`. */
  private price(prices: Float64Array): ColumnTerm {
    const { model, latest } = this;
    const term = new ColumnTerm();
    for (let column = 0; column < model.width; column++) {
      const worth = sumOver(model.columns, column, prices);
      latest[column] = model.costs[column] - worth;
      term.add(worth, model.costs[column]);
    }
    return term;
  }

  /** Keeps the point's prices if their bound is the best so far. */
  private evaluate(columnTerm: ColumnTerm): void {
    const { model, point, latest } = this;
    const rows = rowTerm(model, point.prices, point.slack);
    const { bound, scale } = columnTerm.bound(rows, model.budget);
    if (bound > this.best) {
      this.best = bound;
      this.multipliers = scaled(rows.multipliers, scale);
      for (let row = 0; row < model.height; row++) this.prices[row] = scale * point.prices[row];
      for (let column = 0; column < model.width; column++) {
        this.reduced[column] = scale * latest[column] + (1 - scale) * model.costs[column];
      }
    }
    if (model.budget !== undefined) this.point = { ...point, slack: this.bound };
  }
}

function scaled({ target, groups }: Multipliers, scale: number): Multipliers {
  return { target: scale * target, groups: groups.map((own) => scale * own) };
}
