import type { Random } from "@subcover/core";
import type { Adjacency } from "./adjacency";

/** Half a step of `Random.next`, which keeps a draw away from 0. */
const HALF_STEP = 1.1641532182693481e-10;
/** The most waiting vertices whose arcs are fetched together, and the fewest that are worth it. */
const MOST_FETCHED = 32;
const FEWEST_FETCHED = 3;

/** Follows the live arcs of one random outcome at a time. */
export class Walker {
  /** The vertices reached in this walk, up to `size`. */
  readonly reached: Int32Array;
  size: number = 0;
  /** The arcs looked at in all walks. */
  steps: number = 0;
  /** Means nothing. Keeping it stops the compiler from dropping the reads of `prefetch`. */
  residue: number = 0;
  /** For each vertex, the last walk that reached it. */
  private readonly marks: Int32Array;
  private walk: number = 0;
  /** Forward under linear threshold: the weight that a vertex still needs, and in which walk. */
  private thresholds: { readonly needs: Float64Array; readonly marks: Int32Array } | undefined;

  constructor(private readonly arcs: Adjacency) {
    this.reached = new Int32Array(arcs.starts.length - 1);
    this.marks = new Int32Array(this.reached.length);
  }

  begin(): void {
    this.size = 0;
    this.walk++;
  }

  reach(vertex: number): void {
    if (this.marks[vertex] === this.walk) return;
    this.marks[vertex] = this.walk;
    this.reached[this.size++] = vertex;
  }

  /**
   * Independent cascade, in either direction. `draw` is the first random number to use. The walk ends,
   * with true, at a vertex that is marked in `stops`.
   */
  cascade(random: Random, draw: number, stops?: Uint8Array): boolean {
    const { starts, ends, hits } = this.arcs;
    for (let next = 0, fetched = 0; next < this.size; next++, draw = random.next()) {
      if (next >= fetched && next + FEWEST_FETCHED <= this.size) {
        fetched = Math.min(this.size, next + MOST_FETCHED);
        this.prefetch(next, fetched);
      }
      const vertex = this.reached[next];
      if (stops !== undefined && stops[vertex] === 1) return true;
      const first = starts[vertex];
      const degree = starts[vertex + 1] - first;
      let term = hits[2 * vertex + 1];
      if (term === 0) this.skipThrough(first, first + degree, random, draw);
      // The draw passes as many terms of the Poisson distribution as there are hits.
      for (let hit = 1; draw >= term && term > 0; hit++) {
        this.reach(ends[first + ((random.next() * degree) | 0)]);
        draw -= term;
        term *= hits[2 * vertex] / hit;
        this.steps++;
      }
    }
    return false;
  }

  /** Linear threshold, backwards: at most one arc into each vertex is live. */
  trace(random: Random, draw: number, stops?: Uint8Array): boolean {
    const { starts, ends, chances, scales: sums } = this.arcs;
    for (let next = 0; next < this.size; next++, draw = random.next()) {
      const vertex = this.reached[next];
      if (stops !== undefined && stops[vertex] === 1) return true;
      let low = starts[vertex];
      let high = starts[vertex + 1] - 1;
      if (high < low || draw >= sums[high]) break;
      if (chances[low] === chances[high]) low = Math.min(high, low + ((draw / chances[low]) | 0));
      else {
        while (low < high) {
          const middle = (low + high) >>> 1;
          if (sums[middle] > draw) high = middle;
          else low = middle + 1;
        }
      }
      this.reach(ends[low]);
    }
    return false;
  }

  /** Linear threshold, forwards: a vertex is reached once the weight into it passes its draw. */
  exceedThresholds(random: Pick<Random, "next">): void {
    const { starts, ends, chances } = this.arcs;
    const { length } = this.reached;
    this.thresholds ??= { needs: new Float64Array(length), marks: new Int32Array(length) };
    const { needs, marks } = this.thresholds;
    for (let next = 0; next < this.size; next++) {
      const vertex = this.reached[next];
      const end = starts[vertex + 1];
      this.steps += (end - starts[vertex]) >> 2;
      for (let arc = starts[vertex]; arc < end; arc++) {
        const head = ends[arc];
        if (marks[head] !== this.walk) {
          marks[head] = this.walk;
          needs[head] = random.next();
        }
        if ((needs[head] -= chances[arc]) < 0) this.reach(head);
      }
    }
  }

  /** Follows every arc whose chance is at least `least`. */
  followArcs(least: number): void {
    const { starts, ends, chances } = this.arcs;
    for (let next = 0; next < this.size; next++) {
      const vertex = this.reached[next];
      for (let arc = starts[vertex]; arc < starts[vertex + 1] && chances[arc] >= least; arc++) {
        this.reach(ends[arc]);
      }
    }
  }

  /**
   * Reads the first arc of each vertex in a range of `reached`. In a large graph these reads miss the
   * cache, and here, where none depends on another, the processor waits for them all at once.
   */
  private prefetch(from: number, to: number): void {
    const { starts, ends, chances, scales, hits } = this.arcs;
    let sum = 0;
    for (let next = from; next < to; next++) {
      const vertex = this.reached[next];
      const first = starts[vertex];
      if (first === ends.length) continue;
      sum += ends[first];
      if (hits[2 * vertex + 1] === 0) sum += chances[first] + scales[first];
    }
    this.residue = +(sum > 0);
  }

  /**
   * Finds the live arcs in a range by geometric skips. It skips as if every arc were as likely as the
   * next one, and makes up for that by thinning.
   */
  private skipThrough(first: number, end: number, random: Random, draw: number): void {
    const { ends, chances, scales } = this.arcs;
    for (let arc = first; arc < end; arc++) {
      const bound = chances[arc];
      const u = (arc === first ? draw : random.next()) + HALF_STEP;
      this.steps++;
      // Two cases need no logarithm: the very next arc is live, or surely none is.
      if (u < 1 - bound) {
        if (u < 1 - bound * (end - arc)) return;
        const skip = Math.log(u) * scales[arc];
        if (skip >= end - arc) return;
        arc += skip | 0;
        if (chances[arc] < bound && random.next() * bound >= chances[arc]) continue;
      }
      this.reach(ends[arc]);
    }
  }
}
