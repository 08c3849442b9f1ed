// How much to compute for an answer of about k facilities. Each size grows with k, so that the whole
// search takes about as long as scoring its answer on every point does.

/** The points to choose on: at least so many, and so many for each facility up to and beyond a size. */
const POINTS = { fewest: 20_000, each: 100, plenty: 120_000, eachBeyond: 30 };
/** In place of `POINTS.fewest` at effort 0. */
const FEWEST_BRIEF_POINTS = 8000;
const CANDIDATES = { fewest: 1500, each: 100 };
/** A point's links should hold about this many open facilities. */
const OPEN_AMONG_LINKS = 5;
const FEWEST_NEIGHBORS = 16;
/** A link takes 16 bytes. */
const MOST_LINKS = 12e6;
/** All pairs are compared while there are no more than this many. */
const ALL_PAIRS = 4.2e8;
/** Beyond that, a point is compared with this many times the answer's size, and its neighbours'. */
const COMPARISONS = { ofAnswer: 2, ofNeighbors: 100, leastOfNeighbors: 8 };
/** The time of a link, from finding it to the last swap, in operations. */
const LINK_WORK = 1000;
/** A plan that is cut to fit a time limit keeps this many points for each facility, if it can. */
const FEWEST_POINTS_EACH = 4;

export interface Plan {
  readonly points: number;
  readonly candidates: number;
  readonly neighbors: number;
  /** For each point. No fewer than `candidates` means all pairs. */
  readonly comparisons: number;
}

/** What there is to plan with. */
export interface Means {
  readonly points: number;
  /** True if all the points must be used. */
  readonly fixed: boolean;
  /** True at effort 0. */
  readonly brief: boolean;
  readonly candidates: number;
  /** The operations of one similarity. */
  readonly work: number;
}

function planAt(size: number, means: Means, share: number): Plan {
  const { each, plenty, eachBeyond } = POINTS;
  const fewest = means.brief ? FEWEST_BRIEF_POINTS : POINTS.fewest;
  const usual = Math.max(fewest, Math.min(each * size, Math.max(plenty, eachBeyond * size)));
  const cut = Math.max(FEWEST_POINTS_EACH * size, share * Math.min(usual, means.points));
  const points = Math.ceil(means.fixed ? means.points : Math.min(means.points, cut));
  const most = Math.min(means.candidates, Math.max(CANDIDATES.fewest, CANDIDATES.each * size));
  const candidates = Math.ceil(Math.min(most, Math.max(2 * size, share * most)));
  const wanted = Math.min((OPEN_AMONG_LINKS * candidates) / size, MOST_LINKS / points);
  const neighbors = Math.ceil(
    Math.max(1, Math.min(candidates, Math.max(FEWEST_NEIGHBORS, wanted))),
  );
  if (points * candidates <= share * share * ALL_PAIRS * (share < 1 ? 0.25 : 1)) {
    return { points, candidates, neighbors, comparisons: candidates };
  }
  const ample = Math.max(COMPARISONS.ofAnswer * size, ALL_PAIRS / points);
  const enough = share * Math.min(ample, COMPARISONS.ofNeighbors * neighbors);
  const comparisons = Math.min(
    candidates,
    Math.max(enough, COMPARISONS.leastOfNeighbors * neighbors),
  );
  return { points, candidates, neighbors, comparisons: Math.ceil(comparisons) };
}

/** The operations of a search: finding the links, comparing the picks with each point, and swapping. */
function workOf({ points, neighbors, comparisons }: Plan, size: number, { work }: Means): number {
  return points * ((comparisons + 1.5 * size) * work + neighbors * LINK_WORK);
}

/** The plan for an answer of `size`, cut down if it would take more than `operations`. */
export function planFor(size: number, means: Means, operations: number): Plan & { cut: boolean } {
  let share = 1;
  while (share > 0.02 && workOf(planAt(size, means, share), size, means) > operations)
    share *= 0.85;
  return { ...planAt(size, means, share), cut: share < 1 };
}
