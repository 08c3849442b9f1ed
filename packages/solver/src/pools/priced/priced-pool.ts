import type { CoverageView, Element } from "@subcover/core";
import { absolute, type Entry, type Goal, type Problem } from "@subcover/core/internal";
import { DEFAULT_POOL, type Capacity } from "../capacity";
import { store, type StoredNumber } from "../saved-state";
import { Pool } from "../pool";
import { Census, COVERABLE, SEEN, type SavedCensus } from "./row-statistics";
import { Gate, PINNED, type SavedGate } from "./admission";
import { bestOfEachItem, claim, price, type Pricing } from "./pricing";
import { keepBest } from "./ranking";
import type { Matrix } from "@subcover/set-cover/internal";

/** By default the held sets list about this many items together, besides some for each item seen. */
const DEFAULT_LISTED = 10_000_000;
/** All re-pricing may take this many steps, and so many more for each item that the stream lists. */
const CREDIT = { first: 6e8, each: 5 };
/** One re-pricing takes this many steps for each item that the pool lists, and at most so many. */
const PRICING_STEPS = { each: 600, most: 1.5e8 };
/** A pool with more places than this for each item is thinned further, and so more seldom. */
const AMPLE = { each: 30, leastShare: 0.3 };

interface Counts {
  /** The candidates seen, and the items that they list together. */
  sets: number;
  listed: number;
  pricingSteps: number;
}

interface State {
  readonly census: SavedCensus;
  readonly gate: SavedGate;
  readonly counts: Counts;
  readonly scores: readonly StoredNumber[];
  readonly usage: readonly number[];
}

/**
 * The pool for an oracle with a coverage view. When full, it prices the items by the relaxation of
 * what it holds. It keeps a cover, enough besides to keep every item coverable while the target may
 * still need it, and the best of the rest by reduced cost.
 */
export class PricedPool<E extends Element> extends Pool<E, State> {
  readonly census: Census<E>;
  readonly gate: Gate = new Gate();
  /** For each entry, its reduced cost and its share in the last relaxation. */
  private scores: number[] = [];
  private usage: number[] = [];
  private readonly counts: Counts = { sets: 0, listed: 0, pricingSteps: 0 };

  constructor(problem: Problem<E>, view: CoverageView<unknown>, goal: Goal, capacity: Capacity) {
    super(problem, goal, capacity);
    this.census = new Census(problem, view);
  }

  get limit(): number {
    const { count } = this.census;
    const { sets, listed } = this.counts;
    const affordable = Math.max(1000, ((DEFAULT_LISTED + 20 * count) * (sets + 1)) / (listed + 1));
    return this.capacity.limit(this.whole, Math.min(Math.max(DEFAULT_POOL, 2 * count), affordable));
  }

  adopt(entries: readonly Entry<E>[]): void {
    for (const entry of entries) {
      this.entries.push(entry);
      this.scores.push(PINNED);
      this.usage.push(0);
    }
  }

  /** Prices the pool with more care than usual, and frees half of it for what a pass may find. */
  prepareForPass(): void {
    this.reprice(4);
    this.thin(0.5);
  }

  protected note(entry: Entry<E>): void {
    this.meet(this.census.view.items(entry.prepared), SEEN);
  }

  protected welcome(entry: Entry<E>): boolean {
    const { gate } = this;
    const items = this.count(entry);
    let worth = gate.worthIfSecured(items);
    let pinned = false;
    if (Number.isNaN(worth)) {
      this.meet(items, COVERABLE);
      worth = gate.worth(items);
      pinned = gate.guarding && Number.isNaN(gate.worthIfSecured(items));
    }
    const reducedCost = entry.cost - worth;
    if (pinned) gate.secure(items, reducedCost);
    else if (!gate.admits(items, reducedCost)) {
      this.census.release(items, entry.cost, gate.prices, worth);
      return false;
    }
    this.scores.push(pinned ? PINNED : reducedCost);
    this.usage.push(0);
    return true;
  }

  protected refuse(entry: Entry<E>): void {
    this.meet(this.count(entry), COVERABLE);
    this.release(entry);
  }

  protected compact(): void {
    const { listed, pricingSteps } = this.counts;
    const affordable = pricingSteps < CREDIT.first + CREDIT.each * listed;
    if (affordable || this.pinned > 0.875 * this.limit) this.reprice(1);
    const ample = Math.max(AMPLE.leastShare, (AMPLE.each * this.census.count) / this.limit);
    this.thin(Math.min(ample, affordable ? 0.8 : 0.5));
  }

