import type { Selection } from "@subcover/core";
import type { PreparedRows, Rows } from "@subcover/core/internal";
import { accumulate } from "./adjacency";
import type { Block } from "./blocks";
import { inRanges, type Steps } from "./steps";

/** A vertex with the reverse-reachable sets that hold it. */
export interface Reach {
  /** −1 for one that the survey did not see. */
  readonly vertex: number;
  readonly sets: Int32Array;
}

const NO_SETS = /* @__PURE__ */ new Int32Array(0);

/** Reverse-reachable sets, indexed by vertex. */
export class Sample {
  /** The vertices in all the sets together. */
  readonly entries: number;

  constructor(
    readonly vertices: number,
    readonly count: number,
    private readonly largest: number,
    /** Vertex v is in `sets[starts[v]]` up to `sets[starts[v + 1]]`. */
    readonly starts: Int32Array,
    readonly sets: Int32Array,
  ) {
    this.entries = sets.length;
  }

  /** The spread that so many covered sets stand for. */
  spreadOf(covered: number): number {
    return covered === 0 ? 0 : (covered * this.vertices) / this.count;
  }

  reachOf(vertex: number): Reach {
    const { starts, sets } = this;
    const none = vertex < 0 || starts[vertex] === starts[vertex + 1];
    return { vertex, sets: none ? NO_SETS : sets.subarray(starts[vertex], starts[vertex + 1]) };
  }

  /** What `reachOf` gives for each of some rows, without an object for each. */
  reachOfRows({ first, end }: Rows<unknown>, vertexOf: (row: number) => number): PreparedRows {
    const { starts: own, sets } = this;
    const vertices = new Int32Array(end - first);
    const starts = new Int32Array(end - first + 1);
    for (let k = 0; k < vertices.length; k++) {
      const v = (vertices[k] = vertexOf(first + k));
      starts[k + 1] = starts[k] + (v < 0 ? 0 : own[v + 1] - own[v]);
    }
    const items = new Int32Array(starts[vertices.length]);
    for (let k = 0, at = 0; k < vertices.length; k++) {
      for (let i = own[Math.max(0, vertices[k])]; at < starts[k + 1];) items[at++] = sets[i++];
    }
    return { at: (row) => this.reachOf(vertices[row - first]), lists: { starts, items } };
  }

  /** These sets, and after them those of another sample. */
  *joined(other: Sample): Steps<Sample> {
    const { vertices, count, starts: own, sets: ownSets } = this;
    const { starts: others, sets: otherSets } = other;
    const starts = new Int32Array(vertices + 1);
    const sets = new Int32Array(this.entries + other.entries);
    yield* inRanges(vertices, (from, to) => {
      for (let v = from, at = starts[from]; v < to; starts[++v] = at) {
        for (let i = own[v]; i < own[v + 1]; i++) sets[at++] = ownSets[i];
        for (let i = others[v]; i < others[v + 1]; i++) sets[at++] = count + otherSets[i];
      }
    });
    const largest = Math.max(this.largest, other.largest);
    return new Sample(vertices, count + other.count, largest, starts, sets);
  }

  select(): Selection<Reach> {
    const Counts = this.largest < 65_536 ? Uint16Array : Uint32Array;
    return new SpreadSelection(this, new Counts(this.count));
  }
}

/** Indexes the sets of some blocks by vertex, with a counting sort. */
export function* indexBlocks(vertices: number, blocks: readonly Block[]): Steps<Sample> {
  const starts = new Int32Array(vertices + 1);
  for (const { members } of blocks) {
    yield* inRanges(members.length, (from, to) => {
      for (let i = from; i < to; i++) starts[members[i] + 1]++;
    });
  }
  accumulate(starts);
  const sets = new Int32Array(starts[vertices]);
  const next = starts.slice();
  let [count, largest] = [0, 0];
  for (const { sizes, members } of blocks) {
    // The block's current set, and where its members end.
    let [current, currentEnd] = [-1, 0];
    const first = count;
    yield* inRanges(members.length, (from, to) => {
      let [set, end] = [current, currentEnd];
      for (let at = from; at < to; at++) {
        if (at === end) end += sizes[++set];
        sets[next[members[at]]++] = first + set;
      }
      [current, currentEnd] = [set, end];
    });
    count += sizes.length;
    largest = Math.max(largest, ...sizes);
  }
  return new Sample(vertices, count, largest, starts, sets);
}

/** Counts the covered sets in whole numbers, so that the order of adding cannot matter. */
class SpreadSelection implements Selection<Reach> {
  private covered: number = 0;

  constructor(
    private readonly sample: Sample,
    /** How many chosen vertices each set holds. */
    private readonly counts: Uint16Array | Uint32Array,
  ) {}

  get value(): number {
    return this.sample.spreadOf(this.covered);
  }

  gain({ sets }: Reach): number {
    return this.sample.spreadOf(this.held(sets, 0));
  }

  loss({ sets }: Reach): number {
    return this.sample.spreadOf(this.held(sets, 1));
  }

  add({ sets }: Reach): void {
    for (let i = 0; i < sets.length; i++) this.covered += +(this.counts[sets[i]]++ === 0);
  }

  remove({ sets }: Reach): void {
    for (let i = 0; i < sets.length; i++) this.covered -= +(this.counts[sets[i]]-- === 1);
  }

  private held(sets: Int32Array, count: number): number {
    const { counts } = this;
    let found = 0;
    for (let i = 0; i < sets.length; i++) found += +(counts[sets[i]] === count);
    return found;
  }
}
