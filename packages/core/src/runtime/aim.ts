import type { Element } from "../contracts/element";
import { SubcoverError } from "../contracts/error";
import type { Tally } from "../contracts/oracle";
import { TOLERANCE } from "../contracts/tolerance";
import { CoverageTally, hasGroupTargets } from "./coverage-tally";
import { hasLightItems } from "./full-cover";
import type { Problem } from "./problem";
import { absolute, type Goal } from "./target";

export type Totals = Pick<Tally<unknown>, "total">;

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
  /** For a covering oracle: how the whole input covers each item. */
  readonly items?: CoverageTally;
  /** True if the target is the total, and some item is too light to show in it. */
  readonly light?: boolean;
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
  totals: Totals | undefined,
  complete: boolean,
): Aim {
  const soFar = totals?.total();
  const total = complete ? soFar : undefined;
  const items = complete && totals instanceof CoverageTally ? totals : undefined;
  const { named, caps } = items?.view ?? {};
  const lost = named?.counted && !caps ? (items?.unreachable()?.weight ?? 0) : 0;
  // Required elements that the caller gave may lie outside the input, and so outside the total.
  const inside = total !== undefined && problem.required.every((entry) => entry.position >= 0);
  const known = { total, items, ceiling: inside ? total - lost * (1 - TOLERANCE) : undefined };
  if (goal.budget) return { ...known, target: Infinity };
  const base = goal.percent ? needTotal(problem.oracle, complete ? total : (soFar ?? 0)) : 0;
  const target = absolute(goal, base);
  const provisional = !complete && (goal.percent || hasGroupTargets(problem.oracle));
  return {
    ...known,
    target,
    provisional,
    light: items && target === total && hasLightItems(items),
  };
}

/** Refuses an oracle whose groups have targets, in the name of what cannot meet them. */
export function refuseGroupTargets({ oracle }: Problem<Element>, refuser: string): void {
  if (!hasGroupTargets(oracle)) return;
  throw new SubcoverError("option", `\`groupTarget\` cannot be combined with ${refuser}`);
}
