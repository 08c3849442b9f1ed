import type { Selection } from "@subcover/core";
import { NumberTable } from "../number-table";

/** The weight of each numbered item. The array may be replaced as more items are seen. */
export interface ItemWeights {
  readonly weights: Float64Array;
  /** True while every weight is 1, which spares looking them up. */
  readonly unweighted?: boolean;
}

/** The total weight of the items in a union of sets. A set is a list of distinct item numbers. */
export class CoverageSelection implements Selection<ArrayLike<number>> {
  value: number = 0;
  /** How many chosen sets hold each item. */
  private readonly counts: NumberTable = new NumberTable();

  constructor(private readonly items: ItemWeights) {}

  gain(set: ArrayLike<number>): number {
    return this.weightHeld(set, 0);
  }

  loss(set: ArrayLike<number>): number {
    return this.weightHeld(set, 1);
  }

  add(set: ArrayLike<number>): void {
    this.value += this.change(set, 1, 1);
  }

  remove(set: ArrayLike<number>): void {
    this.value = Math.max(0, this.value - this.change(set, -1, 0));
  }

  /** The weight of the set's items that exactly `count` chosen sets hold. */
  private weightHeld(set: ArrayLike<number>, count: number): number {
    const { counts } = this;
    const { weights, unweighted } = this.items;
    let weight = 0;
    for (let i = 0; i < set.length; i++) {
      if (counts.get(set[i]) === count) weight += unweighted ? 1 : weights[set[i]];
    }
    return weight;
  }

  /** Moves each item's count by `step`, and returns the weight of those that land on `count`. */
  private change(set: ArrayLike<number>, step: number, count: number): number {
    const { counts } = this;
    const { weights, unweighted } = this.items;
    let weight = 0;
    for (let i = 0; i < set.length; i++) {
      if (counts.add(set[i], step) === count) weight += unweighted ? 1 : weights[set[i]];
    }
    return weight;
  }
}
