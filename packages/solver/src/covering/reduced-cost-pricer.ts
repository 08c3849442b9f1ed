import type { CoverageView, Element, Id } from "@subcover/core";
import type { Entry, SavedState } from "@subcover/core/internal";
import type { Pricer } from "../pipeline/pool-search";
import { Shortlist, type Vacancies } from "../pipeline/shortlist";
import { numbersOf } from "../pools/priced/row-statistics";
import { ColumnTerm } from "@subcover/set-cover/internal";

export interface PriceRequest extends Vacancies {
  readonly labels: readonly Id[];
  readonly prices: readonly number[];
  /** If given, sets that cost more play no part. */
  readonly budget?: number;
}

/** A pricing pass: it adds up the Lagrangian's column term, and lists the lowest reduced costs. */
export class ReducedCostPricer<E extends Element> implements Pricer<E> {
  private readonly shortlist: Shortlist<E>;
  private readonly prices: Float64Array;
  private readonly columnTerm: ColumnTerm = new ColumnTerm();
  private readonly budget: number;

  constructor(
    private readonly view: CoverageView<unknown>,
    request: PriceRequest,
  ) {
    const items = numbersOf(view, request.labels);
    this.prices = new Float64Array(items.reduce((count, item) => Math.max(count, item + 1), 0));
    items.forEach((item, i) => (this.prices[item] = request.prices[i]));
    this.budget = request.budget ?? Infinity;
    this.shortlist = new Shortlist(request);
  }

  get size(): number {
    return this.shortlist.entries.length;
  }

  see(entry: Entry<E>): void {
    if (entry.cost > this.budget) return;
    const { prices, columnTerm } = this;
    const items = this.view.items(entry.prepared);
    let worth = 0;
    for (let i = 0; i < items.length; i++) if (items[i] < prices.length) worth += prices[items[i]];
    columnTerm.add(worth, entry.cost);
    if (items.length > 0) this.shortlist.offer(entry, entry.cost - worth);
  }

  reply(): SavedState<E> {
    return this.shortlist.reply(Array.from(this.columnTerm.totals));
  }
}
