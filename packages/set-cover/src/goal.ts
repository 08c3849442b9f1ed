// From a user's matrix and goal to the model's terms, in which a goal is the weight that may stay open.
import { SubcoverError, type Target } from "@subcover/core";
import { absolute, badOption, parseGoal, relaxed, TOLERANCE } from "@subcover/core/internal";
import type { Goal } from "@subcover/core/internal";
import { ROUNDING } from "./bound/row-term";
import { divisorOf, roundDown, roundUp } from "./model/divisor";
import { sum, type Matrix } from "./model/model";
import type { CheckedMatrix } from "./sparse-matrix";

export interface Goals {
  /** Undefined if only the groups have a target. */
  readonly whole: Goal | undefined;
  readonly eachGroup: Goal | undefined;
}

export function parseGoals(given: {
  target?: Target;
  budget?: number;
  groupTarget?: Target;
}): Goals {
  const { target, budget, groupTarget } = given;
  const named = target !== undefined || budget !== undefined;
  if (groupTarget === undefined) {
    return { whole: parseGoal(named ? given : { target: "100%" }), eachGroup: undefined };
  }
  if (budget !== undefined) {
    throw new SubcoverError("option", "`groupTarget` and `budget` cannot both be given");
  }
  if (typeof groupTarget !== "string" || !/^(\d+\.?\d*|\.\d+)%$/.test(groupTarget)) {
    throw badOption("groupTarget", 'a percentage such as "80%"', groupTarget);
  }
  return {
    whole: named ? parseGoal(given) : undefined,
    eachGroup: parseGoal({ target: groupTarget }),
  };
}

/** The weight of each cover that a row asks for. */
export function unitWeights({ weights, demands }: CheckedMatrix): Float64Array {
  return demands ? weights.map((weight, row) => weight / demands[row]) : weights;
}

/** What may stay open of a `total`: exactly 0 if all is wanted, and negative if more is. */
function slackOf(goal: Goal, total: number, divisor: number): number {
  const target = absolute(goal, total);
  if (target >= total) return relaxed(target) <= total ? 0 : -1;
  return Math.max(0, total - roundUp(relaxed(target), divisor) + ROUNDING * total);
}

/** The matrix with each row a second time, below the first. */
function doubled({ columns, weights, demands, ...rest }: Matrix): Matrix {
  const { start, items } = columns;
  const height = weights.length;
  const twice = new Int32Array(2 * items.length);
  for (let p = 0; p < items.length; p++) {
    twice[2 * p] = items[p];
    twice[2 * p + 1] = items[p] + height;
  }
  return {
    ...rest,
    columns: { start: start.map((offset) => 2 * offset), items: twice },
    weights: new Float64Array(2 * height).map((_, row) => weights[row % height]),
    demands: demands && new Int32Array(2 * height).map((_, row) => demands[row % height]),
  };
}

/** The problem to solve, or undefined if a target is above the weight that there is. */
export function formulate(given: CheckedMatrix, { whole, eachGroup }: Goals): Matrix | undefined {
  const { columns, costs, demands, groups } = given;
  if ((groups === undefined) !== (eachGroup === undefined)) {
    throw new SubcoverError("option", "`groups` and `groupTarget` need each other");
  }
  const matrix: Matrix = { columns, costs, demands, weights: unitWeights(given), slack: 0 };
  if (whole?.budget) {
    const budget = roundDown(whole.amount + TOLERANCE * whole.amount, divisorOf(costs));
    return { ...matrix, slack: Infinity, budget };
  }
  const divisor = divisorOf(matrix.weights);
  const slack = whole ? slackOf(whole, sum(given.weights), divisor) : 0;
  if (slack < 0) return undefined;
  if (!groups || !eachGroup) return { ...matrix, slack };

  const totals = new Float64Array(groups.reduce((count, group) => Math.max(count, group + 1), 0));
  groups.forEach((group, row) => (totals[group] += given.weights[row]));
  const slacks = totals.map((total) => slackOf(eachGroup, total, divisor));
  if (slacks.some((own) => own < 0)) return undefined;
  if (!whole || slack >= sum(slacks)) return { ...matrix, groups: { of: groups, slacks } };
  // The target for the whole is that of one more group, which has a copy of every row.
  const of = new Int32Array(2 * groups.length).fill(slacks.length);
  of.set(groups);
  return { ...doubled(matrix), groups: { of, slacks: Float64Array.from([...slacks, slack]) } };
}
