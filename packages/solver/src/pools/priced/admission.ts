import { grown } from "@subcover/core/internal";
import { store, type StoredNumber } from "../saved-state";
import type { Ranking } from "./ranking";

/** The score of a set that stays whatever its reduced cost. */
export const PINNED = -Infinity;

export interface SavedGate {
  readonly prices: readonly number[];
  readonly secured: readonly number[];
  readonly bars: readonly StoredNumber[];
  readonly cutoff: StoredNumber;
  readonly rate: StoredNumber;
  readonly guarding: boolean;
}

/** The prices by which a priced pool judges newcomers until it is next compacted. */
export class Gate {
  prices: Float64Array = new Float64Array(256);
  /** 1 for each item that a pinned set covers, or that needs no cover. */
  secured: Uint8Array = new Uint8Array(256);
  /** The price per weight of an item that no held set covers; Infinity while all are needed. */
  rate: number = Infinity;
  /** True if a newcomer is pinned when it covers an item that is not secured. */
  guarding: boolean = false;
  private cutoff: number = Infinity;
  private bars: Float64Array = new Float64Array(0);
  private highestBar: number = -Infinity;

  /** Makes room for `count` items. */
  extend(count: number): void {
    this.prices = grown(this.prices, count);
    this.secured = grown(this.secured, count);
  }

  follow({ cutoff, bars }: Ranking): void {
    this.cutoff = cutoff;
    this.bars = bars;
    this.highestBar = bars.reduce((highest, bar) => Math.max(highest, bar), -Infinity);
  }

  /** The total price of a set's items; NaN unless all of them are secured. */
  worthIfSecured(items: ArrayLike<number>): number {
    const { prices, secured } = this;
    let worth = 0;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (item >= secured.length || secured[item] === 0) return NaN;
      worth += prices[item];
    }
    return worth;
  }

  worth(items: ArrayLike<number>): number {
    let worth = 0;
    for (let i = 0; i < items.length; i++) worth += this.prices[items[i]];
    return worth;
  }

  /** Secures a set's items. If all are needed, those that only it covers pay the rest of its cost. */
  secure(items: ArrayLike<number>, reducedCost: number): void {
    const news = Array.from(items).filter((item) => this.secured[item] === 0);
    for (const item of news) {
      if (this.rate === Infinity) this.prices[item] += Math.max(0, reducedCost) / news.length;
      this.secured[item] = 1;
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

  save(count: number): SavedGate {
    return {
      prices: Array.from(this.prices.subarray(0, count)),
      secured: Array.from(this.secured.subarray(0, count)),
      bars: Array.from(this.bars, store),
      cutoff: store(this.cutoff),
      rate: store(this.rate),
      guarding: this.guarding,
    };
  }

  /** The items must have the numbers that they had when it was saved. */
  restore(saved: SavedGate): void {
    this.prices.set(saved.prices);
    this.secured.set(saved.secured);
    this.rate = Number(saved.rate);
    this.guarding = saved.guarding;
    this.follow({ cutoff: Number(saved.cutoff), bars: Float64Array.from(saved.bars, Number) });
  }
}
