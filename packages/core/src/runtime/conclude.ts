// Every result is made here, so that no algorithm can claim more than its set bears out.
import type { Element } from "../contracts/element";
import type { Estimate } from "../contracts/oracle";
import type { BudgetResult, CoverResult, Guarantee, Status } from "../contracts/result";
import { allowance, reaches, relaxed } from "../contracts/tolerance";
import type { Aim } from "./aim";
import { show } from "./checks";
import { Clock } from "./clock";
import { estimateNow } from "./estimate";
import type { Passes } from "./passes";
import type { Entry } from "./entry";
import { checkDistinct, totalCost, type Problem } from "./problem";

const ESTIMATE_CUT_SHORT = "The estimate was cut short, so its interval is wider than usual.";

/** What an algorithm found. */
interface Found<E extends Element> extends Pick<Aim, "total" | "provisional" | "items"> {
  readonly algorithm: string;
  /** Without the required elements. */
  readonly chosen: readonly Entry<E>[];
  /** The true value of the answer, if the facility view has scored it. It is not found again. */
  readonly score?: Estimate;
  readonly notes?: readonly string[];
}

/** What an algorithm found for a target, and what it can prove. */
export interface Outcome<E extends Element> extends Found<E>, Aim {
  /** True if it is proved in another way than by the ceiling that no set reaches the target. */
  readonly infeasible?: boolean;
  /** The share of the target that the algorithm settles for. */
  readonly promise?: number;
  /** On the whole cost, the required elements' included. */
  readonly lowerBound?: number;
  /** Dropped when the value falls short of it. */
  readonly guarantee?: Guarantee;
}

/** What an algorithm found for a budget, and what it can prove. */
export interface BudgetOutcome<E extends Element> extends Found<E> {
  readonly budget: number;
  readonly valueBound?: number;
}

/** How the input was read. */
export interface Reading {
  readonly passes: Pick<Passes<never>, "count" | "elements" | "gathered">;
  /** Left out for a run that nothing can stop. */
  readonly clock?: Clock;
}

type Common<E> = Omit<BudgetResult<E>, "status" | "budget" | "valueBound">;

interface Evaluation<E extends Element> {
  readonly fields: Common<E>;
  /** The answer, the required elements included. */
  readonly entries: readonly Entry<E>[];
  /** The value as the algorithm saw it, which for a sampled oracle is not the one reported. */
  readonly sampled: number;
  /** True if the run stopped before it knew the whole problem, so that it can claim nothing. */
  readonly unfinished: boolean;
}

/** What a run that stopped early did not get to know. */
function unknowns({ missing, provisional }: Problem<Element>, found: Found<Element>): string[] {
  const notes: string[] = [];
  const early = "The run ended before";
  if (found.provisional)
    notes.push(`${early} the input did, so the percentage is of the part read.`);
  else if (provisional) notes.push(`${early} the input did, so the value is for the part read.`);
  for (const id of missing) {
    const others = missing.size > 1 ? ` and ${missing.size - 1} more` : "";
    return [...notes, `${early} it had read the required ${show(id)}${others}.`];
  }
  return notes;
}

/** Recomputes the value and cost from nothing. */
function evaluate<E extends Element>(
  problem: Problem<E>,
  { passes, clock = new Clock({}) }: Reading,
  found: Found<E>,
): Evaluation<E> {
  const oracle = problem.stated;
  const entries = [...problem.required, ...found.chosen].sort((a, b) => a.position - b.position);
  checkDistinct(entries);
  const selection = oracle.select();
  if (!found.score) for (const entry of entries) selection.add(entry.prepared);
  const { value } = found.score ?? selection;
  if (!Number.isFinite(value)) throw problem.badAnswer("value", value);
  const judged = found.score ?? estimateNow(problem, clock, entries);
  const exact = judged?.confidence === 1 && judged.low === judged.high;
  const estimate = exact ? null : (judged ?? null);
  const unknown = unknowns(problem, found);
  const { total, items } = found;
  const unreachable = items?.unreachable();
  const cut = estimate?.steps === undefined ? [] : [ESTIMATE_CUT_SHORT];
  const notes = [...problem.notes, ...(items?.notes() ?? []), ...(found.notes ?? []), ...cut];
  const fields: Common<E> = {
    algorithm: found.algorithm,
    selected: entries.map((entry) => entry.element),
    value: judged?.value ?? value,
    cost: totalCost(entries),
    basis: problem.basis,
    estimate,
    stopped: clock.stopped,
    notes: [...(oracle.note ? [oracle.note] : []), ...notes, ...unknown],
    seed: problem.seed,
    stats: {
      elements: passes.elements,
      passes: passes.count,
      queries: problem.queries,
      peakRetained: problem.peakRetained + problem.required.length,
      gathered: passes.gathered,
    },
    ...(total !== undefined && !problem.provisional && { total }),
    ...(unreachable && { unreachable }),
  };
  return { fields, entries, sampled: value, unfinished: unknown.length > 0 };
}

