import type { Id, Vertex } from "@subcover/core";
import { Interner, smallInteger } from "@subcover/core/internal";
import { neighborsOf, weightsOf } from "../vertex";

/** A vertex with integer keys in place of ids, and without its self-loops. */
export interface Edges {
  readonly key: number;
  readonly ends: ArrayLike<number>;
  /** Null when every edge weighs 1. */
  readonly weights: ArrayLike<number> | null;
  /** The total weight of the edges. */
  readonly degree: number;
}

/** Makes a function that gives each id an integer key. Ids that are small integers take no memory. */
export function keyMaker(): (id: Id) => number {
  const names = new Interner();
  return (id) => {
    const integer = smallInteger(id);
    return integer >= 0 ? 2 * integer : 2 * names.numberOf(id) + 1;
  };
}

/** Makes a function that checks and keys vertices. */
export function edgeReader(keyOf: (id: Id) => number): (vertex: Vertex) => Edges {
  return (vertex) => {
    const neighbors = neighborsOf(vertex);
    const given = weightsOf(vertex);
    const key = keyOf(vertex.id);
    const ends = new Array<number>(neighbors.length);
    const weights: number[] | null = given ? [] : null;
    let length = 0;
    let degree = 0;
    for (let i = 0; i < neighbors.length; i++) {
      const end = keyOf(neighbors[i]);
      if (end === key) continue;
      const weight = given ? given[i] : 1;
      ends[length++] = end;
      weights?.push(weight);
      degree += weight;
    }
    if (length < ends.length) ends.length = length;
    return { key, ends, weights, degree };
  };
}
