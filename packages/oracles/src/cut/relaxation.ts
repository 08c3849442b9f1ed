// The linear program of a cut, by Lagrangian multipliers. A cut is the degrees of its vertices, less
// the weight of each arc (u, v) between two of them; an undirected edge is two arcs. For any multiplier
// 0 ≤ μ ≤ weight of each arc, with x = 1 for a member and 0 for any other vertex,
//
//     f(S) ≤ Σ degree(v)·xᵥ − Σ over the arcs of μ·(xᵤ + xᵥ − 1)
//
// - Source: the linearisation of Fortet (1960). The best multipliers give the bound of the linear
//   program in which an edge counts at most min(xᵤ + xᵥ, 2 − xᵤ − xᵥ).
// - Memory and time: a few numbers and steps for each arc between the vertices that it is given.
import type { LinearBound } from "@subcover/core";
import { NumberTable } from "../number-table";
import type { Edges } from "./edges";
import { edgeTally } from "./tally";

/** The arcs between some vertices, in the order of their tails and then of each tail's list. */
interface Arcs {
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  readonly weights: Float64Array;
  /** Each multiplier, as a share of its arc's weight. */
  readonly shares: Float64Array;
}

function arcsOf(count: number): Arcs {
  const [tails, heads] = [new Int32Array(count), new Int32Array(count)];
  return { tails, heads, weights: new Float64Array(count), shares: new Float64Array(count) };
}

// Each loop is a function of its own. In one function, the code that V8 compiles during the first
// loop is thrown away at the second, again and again.

function squaredSubgradient({ tails, heads, weights, shares }: Arcs, x: ArrayLike<number>): number {
  let norm = 0;
  for (let arc = 0; arc < tails.length; arc++) {
    const overlap = x[tails[arc]] + x[heads[arc]] - 1;
    if (overlap > 0 ? shares[arc] < 1 : shares[arc] > 0) norm += weights[arc] * overlap * overlap;
  }
  return norm;
}

function moveShares({ tails, heads, shares }: Arcs, x: ArrayLike<number>, step: number): void {
  for (let arc = 0; arc < tails.length; arc++) {
    const overlap = x[tails[arc]] + x[heads[arc]] - 1;
    shares[arc] = Math.max(0, Math.min(1, shares[arc] + step * overlap));
  }
}

/** Adds each multiplier to the charges of its arc's ends, and returns their sum. */
function charge({ tails, heads, weights, shares }: Arcs, charges: Float64Array): number {
  let sum = 0;
  for (let arc = 0; arc < tails.length; arc++) {
    const multiplier = shares[arc] * weights[arc];
    charges[tails[arc]] += multiplier;
    charges[heads[arc]] += multiplier;
    sum += multiplier;
  }
  return sum;
}

export class CutBound implements LinearBound<Edges> {
  constant: number = 0;
  /** Each known vertex's index plus 1, by its key. */
  private readonly places: NumberTable = new NumberTable();
  /** For each known vertex, the sum of the multipliers of its arcs. */
  private charges: Float64Array = new Float64Array();
  private arcs: Arcs = arcsOf(0);

  /** It starts with no multipliers, as the bound of the degrees. */
  constructor(private readonly directed: boolean) {}

  slope({ key, degree }: Edges): number {
    const place = this.places.get(key);
    return place === 0 ? degree : degree - this.charges[place - 1];
  }

  /** A multiplier rises where the weights of its arc's ends add up to more than 1, and else falls. */
  tighten(vertices: readonly Edges[], x: ArrayLike<number>, amount: number): void {
    if (vertices.length > this.charges.length) this.include(vertices);
    const step = amount / squaredSubgradient(this.arcs, x);
    if (!(step < Infinity)) return;
    moveShares(this.arcs, x, step);
    this.constant = charge(this.arcs, this.charges.fill(0));
  }

  /** Lists the arcs anew for more vertices. Those that were known keep their multipliers. */
  private include(vertices: readonly Edges[]): void {
    const { places, arcs: old } = this;
    const known = this.charges.length;
    for (let index = known; index < vertices.length; index++) {
      places.add(vertices[index].key, index + 1 - places.get(vertices[index].key));
    }
    const inner = vertices.map((vertex) => this.innerEdges(vertex));
    const arcs = (this.arcs = arcsOf(this.isValued(inner) ? countEnds(inner) : 0));
    for (let tail = 0, arc = 0, before = 0; arc < arcs.tails.length; tail++) {
      const { ends, weights } = inner[tail];
      for (let i = 0; i < ends.length; i++, arc++) {
        const head = places.get(ends[i]) - 1;
        [arcs.tails[arc], arcs.heads[arc]] = [tail, head];
        arcs.weights[arc] = weights === null ? 1 : weights[i];
        if (tail < known && head < known) arcs.shares[arc] = old.shares[before++] ?? 0;
      }
    }
    this.charges = new Float64Array(vertices.length);
    this.constant = charge(arcs, this.charges);
  }

  /** A vertex with only its edges to known vertices. */
  private innerEdges({ key, ends, weights }: Edges): Edges {
    const inner: number[] = [];
    const innerWeights: number[] | null = weights === null ? null : [];
    for (let i = 0; i < ends.length; i++) {
      if (this.places.get(ends[i]) === 0) continue;
      inner.push(ends[i]);
      if (weights !== null) innerWeights?.push(weights[i]);
    }
    return { key, ends: inner, weights: innerWeights, degree: 0 };
  }

  /** False if an undirected edge is listed at only one end. Then only the degrees bound the value. */
  private isValued(vertices: readonly Edges[]): boolean {
    const tally = edgeTally(this.directed);
    for (const vertex of vertices) tally.add(vertex);
    return tally.total() !== undefined;
  }
}

function countEnds(vertices: readonly Edges[]): number {
  return vertices.reduce((count, { ends }) => count + ends.length, 0);
}
