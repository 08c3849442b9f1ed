// The pool for an oracle with a covering view: pricing on a core (Caprara, Fischetti and Toth, 1999),
// with a stream in place of the full matrix.
//   When full   it prices the items by the relaxation of what it holds
//   Keeps       an answer; enough besides to give every item its demand, while the goal may still come
//               to need that; and the best of the rest by reduced cost, c(x) − u(items of x)
//   Memory      its limit of sets, and a few numbers for each item
import type { CoveringView, Element } from "@subcover/core";
import {
  absolute,
  allowance,
  store,
  type Clock,
  type Entry,
  type Goal,
  type Problem,
  type StoredNumber,
} from "@subcover/core/internal";
import { roundDown, sumOver, type Lists, type Stages } from "@subcover/set-cover/internal";
import { columnsOf } from "../../covering/columns";
import { Formulation } from "../../covering/formulation";
import { DEFAULT_POOL, type Capacity } from "../capacity";
import { Pool } from "../pool";
import { Admission, PINNED, type SavedAdmission } from "./admission";
import { claim, price, wantedCovers } from "./pricing";
import { byScore, keepBest } from "./ranking";
import { numbersOf, RowStatistics, type SavedRows } from "./row-statistics";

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

/** Stored files fix these names. */
interface State {
  readonly census: SavedRows;
  readonly gate: SavedAdmission;
  readonly counts: Counts;
  readonly scores: readonly StoredNumber[];
  /** The fractional solution. */
  readonly usage: readonly number[];
}

export class PricedPool<E extends Element> extends Pool<E, State> {
  readonly rows: RowStatistics;
  readonly admission: Admission;
  /** For each entry, its reduced cost and how much of it the last relaxation took. */
  private scores: number[] = [];
  private fractions: number[] = [];
  private readonly counts: Counts = { sets: 0, listed: 0, pricingSteps: 0 };

  constructor(
    problem: Problem<E>,
    view: CoveringView<unknown>,
    goal: Goal,
    capacity: Capacity,
    clock?: Clock,
  ) {
    super(problem, goal, capacity, clock);
    this.rows = new RowStatistics(view);
    this.admission = new Admission(this.rows);
  }

  /** Multiplies the steps of each relaxation. */
  get care(): number {
    return this.capacity.care;
  }

  get limit(): number {
    const { count, demanded } = this.rows;
    const { sets, listed } = this.counts;
    const affordable = Math.max(1000, ((DEFAULT_LISTED + 20 * count) * (sets + 1)) / (listed + 1));
    const wanted = Math.max(DEFAULT_POOL, 2 * Math.max(count, demanded));
    return this.capacity.limit(this.whole, Math.min(wanted, affordable));
  }

  adopt(entries: readonly Entry<E>[]): void {
    for (const entry of entries) {
      this.entries.push(entry);
      this.scores.push(PINNED);
      this.fractions.push(0);
    }
  }

  /** The rows for a target, or for a budget that leaves out the required elements. */
  formulate(amount: number): Formulation {
    const { goal } = this;
    return new Formulation(
      this.rows,
      this.problem.required,
      goal.budget
        ? { budget: roundDown(Math.max(0, amount), this.divisor) }
        : { target: amount, whole: goal.percent && goal.amount === 100 },
    );
  }

  /** Prices the pool with more care than usual, and frees half of it for what a pass may find. */
  *preparingForPass(): Stages<void> {
    yield* this.reprice(4);
    yield* this.thin(0.5);
  }

  protected note(entry: Entry<E>): void {
    this.rows.add(entry.prepared);
    this.admission.extend();
  }

  protected welcome(entry: Entry<E>): boolean {
    const { admission } = this;
    const items = this.count(entry);
    // A pool that has dropped nothing has no prices yet.
    if (this.whole) {
      this.meet(items);
      return this.place(entry.cost);
    }
    let worth = admission.worthIfSecured(items);
    let pinned = false;
    if (Number.isNaN(worth)) {
      this.meet(items);
      worth = admission.worth(items);
      pinned = admission.guarding;
    }
    const reducedCost = entry.cost - worth;
    if (pinned) admission.secure(items, reducedCost);
    else if (!admission.admits(items, reducedCost)) {
      this.rows.release(items, entry.cost, admission.prices, worth);
      return false;
    }
    return this.place(pinned ? PINNED : reducedCost);
  }

  protected refuse(entry: Entry<E>): void {
    this.meet(this.count(entry));
    this.release(entry);
  }

  protected *compact(): Stages<void> {
    const { listed, pricingSteps } = this.counts;
    const affordable = pricingSteps < this.care * (CREDIT.first + CREDIT.each * listed);
    if (affordable || this.pinned > 0.875 * this.limit) yield* this.reprice(1);
    const ample = Math.max(AMPLE.leastShare, (AMPLE.each * this.rows.demanded) / this.limit);
    yield* this.thin(Math.min(ample, affordable ? 0.8 : 0.5));
  }

