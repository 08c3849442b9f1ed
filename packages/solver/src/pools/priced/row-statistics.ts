import type { CoverageView, Element, Id } from "@subcover/core";
import { grown, relaxed, type Entry, type Problem } from "@subcover/core/internal";
import {
  ANY_DIVISOR,
  withAmount,
  ROUNDING,
  roundUp,
  sum,
  type Lists,
  type Matrix,
} from "@subcover/set-cover/internal";
import { store, type StoredNumber } from "../saved-state";

/** What is known of an item. Each step includes those before it. */
const UNSEEN = 0;
export const SEEN = 1;
/** Some candidate covers it. */
export const COVERABLE = 2;

export interface SavedCensus {
  readonly labels: readonly Id[];
  readonly standing: readonly number[];
  readonly total: number;
  readonly pricedShares: readonly StoredNumber[];
  readonly evenShares: readonly StoredNumber[];
}

/** What a stream has shown of each item, in memory that follows the number of items. */
export class Census<E extends Element> {
  count: number = 0;
  /** The weight of all the items seen: f(everything so far). */
  total: number = 0;
  standing: Uint8Array = new Uint8Array(256);
  weights: Float64Array = new Float64Array(256);
  /**
   * Two ways to answer for the sets that were dropped. Each splits its cost among its items, by the
   * prices of the time or evenly by weight, and an item remembers its lowest share. Buying a dropped
   * set's items one by one at those shares costs no more than the set did.
   */
  pricedShares: Float64Array = new Float64Array(256).fill(Infinity);
  evenShares: Float64Array = new Float64Array(256).fill(Infinity);
  private divisor: number = ANY_DIVISOR;

  constructor(
    private readonly problem: Problem<E>,
    readonly view: CoverageView<unknown>,
  ) {}

  /** Raises an item's standing. */
  meet(item: number, standing: number): void {
    if (item >= this.count) this.extend(item + 1);
    if (this.standing[item] === UNSEEN && standing > UNSEEN) {
      this.total += this.weights[item] = this.view.weight(item);
      this.divisor = withAmount(this.divisor, this.weights[item]);
    }
    if (standing > this.standing[item]) this.standing[item] = standing;
  }

  /** Accounts for a dropped set, whose items are worth `worth` together at `prices`. */
  release(items: ArrayLike<number>, cost: number, prices: Float64Array, worth: number): void {
    const { weights, pricedShares, evenShares } = this;
    let weight = 0;
    for (let i = 0; i < items.length; i++) weight += weights[items[i]];
    if (weight === 0) return;
    const scale = worth > cost ? cost / worth : 1;
    const surplus = worth > cost ? 0 : (cost - worth) / items.length;
    const rate = cost / weight;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      const priced = scale * prices[item] + surplus;
      if (priced < pricedShares[item]) pricedShares[item] = priced;
      if (rate * weights[item] < evenShares[item]) evenShares[item] = rate * weights[item];
    }
  }

  /**
   * What the required elements leave to do: the weight of each item that a candidate can still add,
   * and how much of that may stay uncovered. A slack below 0 means that the target is out of reach.
   */
  demand(target: number): Pick<Matrix, "weights" | "slack"> {
    const weights = this.weights.slice(0, this.count);
    for (let item = 0; item < this.count; item++)
      if (this.standing[item] < COVERABLE) weights[item] = 0;
    for (const entry of this.problem.required) {
      const items = this.view.items(entry.prepared);
      for (let i = 0; i < items.length; i++) if (items[i] < this.count) weights[items[i]] = 0;
    }
    const open = sum(weights);
    const need = roundUp(relaxed(target) - this.problem.select().value, this.divisor);
    return { weights, slack: open - need + ROUNDING * open };
  }

  /** The entries as columns over the items. With `shares`, each item can also be bought alone. */
  matrix(entries: readonly Entry<E>[], target: number, shares?: Float64Array): Matrix {
    const singles: number[] = [];
    for (let item = 0; shares && item < this.count; item++)
      if (shares[item] < Infinity) singles.push(item);
    const sets = entries.map((entry) => this.view.items(entry.prepared));
    const costs = new Float64Array(entries.length + singles.length);
    const columns: Lists = {
      start: new Int32Array(costs.length + 1),
      items: new Int32Array(sets.reduce((length, set) => length + set.length, singles.length)),
    };
    let width = 0;
    const append = (set: ArrayLike<number>, cost: number): void => {
      let end = columns.start[width];
      for (let i = 0; i < set.length; i++) columns.items[end++] = set[i];
      costs[width++] = cost;
      columns.start[width] = end;
    };
    sets.forEach((set, k) => append(set, entries[k].cost));
    if (shares) for (const item of singles) append([item], shares[item]);
    return { columns, costs, ...this.demand(target) };
  }

  /** The items in a form that another run can number for itself. */
  labels(): Id[] {
    return Array.from({ length: this.count }, (_, item) => this.view.labels?.labelOf(item) ?? item);
  }

  save(): SavedCensus {
    const stored = (shares: Float64Array): StoredNumber[] =>
      Array.from(shares.subarray(0, this.count), store);
    return {
      labels: this.labels(),
      standing: Array.from(this.standing.subarray(0, this.count)),
      total: this.total,
      pricedShares: stored(this.pricedShares),
      evenShares: stored(this.evenShares),
    };
  }

  absorb(saved: SavedCensus): void {
    const first = this.count === 0;
    numbersOf(this.view, saved.labels).forEach((item, i) => {
      this.meet(item, saved.standing[i]);
      this.pricedShares[item] = Math.min(this.pricedShares[item], Number(saved.pricedShares[i]));
      this.evenShares[item] = Math.min(this.evenShares[item], Number(saved.evenShares[i]));
    });
    // The same weights, but summed in the order of the run that saved them.
    if (first) this.total = saved.total;
  }

  private extend(count: number): void {
    this.count = count;
    this.standing = grown(this.standing, count);
    this.weights = grown(this.weights, count);
    this.pricedShares = grown(this.pricedShares, count, Infinity);
    this.evenShares = grown(this.evenShares, count, Infinity);
  }
}

export function numbersOf(view: CoverageView<unknown>, labels: readonly Id[]): number[] {
  return labels.map((label) => view.labels?.numberOf(label) ?? Number(label));
}
