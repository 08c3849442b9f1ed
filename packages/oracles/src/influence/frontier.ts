// Reverse walks under the weighted cascade, many at a time and level by level. In a large graph each
// step of one walk waits for memory. Here the reads of a level do not depend on each other, so the
// processor waits for many at once.
//   Outcome    the live arcs into a vertex depend only on the vertex and the walk's key
//   Formula    independent cascade: a Poisson number of hits with mean −d·ln(1 − 1/d) fall on the d
//              arcs, which makes each live with probability 1/d. Linear threshold: one hit
import { grown, mix } from "@subcover/core/internal";
import type { Inflows } from "./adjacency";

/** The most walks at a time. With more, their table would outgrow the cache. */
export const WALKS = 512;
const GOLDEN = 0x9e3779b9 | 0;
const UNIT = 2 ** -32;

export class Frontier {
  /** For each walk, to be filled in before `run`. A draw in [0, 1) is its first random number. */
  readonly roots: Int32Array = new Int32Array(WALKS);
  readonly draws: Float64Array = new Float64Array(WALKS);
  readonly keys: Int32Array = new Int32Array(WALKS);
  /** After `run`: 1 for each walk that met a stop. */
  readonly met: Uint8Array = new Uint8Array(WALKS);
  /** After `run`: the visits up to `length`, each as its vertex and its walk. */
  vertices: Int32Array = new Int32Array(WALKS);
  walks: Int32Array = new Int32Array(WALKS);
  length: number = 0;
  /** For each degree, the mean number of hits and the probability of none. 0 for exactly one hit. */
  private readonly poisson: Float64Array;
  /** Each visit of a level: where its arcs start, and how many they are. */
  private spans: Int32Array = new Int32Array(2 * WALKS);
  /** Each hit of a level: its arc, which then becomes that arc's tail, and its walk. */
  private hits: Int32Array = new Int32Array(2 * WALKS);
  /** The number of each visit plus 1, by open addressing. */
  private table: Int32Array = new Int32Array(16 * WALKS);

  constructor(private readonly arcs: Inflows) {
    const { model, starts } = arcs;
    let most = 0;
    for (let v = 1; v < starts.length; v++) most = Math.max(most, starts[v] - starts[v - 1]);
    this.poisson = new Float64Array(2 * most + 2);
    for (let degree = 2; degree <= most && model === "independent-cascade"; degree++) {
      this.poisson[2 * degree] = -degree * Math.log1p(-1 / degree);
      this.poisson[2 * degree + 1] = Math.exp(-this.poisson[2 * degree]);
    }
  }

  /** Makes so many walks. One that meets a vertex marked in `stops` goes no further. */
  run(count: number, stops?: Uint8Array): void {
    this.table.fill(0);
    this.met.fill(0);
    this.length = 0;
    for (let walk = 0; walk < count; walk++) {
      this.hits[2 * walk] = this.roots[walk];
      this.hits[2 * walk + 1] = walk;
    }
    for (let found = count; found > 0;) {
      const from = this.length;
      this.visit(found);
      if (stops) this.stopAt(from, stops);
      this.fetchSpans(from);
      found = this.drawHits(from);
      this.fetchTails(found);
    }
  }

  /** Records the hits whose walks have not been to their vertices yet. */
  private visit(found: number): void {
    this.reserve(this.length + found);
    const { hits, table, vertices, walks } = this;
    let { length } = this;
    for (let i = 0; i < 2 * found; i += 2) {
      const slot = slotOf(table, vertices, walks, hits[i], hits[i + 1]);
      if (table[slot] !== 0) continue;
      vertices[length] = hits[i];
      walks[length] = hits[i + 1];
      table[slot] = ++length;
    }
    this.length = length;
  }

  private reserve(visits: number): void {
    const vertices = (this.vertices = grown(this.vertices, visits));
    const walks = (this.walks = grown(this.walks, visits));
    if (4 * visits <= this.table.length) return;
    const table = (this.table = new Int32Array(2 ** (32 - Math.clz32(4 * visits))));
    for (let i = 0; i < this.length; i++) {
      table[slotOf(table, vertices, walks, vertices[i], walks[i])] = i + 1;
    }
  }

  private stopAt(from: number, stops: Uint8Array): void {
    const { vertices, walks, met, length } = this;
    for (let i = from; i < length; i++) met[walks[i]] |= stops[vertices[i]];
  }

  private fetchSpans(from: number): void {
    const { vertices, length } = this;
    const { starts } = this.arcs;
    const spans = (this.spans = grown(this.spans, 2 * (length - from)));
    for (let i = from, at = 0; i < length; i++, at += 2) {
      spans[at] = starts[vertices[i]];
      spans[at + 1] = starts[vertices[i] + 1] - spans[at];
    }
  }

  /** Chooses the live arcs into the visits of a level, and returns how many hits that made. */
  private drawHits(from: number): number {
    const { vertices, walks, length, spans, keys, met, draws, poisson } = this;
    let { hits } = this;
    let end = 0;
    for (let i = from, at = 0; i < length; i++, at += 2) {
      const walk = walks[i];
      const degree = spans[at + 1];
      if (degree === 0 || met[walk] === 1) continue;
      let state = mix((keys[walk] + Math.imul(vertices[i], GOLDEN)) | 0);
      let draw = from === 0 ? draws[walk] : (state >>> 0) * UNIT;
      let term = poisson[2 * degree + 1];
      let count = term === 0 ? 1 : 0;
      // The draw passes as many terms of the Poisson distribution as there are hits.
      while (draw >= term && term > 0) {
        draw -= term;
        term *= poisson[2 * degree] / ++count;
      }
      if (end + 2 * count > hits.length) hits = this.hits = grown(hits, end + 2 * count);
      for (; count > 0; count--) {
        state = mix((state + GOLDEN) | 0);
        hits[end++] = spans[at] + (((state >>> 0) * UNIT * degree) | 0);
        hits[end++] = walk;
      }
    }
    return end / 2;
  }

  private fetchTails(found: number): void {
    const { hits } = this;
    const { ends } = this.arcs;
    for (let i = 0; i < 2 * found; i += 2) hits[i] = ends[hits[i]];
  }
}

/** The slot that holds a visit, or the free one where it belongs. */
function slotOf(
  table: Int32Array,
  vertices: Int32Array,
  walks: Int32Array,
  vertex: number,
  walk: number,
): number {
  const mask = table.length - 1;
  let slot = mix((Math.imul(vertex, WALKS) + walk) | 0) & mask;
  for (let held = table[slot]; held !== 0; held = table[(slot = (slot + 1) & mask)]) {
    if (vertices[held - 1] === vertex && walks[held - 1] === walk) break;
  }
  return slot;
}
