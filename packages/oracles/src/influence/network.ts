import { SubcoverError, type Id, type Vertex } from "@subcover/core";
import { badElement, grown, Interner, show, type Rows } from "@subcover/core/internal";
import { neighborsOf, weightsOf } from "../vertex";
import type { Cascade } from "./options";
import { inRanges, type Steps } from "./steps";

/** Weights written with six decimals can each be this much too high. */
const ROUNDING = 1e-6;
const TWICE = "appears twice; each element needs its own id";

/** A graph with its vertices numbered from 0, and its distinct arcs, without self-loops. */
export interface Network {
  readonly ids: readonly Id[];
  readonly tails: ArrayLike<number>;
  readonly heads: ArrayLike<number>;
  /** The given weight of each arc, when the probabilities come from them. */
  readonly weights?: ArrayLike<number>;
  /** The numbers of `ids`, if they are at hand. */
  readonly names?: Interner;
  readonly known?: Numbering;
}

/** The labels of a graph that came in rows, and for each its vertex's number plus 1. */
interface Numbering {
  readonly labels: readonly Id[];
  readonly numbers: Int32Array;
}

/** Gathers vertices into a {@link Network}. One that is only named as a neighbour counts too. */
export class NetworkBuilder {
  private readonly names: Interner = new Interner();
  private readonly weighted: boolean;
  private tails: Int32Array = new Int32Array(256);
  private heads: Int32Array = new Int32Array(256);
  private weights: Float64Array = new Float64Array(256);
  private arcs: number = 0;
  /** For each vertex, the number of the last arc into it, plus 1. */
  private lastArc: Int32Array = new Int32Array(256);
  private seen: Uint8Array = new Uint8Array(256);
  private known: Numbering | undefined;

  constructor({ probability }: Cascade) {
    this.weighted = probability === "weights";
  }

  /** Returns the vertex's number. */
  add(vertex: Vertex): number {
    const neighbors = neighborsOf(vertex);
    const weights = this.weighted ? probabilitiesOf(vertex) : undefined;
    const tail = this.names.numberOf(vertex.id);
    this.reserve(neighbors.length, neighbors.length);
    this.lastArc = grown(this.lastArc, this.seen.length);
    if (this.seen[tail]++) throw badElement(vertex, TWICE);
    const first = this.arcs;
    for (let i = 0; i < neighbors.length; i++) {
      const head = this.names.numberOf(neighbors[i]);
      if (head === tail) continue;
      const last = this.lastArc[head] - 1;
      if (last < first) {
        this.tails[this.arcs] = tail;
        this.heads[this.arcs] = head;
        if (weights) this.weights[this.arcs] = weights[i];
        this.lastArc[head] = ++this.arcs;
      } else if (weights && weights[i] !== this.weights[last]) {
        throw badElement(vertex, `lists ${show(neighbors[i])} twice, with different weights`);
      }
    }
    return tail;
  }

  /** As `add` for the element of each row. `each` is told the row's number and its vertex's. */
  addRows(rows: Rows<Vertex>, each: (row: number, vertex: number) => void): void {
    const { first, end, starts, members, labels } = rows;
    const whole = rows.gathered && rows.field === "neighbors" && !this.weighted;
    if (whole && labels && this.names.labels.length === 0) {
      this.known = { labels, numbers: new Int32Array(labels.length) };
      this.reserve(labels.length, starts[labels.length]);
    }
    if (!this.known || this.known.labels !== labels) {
      for (let row = first; row < end; row++) each(row, this.add(rows.element(row)));
      return;
    }
    const { names, tails, heads, seen } = this;
    const { numbers } = this.known;
    // The labels are read afterwards, since each read among the arcs would wait for memory.
    const fresh = new Int32Array(end - first + starts[end] - starts[first]);
    const before = names.labels.length;
    let { arcs } = this;
    let count = 0;
    for (let row = first; row < end; row++) {
      if (numbers[row] === 0) numbers[(fresh[count++] = row)] = before + count;
      const tail = numbers[row] - 1;
      if (seen[tail]++) throw badElement(rows.element(row), TWICE);
      for (let i = starts[row], last = starts[row + 1]; i < last; i++) {
        const member = members[i];
        if (numbers[member] === 0) numbers[(fresh[count++] = member)] = before + count;
        tails[arcs] = tail;
        heads[arcs++] = numbers[member] - 1;
      }
      each(row, tail);
    }
    this.arcs = arcs;
    const ids = Array.from(fresh.subarray(0, count), (row) => labels[row]);
    for (const id of ids) names.numberOf(id);
  }

