import { badOption, isAmount } from "./checks";
import type { Target } from "../contracts/options";

/** A checked target. */
export interface Goal {
  readonly amount: number;
  readonly percent: boolean;
}

export function parseTarget(target: Target): Goal {
  const percent = typeof target === "string" && /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?%$/i.test(target);
  const amount = percent ? parseFloat(target) : target;
  if (!isAmount(amount)) {
    throw badOption("target", 'a finite number, 0 or more, or a percentage such as "95%"', target);
  }
  return { amount, percent };
}

/** The goal as a value. Multiplying first keeps 7% of 100 at exactly 7. */
export function absolute({ amount, percent }: Goal, total: number): number {
  if (!percent) return amount;
  return amount === 100 ? total : (amount * total) / 100;
}
