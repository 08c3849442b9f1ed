// One goal's proof, on the model's objective: the cost for a target, and the shortfall for a budget.
//
//   bound = min(the pool's bound, the bound on any choice with an element that the pool has dropped)
import type { Element } from "@subcover/core";
import { TOLERANCE, type Entry } from "@subcover/core/internal";
import {
  freeColumns,
  indices,
  MipFailure,
  proveModel,
  restrict,
  type Matrix,
  type ProofOptions,
} from "@subcover/set-cover/internal";
import type { Searching } from "../pipeline/methods";
import type { Pool } from "../pools/pool";

const LARGER_POOL =
  "The proof needs a larger pool: an element that was dropped could be in a better answer; raise `maxRetained`.";
const IMPRECISE =
  "The costs or weights span too much for a safe proof; the bound allows for what HiGHS's tolerances could hide.";

/** What one attempt at a proof may use. */
export type Means = Pick<ProofOptions, "solver" | "thorough" | "secondsLeft" | "effort">;

/** How a goal appears to its proof. */
export interface Claim<E extends Element> {
  readonly matrix: Matrix;
  /** That of the best set so far. */
  readonly objective: number;
  /** A lower bound that is known already. */
  readonly known: number;
  /** A lower bound for the sets that hold an element that the pool has dropped. */
  readonly outside: number;
  /** The cost or value that an objective stands for, of which the tolerance is a share. */
  readonly amountOf: (objective: number) => number;
  /** Called with each set that has a lower objective in the model. */
  readonly offer: (set: readonly Entry<E>[]) => void;
}

export interface Verdict {
  readonly bound: number;
  /** False if another attempt could do more. */
  readonly done: boolean;
  /** What to say if the bound does not meet the answer, unless the run was stopped. */
  readonly obstacle?: string;
}

export async function proveClaim<E extends Element>(
  { problem, clock }: Searching<E>,
  { entries, divisor }: Pick<Pool<E>, "entries" | "divisor">,
  { matrix, objective, known, outside, amountOf, offer }: Claim<E>,
  means: Means,
): Promise<Verdict> {
  if (await clock.pause()) return { bound: known, done: true };
  const free = freeColumns(matrix);
  const { model, origins, offset } = restrict(matrix, indices(entries.length), free, true);
  const options = { ...means, clock, seed: problem.seed, divisor };
  let [best, bound] = [objective, known];
  const meets = (level: number): boolean => bound >= level - 0.9 * TOLERANCE * amountOf(best);
  const findings = {
    better(columns: readonly number[], lower: number): void {
      best = offset + lower;
      offer([...free, ...columns.map((k) => origins[k])].map((k) => entries[k]));
    },
    bound: (higher: number): void => void (bound = Math.max(bound, offset + higher)),
  };
  try {
    // A much better set leaves a smaller tolerance, for which the proof must be made again.
    for (let before = Infinity; best < before && !meets(Math.min(best, outside));) {
      if (await clock.pause()) return { bound, done: true };
      before = best;
      const margin = (TOLERANCE / 2) * Math.max(amountOf(best), TOLERANCE * best);
      const goal = { toBeat: Math.min(best, outside) - offset, margin };
      if (!(await proveModel(model, goal, findings, options))) {
        return { bound, done: meets(best) || clock.expired() };
      }
    }
  } catch (error) {
    if (!(error instanceof MipFailure)) throw error;
    return { bound, done: true, obstacle: `HiGHS could not finish the proof: ${error.message}.` };
  }
  return { bound, done: true, obstacle: outside < best ? LARGER_POOL : IMPRECISE };
}
