// The proximal step of the row term. A row whose price u is above λ·w is capped there, and so skips
// (u − λ·w) / step covers. Each multiplier is moved by Newton's method until the weight that is
// skipped equals its slack.
import { totalWeight, type Groups, type Model } from "../model/model";
import type { Multipliers } from "./row-term";

const MOST_ROUNDS = 30;
/** The weight skipped may miss a slack by this share of it, or of the rest if that is less. */
const ACCURACY = 0.05;

/** max(0, x) without a branch, which these loops would mispredict half of the time. */
export function positivePart(x: number): number {
  return 0.5 * (x + Math.abs(x));
}

/** One step towards the multiplier at which `over` is 0. Where nothing is skipped it just falls. */
function newtonStep(multiplier: number, over: number, slope: number, round: number): number {
  return slope > 0 ? Math.max(0, multiplier + over / slope) : multiplier * 0.8 ** round;
}

export class PriceCaps {
  /** The weight that a row skips for each unit by which its price is capped; 0 if mandatory. */
  private readonly leverage: Float64Array;
  /** For each group, the weight skipped at some multiplier, and how fast that falls. */
  private readonly skipped: Float64Array;
  private readonly slopes: Float64Array;
  private readonly tolerance: number;
  private steps: number = 0;

  constructor(
    private readonly model: Model,
    private readonly slack: number,
    rowSteps: Float64Array,
  ) {
    this.leverage = model.weights.map((weight, row) =>
      model.isMandatory(row) ? 0 : weight / rowSteps[row],
    );
    this.skipped = new Float64Array(model.groups?.slacks.length ?? 0);
    this.slopes = new Float64Array(this.skipped.length);
    this.tolerance = ACCURACY * Math.min(slack, Math.abs(totalWeight(model) - slack));
  }

  /** Moves the multipliers and caps the prices. Returns the steps that took. */
  apply(prices: Float64Array, multipliers: Multipliers): number {
    const { leverage } = this;
    const { weights, groups } = this.model;
    this.steps = 2 * prices.length;
    if (groups) this.fitGroups(prices, groups, multipliers.groups);
    if (this.slack > 0) this.fitTarget(prices, multipliers);
    const target = this.slack > 0 ? multipliers.target : Infinity;
    for (let row = 0; groups && row < prices.length; row++) {
      const cap = Math.min(target, multipliers.groups[groups.of[row]]) * weights[row];
      if (cap < prices[row] && leverage[row] > 0) prices[row] = cap;
    }
    for (let row = 0; !groups && row < prices.length; row++) {
      if (leverage[row] > 0) prices[row] -= positivePart(prices[row] - target * weights[row]);
    }
    return this.steps;
  }

  private fitGroups(prices: Float64Array, groups: Groups, own: Float64Array): void {
    const { skipped, slopes } = this;
    for (let round = 1, fitted = false; !fitted && round <= MOST_ROUNDS; round++) {
      this.measureGroups(prices, groups, own);
      fitted = true;
      for (let g = 0; g < own.length; g++) {
        if (groups.slacks[g] === 0) continue;
        const [before, over] = [own[g], skipped[g] - groups.slacks[g]];
        own[g] = newtonStep(before, over, slopes[g], round);
        if (Math.abs(over) > ACCURACY * groups.slacks[g] && own[g] !== before) fitted = false;
      }
    }
  }

  private fitTarget(prices: Float64Array, multipliers: Multipliers): void {
    const { groups } = this.model;
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      const before = multipliers.target;
      const [skipped, slope] = groups
        ? this.beyondGroups(prices, groups, before)
        : this.measure(prices, before);
      multipliers.target = newtonStep(before, skipped - this.slack, slope, round);
      if (Math.abs(skipped - this.slack) <= this.tolerance || multipliers.target === before) break;
    }
  }

  /** The weight skipped at a multiplier, and how fast that falls as it rises. */
  private measure(prices: Float64Array, multiplier: number): [number, number] {
    const { leverage } = this;
    const { weights } = this.model;
    let skipped = 0;
    let slope = 0;
    for (let row = 0; row < prices.length; row++) {
      const excess = prices[row] - multiplier * weights[row];
      skipped += leverage[row] * positivePart(excess);
      slope += leverage[row] * weights[row] * +(excess > 0);
    }
    this.steps += 3 * prices.length;
    return [skipped, slope];
  }

  /** As `measure`, for the weight that the groups skip beyond their own slacks. */
  private beyondGroups(prices: Float64Array, groups: Groups, multiplier: number): [number, number] {
    this.measureGroups(prices, groups, new Float64Array(groups.slacks.length).fill(multiplier));
    let skipped = 0;
    let slope = 0;
    groups.slacks.forEach((slack, g) => {
      if (this.skipped[g] <= slack) return;
      skipped += this.skipped[g] - slack;
      slope += this.slopes[g];
    });
    return [skipped, slope];
  }

  private measureGroups(prices: Float64Array, { of }: Groups, multipliers: Float64Array): void {
    const { leverage, skipped, slopes } = this;
    const { weights } = this.model;
    skipped.fill(0);
    slopes.fill(0);
    for (let row = 0; row < prices.length; row++) {
      const excess = prices[row] - multipliers[of[row]] * weights[row];
      if (excess <= 0) continue;
      skipped[of[row]] += leverage[row] * excess;
      slopes[of[row]] += leverage[row] * weights[row];
    }
    this.steps += 6 * prices.length + 4 * skipped.length;
  }
}
