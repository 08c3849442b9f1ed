import { pick, type Flags, type Values } from "../../flags/flag";
import { KINDS, READING_FLAGS } from "../../input/kinds";
import { amount, library, type BuiltIn } from "./built-in";

const SIMILARITY: Flags = {
  similarity: {
    value: "name",
    help: "facility-location: the first is the default",
    choices: ["cosine", "gaussian"],
  },
  bandwidth: amount("facility-location: the Gaussian's width"),
  redundancy: amount("facility-location: the penalty on similar picks, 0 to 1 (default: 0)"),
  reference: { value: "file", help: "facility-location: score against these points" },
  sampleSize: amount("facility-location: the most points to score against"),
  cacheSize: amount("facility-location: megabytes for cached similarities"),
};

const PRIOR: Flags = {
  priorPrecision: amount("design: the prior's precision (default: 1)"),
  noiseVariance: amount("design: the variance of a measurement (default: 1)"),
  maxEigenvalue: amount("design: a bound on that of XᵀX, which saves a pass"),
};

/** The options, with the reference points read. */
async function withReference(options: Values, values: Values): Promise<object> {
  if (typeof options.reference !== "string") return options;
  const { openVectors } = await import("@subcover/datasets/node");
  const layout = pick(values, Object.keys({ ...READING_FLAGS, ...KINDS.vectors.flags }));
  const points = await openVectors(options.reference, { ...layout, costs: undefined });
  return { ...options, reference: await points.toArray() };
}

const facilityLocation: BuiltIn = {
  about: "how well picks stand for all",
  reads: "vectors",
  flags: SIMILARITY,
  files: ["reference"],
  make: async (options, values) =>
    (await library()).facilityLocation(await withReference(options, values)),
};

const design: BuiltIn = {
  about: "the variance that the measurements remove",
  reads: "vectors",
  flags: PRIOR,
  make: async (options) => (await library()).design(options),
};

export const VECTOR_ORACLES = { "facility-location": facilityLocation, design };