/** `lacking` is true if the set misses a group's target, or an item at 100%, whatever its value. */
function statusOf<E extends Element>(
  outcome: Outcome<E>,
  { fields, sampled, unfinished }: Evaluation<E>,
  lacking: boolean,
): Status {
  const { target, total, ceiling = Infinity, promise, items } = outcome;
  if (unfinished) return "unreached";
  if (!lacking && reaches(fields.estimate?.low ?? fields.value, target)) return "reached";
  const needsUnreachable = target === total && items?.view.named?.counted && fields.unreachable;
  const proved = outcome.infeasible || needsUnreachable || ceiling < relaxed(target);
  if (proved && (lacking || !reaches(sampled, target))) return "infeasible";
  return promise !== undefined && reaches(Math.min(sampled, fields.value), promise * target)
    ? "bicriteria"
    : "unreached";
}

/** Turns an outcome for a target into a result. */
export function conclude<E extends Element>(
  problem: Problem<E>,
  reading: Reading,
  outcome: Outcome<E>,
): CoverResult<E> {
  const { guarantee, lowerBound, items, total, light } = outcome;
  // An algorithm that counted items had their number as its target.
  const target = light && total !== undefined ? total : outcome.target;
  const evaluation = evaluate(problem, reading, outcome);
  const { algorithm, selected, value, cost, basis, ...rest } = evaluation.fields;
  const prepared = items ? evaluation.entries.map((entry) => entry.prepared) : [];
  const groups = items?.groups(prepared) ?? [];
  // In a plain coverage without light items, the value shows whether one is left out.
  const view = items?.view;
  const mayHide = light || view?.demand !== undefined || Boolean(view?.caps ?? view?.named);
  const lacking =
    groups.some(({ reached }) => !reached) ||
    (mayHide && target === total && items?.leavesOut(prepared));
  const status = statusOf({ ...outcome, target }, evaluation, lacking === true);
  const succeeded = status === "reached" || status === "bicriteria";
  const bounded = lowerBound !== undefined && status !== "infeasible" && !evaluation.unfinished;
  const borneOut = guarantee && reaches(evaluation.sampled, guarantee.valueRatio * target);
  return {
    algorithm,
    status,
    selected,
    value,
    cost,
    target,
    // Sums in another order can leave a tight bound a rounding error above the cost.
    lowerBound: bounded ? (status === "reached" ? Math.min(lowerBound, cost) : lowerBound) : null,
    basis,
    guarantee: succeeded && borneOut ? guarantee : null,
    ...rest,
    ...(groups.length > 0 && { groups }),
  };
}

/** Turns an outcome for a budget into a result. */
export function concludeBudget<E extends Element>(
  problem: Problem<E>,
  reading: Reading,
  outcome: BudgetOutcome<E>,
): BudgetResult<E> {
  const { budget, valueBound = Infinity } = outcome;
  const { fields, sampled, unfinished } = evaluate(problem, reading, outcome);
  const { algorithm, selected, value, cost, ...rest } = fields;
  const tooDear = problem.requiredCost > allowance(budget);
  const within = !unfinished && reaches(budget, cost);
  const status = tooDear ? "infeasible" : within ? "solved" : "unreached";
  // The bound of a sampled function is not above what an independent estimate may find.
  const bound = Math.max(valueBound, sampled, value);
  const bounded = status === "solved" && bound < Infinity;
  return {
    algorithm,
    status,
    selected,
    value,
    cost,
    budget,
    valueBound: bounded ? bound : null,
    ...rest,
  };
}
