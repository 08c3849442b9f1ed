/**
 * Points of the plane in horizontal strips, for boxes of one height.
 *
 * A strip is at most h high and sorted by x, so a box of height 2h
 * meets at most three runs of consecutive points. Strips start where there are points, so outliers
 * and clusters cost nothing.
 */

/** Every so many places, the x is noted apart, where a search finds it in the cache. */
const STRIDE = 16;

/** The first place from `low` up to `high` whose value is at least `value`, or else `high`. */
function lowerBound(sorted: Float64Array, low: number, high: number, value: number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The lowest and the highest y of each strip. */
function edgesOf(ys: Float64Array, height: number): [bottoms: Float64Array, tops: Float64Array] {
  const sorted = ys.toSorted();
  const bottoms: number[] = [];
  const tops: number[] = [];
  for (let at = 0; at < sorted.length;) {
    const bottom = sorted[at];
    do at++;
    while (at < sorted.length && sorted[at] <= bottom + height);
    bottoms.push(bottom);
    tops.push(sorted[at - 1]);
  }
  return [Float64Array.from(bottoms), Float64Array.from(tops)];
}

export class Strips {
  /** The number and the x of the point at each place. */
  readonly points: Int32Array;
  readonly xs: Float64Array;
  /** What `find` found: the first place and the end of each run. */
  readonly runs: number[] = [];
  private readonly noted: Float64Array;
  private readonly bottoms: Float64Array;
  private readonly tops: Float64Array;
  /** Strip s has the places from `starts[s]` up to `starts[s + 1]`. */
  private readonly starts: Int32Array;

  constructor(xs: Float64Array, ys: Float64Array, height: number) {
    const count = xs.length;
    const [bottoms, tops] = edgesOf(ys, height);
    const stripOf = new Int32Array(count);
    const starts = new Int32Array(tops.length + 1);
    for (let point = 0; point < count; point++)
      starts[(stripOf[point] = lowerBound(tops, 0, tops.length, ys[point])) + 1]++;
    for (let strip = 0; strip < tops.length; strip++) starts[strip + 1] += starts[strip];
    const grouped = new Int32Array(count);
    const next = starts.slice();
    for (let point = 0; point < count; point++) grouped[next[stripOf[point]]++] = point;

    // A typed array sorts fastest without a comparison, so the points then look up their own x.
    const unsorted = new Float64Array(count);
    for (let place = 0; place < count; place++) unsorted[place] = xs[grouped[place]];
    const sorted = unsorted.slice();
    const points = new Int32Array(count);
    const ties = new Int32Array(count);
    for (let strip = 0; strip < tops.length; strip++) {
      const [start, end] = [starts[strip], starts[strip + 1]];
      sorted.subarray(start, end).sort();
      for (let at = start; at < end; at++) {
        const first = lowerBound(sorted, start, end, unsorted[at]);
        points[first + ties[first]++] = grouped[at];
      }
    }
    this.points = points;
    this.xs = sorted;
    this.noted = new Float64Array(Math.ceil(count / STRIDE)).map((_, k) => sorted[k * STRIDE]);
    this.bottoms = bottoms;
    this.tops = tops;
    this.starts = starts;
  }

  /** Finds runs that hold every point in a box, and none to its left or right. Returns `runs`' length. */
  find(west: number, south: number, east: number, north: number): number {
    const { xs, noted, bottoms, tops, starts, runs } = this;
    let length = 0;
    let strip = lowerBound(tops, 0, tops.length, south);
    for (; strip < tops.length && bottoms[strip] <= north; strip++) {
      const start = starts[strip];
      const end = starts[strip + 1];
      const last = Math.ceil(end / STRIDE);
      let note = lowerBound(noted, Math.ceil(start / STRIDE), last, west);
      let from = Math.max(start, (note - 1) * STRIDE);
      while (note < last && noted[note] <= east) note++;
      let to = Math.min(end, note * STRIDE);
      while (from < to && xs[from] < west) from++;
      while (from < to && xs[to - 1] > east) to--;
      runs[length++] = from;
      runs[length++] = to;
    }
    return length;
  }
}
