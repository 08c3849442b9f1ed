// The primal-dual method of Chambolle and Pock (2011), on the linear relaxation over a core of
// columns. With A the matrix, d the demands and x the fractional solution, one iteration is
//
//   x′ = x + τ·(Aᵀu − c), clipped to [0, 1]
//   u′ = u + σ·(d − A(2x′ − x)), clipped to 0 and to the caps of the row term
//
// The step sizes τ and σ are diagonal and follow each row's own price scale, so costs of any size
// converge alike. The method restarts from the average of its iterates.
import { spread, sumOver, type Model } from "../model/model";
import { positivePart, PriceCaps } from "./price-caps";
import type { Multipliers } from "./row-term";

/** A fractional solution with its prices. */
export interface Iterate {
  /** How much of each column is taken, from 0 to 1. */
  readonly fractions: Float64Array;
  readonly prices: Float64Array;
  readonly multipliers: Multipliers;
  /** The shortfall that is allowed. */
  readonly slack: number;
}

/** The iterations between two restarts. They change the point in place. */
export class PrimalDual {
  steps: number = 0;
  private iterations: number = 0;
  private readonly rowSteps: Float64Array;
  private readonly columnSteps: Float64Array;
  private readonly caps: PriceCaps | undefined;
  /** d − Ax, and how Ax has changed in this iteration. */
  private readonly lacking: Float64Array;
  private readonly change: Float64Array;
  private readonly first: Pick<Iterate, "fractions" | "prices">;
  private readonly sums: Pick<Iterate, "fractions" | "prices">;

  /** A higher `balance` moves the prices faster and the fractions more slowly. */
  constructor(
    private readonly model: Model,
    private readonly core: Int32Array,
    private readonly point: Iterate,
    scales: Float64Array,
    balance: number,
  ) {
    const { columns, height, demands } = model;
    const lengths = new Float64Array(height);
    const fractions = new Float64Array(core.length);
    this.lacking = demands ? Float64Array.from(demands) : new Float64Array(height).fill(1);
    this.change = new Float64Array(height);
    this.columnSteps = new Float64Array(core.length);
    core.forEach((column, k) => {
      spread(columns, column, lengths, 1);
      fractions[k] = point.fractions[column];
      if (fractions[k] > 0) spread(columns, column, this.lacking, -fractions[k]);
      this.columnSteps[k] = 1 / (balance * sumOver(columns, column, scales));
    });
    this.rowSteps = lengths.map((length, row) => (balance * scales[row]) / Math.max(1, length));
    const capped = point.slack > 0 || model.groups !== undefined;
    this.caps = capped ? new PriceCaps(model, point.slack, this.rowSteps) : undefined;
    this.first = { fractions, prices: point.prices.slice() };
    this.sums = { fractions: new Float64Array(core.length), prices: new Float64Array(height) };
  }

  iterate(): void {
    const { prices, multipliers } = this.point;
    const sums = this.sums.prices;
    this.moveFractions();
    this.movePrices();
    if (this.caps) this.steps += this.caps.apply(prices, multipliers);
    for (let row = 0; row < prices.length; row++) sums[row] += prices[row];
    this.iterations++;
  }

  /**
   * Moves the point to the average of the iterates. Returns how much further the prices moved than
   * the fractions, in the method's own norm: 1 means that the balance was right.
   */
  average(): number {
    const { core, first, sums, iterations } = this;
    const { fractions, prices } = this.point;
    let primal = 0;
    let dual = 0;
    for (let k = 0; k < core.length; k++) {
      fractions[core[k]] = sums.fractions[k] / iterations;
      primal += (fractions[core[k]] - first.fractions[k]) ** 2 / this.columnSteps[k];
    }
    for (let row = 0; row < prices.length; row++) {
      prices[row] = sums.prices[row] / iterations;
      const moved = prices[row] - first.prices[row];
      dual += moved * (moved / this.rowSteps[row]);
    }
    return primal > 0 && dual > 0 ? Math.sqrt(dual / primal) : 1;
  }

  private moveFractions(): void {
    const { core, columnSteps, change } = this;
    const { fractions, prices } = this.point;
    const { start, items } = this.model.columns;
    const { costs } = this.model;
    const sums = this.sums.fractions;
    let steps = 0;
    for (let k = 0; k < core.length; k++) {
      const column = core[k];
      const end = start[column + 1];
      let profit = -costs[column];
      for (let p = start[column]; p < end; p++) profit += prices[items[p]];
      const wanted = fractions[column] + columnSteps[k] * profit;
      const next = wanted > 0 ? (wanted < 1 ? wanted : 1) : 0;
      const moved = next - fractions[column];
      steps += 10 + end - start[column];
      sums[k] += next;
      if (moved === 0) continue;
      fractions[column] = next;
      steps += end - start[column];
      for (let p = start[column]; p < end; p++) change[items[p]] += moved;
    }
    this.steps += steps;
  }

  private movePrices(): void {
    const { lacking, change, rowSteps } = this;
    const { prices } = this.point;
    for (let row = 0; row < prices.length; row++) {
      lacking[row] -= change[row];
      prices[row] = positivePart(prices[row] + rowSteps[row] * (lacking[row] - change[row]));
      change[row] = 0;
    }
    this.steps += 4 * prices.length;
  }
}
