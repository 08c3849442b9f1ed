import { pick, type Flags, type Values } from "../../flags/flag";
import { misuse } from "../../terminal/messages";
import { amount, library, type BuiltIn } from "./built-in";

/** How often items are to be covered, and how much of each group. */
export const DEMAND_FLAGS: Flags = {
  times: amount("coverage, dominating, radius: cover each item so many times (default: 1)"),
  timesFile: { value: "file", help: "in place of --times: a table of item and times" },
  groups: { value: "file", help: "coverage, dominating, radius: a table of item and group" },
  groupTarget: { value: "P%", help: "the share of its own weight that each group must reach" },
};

export const DEMAND_FILES: readonly string[] = ["timesFile", "groups"];

const FLAGS: Flags = {
  weights: { value: "file", help: "coverage, dominating: a table of item and weight" },
  defaultWeight: amount("coverage, dominating: the weight of other items (default: 1)"),
  items: {
    value: "file",
    help: "coverage, dominating: the only items that matter, one a line or with weights",
  },
  ...DEMAND_FLAGS,
};

const FILES = ["weights", "items", ...DEMAND_FILES];

/** The options, with those that are given as files read. */
export async function withTables(options: Values, values: Values): Promise<object> {
  const { timesFile, ...given } = options;
  const read: Record<string, unknown> = given;
  const reading = pick(values, ["encoding"]);
  if (timesFile !== undefined && given.times !== undefined) {
    throw misuse("`times` and `timesFile` cannot both be given; choose one");
  }
  if (typeof given.weights === "string") {
    const { openWeights } = await import("@subcover/datasets/node");
    read.weights = await openWeights(given.weights, reading);
  }
  const paths = { times: timesFile, groups: given.groups, items: given.items };
  for (const option of ["times", "groups", "items"] as const) {
    const path = paths[option];
    if (typeof path !== "string") continue;
    const { openItemTable } = await import("@subcover/datasets/internal");
    read[option] = await openItemTable(option, path, reading);
  }
  return read;
}

export const coverage: BuiltIn = {
  about: "the items that the chosen sets cover",
  reads: "sets",
  flags: FLAGS,
  files: FILES,
  async make(options, values, input) {
    const own = await withTables(pick(options, Object.keys(FLAGS)), values);
    // The items of a test report fall into groups by their source files.
    const byFile = options.groupTarget !== undefined && options.groups === undefined;
    const files = byFile ? (await input?.())?.itemFiles : undefined;
    return (await library()).coverage(files ? { ...own, groups: files } : own);
  },
};

export const dominating: BuiltIn = {
  about: "the chosen vertices and their neighbours",
  reads: "graph",
  flags: FLAGS,
  files: FILES,
  usesEdgeWeights: () => false,
  async make(options, values) {
    return (await library()).dominating(
      await withTables(pick(options, Object.keys(FLAGS)), values),
    );
  },
};
