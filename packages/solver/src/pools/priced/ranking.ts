import { indices, markLowest, type Stages } from "@subcover/set-cover/internal";

/** The share of the places that goes to the lowest reduced costs of all. */
const OVERALL = 0.25;

/** Who stays in a pool, and what a newcomer must beat to have stayed. */
export interface Ranking {
  /** A reduced cost below this is among the best of all. */
  readonly cutoff: number;
  /** A reduced cost below an item's bar is among that item's best. Empty if items have no places. */
  readonly bars: Float64Array;
}

/** The places of the scores, from the lowest. The earlier wins a tie. */
export function byScore(scores: readonly number[]): Int32Array {
  const keys = Float64Array.from(scores);
  return indices(keys.length).sort((a, b) => keys[a] - keys[b] || a - b);
}

/**
 * Marks `places` more sets as kept. Most places go round the items, each taking its next best set
 * by reduced cost. Prices fit only the stream so far, and in a sorted stream the best of all would
 * crowd around the few items that are dear just now.
 */
export function* keepBest(
  sets: readonly ArrayLike<number>[],
  scores: readonly number[],
  itemCount: number,
  places: number,
  kept: Uint8Array,
): Stages<Ranking> {
  const overall = Math.ceil(OVERALL * places);
  const cutoff = markLowest(scores, overall, kept);
  const order = byScore(scores);
  yield;
  const taken = new Int32Array(itemCount);
  const turns = new Float64Array(sets.length);
  order.forEach((k, rank) => {
    const set = sets[k];
    let round = sets.length;
    for (let i = 0; i < set.length; i++) round = Math.min(round, taken[set[i]]++);
    turns[k] = round + rank / sets.length;
  });
  yield;
  const rounds = Math.floor(markLowest(turns, places - overall, kept));

  const bars = new Float64Array(rounds > 0 ? itemCount : 0).fill(Infinity);
  taken.fill(0);
  for (const k of rounds > 0 ? order : []) {
    const set = sets[k];
    for (let i = 0; i < set.length; i++) if (++taken[set[i]] === rounds) bars[set[i]] = scores[k];
  }
  return { cutoff, bars };
}
