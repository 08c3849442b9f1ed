import { chancesOf, type Network } from "./network";
import type { Cascade } from "./options";
import { inRanges, type Steps } from "./steps";

/** The arcs at each vertex, in one direction, the likeliest first. It is plain, cloneable data. */
export interface Adjacency {
  readonly model: Cascade["model"];
  /** Vertex v has the arcs from `starts[v]` up to `starts[v + 1]`. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly chances: Float64Array;
  /**
   * Independent cascade, at a vertex without `hits`: 1 ÷ ln(1 − chance), the scale of a geometric
   * skip from this arc. Linear threshold: the sum of the vertex's chances up to and with this arc's.
   */
  readonly scales: Float64Array;
  /**
   * Independent cascade: two numbers for each vertex whose arcs are equally likely. If a Poisson
   * number of hits with the first as its mean fall on its arcs at random, each arc is hit with its
   * own chance, independently. The second is the probability of no hit. Both are 0 for other vertices.
   */
  readonly hits: Float64Array;
}

/** Beyond this mean, the probability of no hit is too small to compute with. */
const MOST_HITS = 500;

/** Works out what spares a walk from drawing a number for each arc. */
function* shortcuts(
  model: Cascade["model"],
  starts: Int32Array,
  chances: Float64Array,
): Steps<Pick<Adjacency, "scales" | "hits">> {
  const scales = new Float64Array(chances.length);
  const hits = new Float64Array(2 * starts.length);
  yield* inRanges(starts.length - 1, (from, to) => {
    for (let v = from; v < to; v++) {
      const first = starts[v];
      const end = starts[v + 1];
      const even = first < end && chances[first] === chances[end - 1];
      const mean = even ? (first - end) * Math.log1p(-chances[first]) : Infinity;
      if (model === "linear-threshold") {
        for (let i = first, sum = 0; i < end; i++) scales[i] = sum += chances[i];
      } else if (mean <= MOST_HITS) {
        hits[2 * v] = mean;
        hits[2 * v + 1] = Math.exp(-mean);
      } else {
        for (let i = first; i < end; i++) scales[i] = 1 / Math.log1p(-chances[i]);
      }
    }
  });
  return { scales, hits };
}

/** Turns counts, where `starts[v + 1]` is that of v, into the places where each v begins. */
export function accumulate(starts: Int32Array): void {
  for (let v = 1; v < starts.length; v++) starts[v] += starts[v - 1];
}

function sortByChance(arcs: Int32Array, from: number, to: number, chances: Float64Array): void {
  for (let i = from + 1; i < to; i++) {
    if (chances[arcs[i]] <= chances[arcs[i - 1]]) continue;
    arcs.subarray(from, to).sort((a, b) => chances[b] - chances[a] || a - b);
    return;
  }
}

/** The arcs into each vertex under the weighted cascade, whose chances follow from their number. */
export type Inflows = Pick<Adjacency, "model" | "starts" | "ends">;

/** The arcs that reverse walks follow. */
export type Backward = Adjacency | Inflows;

export function hasChances(arcs: Backward): arcs is Adjacency {
  return "chances" in arcs;
}

export function* inflowsOf({ ids, heads, tails }: Network, { model }: Cascade): Steps<Inflows> {
  const starts = new Int32Array(ids.length + 1);
  yield* inRanges(heads.length, (from, to) => {
    for (let arc = from; arc < to; arc++) starts[heads[arc] + 1]++;
  });
  accumulate(starts);
  const ends = new Int32Array(heads.length);
  const next = starts.slice();
  yield* inRanges(heads.length, (from, to) => {
    for (let arc = from; arc < to; arc++) ends[next[heads[arc]]++] = tails[arc];
  });
  return { model, starts, ends };
}

/** Groups the arcs into, or out of, each vertex. Those that can never be live are left out. */
export function* arcsOf(network: Network, cascade: Cascade, side: "in" | "out"): Steps<Adjacency> {
  const { ids, heads, tails } = network;
  const [near, far] = side === "in" ? [heads, tails] : [tails, heads];
  const given = yield* chancesOf(network, cascade);
  const starts = new Int32Array(ids.length + 1);
  yield* inRanges(near.length, (from, to) => {
    for (let arc = from; arc < to; arc++) if (given[arc] > 0) starts[near[arc] + 1]++;
  });
  accumulate(starts);
  // Each place holds its arc's number until the arcs are sorted, and then the arc's far end.
  const ends = new Int32Array(starts[ids.length]);
  const next = starts.slice();
  yield* inRanges(near.length, (from, to) => {
    for (let arc = from; arc < to; arc++) if (given[arc] > 0) ends[next[near[arc]]++] = arc;
  });
  yield* inRanges(ids.length, (from, to) => {
    for (let v = from; v < to; v++) sortByChance(ends, starts[v], starts[v + 1], given);
  });
  const chances = new Float64Array(ends.length);
  yield* inRanges(ends.length, (from, to) => {
    for (let i = from; i < to; i++) {
      chances[i] = given[ends[i]];
      ends[i] = far[ends[i]];
    }
  });
  const { model } = cascade;
  const { scales, hits } = yield* shortcuts(model, starts, chances);
  return { model, starts, ends, chances, scales, hits };
}
