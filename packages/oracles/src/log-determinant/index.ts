// The volume that the chosen points span, with K their matrix of similarities:
//
//     f(S) = ln det(I + Kₛ ÷ σ²)
//
// - Source: the informative vector machine of Lawrence, Seeger and Herbrich (2002).
// - Assumes: that K is positive semidefinite, as both similarities here are. f is then monotone and
//   submodular.
import {
  SubcoverError,
  type AnyOracle,
  type Oracle,
  type PendingOracle,
  type Point,
} from "@subcover/core";
import { checkNumber, unknownOptionsNote } from "@subcover/core/internal";
import { volumeTangent } from "../design/relaxation";
import { checkChoice, checkPositive } from "../option-checks";
import { divided, lengthOf, Scatter, VectorReader } from "../point";
import { storedWith } from "../stored-elements";
import { CosineSelection, Direction } from "./cosine-selection";
import { GaussianSelection, Position } from "./gaussian-selection";
import { VolumeTally } from "./tally";

/** The options of `logDeterminant`. */
export interface LogDeterminantOptions {
  /** `cosine`, which may be negative; or `gaussian`, exp(−distance² ÷ 2·bandwidth²). Default: `cosine`. */
  readonly similarity?: "cosine" | "gaussian";
  /**
   * The Gaussian's width. Default: r ÷ √2, where r² is the points' mean squared distance from their
   * mean, which takes a first pass.
   */
  readonly bandwidth?: number;
  /** σ², at least 0.001. The lower it is, the less a point that is like the others adds. Default: 1. */
  readonly noiseVariance?: number;
}

const NAME = "log-determinant";
const KNOWN = ["similarity", "bandwidth", "noiseVariance"];
/** Below this, a near twin's gain is lost in rounding. */
const LEAST_NOISE = 1e-3;
/** Under cosine, a selection holds squares of this side. */
const MOST_DIMENSIONS = 4096;
/** Under the Gaussian, the total takes n³ ÷ 6 steps, so it is found for no more points than this. */
const MOST_IN_TOTAL = 1500;
const TYPICAL_MEMBERS = 100;

type Common = Pick<Oracle<Point>, "name" | "monotone" | "omega" | "note" | "storage">;

function cosineOracle(common: Common, noiseVariance: number): Oracle<Point> {
  const reader = new VectorReader(MOST_DIMENSIONS);
  const oracle: Oracle<Point, Direction> = {
    ...common,
    get work() {
      return 50 + reader.dimensions ** 2;
    },
    prepare(point) {
      const vector = reader.read(point);
      return new Direction(divided(vector, lengthOf(vector) * Math.sqrt(noiseVariance) || 1));
    },
    select: () => new CosineSelection(),
    relaxation: (directions, weights) => volumeTangent(directions, weights),
    tally: () => new VolumeTally(),
  };
  return oracle;
}

function gaussianOracle(common: Common, noiseVariance: number, bandwidth: number): Oracle<Point> {
  const reader = new VectorReader();
  const select = (): GaussianSelection => new GaussianSelection(bandwidth, noiseVariance);
  const oracle: Oracle<Point, Position> = {
    ...common,
    get work() {
      return TYPICAL_MEMBERS * (TYPICAL_MEMBERS + reader.dimensions);
    },
    prepare: (point) => new Position(reader.read(point)),
    select,
    tally() {
      let waiting: Position[] | undefined = [];
      let count = 0;
      const everything = select();
      return {
        add(position) {
          if (++count > MOST_IN_TOTAL) waiting = undefined;
          waiting?.push(position);
        },
        total() {
          for (const position of waiting?.splice(0) ?? []) everything.add(position);
          return waiting && everything.value;
        },
      };
    },
  };
  return oracle;
}

/**
 * The log-determinant of the chosen points' similarities, which is highest for a diverse set. Monotone
 * and submodular. It needs a first pass only for the Gaussian's default bandwidth.
 */
export function logDeterminant(
  options?: LogDeterminantOptions &
    ({ readonly similarity?: "cosine" } | { readonly bandwidth: number }),
): Oracle<Point>;
export function logDeterminant(
  options: LogDeterminantOptions & {
    readonly similarity: "gaussian";
    readonly bandwidth?: undefined;
  },
): PendingOracle<Point>;
export function logDeterminant(options?: LogDeterminantOptions): AnyOracle<Point>;
export function logDeterminant(options: LogDeterminantOptions = {}): AnyOracle<Point> {
  const { bandwidth, noiseVariance = 1 } = options;
  const similarity = checkChoice("similarity", options.similarity ?? "cosine", [
    "cosine",
    "gaussian",
  ]);
  const expected = `a finite number, ${LEAST_NOISE} or more`;
  checkNumber("noiseVariance", noiseVariance, expected, (x) => x >= LEAST_NOISE && x < Infinity);
  const common: Common = {
    name: NAME,
    monotone: true,
    omega: 1,
    note: unknownOptionsNote(options, KNOWN),
    storage: {
      settings: () => ({ similarity, bandwidth, noiseVariance }),
      ...storedWith<Point>("vector"),
    },
  };
  if (similarity === "cosine") {
    if (bandwidth === undefined) return cosineOracle(common, noiseVariance);
    throw new SubcoverError("option", '`bandwidth` needs "gaussian" as the `similarity`');
  }
  if (bandwidth !== undefined) {
    return gaussianOracle(common, noiseVariance, checkPositive("bandwidth", bandwidth));
  }
  return {
    name: NAME,
    survey() {
      const reader = new VectorReader();
      const scatter = new Scatter();
      return {
        see: (point) => scatter.add(reader.read(point)),
        finish: () =>
          logDeterminant({ ...options, bandwidth: Math.sqrt(scatter.variance / 2) || 1 }),
      };
    },
  };
}
