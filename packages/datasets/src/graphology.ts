import type { Vertex } from "@subcover/core";
import { badOption, isAmount } from "@subcover/core/internal";
import { Account } from "./account";
import { checkOptions } from "./check-options";
import { Costs } from "./costs";
import { GraphBuilder } from "./gather/graph-builder";
import type { GraphOptions } from "./reader-options";
import { Reading } from "./text/reading";

type Attributes = Readonly<Record<string, unknown>>;

/** The part of a graphology graph that is read. */
export interface GraphologyGraph {
  forEachNode(visit: (key: string, attributes: Attributes) => void): void;
  forEachEdge(
    visit: (
      key: string,
      attributes: Attributes,
      source: string,
      target: string,
      sourceAttributes: Attributes,
      targetAttributes: Attributes,
      undirected: boolean,
    ) => void,
  ): void;
}

/** How to read a graphology graph. */
export interface GraphologyOptions extends Pick<
  GraphOptions,
  "directed" | "weighted" | "repeats" | "costs" | "defaultCost" | "unitCosts"
> {
  /** The edge attribute that holds the weight. An edge without it weighs 1. Default: "weight". */
  readonly weightAttribute?: string;
  /** The node attribute that holds the cost. Default: "cost". */
  readonly costAttribute?: string;
}

/**
 * The vertices of a graphology graph, in its order and with its keys as ids. With `directed`, an
 * undirected edge goes both ways.
 */
export function fromGraphology(graph: GraphologyGraph, options: GraphologyOptions = {}): Vertex[] {
  if (typeof graph?.forEachEdge !== "function")
    throw badOption("graph", "a graphology graph", graph);
  const { weightAttribute = "weight", costAttribute = "cost" } = options;
  const account = new Account("the graph");
  const costs = new Costs(checkOptions(options, []), account);
  const builder = new GraphBuilder({ options, costs }, new Reading(account));
  graph.forEachNode((key, attributes) => {
    const cost = costs.fromInput ? attributes[costAttribute] : undefined;
    if (cost !== undefined && !isAmount(cost)) throw costs.refusal(key, cost);
    builder.vertices.price(key, cost);
  });
  graph.forEachEdge((_key, attributes, source, target, _from, _to, undirected) => {
    const given = attributes[weightAttribute] ?? 1;
    const weight = typeof given === "number" ? given : NaN;
    builder.add(source, target, weight, () => given);
    if (undirected) builder.mirror(source, target, weight);
  });
  const vertices = builder.finish();
  return Array.from({ length: vertices.count }, (_, index) => vertices.element(index));
}