  finish(): Network {
    const { arcs } = this;
    return {
      ids: this.names.labels.slice(),
      names: this.names,
      known: this.known,
      tails: this.tails.subarray(0, arcs),
      heads: this.heads.subarray(0, arcs),
      weights: this.weighted ? this.weights.subarray(0, arcs) : undefined,
    };
  }

  /** Makes room for so many more. */
  private reserve(vertices: number, arcs: number): void {
    this.seen = grown(this.seen, this.names.labels.length + vertices);
    this.tails = grown(this.tails, this.arcs + arcs);
    this.heads = grown(this.heads, this.arcs + arcs);
    if (this.weighted) this.weights = grown(this.weights, this.arcs + arcs);
  }
}

function probabilitiesOf(vertex: Vertex): ArrayLike<number> {
  const { neighbors } = vertex;
  const weights = weightsOf(vertex) ?? [];
  if (weights.length < neighbors.length) {
    throw badElement(vertex, "has no edge weights for `probability` to come from");
  }
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] <= 1) continue;
    const edge = `has the weight ${weights[i]} on its edge to ${show(neighbors[i])}`;
    throw badElement(vertex, `${edge}; a probability is at most 1`);
  }
  return weights;
}

/** Refuses a stored network whose lists do not fit together. */
export function checkNetwork(network: Network, { probability }: Cascade): Network {
  const { ids, tails, heads, weights } = network;
  const isVertex = (end: number): boolean => Number.isInteger(end) && end >= 0 && end < ids.length;
  const isArc = (tail: number, arc: number): boolean =>
    isVertex(tail) &&
    isVertex(heads[arc]) &&
    (!weights || (weights[arc] >= 0 && weights[arc] <= 1));
  const fits = tails.length === heads.length && (probability === "weights") === Boolean(weights);
  if (fits && Array.from(tails).every(isArc)) return { ids, tails, heads, weights };
  throw new SubcoverError("stored", "the arcs do not fit the vertices or the probabilities");
}

/** Makes a function from an id to its vertex's number, or to −1 if the network lacks it. */
export function vertexFinder({ ids, names: known }: Network): (id: Id) => number {
  const names = known ?? new Interner();
  if (!known) for (const id of ids) names.numberOf(id);
  return (id) => {
    const vertex = names.numberOf(id);
    return vertex < ids.length ? vertex : -1;
  };
}

/** Makes a function from a row to its vertex's number. `find` is the network's `vertexFinder`. */
export function rowFinder(
  { known }: Network,
  { labels, id }: Rows<unknown>,
  find: (id: Id) => number,
): (row: number) => number {
  return known && known.labels === labels
    ? (row) => known.numbers[row] - 1
    : (row) => find(id(row));
}

/** Each arc's probability, or its weight under the linear threshold model. */
export function* chancesOf(network: Network, { model, probability }: Cascade): Steps<Float64Array> {
  const { ids, heads, weights } = network;
  const inDegrees = new Int32Array(ids.length);
  yield* inRanges(heads.length, (from, to) => {
    for (let arc = from; arc < to; arc++) inDegrees[heads[arc]]++;
  });
  const chances = new Float64Array(heads.length);
  const fixed = typeof probability === "number" ? probability : undefined;
  yield* inRanges(heads.length, (from, to) => {
    for (let arc = from; arc < to; arc++) {
      chances[arc] = weights ? weights[arc] : (fixed ?? 1 / inDegrees[heads[arc]]);
    }
  });
  if (model === "linear-threshold") checkInflows(network, chances, inDegrees);
  return chances;
}

function checkInflows({ ids, heads }: Network, chances: Float64Array, inDegrees: Int32Array): void {
  const inflows = new Float64Array(ids.length);
  for (let arc = 0; arc < heads.length; arc++) inflows[heads[arc]] += chances[arc];
  const vertex = inflows.findIndex((inflow, v) => inflow > 1 + ROUNDING * inDegrees[v]);
  if (vertex < 0) return;
  throw new SubcoverError(
    "input",
    `the weights into vertex ${show(ids[vertex])} sum to ${+inflows[vertex].toPrecision(7)}; ` +
      "the linear threshold model allows at most 1",
  );
}