  protected state(): State {
    return {
      census: this.census.save(),
      gate: this.gate.save(this.census.count),
      counts: { ...this.counts },
      scores: this.scores.map(store),
      usage: [...this.usage],
    };
  }

  protected absorbState({ census, counts }: State): void {
    this.census.absorb(census);
    this.gate.extend(this.census.count);
    this.counts.sets += counts.sets;
    this.counts.listed += counts.listed;
  }

  protected resume({ gate, counts, scores, usage }: State): void {
    this.gate.restore(gate);
    this.counts.pricingSteps = counts.pricingSteps;
    this.scores = scores.map(Number);
    this.usage = [...usage];
  }

  private get pinned(): number {
    return this.scores.reduce((count, score) => count + Number(score === PINNED), 0);
  }

  /** Counts a candidate, and returns its items. */
  private count(entry: Entry<E>): ArrayLike<number> {
    const items = this.census.view.items(entry.prepared);
    this.counts.sets++;
    this.counts.listed += items.length;
    return items;
  }

  private meet(items: ArrayLike<number>, standing: number): void {
    const { census, gate } = this;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (item < census.count && census.standing[item] >= standing) continue;
      census.meet(item, standing);
      gate.extend(census.count);
      if (gate.rate < Infinity) gate.prices[item] = this.priceOfMissing(item);
    }
  }

  private release({ prepared, cost }: Entry<E>): void {
    const items = this.census.view.items(prepared);
    this.census.release(items, cost, this.gate.prices, this.gate.worth(items));
  }

  /** A price at which a set that covers the item is worth bringing in. */
  private priceOfMissing(item: number): number {
    const { weights, evenShares } = this.census;
    if (this.gate.rate < Infinity) return this.gate.rate * weights[item];
    return evenShares[item] < Infinity ? 2 * evenShares[item] : 0;
  }

  /** Prices the pool anew, with `care` times the usual steps. */
  private reprice(care: number): void {
    const { census, gate, counts } = this;
    const matrix = census.matrix(this.entries, absolute(this.goal, census.total));
    const last = counts.pricingSteps > 0 ? { prices: gate.prices, usage: this.usage } : undefined;
    const budget = Math.min(PRICING_STEPS.each * matrix.columns.items.length, PRICING_STEPS.most);
    const pricing = price(matrix, last, this.limit, care * budget);
    counts.pricingSteps += pricing.steps;
    gate.rate = pricing.rate;
    pricing.prices.forEach((price, item) => {
      gate.prices[item] = Number.isNaN(price) ? this.priceOfMissing(item) : price;
    });
    this.scores = Array.from(pricing.reduced);
    this.usage = Array.from(pricing.usage);
    this.pin(matrix, pricing);
  }

  /** Pins the cover. A percentage may come to need any item, so it pins a set for each if they fit. */
  private pin(matrix: Matrix, { cover, reduced, rate }: Pricing): void {
    const { limit, gate, census } = this;
    const pinned = cover.slice(0, cover.length <= limit ? limit : Math.floor(0.75 * limit));
    matrix.weights.forEach((weight, item) => {
      gate.secured[item] = Number(weight === 0 && census.standing[item] === COVERABLE);
    });
    for (const column of pinned) claim(matrix, column, gate.secured);
    gate.guarding = rate === Infinity;
    if (this.goal.percent && !gate.guarding) {
      const spares = bestOfEachItem(matrix, reduced, gate.secured);
      gate.guarding = pinned.length + spares.length <= 0.75 * limit;
      if (gate.guarding) for (const column of spares) pinned.push(column);
    }
    for (const column of pinned) this.scores[column] = PINNED;
  }

  /** Keeps the pinned entries, and fills `share` of the places left with the best of the others. */
  private thin(share: number): void {
    const { census, entries, scores } = this;
    const kept = Uint8Array.from(scores, (score) => Number(score === PINNED));
    const places = Math.floor(share * Math.max(0, this.limit - this.pinned));
    const sets = entries.map((entry) => census.view.items(entry.prepared));
    this.gate.follow(keepBest(sets, scores, census.count, places, kept));
    entries.forEach((entry, k) => kept[k] === 0 && this.release(entry));
    const stays = (_: unknown, k: number): boolean => kept[k] === 1;
    this.entries = entries.filter(stays);
    this.scores = scores.filter(stays);
    this.usage = this.usage.filter(stays);
  }
}
