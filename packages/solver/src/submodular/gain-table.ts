import { TOLERANCE } from "@subcover/core/internal";

/** Ratios of gain to cost are grouped this finely, in groups for each doubling. */
const GROUPS = 64;

/** A group's number, its total gain and cost, and its best ratio. */
type Group = [group: number, gain: number, cost: number, ratio: number];

export interface SavedGains {
  readonly free: number;
  readonly groups: readonly Readonly<Group>[];
}

/** The elements' gains on one set, grouped by gain per cost so that memory does not grow with the input. */
export class GainTable {
  private free: number = 0;
  private readonly groups: Map<number, Group> = new Map();

  /** @param most - No more than this is needed, so no gain counts for more. */
  constructor(private readonly most: number = Infinity) {}

  add(gain: number, cost: number): void {
    const useful = Math.min(gain, this.most);
    if (useful <= 0) return;
    const ratio = useful / cost;
    if (ratio === Infinity) this.free += useful;
    else if (ratio > 0) this.addGroup(Math.floor(GROUPS * Math.log2(ratio)), useful, cost, ratio);
  }

  /** A lower bound on the cost of gains that add up to `need`; Infinity if none do. */
  cheapest(need: number): number {
    let missing = need * (1 - TOLERANCE) - this.free;
    let paid = 0;
    for (const [, gain, cost, ratio] of this.save().groups) {
      if (missing <= gain) return paid + Math.max(0, missing) / ratio;
      missing -= gain;
      paid += cost;
    }
    return missing > 0 ? Infinity : paid;
  }

  /** An upper bound on the gains that `budget` can buy: the fractional knapsack. */
  richest(budget: number): number {
    let gained = this.free;
    let left = budget;
    for (const [, gain, cost, ratio] of this.save().groups) {
      if (cost > left) return gained + Math.min(gain, left * ratio);
      gained += gain;
      left -= cost;
    }
    return gained;
  }

  /** The best groups come first. */
  save(): SavedGains {
    const groups = [...this.groups.values()].map((group): Group => [...group]);
    return { free: this.free, groups: groups.sort((a, b) => b[0] - a[0]) };
  }

  absorb({ free, groups }: SavedGains): this {
    this.free += free;
    for (const group of groups) this.addGroup(...group);
    return this;
  }

  private addGroup(number: number, gain: number, cost: number, ratio: number): void {
    const group = this.groups.get(number);
    if (group === undefined) return void this.groups.set(number, [number, gain, cost, ratio]);
    group[1] += gain;
    group[2] += cost;
    group[3] = Math.max(group[3], ratio);
  }
}
