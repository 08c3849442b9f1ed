import type { Element } from "../contracts/element";
import { SubcoverError } from "../contracts/error";
import { itemsToCount, type ItemTotals } from "./full-cover";
import type { Problem } from "./problem";
import { absolute, type Goal } from "./target";

/** A goal in the light of the input. Spread it into the outcome. */
export interface Aim {
  /** Infinity for a budget. */
  readonly target: number;
  /** What a percentage is of, if the whole input has been added up. */
  readonly total?: number;
  /** No set is worth more than this. */
  readonly ceiling?: number;
  /** True if the target is a percentage of an input that was not read to its end. */
  readonly provisional?: boolean;
  /** If given, the target is the total and means so many items, some too light to show in it. */
  readonly items?: number;
}

/** Refuses a percentage that the oracle has no total for. */
export function needTotal<T>(oracle: { readonly name: string }, total: T | undefined): T {
  if (total !== undefined) return total;
  throw new SubcoverError(
    "option",
    `the ${oracle.name} oracle has no total for this input that a percentage could be of; ` +
      "give `target` as a number",
  );
}

/** Turns a goal into a value. `complete` says whether the totals are of the whole input. */
export function aimAt<E extends Element>(
  problem: Problem<E>,
  goal: Goal,
  totals: ItemTotals | undefined,
  complete: boolean,
): Aim {
  const soFar = totals?.total();
  const total = complete ? soFar : undefined;
  // Required elements that the caller gave may lie outside the input, and so outside the total.
  const ceiling = problem.required.every((entry) => entry.position >= 0) ? total : undefined;
  if (goal.budget) return { target: Infinity, total, ceiling };
  const base = goal.percent ? needTotal(problem.oracle, complete ? total : (soFar ?? 0)) : 0;
  const target = absolute(goal, base);
  const items = totals && target === total ? itemsToCount(totals, total) : undefined;
  return { target, total, ceiling, provisional: goal.percent && !complete, items };
}
