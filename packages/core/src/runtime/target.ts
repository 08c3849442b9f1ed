import { badOption, checkNumber, isAmount } from "./checks";
import { SubcoverError } from "../contracts/error";
import type { Target } from "../contracts/options";
import { hasGroupTargets, shareOf } from "./coverage-tally";

/** A checked target or budget. */
export interface Goal {
  readonly amount: number;
  readonly percent: boolean;
  /** True if `amount` is the most that the answer may cost, the required elements included. */
  readonly budget?: boolean;
}

export function parseBudget(budget: unknown): Goal {
  const amount = checkNumber("budget", budget, "a finite number, 0 or more", isAmount);
  return { amount, percent: false, budget: true };
}

/** The goal of options that have a target or a budget, or an oracle whose groups have targets. */
export function parseGoal(options: { target?: Target; budget?: number; oracle?: unknown }): Goal {
  const { target, budget, oracle } = options;
  const grouped = typeof oracle === "object" && oracle !== null && hasGroupTargets(oracle);
  if (budget === undefined) return parseTarget((target ?? (grouped ? 0 : target)) as Target);
  if (target === undefined) return parseBudget(budget);
  throw new SubcoverError("option", "`target` and `budget` cannot both be given; choose one");
}

export function parseTarget(target: Target): Goal {
  const percent = typeof target === "string" && /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?%$/i.test(target);
  const amount = percent ? parseFloat(target) : target;
  if (!isAmount(amount)) {
    throw badOption("target", 'a finite number, 0 or more, or a percentage such as "95%"', target);
  }
  return { amount, percent };
}

/** The goal as a value. */
export function absolute({ amount, percent }: Goal, total: number): number {
  return percent ? shareOf(total, amount) : amount;
}
