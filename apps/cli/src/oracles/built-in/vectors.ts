import { pick, type Flags, type Values } from "../../flags/flag";
import { KINDS, READING_FLAGS } from "../../input/kinds";
import { misuse } from "../../terminal/messages";
import { amount, library, type BuiltIn } from "./built-in";

const SIMILARITY: Flags = {
  similarity: {
    value: "name",
    help: "facility-location, and log-determinant for the first two; the first is the default",
    choices: ["cosine", "gaussian", "euclidean", "precomputed"],
  },
  bandwidth: amount("the Gaussian's width, or the distance at which euclidean reaches 0"),
};

const SUMMARY: Flags = {
  redundancy: amount("facility-location: the penalty on similar picks, 0 to 1 (default: 0)"),
  reference: { value: "file", help: "facility-location: score against these points" },
  sampleSize: amount("facility-location: the most points to choose on"),
  cacheSize: amount("facility-location: megabytes for similarities, and for points"),
};

const NOISE: Flags = {
  noiseVariance: amount("design, log-determinant: the variance of a measurement (default: 1)"),
};

const PRIOR: Flags = {
  priorPrecision: amount("design: the prior's precision (default: 1)"),
  maxEigenvalue: amount("design: a bound on that of XᵀX, which saves a pass"),
};

const CONCAVE: Flags = {
  concave: {
    value: "name",
    help: "feature-based: the function of a feature's sum; the first is the default",
    choices: ["sqrt", "log", "sigmoid"],
  },
};

/** The options, with the reference points read. */
async function withReference(options: Values, values: Values): Promise<object> {
  if (typeof options.reference !== "string") return options;
  if (values.by !== undefined)
    throw misuse("--by does not work with --reference, whose points have no classes");
  const { openVectors } = await import("@subcover/datasets/node");
  const layout = pick(values, Object.keys({ ...READING_FLAGS, ...KINDS.vectors.flags }));
  const points = await openVectors(options.reference, { ...layout, costs: undefined });
  return { ...options, reference: await points.toArray() };
}

/** Threads speed up the search for nearest neighbours, which these settings do without. */
const usesThreads = ({ similarity, redundancy, reference }: Values): boolean =>
  similarity !== "precomputed" && !redundancy && reference === undefined;

const facilityLocation: BuiltIn = {
  about: "how well picks stand for all",
  reads: "vectors",
  flags: { ...SIMILARITY, ...SUMMARY },
  files: ["reference"],
  usesThreads,
  async make(given, values) {
    const options = await withReference(given, values);
    const { workers } = values;
    if (typeof workers !== "number") return (await library()).facilityLocation(options);
    return (await import("@subcover/cluster/internal")).facilityLocationOnThreads(options, workers);
  },
};

const featureBased: BuiltIn = {
  about: "how much the picks have of every feature",
  reads: "vectors",
  flags: CONCAVE,
  make: async (options) => (await library()).featureBased(options),
};

const logDeterminant: BuiltIn = {
  about: "how diverse the picks are",
  reads: "vectors",
  flags: { ...SIMILARITY, ...NOISE },
  make: async (options) => (await library()).logDeterminant(options),
};

const design: BuiltIn = {
  about: "the variance that the measurements remove",
  reads: "vectors",
  flags: { ...PRIOR, ...NOISE },
  make: async (options) => (await library()).design(options),
};

export const VECTOR_ORACLES = {
  "facility-location": facilityLocation,
  "feature-based": featureBased,
  "log-determinant": logDeterminant,
  design,
};
