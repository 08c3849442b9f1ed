import type { CoverageView, Element, Id } from "@subcover/core";
import type { Entry } from "@subcover/core/internal";
import type { Pricer } from "../pipeline/pool-search";
import type { SavedState } from "../pools/saved-state";
import { Shortlist, type Vacancies } from "../pipeline/shortlist";
import { numbersOf } from "../pools/priced/row-statistics";
import { Earnings } from "@subcover/set-cover/internal";

export interface PriceRequest extends Vacancies {
  readonly labels: readonly Id[];
  readonly prices: readonly number[];
}

/** A pass that adds up, at each scale, what the sets worth more than their cost would earn. */
export class ReducedCostPricer<E extends Element> implements Pricer<E> {
  private readonly shortlist: Shortlist<E>;
  private readonly prices: Float64Array;
  private readonly earnings: Earnings = new Earnings();

  constructor(
    private readonly view: CoverageView<unknown>,
    request: PriceRequest,
  ) {
    const items = numbersOf(view, request.labels);
    this.prices = new Float64Array(items.reduce((count, item) => Math.max(count, item + 1), 0));
    items.forEach((item, i) => (this.prices[item] = request.prices[i]));
    this.shortlist = new Shortlist(request);
  }

  get size(): number {
    return this.shortlist.entries.length;
  }

  see(entry: Entry<E>): void {
    const { prices, earnings } = this;
    const items = this.view.items(entry.prepared);
    let worth = 0;
    for (let i = 0; i < items.length; i++) if (items[i] < prices.length) worth += prices[items[i]];
    earnings.add(worth, entry.cost);
    if (items.length > 0) this.shortlist.offer(entry, entry.cost - worth);
  }

  reply(): SavedState<E> {
    return this.shortlist.reply(Array.from(this.earnings.totals));
  }
}
