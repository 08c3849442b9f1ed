import type { CoverOptions, Element, Json, Target } from "@subcover/core";
import type { SolveOptions } from "@subcover/solver";

/** A maximiser of `@subcover/unconstrained`, by its `name`, so that it can be stored and sent. */
export type MaximizerName =
  "take-all" | "exact" | "random-set" | "local-search" | "double-greedy" | "random-double-greedy";

/** Chooses the algorithm whose state is stored. */
export interface AlgorithmOptions {
  /** `auto` is the solver's `solve`, and `single-pass` the paper's `singlePass`. Default: `auto`. */
  readonly algorithm?: "auto" | "single-pass";
  /** The sieve's ε. Default: the algorithm's own. */
  readonly epsilon?: number;
  /** For `single-pass`. Default: `take-all` for a monotone oracle, and else `double-greedy`. */
  readonly maximizer?: MaximizerName;
  /** For `single-pass`: a cost that is known to be enough. Default: none. */
  readonly upperBound?: number;
}

/** The options of `sketch`. Sketches merge only if all but `maxRetained` and `metadata` agree. */
export interface SketchOptions<E extends Element>
  extends Omit<CoverOptions<E>, "timeLimit">, AlgorithmOptions {
  /** For `auto`: the most elements that the sketch holds. Default: as for `solve` on a stream. */
  readonly maxRetained?: number;
  /** Anything of the caller's own, which is stored in the sketch's second line. Default: none. */
  readonly metadata?: Json;
}

/**
 * How another thread gets your own oracle. The module's default export is the oracle or, better, a
 * function of `options` that makes one. For an oracle with a survey, the module also exports
 * `restore(settings)`, which makes the ready oracle from what its `storage.settings()` gave.
 */
export interface OracleModule {
  /** What `import()` is given: a file URL. */
  readonly url: string;
  /** Default: none. */
  readonly options?: { readonly [name: string]: Json | undefined };
}

/** What the runs that may take long share. */
export interface RunOptions<E extends Element> extends SolveOptions<E>, AlgorithmOptions {
  /**
   * A file to save the run's state in, and to go on from if it exists. It is removed when the run
   * ends by itself, and kept when `signal` or `timeLimit` ends it.
   */
  readonly checkpoint?: string;
  /** Seconds between saves. Default: 1, or 20 times what the last save took if that is longer. */
  readonly checkpointInterval?: number;
  /** Called with what a person should know while the run goes on, such as that it waits for workers. */
  readonly onNote?: (note: string) => void;
}

/** The same options with a budget in place of the target. Only `auto` takes one. */
export type WithBudget<Options> = Omit<Options, "target"> & {
  /** The most that the answer may cost, the required elements included. */
  readonly budget: number;
};

/** The same options with a target or a budget. */
export type AnyGoal<Options> = Omit<Options, "target"> & {
  readonly target?: Target;
  readonly budget?: number;
};

/** The options of this package, besides the solver's. */
export const OPTION_NAMES: readonly string[] = [
  ...["target", "budget", "algorithm", "maximizer", "upperBound", "metadata"],
  ...["checkpoint", "checkpointInterval", "onNote"],
  ...["reads", "reading", "shards", "workers", "searchThreads", "oracleModule", "redis"],
];
