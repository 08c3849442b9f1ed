// A result in plain words, for the terminal and the report alike.
import type { Basis, BudgetResult, CoverResult, Status } from "@subcover/core";
import { reaches } from "@subcover/core/internal";
import { counted, figure, figureAndBound, figuresApart, percent, rounded } from "./figures";
import { isBudget, type Result as AnyResult } from "./result";

type Result = AnyResult<unknown>;
type Cover = CoverResult<unknown>;
type Budget = BudgetResult<unknown>;

const STATUSES: Record<Status, string> = {
  reached: "the target is met",
  bicriteria: "short of the target, but within this algorithm's promise",
  unreached: "no set that meets the target was found, though one may exist",
  infeasible: "no set can meet the target",
};

const BUDGET_STATUSES: Record<Budget["status"], string> = {
  solved: "the most value that was found within the budget",
  infeasible: "the required elements alone cost more than the budget",
  unreached: "the run ended before it had an answer",
};

const STOPS = { aborted: "interrupted", "time-limit": "stopped at the time limit" } as const;

const CAVEATS: Record<Basis, string> = {
  proved: "",
  sample: " for the sample",
  assumed: " if the assumed ω holds",
};

/** A bound that is further than this factor from the answer tells a person nothing. */
const LOOSEST = 2;
const NO_USEFUL_BOUND = "no useful bound is known";

/** True if a valid answer has a bound, but one that is too far from it to mean anything. */
function isLoose(result: Result): boolean {
  if (isBudget(result)) {
    return result.status === "solved" && (result.valueBound ?? 0) > LOOSEST * result.value;
  }
  return result.status === "reached" && result.cost > LOOSEST * (result.lowerBound ?? Infinity);
}

export function statusWords(result: Result): string {
  const words = isBudget(result) ? BUDGET_STATUSES[result.status] : STATUSES[result.status];
  return words + (result.stopped ? ` (${STOPS[result.stopped]}: this is the best so far)` : "");
}

/** The figure that the run made as good as it could, and the bound on it, if there is one. */
function objective(result: Result): [found: string, bound: string | undefined] {
  const [found, bound, direction] = isBudget(result)
    ? ([result.value, result.valueBound, "up"] as const)
    : ([result.cost, result.lowerBound, "down"] as const);
  return bound === null ? [figure(found), undefined] : figureAndBound(found, bound, direction);
}

export const costFigure = (result: Result): string =>
  isBudget(result) ? figure(result.cost) : objective(result)[0];

const valueFigure = (result: Result): string =>
  isBudget(result) ? objective(result)[0] : figure(result.value);

function costGap({ status, cost, lowerBound }: Cover): string | undefined {
  if (status !== "reached" || lowerBound === null) return undefined;
  if (reaches(lowerBound, cost)) return "optimal";
  return `at most ${percent(cost / lowerBound - 1, "up", 2)} above the cheapest possible`;
}

function valueGap({ status, value, valueBound, estimate }: Budget): string | undefined {
  // An estimate is from another sample than the bound, so the two cannot be compared.
  if (status !== "solved" || valueBound === null || estimate) return undefined;
  if (reaches(value, valueBound)) return "optimal";
  return `at most ${percent(1 - value / valueBound, "up", 2)} below the best possible`;
}

/** How far the answer may be from the optimum. Undefined unless it is valid and has a bound. */
export function gapWords(result: Result): string | undefined {
  if (isLoose(result)) return NO_USEFUL_BOUND;
  const gap = isBudget(result) ? valueGap(result) : costGap(result);
  return gap && gap + CAVEATS[result.basis];
}

function withGap(result: Result): string {
  const gap = gapWords(result);
  if (gap === NO_USEFUL_BOUND) return `${objective(result)[0]}; ${gap}`;
  const clause = gap ? `, ${gap.startsWith("optimal") ? "which is " : ""}${gap}` : "";
  return objective(result)[0] + clause;
}

function againstTarget({ value, target, status, groups }: Cover): string {
  if (groups && target === 0) return figure(value);
  const [reached, wanted] = figuresApart(value, target);
  const share = status === "reached" || target === 0 ? "" : ` (${percent(value / target, "down")})`;
  return `${reached} for a target of ${wanted}${share}`;
}

