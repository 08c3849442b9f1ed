import type { Element } from "@subcover/core";
import type { Entry } from "@subcover/core/internal";
import type { SavedState } from "../pools/saved-state";

/** One search of a pool. Costs here leave out the required elements. */
export interface SearchRequest<E extends Element> {
  readonly target: number;
  /** The best set so far, which may fall short of the target. */
  readonly start: readonly Entry<E>[];
  readonly effort: number;
  /** A set this cheap is known to be optimal. */
  readonly floor: number;
  /** Hears the cost of each cheaper set that reaches the target. */
  readonly report: (cost: number) => void;
}

export interface SearchResult<E extends Element> {
  readonly chosen: readonly Entry<E>[];
  /** No set from the pool that reaches the target costs less. Infinity if none reaches it. */
  readonly bound: number;
}

/** What is done with a pool once the input has been read. */
export interface PoolSearch<E extends Element> {
  /** True if the cap forced out nothing that the pool's method wanted to keep. */
  readonly intact: boolean;
  /** Makes room in the pool and says what a further pass should look for; undefined if nothing. */
  pricingRequest(): SavedState<E> | undefined;
  /** Takes the replies that together answer for the whole input. */
  receive(replies: readonly SavedState<E>[]): void;
  /** A lower bound that holds for the whole input although the pool has dropped part of it. */
  bound(): Promise<number>;
  search(request: SearchRequest<E>): Promise<SearchResult<E>>;
}

/** Answers a request of `ask` for the candidates that it is shown. */
export interface Pricer<E extends Element> {
  readonly size: number;
  see(entry: Entry<E>): void;
  reply(): SavedState<E>;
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

/** A `PoolSearch` for a budget. Its bounds are upper bounds on the value, and Infinity if unknown. */
export interface BudgetSearch<E extends Element> extends Omit<PoolSearch<E>, "search" | "intact"> {
  search(request: BudgetRequest<E>): Promise<SearchResult<E>>;
}
