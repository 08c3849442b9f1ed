import type { CoverageView, Id } from "@subcover/core";
import { CoverageTally, grown, store, type StoredNumber } from "@subcover/core/internal";
import { ANY_DIVISOR, withAmount } from "@subcover/set-cover/internal";

export interface SavedRows {
  readonly labels: readonly Id[];
  /** For each item: 2 if a candidate covers it, 1 if only other elements do, and else 0. */
  readonly standing: readonly number[];
  /** With demands: how many elements cover each item, and how many of those are candidates. */
  readonly covers?: readonly number[];
  readonly candidates?: readonly number[];
  readonly total: number;
  readonly pricedShares: readonly StoredNumber[];
  readonly evenShares: readonly StoredNumber[];
}

/** What a stream has shown of each item, in memory that follows the number of items. */
export class RowStatistics extends CoverageTally {
  /** The candidates that cover each item, counted as far as its demand. */
  candidates: Int32Array = new Int32Array(256);
  /**
   * Two ways to answer for the sets that were dropped. Each splits its cost among its items, by the
   * prices of the time or evenly by weight, and an item remembers its lowest share. Buying a dropped
   * set's items one by one at those shares costs no more than the set did. They are made when the
   * first set is dropped, and an item that lies beyond them has no share.
   */
  pricedShares: Float64Array = new Float64Array(0);
  evenShares: Float64Array = new Float64Array(0);
  /** What each cover earns is a multiple of this. */
  divisor: number = ANY_DIVISOR;
  /** The covers of all the items together. */
  demanded: number = 0;

  /** Counts a candidate that covers an item. False if the item had enough of them. */
  addCandidate(item: number): boolean {
    if (item < this.count && this.candidates[item] === this.demandOf(item)) return false;
    this.cover(item, 1);
    this.candidates[item]++;
    return true;
  }

  /** Accounts for a dropped set, whose items are worth `worth` together at `prices`. */
  release(items: ArrayLike<number>, cost: number, prices: Float64Array, worth: number): void {
    if (this.evenShares.length < this.count) this.extendShares();
    const { weights, pricedShares, evenShares } = this;
    let weight = 0;
    for (let i = 0; i < items.length; i++) weight += weights[items[i]];
    if (weight === 0) return;
    const scale = worth > cost ? cost / worth : 1;
    const surplus = worth > cost ? 0 : (cost - worth) / items.length;
    const perWeight = cost / weight;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      const priced = scale * prices[item] + surplus;
      const even = perWeight * weights[item];
      if (priced < pricedShares[item]) pricedShares[item] = priced;
      if (even < evenShares[item]) evenShares[item] = even;
    }
  }

  /** The items in a form that another run can number for itself. */
  labels(): Id[] {
    return Array.from({ length: this.count }, (_, item) => this.view.labels?.labelOf(item) ?? item);
  }

  save(): SavedRows {
    const list = <T>(of: (item: number) => T): T[] =>
      Array.from({ length: this.count }, (_, item) => of(item));
    return {
      labels: this.labels(),
      standing: list((item) => Math.sign(this.covers[item]) + Math.sign(this.candidates[item])),
      ...(this.view.demand && {
        covers: list((item) => this.covers[item]),
        candidates: list((item) => this.candidates[item]),
      }),
      total: this.total(),
      pricedShares: list((item) => store(this.pricedShares[item] ?? Infinity)),
      evenShares: list((item) => store(this.evenShares[item] ?? Infinity)),
    };
  }

  /** Adds the statistics of other elements. */
  absorb(saved: SavedRows): void {
    const { standing, covers, candidates } = saved;
    const items = numbersOf(this.view, saved.labels);
    items.forEach((item, i) => {
      this.cover(item, covers?.[i] ?? Number(standing[i] > 0));
      const more = candidates?.[i] ?? Number(standing[i] > 1);
      this.candidates[item] = Math.min(this.demandOf(item), this.candidates[item] + more);
    });
    this.extendShares();
    items.forEach((item, i) => {
      this.pricedShares[item] = Math.min(this.pricedShares[item], Number(saved.pricedShares[i]));
      this.evenShares[item] = Math.min(this.evenShares[item], Number(saved.evenShares[i]));
    });
  }

  protected override cover(item: number, more: number): void {
    const before = item < this.count ? this.covers[item] : 0;
    super.cover(item, more);
    this.demanded += this.covers[item] - before;
    if (before > 0) return;
    this.divisor = withAmount(this.divisor, this.weights[item] / this.demandOf(item));
  }

  protected override extend(count: number): void {
    super.extend(count);
    this.candidates = grown(this.candidates, count);
  }

  private extendShares(): void {
    this.pricedShares = grown(this.pricedShares, this.count, Infinity);
    this.evenShares = grown(this.evenShares, this.count, Infinity);
  }
}

export function numbersOf(view: CoverageView<unknown>, labels: readonly Id[]): number[] {
  return labels.map((label) => view.labels?.numberOf(label) ?? Number(label));
}
