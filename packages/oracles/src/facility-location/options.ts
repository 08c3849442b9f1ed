import { SubcoverError, type Element, type Point } from "@subcover/core";
import {
  badOption,
  checkCount,
  checkNumber,
  show,
  unknownOptionsNote,
} from "@subcover/core/internal";
import { checkPositive } from "../option-checks";

/** Any built-in similarity. Later releases add to it. */
export type SimilarityName = "cosine" | "gaussian" | "euclidean" | "precomputed";

/**
 * The options of `facilityLocation`.
 *
 * @typeParam S - The names that `similarity` may be. `facilityLocation` accepts any `SimilarityName`.
 */
export interface FacilityLocationOptions<
  E extends Element = Point,
  S extends SimilarityName = "cosine" | "gaussian",
> {
  /**
   * `cosine`; `gaussian`, which is exp(−distance² ÷ 2σ²); `euclidean`, which is 1 − distance ÷
   * `bandwidth`; `precomputed`, where an element's vector lists its similarity to each point; or your
   * own function, which says how well one element represents another, at most 1. Negative values
   * count as 0. Default: `cosine`.
   */
  readonly similarity?: S | ((point: E, representative: E) => number);
  /**
   * The Gaussian's σ, or the distance at which the Euclidean similarity reaches 0. Default: r ÷ √2
   * and 2r, where r² is the points' mean squared distance from their mean.
   */
  readonly bandwidth?: number;
  /**
   * λ, from 0 to 1. It subtracts λ ÷ n times the similarities within the selection, which makes the
   * value non-monotone. Default: 0.
   */
  readonly redundancy?: number;
  /** The points to represent, each worth up to 1. Default: the input, or a sample of it. */
  readonly reference?: Iterable<E>;
  /**
   * The most points of the input to choose on. The reported value does not rest on them. Default:
   * all of n ≤ 10,000, or else a number that grows with the answer.
   */
  readonly sampleSize?: number;
  /** Megabytes for keeping similarities, and as many for the points of a long input. Default: 256. */
  readonly cacheSize?: number;
}

export type AnyFacilityOptions<E extends Element = Point> = FacilityLocationOptions<
  E,
  SimilarityName
>;

const SIMILARITIES = ["cosine", "gaussian", "euclidean", "precomputed"];
/** The options that mean nothing for a matrix of similarities. */
const NEED_POINTS = ["redundancy", "reference", "sampleSize"] as const;

const KNOWN = ["similarity", "bandwidth", "redundancy", "reference", "sampleSize", "cacheSize"];

/** Checked options, with the defaults that do not depend on the input. */
export type FacilitySettings<E extends Element> = AnyFacilityOptions<E> &
  Required<Pick<AnyFacilityOptions<E>, "similarity" | "redundancy" | "cacheSize">> & {
    /** What to say of options that are unknown. */
    readonly note?: string;
  };

export function readFacilityLocation<E extends Element>(
  options: AnyFacilityOptions<E>,
): FacilitySettings<E> {
  const { similarity = "cosine", redundancy = 0, bandwidth, sampleSize, cacheSize = 256 } = options;
  if (typeof similarity !== "function" && !SIMILARITIES.includes(similarity)) {
    throw badOption("similarity", `${SIMILARITIES.map(show).join(", ")} or a function`, similarity);
  }
  checkNumber("redundancy", redundancy, "from 0 to 1", (share) => share >= 0 && share <= 1);
  if (bandwidth !== undefined) checkPositive("bandwidth", bandwidth);
  if (sampleSize !== undefined) checkCount("sampleSize", sampleSize, 1);
  checkPositive("cacheSize", cacheSize);
  if (bandwidth !== undefined && similarity !== "gaussian" && similarity !== "euclidean") {
    throw new SubcoverError(
      "option",
      '`bandwidth` needs "gaussian" or "euclidean" as the `similarity`',
    );
  }
  for (const name of similarity === "precomputed" ? NEED_POINTS : []) {
    if (!options[name]) continue;
    throw new SubcoverError(
      "option",
      `\`${name}\` does not apply when \`similarity\` is "precomputed"`,
    );
  }
  if (sampleSize !== undefined && options.reference !== undefined) {
    throw new SubcoverError("option", "give `sampleSize` or `reference`, not both");
  }
  return {
    ...options,
    similarity,
    redundancy,
    cacheSize,
    note: unknownOptionsNote(options, KNOWN),
  };
}
