import type { Id } from "./element";
import type { Basis, Estimate } from "./oracle";

/**
 * The first that applies. `reached`: the value is at least the target. `infeasible`: it is proved
 * that no set reaches it. `bicriteria`: short of it, but within the algorithm's promise.
 * `unreached`: no set was found, though one may exist.
 */
export type Status = "reached" | "infeasible" | "bicriteria" | "unreached";

/** The ratios that hold for one run. */
export interface Guarantee {
  /** The value is at least this share of the target. */
  readonly valueRatio: number;
  /** The cost is at most this many times `relativeTo`. */
  readonly costRatio: number;
  /** The lowest cost that reaches the whole target, or the caller's guess of it. */
  readonly relativeTo: "optimum" | "kappa";
  /** 1, unless the ratios rest on random choices. */
  readonly probability: number;
}

/** The work that a run did. */
export interface Stats {
  /** The elements in the input, or those read before the run ended. */
  readonly elements: number;
  readonly passes: number;
  /** Gains and losses evaluated. */
  readonly queries: number;
  /** The most distinct elements that the algorithm held at once. */
  readonly peakRetained: number;
  /** True if the source had to gather the whole input in memory, as for an edge list. */
  readonly gathered: boolean;
}

/** The items that were named, but that no element covers. */
export interface Unreachable {
  readonly count: number;
  readonly weight: number;
  /** The first few of them. */
  readonly items: readonly Id[];
}

/** How far a set has come in one group of items. */
export interface GroupStanding {
  readonly name: Id;
  readonly value: number;
  readonly target: number;
  /** What the group's percentage is of. */
  readonly total: number;
  readonly reached: boolean;
}

/** What every algorithm returns for a target. */
export interface CoverResult<E> {
  readonly algorithm: string;
  readonly status: Status;
  /** The caller's own elements, in input order. If the target is missed, the best set found. */
  readonly selected: E[];
  readonly value: number;
  readonly cost: number;
  /** The target as an absolute value. */
  readonly target: number;
  /** No set that reaches the target costs less. */
  readonly lowerBound: number | null;
  readonly basis: Basis;
  readonly guarantee: Guarantee | null;
  /** For a sampled oracle, the independent estimate that `value` and `status` come from. */
  readonly estimate: Estimate | null;
  /** Why the run ended early, if it did. */
  readonly stopped: "aborted" | "time-limit" | null;
  /** What a costly function threw, if that ended the run. `stopped` is then `aborted`. */
  readonly cause?: unknown;
  /** Sentences for a person. Their wording may change. */
  readonly notes: string[];
  readonly seed: number;
  readonly stats: Stats;
  /** What a percentage is of, where it is known. */
  readonly total?: number;
  /** Left out if there is no such item, or if the whole input was not read. */
  readonly unreachable?: Unreachable;
  /** For an oracle whose groups have targets. `reached` then needs every one of them. */
  readonly groups?: readonly GroupStanding[];
}

/** The answer to a budget: the most valuable set found that costs no more. */
export interface BudgetResult<E> extends Omit<
  CoverResult<E>,
  "status" | "target" | "lowerBound" | "guarantee" | "groups"
> {
  /**
   * `infeasible`: the required elements alone cost more than the budget. `unreached`: the run was
   * stopped before it had read them all, or before the oracle had seen the whole input.
   */
  readonly status: "solved" | "infeasible" | "unreached";
  readonly budget: number;
  /** No set within the budget is worth more. */
  readonly valueBound: number | null;
}