  protected state(): State {
    return {
      census: this.rows.save(),
      gate: this.admission.save(),
      counts: { ...this.counts },
      scores: this.scores.map(store),
      usage: [...this.fractions],
    };
  }

  protected absorbState({ census, counts }: State): void {
    this.rows.absorb(census);
    this.admission.extend();
    this.counts.sets += counts.sets;
    this.counts.listed += counts.listed;
  }

  protected resume({ census, gate, counts, scores, usage }: State): void {
    this.admission.restore(gate, numbersOf(this.rows.view, census.labels));
    this.counts.pricingSteps = counts.pricingSteps;
    this.scores = scores.map(Number);
    this.fractions = [...usage];
  }

  private get pinned(): number {
    return this.scores.reduce((count, score) => count + Number(score === PINNED), 0);
  }

  private place(score: number): true {
    this.scores.push(score);
    this.fractions.push(0);
    return true;
  }

  /** Counts a candidate, and returns its items. */
  private count(entry: Entry<E>): ArrayLike<number> {
    const items = this.rows.view.items(entry.prepared);
    this.counts.sets++;
    this.counts.listed += items.length;
    return items;
  }

  /** Counts a candidate's covers, and prices those that no earlier candidate could give. */
  private meet(items: ArrayLike<number>): void {
    const { rows, admission } = this;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (!rows.addCandidate(item)) continue;
      admission.extend();
      if (admission.multiplier < Infinity) admission.prices[item] = admission.priceOfMissing(item);
    }
  }

  private release({ prepared, cost }: Entry<E>): void {
    const items = this.rows.view.items(prepared);
    this.rows.release(items, cost, this.admission.prices, this.admission.worth(items));
  }

  /** Prices the pool anew, with `times` the usual steps. It changes nothing until the end. */
  private *reprice(times: number): Stages<void> {
    const { rows, admission, counts, goal } = this;
    const formulation = this.formulate(
      goal.budget
        ? allowance(goal.amount) - this.problem.requiredCost
        : absolute(goal, rows.total()),
    );
    const sets = columnsOf(rows.view, this.entries);
    yield;
    const matrix = formulation.matrixOf(sets);
    const last = counts.pricingSteps > 0 && {
      prices: formulation.rowPrices(admission.prices, admission.groupMultipliers),
      fractions: this.fractions,
    };
    const steps = Math.min(PRICING_STEPS.each * matrix.columns.items.length, PRICING_STEPS.most);
    const pricing = yield* price(matrix, last || undefined, this.limit, times * this.care * steps);
    yield;
    counts.pricingSteps += pricing.steps;
    admission.multiplier = pricing.multiplier;
    admission.groupMultipliers = pricing.groupMultipliers;
    formulation.itemPrices(pricing.prices).forEach((price, item) => {
      admission.prices[item] = Number.isNaN(price) ? admission.priceOfMissing(item) : price;
    });
    this.scores = Array.from(
      sets.costs,
      (cost, k) => cost - sumOver(sets.columns, k, admission.prices),
    );
    this.fractions = Array.from(pricing.fractions);
    this.pin(sets.columns, wantedCovers(formulation.items), pricing.answer);
  }

  /**
   * Pins an answer. A percentage may come to need any item, so it then pins each item's best sets as
   * well, if they fit.
   */
  private pin(sets: Lists, wanted: Int32Array, answer: readonly number[]): void {
    const { limit, admission, rows, scores } = this;
    const pinned = answer.slice(0, answer.length <= limit ? limit : Math.floor(0.75 * limit));
    for (const k of pinned) {
      claim(sets, k, wanted);
      scores[k] = PINNED;
    }
    const growing = this.goal.percent || rows.view.groups?.percent !== undefined;
    admission.guarding = admission.multiplier === Infinity;
    if (growing && (!admission.guarding || admission.groupMultipliers.length > 0)) {
      const left = wanted.slice();
      const spares = byScore(scores).filter((k) => scores[k] !== PINNED && claim(sets, k, left));
      if (pinned.length + spares.length <= 0.75 * limit) {
        admission.guarding = true;
        wanted = left;
        for (const k of spares) scores[k] = PINNED;
      }
    }
    wanted.forEach((covers, item) => {
      admission.lacking[item] = covers + rows.demandOf(item) - rows.candidates[item];
    });
  }

  /** Keeps the pinned entries, and fills `share` of the places left with the best of the others. */
  private *thin(share: number): Stages<void> {
    yield;
    const { rows, entries, scores } = this;
    const kept = Uint8Array.from(scores, (score) => Number(score === PINNED));
    const places = Math.floor(share * Math.max(0, this.limit - this.pinned));
    const sets = entries.map((entry) => rows.view.items(entry.prepared));
    this.admission.follow(yield* keepBest(sets, scores, rows.count, places, kept));
    yield;
    entries.forEach((entry, k) => kept[k] === 0 && this.release(entry));
    const stays = (_: unknown, k: number): boolean => kept[k] === 1;
    this.entries = entries.filter(stays);
    this.scores = scores.filter(stays);
    this.fractions = this.fractions.filter(stays);
  }
}
