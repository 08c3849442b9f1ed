import type { Clock } from "./clock";
import type { Element } from "../contracts/element";
import type { Passes } from "./passes";
import { checkDistinct, totalCost, type Entry, type Problem } from "./problem";
import type { CoverResult, Guarantee, Status } from "../contracts/result";
import { reaches, relaxed } from "../contracts/tolerance";

/** What an algorithm found, and what it can prove. */
export interface Outcome<E extends Element> {
  readonly algorithm: string;
  readonly target: number;
  /** Without the required elements. */
  readonly chosen: readonly Entry<E>[];
  /** True if the target is a percentage of an input that was not read to its end. */
  readonly provisional?: boolean;
  /** No set is worth more than this. */
  readonly ceiling?: number;
  /** True if it is proved in another way that no set reaches the target. */
  readonly infeasible?: boolean;
  /** The share of the target that the algorithm settles for. */
  readonly promise?: number;
  /** On the whole cost, the required elements' included. */
  readonly lowerBound?: number;
  /** Dropped when the value falls short of it. */
  readonly guarantee?: Guarantee;
  readonly notes?: readonly string[];
}

/** How the input was read. */
export interface Reading {
  readonly passes: Pick<Passes<never>, "count" | "elements" | "gathered">;
  readonly clock: Pick<Clock, "stopped">;
}

function statusOf(outcome: Outcome<Element>, value: number, supported: number): Status {
  const { target, ceiling = Infinity, promise } = outcome;
  if (outcome.provisional) return "unreached";
  if (reaches(supported, target)) return "reached";
  if (!reaches(value, target) && (outcome.infeasible || ceiling < relaxed(target))) {
    return "infeasible";
  }
  return promise !== undefined && reaches(value, promise * target) ? "bicriteria" : "unreached";
}

/** Turns an outcome into a result. The value and cost are recomputed from nothing. */
export function conclude<E extends Element>(
  problem: Problem<E>,
  { passes, clock }: Reading,
  outcome: Outcome<E>,
): CoverResult<E> {
  const { oracle } = problem;
  const { target, guarantee, lowerBound } = outcome;
  const entries = [...problem.required, ...outcome.chosen].sort((a, b) => a.position - b.position);
  checkDistinct(entries);
  const selection = oracle.select();
  for (const entry of entries) selection.add(entry.prepared);
  const { value } = selection;
  if (!Number.isFinite(value)) throw problem.badAnswer("value", value);

  const cost = totalCost(entries);
  const estimate = oracle.estimate?.(entries.map((entry) => entry.prepared)) ?? null;
  const status = statusOf(outcome, value, estimate?.low ?? value);
  const succeeded = status === "reached" || status === "bicriteria";
  const bounded = lowerBound !== undefined && status !== "infeasible" && !outcome.provisional;
  const notes = [...(oracle.note ? [oracle.note] : []), ...(outcome.notes ?? [])];
  if (outcome.provisional) {
    notes.push("The run ended before the input did, so the percentage is of the part read.");
  }
  return {
    algorithm: outcome.algorithm,
    status,
    selected: entries.map((entry) => entry.element),
    value: estimate?.value ?? value,
    cost,
    target,
    // Sums in another order can leave a tight bound a rounding error above the cost.
    lowerBound: bounded ? (status === "reached" ? Math.min(lowerBound, cost) : lowerBound) : null,
    basis: problem.basis,
    guarantee:
      guarantee && succeeded && reaches(value, guarantee.valueRatio * target) ? guarantee : null,
    estimate,
    stopped: clock.stopped,
    notes,
    seed: problem.seed,
    stats: {
      elements: passes.elements,
      passes: passes.count,
      queries: problem.queries,
      peakRetained: problem.peakRetained + problem.required.length,
      gathered: passes.gathered,
    },
  };
}
