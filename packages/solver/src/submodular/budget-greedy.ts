// Greedy under a budget.
//   Source     Khuller, Moss and Naor (1999), with Minoux's lazy evaluation as in Leskovec et al. (2007)
//   Formula    add the x that fits and has the highest f(x|S) / c(x); or the highest f(x|S), if that
//              ends better
//   Guarantee  (1 − 1/e) / 2 of the optimum for a monotone submodular f; none is claimed
//   Queries    at most n for each pick, and usually a few n in all
import { LazyChoice, merit, queryStride } from "@subcover/baselines/internal";
import type { Element, Selection } from "@subcover/core";
import type { Clock, Entry, Problem } from "@subcover/core/internal";
import type { Searching } from "../pipeline/methods";

/** One greedy run, which can go on under another clock. */
class Greedy<E extends Element> {
  readonly picks: Entry<E>[] = [];
  readonly selection: Selection<Entry<E>>;

  constructor(
    private readonly problem: Problem<E>,
    private left: number,
    private readonly rank: (gain: number, cost: number) => number,
  ) {
    this.selection = problem.select();
  }

  async grow(candidates: readonly Entry<E>[], clock: Clock): Promise<void> {
    const { selection, picks, rank } = this;
    const { omega } = this.problem;
    const taken = new Set(picks);
    const open = picks.length > 0 ? candidates.filter((entry) => !taken.has(entry)) : candidates;
    const cheapest = open.reduce((least, { cost }) => Math.min(least, cost), Infinity);
    const fitting = (index: number, gain: number): number =>
      open[index].cost > this.left ? -Infinity : rank(gain, open[index].cost);
    const choice = new LazyChoice(
      open.length,
      {
        query: (index) => (open[index].cost > this.left ? 0 : selection.gain(open[index])),
        rank: fitting,
        // A gain can grow to 1/ω of what it was, and without an ω to anything.
        ceiling: (index, gain) => fitting(index, omega === undefined ? Infinity : gain / omega),
      },
      clock,
      queryStride(this.problem),
    );
    while (this.left >= cheapest) {
      const index = await choice.next();
      if (index === undefined) return;
      selection.add(open[index]);
      picks.push(open[index]);
      this.left -= open[index].cost;
    }
  }
}

/** A set that costs at most `budget`. If the run ends first, it goes on for the grace. */
export async function greedyWithin<E extends Element>(
  { problem, clock }: Searching<E>,
  candidates: readonly Entry<E>[],
  budget: number,
): Promise<Entry<E>[]> {
  const byRatio = new Greedy(problem, budget, merit);
  if (!clock.expired()) await byRatio.grow(candidates, clock);
  if (clock.stopped) await byRatio.grow(candidates, clock.withGrace());
  if (clock.stopped || candidates.every(({ cost }) => cost === candidates[0].cost))
    return byRatio.picks;
  const byGain = new Greedy(problem, budget, (gain) => (gain > 0 ? gain : -Infinity));
  await byGain.grow(candidates, clock);
  return (byGain.selection.value > byRatio.selection.value ? byGain : byRatio).picks;
}

/** Removes the members that add nothing, the costliest first. */
export function withoutIdle<E extends Element>(
  problem: Problem<E>,
  chosen: readonly Entry<E>[],
): readonly Entry<E>[] {
  const selection = problem.select(chosen);
  const idle = new Set<Entry<E>>();
  for (const entry of chosen.toSorted((a, b) => b.cost - a.cost)) {
    if (selection.loss(entry) > 0) continue;
    selection.remove(entry);
    idle.add(entry);
  }
  return idle.size > 0 ? chosen.filter((entry) => !idle.has(entry)) : chosen;
}
