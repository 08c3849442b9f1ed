import type { CoverResult, Target } from "@subcover/core";
import {
  badOption,
  checkNumber,
  checkSeed,
  Clock,
  isAmount,
  reaches,
} from "@subcover/core/internal";
import { solveModel } from "./driver";
import { formulate, parseGoals, unitWeights } from "./goal";
import { divisorOf, roundDown, roundUp } from "./model/divisor";
import { indices, lackingCovers, sum } from "./model/model";
import { restrict } from "./model/restrict";
import { freeColumns } from "./model/simplify";
import { complete } from "./meter";
import { checkMatrix, type CheckedMatrix, type SparseMatrix } from "./sparse-matrix";

export interface SetCoverOptions {
  /**
   * The value to reach at the least cost: a number, or a percentage of the weight of all the rows.
   * Default: `"100%"`, unless there is a `budget` or a `groupTarget`.
   */
  readonly target?: Target;
  /** The share of its own weight that each of the matrix's `groups` must reach. */
  readonly groupTarget?: `${number}%`;
  /** In place of a target: the most that the answer may cost. */
  readonly budget?: number;
  /** Multiplies the steps of the search. At 0 there is only a first answer and the bound. Default: 1. */
  readonly effort?: number;
  /** An integer. The same matrix, options and seed give the same answer. Default: 1. */
  readonly seed?: number;
  /** Ends the run early, with the best answer so far. That answer meets the goal too. */
  readonly signal?: AbortSignal;
  /** Seconds after which the run ends in the same way. Default: no limit. */
  readonly timeLimit?: number;
}

export interface SetCoverResult {
  /** `reached` for a target and `solved` for a budget; `infeasible` if no columns reach the target. */
  readonly status: "reached" | "solved" | "infeasible";
  /** The chosen columns, in rising order. None if the target is infeasible. */
  readonly columns: number[];
  readonly cost: number;
  /** The weight that the columns earn. */
  readonly value: number;
  /** For a target that is reached: no columns that reach it cost less. Otherwise null. */
  readonly lowerBound: number | null;
  /** For a budget: no columns within it earn more. Otherwise null. */
  readonly valueBound: number | null;
  /** True if the answer meets its bound. */
  readonly optimal: boolean;
  /** Why the run ended early, if it did. */
  readonly stopped: CoverResult<never>["stopped"];
}

const INFEASIBLE: Omit<SetCoverResult, "columns"> = {
  status: "infeasible",
  cost: 0,
  value: 0,
  lowerBound: null,
  valueBound: null,
  optimal: false,
  stopped: null,
};

function valueOf(given: CheckedMatrix, columns: readonly number[]): number {
  const { weights, demands } = given;
  const lacking = lackingCovers({ ...given, groups: undefined, slack: 0 }, columns);
  const share = (row: number): number => 1 - Math.max(0, lacking[row]) / (demands?.[row] ?? 1);
  return sum(weights.map((weight, row) => weight * share(row)));
}

/**
 * Finds cheap columns that cover the rows, or the most that a budget can cover, with a bound on the best.
 *
 * - Assumes: the matrix fits in memory. Bad input is refused with a `SubcoverError`.
 * - Guarantee: the answer meets the goal, even if the run is ended early, and the bound is proved.
 * - Memory: a few copies of the matrix.
 * - Work: steps that `effort` sets. It ends as soon as the answer meets the bound.
 */
export async function setCover(
  matrix: SparseMatrix,
  options: SetCoverOptions = {},
): Promise<SetCoverResult> {
  if (typeof options !== "object" || options === null) {
    throw badOption("options", "an object", options);
  }
  const { effort = 1, seed = 1 } = options;
  checkNumber("effort", effort, "a finite number, 0 or more", isAmount);
  checkSeed(seed);
  const goals = parseGoals(options);
  const clock = new Clock(options);
  const given = await complete(checkMatrix(matrix), clock);
  const problem = formulate(given, goals);
  if (problem === undefined) return { ...INFEASIBLE, columns: [] };

  await clock.pause();
  const free = freeColumns(problem);
  const rest = restrict(problem, indices(given.costs.length), free, false);
  if (!rest.feasible) return { ...INFEASIBLE, columns: [] };
  await clock.pause();
  const divisor = divisorOf(given.costs);
  const found = await solveModel(rest.model, { clock, seed, effort, divisor });
  const chosen = [...free, ...found.columns.map((column) => rest.origins[column])];
  const columns = Array.from(Int32Array.from(chosen).sort());
  const cost = columns.reduce((total, column) => total + given.costs[column], 0);
  const value = valueOf(given, columns);
  const answer = {
    columns,
    cost,
    value,
    lowerBound: null,
    valueBound: null,
    stopped: clock.stopped,
  };
  const bound = rest.offset + found.bound;
  if (problem.budget === undefined) {
    const lowerBound = Math.min(cost, roundUp(bound, divisor));
    return { status: "reached", ...answer, lowerBound, optimal: reaches(lowerBound, cost) };
  }
  const most = roundDown(sum(given.weights) - bound, divisorOf(unitWeights(given)));
  const valueBound = Math.max(value, most);
  return { status: "solved", ...answer, valueBound, optimal: reaches(value, valueBound) };
}
