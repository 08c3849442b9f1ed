import { grown, store, type StoredNumber } from "@subcover/core/internal";
import type { Ranking } from "./ranking";
import type { RowStatistics } from "./row-statistics";

/** The score of a set that stays whatever its reduced cost. */
export const PINNED = -Infinity;

export interface SavedAdmission {
  readonly prices: readonly number[];
  /** Each item's demand less the pinned covers that it lacks. */
  readonly secured: readonly number[];
  readonly bars: readonly StoredNumber[];
  readonly cutoff: StoredNumber;
  /** The multiplier. */
  readonly rate: StoredNumber;
  readonly guarding: boolean;
  readonly groupMultipliers?: readonly StoredNumber[];
}

/** The prices and thresholds by which a priced pool judges newcomers until it is next compacted. */
export class Admission {
  prices: Float64Array = new Float64Array(256);
  /**
   * For each item, the covers that pinned sets must still give. At 0 the item is secured, and the
   * statistics have no further candidate to count for it.
   */
  lacking: Int32Array = new Int32Array(256).fill(1);
  /** The price per weight of a cover that no held set gives; Infinity while all are needed. */
  multiplier: number = Infinity;
  groupMultipliers: readonly number[] = [];
  /** True if a newcomer is pinned when it covers an item that is not secured. */
  guarding: boolean = false;
  private count: number = 0;
  private cutoff: number = Infinity;
  private bars: Float64Array = new Float64Array(0);
  private highestBar: number = -Infinity;

  constructor(private readonly rows: RowStatistics) {}

  /** Makes room for the items that the statistics have met. */
  extend(): void {
    const { count } = this.rows;
    if (count === this.count) return;
    this.prices = grown(this.prices, count);
    this.lacking = grown(this.lacking, count, 1);
    for (; this.count < count; this.count++)
      this.lacking[this.count] = this.rows.demandOf(this.count);
  }

  follow({ cutoff, bars }: Ranking): void {
    this.cutoff = cutoff;
    this.bars = bars;
    this.highestBar = bars.reduce((highest, bar) => Math.max(highest, bar), -Infinity);
  }

  /** The total price of a set's items; NaN unless all of them are secured. */
  worthIfSecured(items: ArrayLike<number>): number {
    const { prices, lacking } = this;
    let worth = 0;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (item >= lacking.length || lacking[item] > 0) return NaN;
      worth += prices[item];
    }
    return worth;
  }

  worth(items: ArrayLike<number>): number {
    let worth = 0;
    for (let i = 0; i < items.length; i++) worth += this.prices[items[i]];
    return worth;
  }

  /** A price at which a set that gives an item a missing cover is worth bringing in. */
  priceOfMissing(item: number): number {
    const { rows, multiplier } = this;
    if (multiplier < Infinity) return (multiplier * rows.weights[item]) / rows.demandOf(item);
    return rows.evenShares[item] < Infinity ? 2 * rows.evenShares[item] : 0;
  }

  /** Counts a pinned set's covers. If all are needed, those that were lacking pay the rest of its cost. */
  secure(items: ArrayLike<number>, reducedCost: number): void {
    const news = Array.from(items).filter((item) => this.lacking[item] > 0);
    for (const item of news) {
      if (this.multiplier === Infinity) this.prices[item] += Math.max(0, reducedCost) / news.length;
      this.lacking[item]--;
    }
  }

  /** True if a set with this reduced cost would have kept its place at the last compaction. */
  admits(items: ArrayLike<number>, reducedCost: number): boolean {
    if (reducedCost < this.cutoff) return true;
    if (reducedCost >= this.highestBar) return false;
    const { bars } = this;
    for (let i = 0; i < items.length; i++) {
      if (items[i] >= bars.length || reducedCost < bars[items[i]]) return true;
    }
    return false;
  }

  save(): SavedAdmission {
    const { rows, count, groupMultipliers } = this;
    return {
      prices: Array.from(this.prices.subarray(0, count)),
      secured: Array.from(this.lacking.subarray(0, count), (n, item) => rows.demandOf(item) - n),
      bars: Array.from(this.bars, store),
      cutoff: store(this.cutoff),
      rate: store(this.multiplier),
      guarding: this.guarding,
      ...(groupMultipliers.length > 0 && { groupMultipliers: groupMultipliers.map(store) }),
    };
  }

  /** @param items - The number that each saved item has now. */
  restore(saved: SavedAdmission, items: readonly number[]): void {
    const barred = items.slice(0, saved.bars.length);
    const bars = new Float64Array(barred.reduce((count, item) => Math.max(count, item + 1), 0));
    bars.fill(Infinity);
    barred.forEach((item, i) => (bars[item] = Number(saved.bars[i])));
    items.forEach((item, i) => {
      this.prices[item] = saved.prices[i];
      this.lacking[item] = this.rows.demandOf(item) - saved.secured[i];
    });
    this.multiplier = Number(saved.rate);
    this.groupMultipliers = saved.groupMultipliers?.map(Number) ?? [];
    this.guarding = saved.guarding;
    this.follow({ cutoff: Number(saved.cutoff), bars });
  }
}