export function valueWords(result: Result): string {
  const words = isBudget(result) ? withGap(result) : againstTarget(result);
  const { estimate } = result;
  if (!estimate) return words;
  const interval = `between ${figure(estimate.low)} and ${figure(estimate.high)}`;
  return `${words}; estimated, ${interval} with ${percent(estimate.confidence, "down")} confidence`;
}

export function costWords(result: Result): string {
  if (!isBudget(result)) return withGap(result);
  const [cost, budget] = figuresApart(result.cost, result.budget);
  return `${cost} for a budget of ${budget}`;
}

function boundWords(result: Cover): string | undefined {
  if (result.lowerBound === null || result.lowerBound <= 0) return undefined;
  const [, bound] = objective(result);
  return `No set that meets the target costs less than ${bound}${CAVEATS[result.basis]}.`;
}

function ratioWords({ guarantee, basis }: Cover): string | undefined {
  if (!guarantee) return undefined;
  const { valueRatio, costRatio, relativeTo, probability } = guarantee;
  const chance = probability < 1 ? `With probability ${percent(probability, "down")}, the` : "The";
  const value = valueRatio < 1 ? `${percent(valueRatio, "down")} of the target` : "the target";
  const times = costRatio === 1 ? "" : `${figure(rounded(costRatio, "up", 3))} times `;
  const base = relativeTo === "kappa" ? "the given κ" : "that of the cheapest set that meets it";
  return `${chance} value is at least ${value}, and the cost at most ${times}${base}${CAVEATS[basis]}.`;
}

function budgetGuarantee(result: Budget): string {
  if (result.status === "infeasible") return "No set with the required elements fits the budget.";
  const [, bound] = objective(result);
  if (bound === undefined) return "None: this run proves nothing about the best possible value.";
  return `No set within the budget is worth more than ${bound}${CAVEATS[result.basis]}.`;
}

/** What is proved of this run. A ratio that the lower bound improves on is left out. */
export function guaranteeWords(result: Result): string {
  if (isBudget(result)) return budgetGuarantee(result);
  const { status, guarantee, lowerBound, cost } = result;
  if (status === "infeasible") return `The target is proved out of reach${CAVEATS[result.basis]}.`;
  const bound = boundWords(result);
  const outdone =
    status === "reached" && reaches((guarantee?.costRatio ?? 0) * (lowerBound ?? 0), cost);
  const sentences = [bound && outdone ? undefined : ratioWords(result), bound].filter(Boolean);
  if (sentences.length > 0) return sentences.join(" ");
  if (status === "reached" && cost === 0) return "Nothing can be cheaper.";
  return "None: this run proves nothing about the cheapest possible cost.";
}

export function workWords({ algorithm, stats }: Result): string {
  const passes = counted(stats.passes, "pass", "passes");
  const queries = counted(stats.queries, "query", "queries");
  const held = `at most ${counted(stats.peakRetained, "element")} held`;
  return `${algorithm}, ${passes}, ${queries}, ${held}${stats.gathered ? " (input gathered in memory)" : ""}`;
}

/** A sweep as a table, with its header. `given` has each goal as the user wrote it. */
export function sweepTable(results: readonly Result[], given: readonly string[]): string[][] {
  const header = isBudget(results[0])
    ? ["Budget", "Cost", "Size", "Value", "Bound", "Result"]
    : ["Target", "Value", "Size", "Cost", "Bound", "Result"];
  const rows = results.map((result, index) => {
    const { status, stopped, selected } = result;
    const [found, bound = ""] = objective(result);
    const other = isBudget(result) ? costFigure(result) : valueFigure(result);
    const caveat = bound !== "" && CAVEATS[result.basis];
    const plain = caveat ? `${status}; the bound holds${caveat}` : status;
    const verdict = (gapWords(result) ?? plain) + (stopped ? ` (${STOPS[stopped]})` : "");
    return [given[index], other, figure(selected.length), found, bound, verdict];
  });
  return [header, ...rows];
}
