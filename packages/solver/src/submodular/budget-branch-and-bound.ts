// The best set within a budget, among a few candidates.
//   Source   depth-first branch and bound, after Nemhauser and Wolsey (1981)
//   Formula  a set that holds A is worth at most f(A) + Σ f(x|A) / ω over its other members
//   Assumes  nothing: without an ω it tries every set that fits
//   Queries  exponential at worst, so the caller sets a limit
import type { Element } from "@subcover/core";
import type { Entry } from "@subcover/core/internal";
import type { Searching } from "../pipeline/methods";
import type { BudgetRequest } from "../pipeline/pool-search";
import { scoreOf } from "../pools/sieve-pool";

interface Option<E extends Element> {
  readonly entry: Entry<E>;
  readonly gain: number;
}

/** The fractional knapsack of the options from `from` on, which come by falling gain per cost. */
function mostGain(options: readonly Option<Element>[], from: number, budget: number): number {
  let gained = 0;
  let left = budget;
  for (let k = from; k < options.length && options[k].gain > 0; k++) {
    const { entry, gain } = options[k];
    if (entry.cost > left) return gained + (gain * left) / entry.cost;
    gained += gain;
    left -= entry.cost;
  }
  return gained;
}

/** `complete` is true if the set is proved to be the best. */
export async function searchBudgetExactly<E extends Element>(
  { problem, clock }: Searching<E>,
  candidates: readonly Entry<E>[],
  { budget, start, report }: BudgetRequest<E>,
  maxQueries: number,
): Promise<{ chosen: readonly Entry<E>[]; complete: boolean }> {
  const { omega } = problem;
  const lastQuery = problem.queries + maxQueries;
  const selection = problem.select();
  const path: Entry<E>[] = [];
  let best = { chosen: start, value: problem.select(start).value };

  async function branch(open: readonly Entry<E>[], left: number): Promise<boolean> {
    const { value } = selection;
    if (value > best.value) {
      // A running value drifts, so a fresh one has the last word.
      const fresh = problem.select(path).value;
      if (fresh > best.value) report((best = { chosen: [...path], value: fresh }).value);
    }
    if (problem.queries > lastQuery || (clock.due() && (await clock.pause()))) return false;
    const options = open
      .filter(({ cost }) => cost <= left)
      .map((entry) => ({ entry, gain: selection.gain(entry) }));
    const scoreAt = ({ gain, entry }: Option<E>): number =>
      Math.max(scoreOf(gain, entry.cost), -Number.MAX_VALUE);
    options.sort((a, b) => scoreAt(a) - scoreAt(b) || b.gain - a.gain);
    for (const [k, { entry }] of options.entries()) {
      if (omega !== undefined && value + mostGain(options, k, left) / omega <= best.value) break;
      selection.add(entry);
      path.push(entry);
      const rest = options.slice(k + 1).map((option) => option.entry);
      if (!(await branch(rest, left - entry.cost))) return false;
      selection.remove(entry);
      path.pop();
    }
    return true;
  }

  const complete = await branch(candidates, budget);
  return { chosen: best.chosen, complete };
}
