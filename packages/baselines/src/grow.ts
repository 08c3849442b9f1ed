import type { Element } from "@subcover/core";
import {
  arrayOf,
  reaches,
  type EntryList,
  type Clock,
  type Entry,
  type Problem,
} from "@subcover/core/internal";
import { growCoverage } from "./grow-coverage";
import { queryStride, selectInTime } from "./in-time";
import { LazyChoice, type Ranking } from "./lazy-choice";
import { merit } from "./merit";

async function growLazily<E extends Element>(
  problem: Problem<E>,
  clock: Clock,
  open: readonly Entry<E>[],
  target: number,
  start: readonly Entry<E>[],
  onValue: ((value: number) => void) | undefined,
): Promise<Entry<E>[]> {
  const { omega } = problem;
  const selection = await selectInTime(problem, clock, start);
  if (!selection) return [];
  let missing = target - selection.value;
  const rank = (index: number, gain: number): number =>
    merit(Math.min(gain, missing), open[index].cost);
  const ranking: Ranking = {
    query: (index) => selection.gain(open[index]),
    rank,
    // A gain can grow to 1/ω of what it was, and without an ω to anything.
    ceiling: (index, gain) => rank(index, omega === undefined ? Infinity : gain / omega),
  };
  const choice = new LazyChoice(open.length, ranking, clock, queryStride(problem));
  const picks: Entry<E>[] = [];
  while (!reaches(selection.value, target)) {
    const index = await choice.next();
    if (index === undefined) break;
    selection.add(open[index]);
    picks.push(open[index]);
    missing = target - selection.value;
  }
  onValue?.(selection.value);
  return picks;
}

/**
 * Adds to `start` the candidate with the most gain for its cost, counting no more gain than is still
 * missing, until the target is reached, nothing gains or the clock ends the run. The earliest
 * candidate wins a tie. `candidates` may hold the entries of `start`. `onValue` is given the set's
 * value where that is known exactly.
 */
export async function growGreedily<E extends Element>(
  problem: Problem<E>,
  clock: Clock,
  candidates: EntryList<E>,
  target: number,
  start: readonly Entry<E>[] = [],
  onValue?: (value: number) => void,
): Promise<Entry<E>[]> {
  const taken = new Set(start.map((entry) => entry.position));
  const open =
    taken.size > 0 ? arrayOf(candidates).filter((e) => !taken.has(e.position)) : candidates;
  const view = problem.oracle.coverage;
  const picks = view
    ? await growCoverage(problem, view, clock, open, target, start)
    : await growLazily(problem, clock, arrayOf(open), target, start, onValue);
  return start.concat(picks);
}
