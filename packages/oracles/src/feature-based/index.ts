// A concave function of each feature's sum:
//
//     f(S) = Σ over the features j of φ(Σ over x in S of xⱼ)
//
// - Source: Kirchhoff and Bilmes (2014).
// - Assumes: that no feature is negative. f is then monotone and submodular.
// - Memory and time: a few numbers and steps for each feature. It needs no first pass.
import type { Oracle, Point } from "@subcover/core";
import { badElement, unknownOptionsNote } from "@subcover/core/internal";
import { checkChoice } from "../option-checks";
import { VectorReader } from "../point";
import { storedWith } from "../stored-elements";
import { featureTangent } from "./relaxation";
import { CONCAVE, FeatureSelection, type Concave, type Features } from "./selection";

/** The options of `featureBased`. */
export interface FeatureBasedOptions {
  /** φ: `sqrt` is √x, `log` is ln(1 + x), and `sigmoid` is x ÷ (1 + x). Default: `sqrt`. */
  readonly concave?: "sqrt" | "log" | "sigmoid";
}

/** The operations of one φ. */
const WORK: Readonly<Record<Concave, number>> = { sqrt: 4, log: 15, sigmoid: 4 };

function featuresOf(point: Point, vector: ArrayLike<number>): Features {
  let present = 0;
  for (let j = 0; j < vector.length; j++) {
    if (vector[j] > 0) present++;
    else if (vector[j] < 0) {
      const problem = `has ${vector[j]} as coordinate ${j + 1}`;
      throw badElement(point, `${problem}; the feature-based oracle takes no negative feature`);
    }
  }
  if (2 * present >= vector.length) return { vector, present: undefined };
  const indexes = new Int32Array(present);
  for (let j = 0, count = 0; count < present; j++) if (vector[j] > 0) indexes[count++] = j;
  return { vector, present: indexes };
}

/**
 * Feature-based selection: the sum, over the coordinates, of a concave function of the chosen points'
 * total. It favours a set that has much of every feature. Monotone and submodular.
 */
export function featureBased(options: FeatureBasedOptions = {}): Oracle<Point> {
  const concave = checkChoice("concave", options.concave ?? "sqrt", CONCAVE);
  const reader = new VectorReader();
  const select = (): FeatureSelection => new FeatureSelection(concave);
  const oracle: Oracle<Point, Features> = {
    name: "feature-based",
    monotone: true,
    omega: 1,
    note: unknownOptionsNote(options, ["concave"]),
    get work() {
      return 20 + WORK[concave] * reader.dimensions;
    },
    prepare: (point) => featuresOf(point, reader.read(point)),
    select,
    relaxation: (points, weights) => featureTangent(concave, points, weights),
    tally() {
      const everything = select();
      return { add: (features) => everything.add(features), total: () => everything.value };
    },
    storage: { settings: () => ({ concave }), ...storedWith<Point>("vector") },
  };
  return oracle;
}
