import type { BudgetResult, CoverResult, Element } from "@subcover/core";

/** The answer to a target or to a budget. */
export type Result<E = Element> = CoverResult<E> | BudgetResult<E>;

export function isBudget<E>(result: Result<E>): result is BudgetResult<E> {
  return "budget" in result;
}

/** The target or the budget. */
export function goalOf(result: Result<unknown>): number {
  return isBudget(result) ? result.budget : result.target;
}

/** True for the statuses whose exit code is 0. */
export function succeeded({ status }: Result<unknown>): boolean {
  return status === "reached" || status === "bicriteria" || status === "solved";
}
