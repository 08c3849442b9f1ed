// Lazy greedy on a ration of queries, for deciding what a pool keeps.
//   Source   Minoux (1978). Once the ration is spent, a pick is the best of a share of the entries,
//            as in Mirzasoleiman et al.'s stochastic greedy (2015)
//   Assumes  nothing, and guarantees nothing: it trusts a stale gain whatever ω is
//   Queries  for k picks of n entries, at most 20,000 + n·ln(k) ÷ 4 + 32·k, and one for
//            each entry that is found to gain nothing
import type { Element, Selection } from "@subcover/core";
import { MaxHeap, reaches, type Entry } from "@subcover/core/internal";

/** The queries at the start, and the fewest that each pick adds. */
const RATION = { first: 20_000, each: 32 };

/** Those that do not apply are Infinity. */
export interface GreedyLimits {
  readonly target: number;
  readonly budget: number;
  readonly size: number;
}

/** Adds entries to a selection, on which they have `gains`, and returns them in their order. */
export function roughGreedy<E extends Element>(
  selection: Selection<Entry<E>>,
  entries: readonly Entry<E>[],
  gains: readonly number[],
  { target, budget, size }: GreedyLimits,
): Entry<E>[] {
  const queue = new MaxHeap(entries.length);
  entries.forEach(({ cost }, k) => queue.push(k, gains[k] > 0 ? gains[k] / cost : 0));
  /** The picks that had been made when each entry's key was found. */
  const asked = new Int32Array(entries.length).fill(-1);
  const taken = new Uint8Array(entries.length);
  const picks: Entry<E>[] = [];
  let left = budget;
  let ration = RATION.first;

  /** The best entry that is asked before the ration runs out; −1 if none gains. */
  function next(missing: number): number {
    let best = -1;
    let bestRatio = 0;
    while (queue.size > 0 && (best < 0 || ration > 0)) {
      const k = queue.top;
      if (asked[k] === picks.length) return k;
      const { cost } = entries[k];
      const gain = taken[k] || cost > left ? 0 : Math.min(selection.gain(entries[k]), missing);
      if (gain <= 0) {
        queue.pop();
        continue;
      }
      const ratio = gain / cost;
      if (ratio >= queue.topKey) return k;
      ration--;
      asked[k] = picks.length;
      queue.replaceTop(k, ratio);
      if (ratio > bestRatio) [best, bestRatio] = [k, ratio];
    }
    return best;
  }

  while (picks.length < size && !reaches(selection.value, target)) {
    const k = next(target - selection.value);
    if (k < 0) break;
    selection.add(entries[k]);
    picks.push(entries[k]);
    taken[k] = 1;
    left -= entries[k].cost;
    ration += Math.max(RATION.each, entries.length / (4 * picks.length + 32));
  }
  return picks;
}
