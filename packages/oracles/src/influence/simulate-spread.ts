import { SubcoverError, type Estimate, type Id, type Vertex } from "@subcover/core";
import { checkCount, checkSeed, costOf, isId, show } from "@subcover/core/internal";
import { listOf } from "../members";
import { arcsOf } from "./adjacency";
import { NetworkBuilder, vertexFinder } from "./network";
import { readCascade, type CascadeOptions } from "./options";
import { Simulator } from "./simulator";
import { atOnce } from "./steps";

/** The options of {@link simulateSpread}. */
export interface SimulationOptions extends CascadeOptions {
  /** How many cascades to run. Default: 10,000. */
  readonly runs?: number;
  /** Default: 1. */
  readonly seed?: number;
}

/**
 * Runs cascades forwards from the `selected` vertices, or their ids, and returns the mean number of
 * vertices reached, the selected ones included.
 */
export function simulateSpread(
  vertices: Iterable<Vertex>,
  selected: Iterable<Vertex | Id>,
  options: SimulationOptions = {},
): Estimate {
  const cascade = readCascade(options);
  const runs = checkCount("runs", options.runs ?? 10_000, 2);
  const seed = checkSeed(options.seed ?? 1);
  const builder = new NetworkBuilder(cascade);
  for (const vertex of listOf("vertices", vertices)) {
    costOf(vertex);
    builder.add(vertex);
  }
  const network = builder.finish();
  const find = vertexFinder(network);
  const seeds = listOf("selected", selected).map((given) => {
    const id = isId(given) ? given : given?.id;
    const vertex = isId(id) ? find(id) : -1;
    if (vertex < 0) throw new SubcoverError("input", `${show(id)} is not a vertex of the graph`);
    return vertex;
  });
  const distinct = Int32Array.from(new Set(seeds)).sort();
  const arcs = atOnce(arcsOf(network, cascade, "out"));
  return new Simulator(arcs, cascade).estimate(distinct, seed, (done) => done >= runs);
}
