import type { CurrentSolution } from "@subcover/set-cover/internal";

/**
 * What a local search has gained on its start, as a share of the cost. Value counts as the cost that
 * would buy it at the rate of the start's weaker members. So a search shows progress while its cheaper
 * sets come closer to the target, long before it can drop a whole member.
 */
export class Savings {
  private readonly cost: number;
  private readonly value: number;
  /** The value that a unit of cost buys; undefined if no member shows it. */
  private readonly rate: number | undefined;
  /** What the start lacks of a target without its least member. */
  private readonly shortfall: number;
  private most: number = 0;

  /** Call while `current` is at the start, which meets the goal. */
  constructor(private readonly current: CurrentSolution) {
    const { scores, costs, chosen, target } = current;
    const paid = chosen.copy().filter((index) => costs[index] > 0);
    const losses = Float64Array.from(paid, (index) => scores.loss(index));
    const rates = losses.map((loss, k) => loss / costs[paid[k]]).filter((rate) => rate > 0);
    this.cost = current.cost;
    this.value = scores.value;
    this.rate = rates.sort().at(Math.floor(rates.length / 10));
    this.shortfall = target - this.value + losses.reduce((a, b) => Math.min(a, b), Infinity);
  }

  /** The most that has been seen at any call. Infinity where it cannot be told. */
  share(): number {
    const { current, cost, rate } = this;
    if (rate === undefined) return Infinity;
    const saved =
      current.budget === undefined ? this.onTarget(rate) : (current.bestValue - this.value) / rate;
    return (this.most = Math.max(this.most, saved / cost));
  }

  private onTarget(rate: number): number {
    const { target, ceiling, closestValue } = this.current;
    const closer = this.shortfall - (target - closestValue);
    return this.cost - ceiling + Math.max(0, closer / rate);
  }
}
