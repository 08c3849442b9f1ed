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
import { multiplierOf, rowTerm, rowTermFor, type Multipliers } from "./row-term";

const FIRST_ITERATIONS = 16;
const MOST_ITERATIONS = 100;
/** The relaxation has converged after this many rounds in a row of next to no progress. */
const PATIENCE = 4;

/** Where a relaxation starts from. */
export type WarmStart = Pick<Iterate, "prices" | "fractions">;

/** What a search needs of a relaxation. */
export type Prices = Pick<Relaxation, "model" | "prices" | "reduced" | "fractions" | "gapTo">;

/** The same as plain data, without the model. */
export interface SavedPrices extends Omit<Prices, "model" | "gapTo"> {
  readonly best: number;
  readonly multiplier: number;
}

function gapOf({ budget }: Model, best: number, multiplier: number, objective: number): number {
  if (budget === undefined) return objective - best;
  const gap = (objective - Math.max(0, best)) * multiplier;
  return best > 0 ? gap : gap - best;
}

export function pricesOn(model: Model, { best, multiplier, ...saved }: SavedPrices): Prices {
  return { model, ...saved, gapTo: (objective) => gapOf(model, best, multiplier, objective) };
}

/** What a relaxation works out before its first round. */
interface Outset {
  /** Each row's scale of prices. */
  readonly floor: Float64Array;
  readonly point: Iterate;
  /** The reduced costs and the column term at the point. */
  readonly latest: Float64Array;
  readonly columnTerm: ColumnTerm;
}

/** Prices at which no column is worth more than it costs: each row's cheapest share of a column. */
function floorPrices(model: Model): Float64Array {
  const { start, items } = model.columns;
  const { weights, groups, height } = model;
  const sizes = weights.slice();
  for (let row = 0; model.slack === 0 && row < height; row++) {
    if (!groups || groups.slacks[groups.of[row]] === 0) sizes[row] = 1;
  }
  const prices = new Float64Array(height).fill(Infinity);
  for (let column = 0; column < model.width; column++) {
    const ratio = model.costs[column] / sumOver(model.columns, column, sizes);
    for (let p = start[column]; p < start[column + 1]; p++) {
      if (ratio < prices[items[p]]) prices[items[p]] = ratio;
    }
  }
  for (let row = 0; row < height; row++) prices[row] *= sizes[row];
  return prices;
}

/** Caps the prices of the optional rows. At a multiplier of 0 a step size still needs their scale. */
export function capAbove0(model: Model, prices: Float64Array, multipliers: Multipliers): void {
  for (let row = 0; row < model.height; row++) {
    const cap = multiplierOf(model, multipliers, row) * model.weights[row];
    if (cap > 0 && cap < prices[row] && !model.isMandatory(row)) prices[row] = cap;
  }
}

/** Fills in the reduced costs at some prices. */
function priceColumns(model: Model, prices: Float64Array, reduced: Float64Array): ColumnTerm {
  const term = new ColumnTerm();
  for (let column = 0; column < model.width; column++) {
    const worth = sumOver(model.columns, column, prices);
    reduced[column] = model.costs[column] - worth;
    term.add(worth, model.costs[column]);
  }
  return term;
}

function* outsetOf(model: Model, warm: WarmStart | undefined): Stages<Outset> {
  const floor = floorPrices(model);
  yield;
  const atFloor = rowTermFor(model, floor, 0);
  capAbove0(model, floor, atFloor.multipliers);
  yield;
  const start = warm ?? { prices: floor.slice(), fractions: new Float64Array(model.width) };
  const latest = new Float64Array(model.width);
  const columnTerm = priceColumns(model, start.prices, latest);
  yield;
  const { multipliers, slack } = warm
    ? rowTermFor(model, warm.prices, columnTerm.totals[0])
    : atFloor;
  return { floor, point: { ...start, slack, multipliers }, latest, columnTerm };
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
    outset: Outset = finish(outsetOf(model, warm)),
  ) {
    this.floor = outset.floor;
    this.point = outset.point;
    this.latest = outset.latest;
    this.prices = new Float64Array(model.height);
    this.reduced = new Float64Array(model.width);
    this.multipliers = scaled(outset.point.multipliers, 1);
    this.evaluate(outset.columnTerm);
  }

  /** The constructor in stages, for a model that may be large. */
  static *create(model: Model, warm?: WarmStart, precision?: number): Stages<Relaxation> {
    return new Relaxation(model, warm, precision, yield* outsetOf(model, warm));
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
    return gapOf(this.model, this.best, this.multiplier, objective);
  }

  save(): SavedPrices {
    const { prices, reduced, fractions, best, multiplier } = this;
    return { prices, reduced, fractions, best, multiplier };
  }

  /** Improves the prices a little, and returns the steps that took. */
  round(): number {
    return finish(this.roundInStages());
  }

  *roundInStages(): Stages<number> {
    const { model, point, latest } = this;
    // The first use of the rows transposes the matrix.
    yield void model.rows;
    const shape = { depth: 3, extra: Math.min(model.height, model.width >> 3) };
    const core = pickCore(model, latest, shape, (column) => point.fractions[column] > 0);
    yield;
    const scales = this.floor.slice();
    for (let row = 0; row < model.height; row++) scales[row] += point.prices[row];
    const method = new PrimalDual(model, core, point, scales, this.balance);
    yield;
    for (let i = 0; i < this.iterations; i++) yield method.iterate();
    this.balance = Math.min(100, Math.max(0.05, this.balance * Math.sqrt(method.average())));
    yield;
    const columnTerm = priceColumns(model, point.prices, latest);
    yield;
    const before = this.best;
    this.evaluate(columnTerm);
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
