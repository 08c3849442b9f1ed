// What a proof asks of a solver of mixed-integer programs. All but the solver itself is plain data,
// so that it can run on another thread.
import type { Clock } from "@subcover/core/internal";
import type { Lists } from "../model/model";

/** Minimise costs·x, where 0 ≤ x ≤ upper and each constraint's sum is at least its `least`. */
export interface IntegerProgram {
  readonly costs: Float64Array;
  readonly upper: Float64Array;
  /** The first so many variables are 0 or 1. The others are continuous. */
  readonly binaries: number;
  /** The variables of each constraint, and beside them their factors. */
  readonly constraints: Lists;
  readonly factors: Float64Array;
  readonly least: Float64Array;
  /** Solutions with a higher objective are of no interest. */
  readonly cutoff: number;
}

export interface MipLimits {
  /** True for a short search with little preparation, which is the fastest way through an easy program. */
  readonly quick: boolean;
  /** Infinity for no limit. */
  readonly seconds: number;
}

/** What the solver has learnt, in its own arithmetic. */
export interface MipNews {
  /** The binary variables that are 1 in a better solution. */
  readonly chosen?: readonly number[];
  /** No solution has a lower objective. It is never above the cutoff. */
  readonly bound?: number;
}

/**
 * Resolves to true if the search is complete, and to false if a limit or the clock has ended it.
 * It rejects if the solver fails.
 */
export type MipSolver = (
  program: IntegerProgram,
  limits: MipLimits,
  tell: (news: MipNews) => void,
  clock: Clock,
) => Promise<boolean>;

/** The solver cannot do its part. That ends the proof, but loses nothing that has been found. */
export class MipFailure extends Error {}

/**
 * The solver must keep to these absolute tolerances: for a constraint, a whole number and the
 * objective; and for each variable's reduced cost.
 */
export const MIP_TOLERANCES = { feasibility: 1e-6, dual: 1e-7 };
