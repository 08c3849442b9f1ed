import { show } from "@subcover/core/internal";
import * as datasets from "@subcover/datasets";
import { flagOf, needed, number, pick, type Flag, type Values } from "../flags/flag";
import { SEED_FLAG } from "../flags/search";
import { checkWritable, writeAtomically } from "../output/atomic-file";
import { misuse } from "../terminal/messages";
import { withProgress } from "../terminal/progress";
import { print } from "../terminal/streams";
import type { Command } from "./command";

type Generate = (options: never) => { text(): Iterable<Uint8Array> };
/** The first flag is the size, which must be given. */
type Row = readonly [generate: Generate, flags: readonly string[], about: string];

const GRAPH = ["vertices", "degree", "maxWeight"];

const GENERATORS: Readonly<Record<string, Row>> = {
  sets: [
    datasets.plantedSets,
    ["sets", "items", "planted", "maxSize", "maxCost"],
    "sets with a planted cheapest cover, as JSON Lines",
  ],
  random: [datasets.randomGraph, GRAPH, "a graph whose edges are equally likely, as Gset"],
  "preferential-attachment": [
    datasets.preferentialAttachmentGraph,
    GRAPH,
    "a graph with hubs, as Gset",
  ],
  "small-world": [datasets.smallWorldGraph, [...GRAPH, "rewire"], "a ring with shortcuts, as Gset"],
  points: [
    datasets.clusteredPoints,
    ["points", "dimensions", "clusters", "spread"],
    "points in clusters, as CSV",
  ],
};

const amount = (help: string): Flag => ({ value: "number", help, parse: number });

const SHAPE_FLAGS = {
  sets: amount("sets: how many"),
  items: amount("sets: how many items they cover (default: 1000)"),
  planted: amount("sets: how many make up the cheapest cover (default: 50)"),
  maxSize: amount("sets: the most items in one of the others"),
  maxCost: amount("sets: the highest cost (default: 1)"),
  vertices: amount("graphs: how many vertices"),
  degree: amount("graphs: the mean degree (default: 10)"),
  maxWeight: amount("graphs: the highest edge weight (default: 1)"),
  rewire: amount("small-world: the share of edges moved (default: 0.1)"),
  points: amount("points: how many"),
  dimensions: amount("points: the length of each (default: 8)"),
  clusters: amount("points: how many clusters (default: 10)"),
  spread: amount("points: the width of a cluster (default: 0.1)"),
};

function generated(kind: string, values: Values): Iterable<Uint8Array> {
  if (!Object.hasOwn(GENERATORS, kind)) {
    throw misuse(
      `cannot generate ${show(kind)}; choose from ${Object.keys(GENERATORS).join(", ")}`,
    );
  }
  const [generate, flags] = GENERATORS[kind];
  for (const flag of Object.keys(pick(values, Object.keys(SHAPE_FLAGS)))) {
    if (flags.includes(flag)) continue;
    throw misuse(
      `${flagOf(flag)} does not apply to ${kind}, which takes ${flags.map(flagOf).join(", ")}`,
    );
  }
  needed(values[flags[0]], flags[0], "1000");
  return generate(pick(values, [...flags, "seed"]) as never).text();
}

async function run([kind]: readonly string[], values: Values): Promise<number> {
  const pieces = generated(kind, values);
  const { out } = values;
  if (typeof out === "string" && out !== "-") {
    checkWritable(out);
    await withProgress((showProgress) => {
      showProgress("Writing");
      return writeAtomically(out, pieces);
    });
    return 0;
  }
  for (const piece of pieces) {
    if (!(await print(piece))) break;
    // A write to a file returns at once, which would leave no turn for Ctrl-C to arrive in.
    await new Promise(setImmediate);
  }
  return 0;
}

export const command: Command<Values> = {
  operands: { "<kind>": "what to generate: see Kinds below" },
  flags: {
    Options: { ...SEED_FLAG, out: { value: "file", help: "write here, not to standard output" } },
    Shape: SHAPE_FLAGS,
  },
  details: [
    "Kinds:",
    ...Object.entries(GENERATORS).map(([kind, row]) => `  ${kind.padEnd(25)}${row[2]}`),
  ].join("\n"),
  examples: [
    "generate sets --sets 100000 --max-cost 9 --out sets.jsonl",
    "generate small-world --vertices 5000 --seed 7 --out ring.txt",
  ],
  run,
};
