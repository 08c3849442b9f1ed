import { spread, sumOver, type Model } from "../model/model";

/** A fractional choice of columns, with a price for each row. */
export interface Iterate {
  /** How much of each column is taken, from 0 to 1. */
  readonly usage: Float64Array;
  readonly prices: Float64Array;
  /** No row that may be skipped has a higher price per weight. */
  rate: number;
}

/**
 * The primal-dual method of Chambolle and Pock on the linear relaxation, over a core of columns.
 * Step sizes are diagonal and follow each row's own price scale, so costs of any size converge alike.
 */
export class PrimalDual {
  steps: number = 0;
  private readonly rowSteps: Float64Array;
  private readonly columnSteps: Float64Array;
  /** The weight that a row skips for each unit by which its price is capped; 0 if mandatory. */
  private readonly leverage: Float64Array;
  private readonly covered: Float64Array;
  private readonly change: Float64Array;

  /** A higher `balance` moves the prices faster and the usage more slowly. */
  constructor(
    private readonly model: Model,
    private readonly core: Int32Array,
    private readonly point: Iterate,
    scales: Float64Array,
    balance: number,
  ) {
    const { columns, height } = model;
    const lengths = new Float64Array(height);
    this.covered = new Float64Array(height);
    this.change = new Float64Array(height);
    this.columnSteps = new Float64Array(core.length);
    core.forEach((column, k) => {
      spread(columns, column, lengths, 1);
      if (point.usage[column] > 0) spread(columns, column, this.covered, point.usage[column]);
      this.columnSteps[k] = 1 / (balance * sumOver(columns, column, scales));
    });
    this.rowSteps = lengths.map((length, row) => (balance * scales[row]) / Math.max(1, length));
    this.leverage = model.weights.map((weight, row) =>
      weight > model.slack ? 0 : weight / this.rowSteps[row],
    );
  }

  /**
   * Moves the point to the average of its next iterates. Returns how much further the prices moved
   * than the usage, in the method's own norm: 1 means that the balance was right.
   */
  run(iterations: number): number {
    const { core, point } = this;
    const { usage, prices } = point;
    const usageSums = new Float64Array(core.length);
    const priceSums = new Float64Array(prices.length);
    const usageBefore = usageSums.map((_, k) => usage[core[k]]);
    const pricesBefore = prices.slice();
    let rateSum = 0;
    for (let i = 0; i < iterations; i++) {
      this.moveUsage(usageSums);
      this.movePrices();
      if (this.model.slack > 0) this.capPrices();
      for (let row = 0; row < prices.length; row++) priceSums[row] += prices[row];
      rateSum += point.rate;
    }
    point.rate = rateSum / iterations;
    let usageMoved = 0;
    let pricesMoved = 0;
    for (let k = 0; k < core.length; k++) {
      usage[core[k]] = usageSums[k] / iterations;
      usageMoved += (usage[core[k]] - usageBefore[k]) ** 2 / this.columnSteps[k];
    }
    for (let row = 0; row < prices.length; row++) {
      prices[row] = priceSums[row] / iterations;
      const moved = prices[row] - pricesBefore[row];
      pricesMoved += moved * (moved / this.rowSteps[row]);
    }
    return usageMoved > 0 && pricesMoved > 0 ? Math.sqrt(pricesMoved / usageMoved) : 1;
  }

  private moveUsage(sums: Float64Array): void {
    const { core, columnSteps, change } = this;
    const { usage, prices } = this.point;
    const { start, items } = this.model.columns;
    const { costs } = this.model;
    let steps = 0;
    for (let k = 0; k < core.length; k++) {
      const column = core[k];
      const end = start[column + 1];
      let profit = -costs[column];
      for (let p = start[column]; p < end; p++) profit += prices[items[p]];
      const wanted = usage[column] + columnSteps[k] * profit;
      const next = wanted > 0 ? (wanted < 1 ? wanted : 1) : 0;
      const moved = next - usage[column];
      steps += 10 + end - start[column];
      sums[k] += next;
      if (moved === 0) continue;
      usage[column] = next;
      steps += end - start[column];
      for (let p = start[column]; p < end; p++) change[items[p]] += moved;
    }
    this.steps += steps;
  }

  private movePrices(): void {
    const { covered, change, rowSteps } = this;
    const { prices } = this.point;
    for (let row = 0; row < prices.length; row++) {
      covered[row] += change[row];
      prices[row] = positivePart(prices[row] + rowSteps[row] * (1 - covered[row] - change[row]));
      change[row] = 0;
    }
    this.steps += 4 * prices.length;
  }

  /** Finds, by Newton's method, the rate at which exactly the slack is skipped, and caps at it. */
  private capPrices(): void {
    const { point, leverage } = this;
    const { prices } = point;
    const { weights, slack } = this.model;
    for (let round = 1; round <= 30; round++) {
      const { rate } = point;
      let skipped = 0;
      let slope = 0;
      for (let row = 0; row < prices.length; row++) {
        const excess = prices[row] - rate * weights[row];
        skipped += leverage[row] * positivePart(excess);
        slope += leverage[row] * weights[row] * +(excess > 0);
      }
      this.steps += 3 * prices.length;
      point.rate = slope > 0 ? Math.max(0, rate + (skipped - slack) / slope) : rate * 0.8 ** round;
      if (Math.abs(skipped - slack) <= 0.05 * slack || point.rate === rate) break;
    }
    const { rate } = point;
    for (let row = 0; row < prices.length; row++) {
      if (leverage[row] > 0) prices[row] -= positivePart(prices[row] - rate * weights[row]);
    }
    this.steps += 2 * prices.length;
  }
}

/** max(0, x) without a branch, which these loops would mispredict half of the time. */
function positivePart(x: number): number {
  return 0.5 * (x + Math.abs(x));
}
