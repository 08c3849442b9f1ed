import { pick, type Flags, type Values } from "../../flags/flag";
import { amount, library, type BuiltIn } from "./built-in";

const WEIGHTS: Flags = {
  weights: { value: "file", help: "coverage, dominating: a table of item and weight" },
  defaultWeight: amount("coverage, dominating: the weight of other items (default: 1)"),
};

/** The options, with those that are given as files read. */
async function withTables(options: Values, values: Values): Promise<object> {
  if (typeof options.weights !== "string") return options;
  const { openWeights } = await import("@subcover/datasets/node");
  return { ...options, weights: await openWeights(options.weights, pick(values, ["encoding"])) };
}

export const coverage: BuiltIn = {
  about: "the items that the chosen sets cover",
  reads: "sets",
  flags: WEIGHTS,
  files: ["weights"],
  make: async (options, values) => (await library()).coverage(await withTables(options, values)),
};

export const dominating: BuiltIn = {
  about: "the chosen vertices and their neighbours",
  reads: "graph",
  flags: WEIGHTS,
  files: ["weights"],
  usesEdgeWeights: () => false,
  make: async (options, values) => (await library()).dominating(await withTables(options, values)),
};
