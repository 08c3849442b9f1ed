import type { BudgetResult, CoverResult, Element, Progress } from "@subcover/core";
import type { Entry, Problem, Reading } from "@subcover/core/internal";
import type { Means } from "../proof/proof";
import type { Pricing } from "./pool-search";

/** A pool this small is first searched exactly, within these many queries and steps. */
export const EXACT = { candidates: 40, queries: 100_000, steps: 2e8 };

export type AnyResult<E> = CoverResult<E> | BudgetResult<E>;

export interface ImproveOptions {
  readonly effort: number;
  /** False if the pool has not seen the whole input, so that nothing can be proved of it. */
  readonly complete: boolean;
  /** Called with the whole cost or the value of each better set. */
  readonly report: (best: Pick<Progress, "cost" | "value">) => void;
}

/** Takes one goal from the end of the first pass to its result: first a valid answer, then a good one. */
export interface Conclusion<E extends Element> {
  readonly pricing: Pricing<E>;
  /** The best set so far, without the required elements. */
  readonly chosen: readonly Entry<E>[];
  /** Finds an answer quickly. A run that has been stopped keeps the one that it has. */
  start(): Promise<void>;
  /** A later call goes on from the best set and bound so far. */
  improve(options: ImproveOptions): Promise<void>;
  /** Tries to make the bound meet the answer. Resolves to false if another attempt could do more. */
  prove?(options: ImproveOptions & Means): Promise<boolean>;
  /** Takes the set of another goal, if it serves this one better than its own. */
  consider(other: this): void;
  result(reading: Reading): AnyResult<E>;
}

/** The value of a set, found once unless it is `known`: on a million elements that takes a while. */
export function cachedValue<E extends Element>(
  problem: Problem<E>,
): (set: readonly Entry<E>[], known?: number) => number {
  const values = new WeakMap<readonly Entry<E>[], number>();
  return (set, known) => {
    const value = known ?? values.get(set) ?? problem.select(set).value;
    values.set(set, value);
    return value;
  };
}
