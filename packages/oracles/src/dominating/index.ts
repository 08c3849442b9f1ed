import type { Id, Oracle, Vertex } from "@subcover/core";
import { coveringOracle } from "../coverage/covering-oracle";
import type { CoverageOptions } from "../coverage/options";
import { storedWith } from "../stored-elements";
import { neighborsOf } from "../vertex";

function itemsOf(vertex: Vertex): Id[] {
  const neighbors = neighborsOf(vertex);
  const items = [vertex.id];
  for (let i = 0; i < neighbors.length; i++) items.push(neighbors[i]);
  return items;
}

/**
 * Domination: a vertex covers itself and its neighbours, and the value is the total weight of the
 * vertices covered. Edge weights play no part. Monotone and submodular.
 */
export function dominating(options: CoverageOptions = {}): Oracle<Vertex> {
  const codec = storedWith<Vertex>("neighbors");
  return coveringOracle({ name: "dominating", itemsOf, field: "neighbors", ...codec }, options);
}
