// What the pipeline asks of a method, once the first pass has filled its pool.
import type { Element } from "@subcover/core";
import type { Entry, SavedState } from "@subcover/core/internal";
import type { Means, Verdict } from "../proof/proof";

/** One search of a pool for a target. Costs here leave out the required elements. */
export interface SearchRequest<E extends Element> {
  readonly target: number;
  /** The best set so far, which may fall short of the target. */
  readonly start: readonly Entry<E>[];
  readonly effort: number;
  /** A set this cheap is known to be optimal. */
  readonly floor: number;
  /** Called with the cost of each cheaper set that reaches the target. */
  readonly report: (cost: number) => void;
}

/** One search of a pool for a budget. Costs leave out the required elements; values include them. */
export interface BudgetRequest<E extends Element> {
  /** The most that the chosen set may cost. Rounding is allowed for already. */
  readonly budget: number;
  /** The best set so far, which is within the budget. */
  readonly start: readonly Entry<E>[];
  readonly effort: number;
  /** A set worth this much is known to be optimal. */
  readonly ceiling: number;
  /** Called with the value of each better set. */
  readonly report: (value: number) => void;
}

export interface SearchResult<E extends Element> {
  readonly chosen: readonly Entry<E>[];
  /**
   * For a target, no set from the pool that reaches it costs less; Infinity if none reaches it. For a
   * budget, no set from the pool within it is worth more.
   */
  readonly bound: number;
}

/** One attempt to prove that a set is the best of the whole input. */
export interface ProofRequest<E extends Element> extends Means {
  /** The best set so far, which meets the goal. */
  readonly start: readonly Entry<E>[];
  /** The bound so far, as in `SearchResult` but for the whole input. So is that of the verdict. */
  readonly bound: number;
  /** Called with each better set. */
  readonly offer: (set: readonly Entry<E>[]) => void;
}

/** Makes up for the elements that a pool has dropped. It is used only when the pool is not whole. */
export interface Pricing<E extends Element> {
  /** Makes room in the pool and says what a pricing pass should look for; undefined if nothing. */
  pricingRequest(): SavedState<E> | undefined | Promise<SavedState<E> | undefined>;
  /** Takes the replies that together answer for the whole input. */
  receive(replies: readonly SavedState<E>[]): void;
  /** A bound, as in `SearchResult`, that holds for the whole input. */
  bound(effort: number): Promise<number>;
}

export interface PoolSearch<E extends Element> extends Pricing<E> {
  /** True if the cap forced out nothing that the pool's method wanted to keep. */
  readonly intact: boolean;
  search(request: SearchRequest<E>): Promise<SearchResult<E>>;
  prove?(request: ProofRequest<E>): Promise<Verdict>;
}

export interface BudgetSearch<E extends Element> extends Pricing<E> {
  search(request: BudgetRequest<E>): Promise<SearchResult<E>>;
  prove?(request: ProofRequest<E>): Promise<Verdict>;
}

/** Answers a pricing request for the candidates that it is shown. */
export interface Pricer<E extends Element> {
  readonly size: number;
  see(entry: Entry<E>): void;
  reply(): SavedState<E>;
}
