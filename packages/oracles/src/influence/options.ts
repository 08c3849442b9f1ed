import { badOption, checkCount } from "@subcover/core/internal";
import { checkChoice, checkFraction } from "../option-checks";

/** How influence spreads along the arcs. */
export interface CascadeOptions {
  /** Default: `independent-cascade`. */
  readonly model?: "independent-cascade" | "linear-threshold";
  /**
   * Each arc's probability, or its weight under the linear threshold model. `weighted-cascade`:
   * 1 ÷ the in-degree of the vertex that it enters. `weights`: the vertices' own `weights`. A
   * number from 0 to 1: the same for all. Default: `weighted-cascade`.
   */
  readonly probability?: "weighted-cascade" | "weights" | number;
  /** The probability with which a stated error or interval holds. Default: 0.95. */
  readonly confidence?: number;
}

/** The options of `influence`. */
export interface InfluenceOptions extends CascadeOptions {
  /**
   * The relative error allowed to the sample that sets are chosen on. The independent estimate of
   * the chosen set aims at about a tenth of it. Default: 0.05.
   */
  readonly accuracy?: number;
  /** How many reverse-reachable sets to draw. Default: as many as `accuracy` needs. */
  readonly samples?: number;
}

export const INFLUENCE_OPTIONS = ["model", "probability", "confidence", "accuracy", "samples"];

export type Cascade = Required<CascadeOptions>;
export type InfluenceSettings = Cascade & { readonly accuracy: number; readonly samples?: number };

export function readCascade(options: CascadeOptions): Cascade {
  const { model = "independent-cascade", probability = "weighted-cascade" } = options;
  const valid =
    typeof probability === "number"
      ? probability >= 0 && probability <= 1
      : probability === "weighted-cascade" || probability === "weights";
  if (!valid) {
    throw badOption("probability", '"weighted-cascade", "weights" or from 0 to 1', probability);
  }
  return {
    model: checkChoice("model", model, ["independent-cascade", "linear-threshold"]),
    probability,
    confidence: checkFraction("confidence", options.confidence ?? 0.95),
  };
}

export function readInfluence(options: InfluenceOptions): InfluenceSettings {
  const { accuracy = 0.05, samples } = options;
  return {
    ...readCascade(options),
    accuracy: checkFraction("accuracy", accuracy),
    samples: samples === undefined ? undefined : checkCount("samples", samples, 1),
  };
}
