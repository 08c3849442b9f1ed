import type { Json } from "@subcover/core";
import { badOption } from "@subcover/core/internal";
import { number, pick, type Flags } from "../../flags/flag";
import { amount, library, type BuiltIn } from "./built-in";

function probability(text: string, name: string): Json {
  if (text === "weighted-cascade" || text === "weights") return text;
  try {
    return number(text, name);
  } catch {
    throw badOption(name, "weighted-cascade, weights or a number", text);
  }
}

const CASCADE: Flags = {
  model: {
    value: "name",
    help: "influence: how it spreads; the first is the default",
    choices: ["independent-cascade", "linear-threshold"],
  },
  probability: {
    value: "rule",
    help: "influence: weighted-cascade (default), weights (the file's) or one number",
    parse: probability,
  },
  accuracy: amount("influence: fix the sample for this relative error (default: grow it)"),
  confidence: amount("influence: how sure that is (default: 0.95)"),
  samples: amount("influence: the sample's size, in place of --accuracy"),
};

export const cut: BuiltIn = {
  about: "the edges from the chosen vertices to the rest",
  reads: "graph",
  flags: {},
  make: async (_, values) => (await library()).cut(pick(values, ["directed"])),
};

export const influence: BuiltIn = {
  about: "the vertices that a cascade reaches",
  reads: "graph",
  flags: CASCADE,
  usesEdgeWeights: (values) => values.probability === "weights",
  async make(options, { workers }) {
    if (typeof workers !== "number") return (await library()).influence(options);
    return (await import("@subcover/cluster")).influenceOnThreads({ ...options, workers });
  },
};
