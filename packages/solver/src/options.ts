import type { CoverOptions, Element, Target } from "@subcover/core";
import { badOption, checkCount, checkEpsilon, checkNumber } from "@subcover/core/internal";
import type { MipSolver } from "@subcover/set-cover/internal";

export interface SolveOptions<E extends Element> extends CoverOptions<E> {
  /**
   * The most elements held at once, the required ones included. Default: all of an input that is in
   * memory already; otherwise 100,000, which for coverage grows to twice the number of items and
   * shrinks so that the elements take at most about 512 MB.
   */
  readonly maxRetained?: number;
  /**
   * The most passes over an input that can be read again and does not fit the pool, not counting one
   * that the oracle needs for itself. Default: 3.
   */
  readonly passes?: number;
  /** Multiplies the steps of local search. At 0 there is only greedy and the bound. Default: 1. */
  readonly effort?: number;
  /** The ε of the sieve that decides what stays, for an oracle that is not coverage. Default: 0.5. */
  readonly epsilon?: number;
  /**
   * Goes on until the bound meets the answer, or the time limit. It needs an oracle with a coverage
   * view, and the package `highs`, which blocks the thread while it works. Default: false.
   */
  readonly prove?: boolean;
}

export interface SweepOptions<E extends Element> extends Omit<SolveOptions<E>, "target"> {
  readonly targets: readonly Target[];
}

export interface BudgetOptions<E extends Element> extends Omit<SolveOptions<E>, "target"> {
  /** The most that the answer may cost, the required elements included. With unit costs, its size. */
  readonly budget: number;
}

export interface BudgetSweepOptions<E extends Element> extends Omit<SolveOptions<E>, "target"> {
  readonly budgets: readonly number[];
}

export const SETTING_NAMES: readonly string[] = [
  "maxRetained",
  "passes",
  "effort",
  "epsilon",
  "prove",
];

/** The solver's own options, checked and with their defaults. */
export interface Settings {
  readonly maxRetained: number | undefined;
  readonly passes: number;
  readonly effort: number;
  readonly epsilon: number;
  /** In place of true, the command gives a solver that runs on a thread. */
  readonly prove: boolean | MipSolver;
}

export function settingsOf(options: Partial<Settings>): Settings {
  const { maxRetained, passes = 3, effort = 1, epsilon = 0.5, prove = false } = options;
  if (!["boolean", "function"].includes(typeof prove))
    throw badOption("prove", "true or false", prove);
  return {
    maxRetained: maxRetained === undefined ? undefined : checkCount("maxRetained", maxRetained, 1),
    passes: checkCount("passes", passes, 1),
    effort: checkNumber(
      "effort",
      effort,
      "a finite number, 0 or more",
      (e) => e >= 0 && e < Infinity,
    ),
    epsilon: checkEpsilon(epsilon),
    prove,
  };
}
