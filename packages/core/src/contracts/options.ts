import type { Element, Id } from "./element";
import type { AnyOracle } from "./oracle";

/**
 * The value to reach: a number, or a percentage such as `"95%"`. A percentage is of f(everything)
 * for a monotone oracle, and of the total edge weight for a cut. Excluded elements count in it.
 */
export type Target = number | `${number}%`;

/** What a run is doing. */
export interface Progress {
  readonly phase: "reading" | "searching";
  /** The passes begun so far. */
  readonly passes: number;
  /** The elements read in the current pass. */
  readonly elements: number;
  /** The cost of the cheapest set found so far that reaches the target. */
  readonly cost?: number;
  /** For a budget: the value of the best set found so far. */
  readonly value?: number;
}

/** The options that every algorithm takes. */
export interface CoverOptions<E extends Element> {
  readonly oracle: AnyOracle<NoInfer<E>>;
  readonly target: Target;
  /**
   * Elements that are in every answer and count in its cost. Finding one that is given by its id
   * takes a pass.
   */
  readonly required?: readonly (E | Id)[];
  /** Ids of elements that are in no answer. */
  readonly excluded?: readonly Id[];
  /**
   * The ω to work with, in (0, 1]. Above what the oracle declares, it makes the result's basis
   * `assumed`. Default: the oracle's.
   */
  readonly omega?: number;
  /** An integer. The same input, options and seed give the same answer. Default: 1. */
  readonly seed?: number;
  /** Ends the run early, with the best answer so far. */
  readonly signal?: AbortSignal;
  /** Seconds after which the run ends with the best answer so far. Default: no limit. */
  readonly timeLimit?: number;
  readonly onProgress?: (progress: Progress) => void;
}
