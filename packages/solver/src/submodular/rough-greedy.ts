// Lazy greedy on a ration of queries, for deciding what a pool keeps.
//   Source   Minoux (1978). Once the ration is spent, a pick is the best of those asked, if it is near
//            the highest stale gain, as in Badanidiyuru and Vondrák's threshold greedy (2014)
//   Assumes  nothing, and guarantees nothing: it trusts a stale gain whatever ω is
//   Queries  for k picks of n entries, a ration of 20,000 + n·ln(k) ÷ 4 + 32·k, and n more each time
//            that the gains fall by the tolerance.
import type { Element, Selection } from "@subcover/core";
import { MaxHeap, reaches, type Entry } from "@subcover/core/internal";

/** The queries at the start, the fewest that each pick adds, and the share of both in haste. */
const RATION = { first: 20_000, each: 32, hasty: 1 / 4 };
/** A pick has at least this share of the highest stale gain for its cost. */
const TOLERATED = 0.7;

/** Those that do not apply are Infinity. */
export interface GreedyLimits {
  readonly target: number;
  readonly budget: number;
  readonly size: number;
}

/**
 * Adds entries to a selection, on which they have `gains`, and returns them in their order.
 *
 * @param hasty - True for a part of the ration, and no query beyond it.
 */
export function roughGreedy<E extends Element>(
  selection: Selection<Entry<E>>,
  entries: readonly Entry<E>[],
  gains: readonly number[],
  { target, budget, size }: GreedyLimits,
  hasty: boolean,
): Entry<E>[] {
  const queue = new MaxHeap(entries.length);
  entries.forEach(({ cost }, k) => queue.push(k, gains[k] > 0 ? gains[k] / cost : 0));
  /** The picks that had been made when each entry's key was found. */
  const asked = new Int32Array(entries.length).fill(-1);
  const taken = new Uint8Array(entries.length);
  const picks: Entry<E>[] = [];
  const [share, tolerated] = hasty ? [RATION.hasty, 0] : [1, TOLERATED];
  let left = budget;
  let ration = share * RATION.first;

  /** The best entry that is asked before the ration runs out; −1 if none gains. */
  function next(missing: number): number {
    let best = -1;
    let bestRatio = 0;
    while (queue.size > 0 && (best < 0 || ration > 0 || bestRatio < tolerated * queue.topKey)) {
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
      if (ration > 0) ration--;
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
    ration += share * Math.max(RATION.each, entries.length / (4 * picks.length + 32));
  }
  return picks;
}
