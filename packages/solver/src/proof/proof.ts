// One goal's proof, on the model's objective: the cost for a target, and the shortfall for a budget.
//
//   bound = min(the pool's bound, the bound on any choice with an element that the pool has dropped)
import type { Element } from "@subcover/core";
import { TOLERANCE, type Entry } from "@subcover/core/internal";
import {
  freeColumns,
  indices,
  proveModel,
  restrict,
  type Matrix,
  type MipSolver,
  type ProofOptions,
} from "@subcover/set-cover/internal";
import type { Searching } from "../pipeline/methods";
import type { Pool } from "../pools/pool";

/** Above this many entries a program does not fit the 2 GB that HiGHS can use. */
const MOST_ENTRIES = 1e7;

const LARGER_POOL =
  "The proof needs a larger pool: an element that was dropped could be in a better answer; raise `maxRetained`.";
const IMPRECISE =
  "The costs or weights span too much for a safe proof; the bound allows for what HiGHS's tolerances could hide.";

/** What one attempt at a proof may use. */
export type Means = Pick<ProofOptions, "solver" | "limitsFor" | "effort">;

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

/** HiGHS has failed, which ends the proof but loses no answer. */
class SolverFailure extends Error {}

function guarded(solver: MipSolver): MipSolver {
  return async (program, limits, tell, clock) => {
    if (program.factors.length > MOST_ENTRIES) {
      throw new SolverFailure("what is left has more than 10 million entries");
    }
    // An error of the listener is the caller's own, and must not pass for one of HiGHS.
    let own: { error: unknown } | undefined;
    const hear: typeof tell = (news) => {
      try {
        tell(news);
      } catch (error) {
        throw (own = { error }).error;
      }
    };
    return solver(program, limits, hear, clock).catch((error: unknown) => {
      throw own
        ? own.error
        : new SolverFailure(error instanceof Error ? error.message : String(error));
    });
  };
}

export async function proveClaim<E extends Element>(
  { problem, clock }: Searching<E>,
  { entries, divisor }: Pick<Pool<E>, "entries" | "divisor">,
  { matrix, objective, known, outside, amountOf, offer }: Claim<E>,
  means: Means,
): Promise<Verdict> {
  const free = freeColumns(matrix);
  const { model, origins, offset } = restrict(matrix, indices(entries.length), free, true);
  const options = { ...means, solver: guarded(means.solver), clock, seed: problem.seed, divisor };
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
      before = best;
      const margin = (TOLERANCE / 2) * Math.max(amountOf(best), TOLERANCE * best);
      const goal = { toBeat: Math.min(best, outside) - offset, margin };
      if (!(await proveModel(model, goal, findings, options))) {
        return { bound, done: meets(best) || clock.expired() };
      }
    }
  } catch (error) {
    if (!(error instanceof SolverFailure)) throw error;
    return { bound, done: true, obstacle: `HiGHS could not finish the proof: ${error.message}.` };
  }
  return { bound, done: true, obstacle: outside < best ? LARGER_POOL : IMPRECISE };
}
