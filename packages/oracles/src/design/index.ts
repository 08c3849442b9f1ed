import {
  TOLERANCE,
  type AnyOracle,
  type Oracle,
  type PendingOracle,
  type Point,
} from "@subcover/core";
import {
  badElement,
  checkNumber,
  Clock,
  isAmount,
  taskOf,
  unknownOptionsNote,
} from "@subcover/core/internal";
import { atOnce, unlessStopped } from "../influence/steps";
import { checkPositive } from "../option-checks";
import { divided, dot, VectorReader } from "../point";
import { storedWith } from "../stored-elements";
import { Gram } from "./gram";
import { Posterior } from "./posterior";
import { varianceTangent } from "./relaxation";
import { DesignSelection, Measurement } from "./selection";

/** The options of `design`. */
export interface DesignOptions {
  /** b, where the prior's precision is b·I. Default: 1. */
  readonly priorPrecision?: number;
  /** σ², the variance of each measurement's noise. Default: 1. */
  readonly noiseVariance?: number;
  /**
   * An upper bound on the largest eigenvalue of XᵀX, where X has a row for each point of the input.
   * It saves the first pass, and makes the basis `assumed`. Default: found in a first pass.
   */
  readonly maxEigenvalue?: number;
}

type Model = Required<Omit<DesignOptions, "maxEigenvalue">>;

/** Everything that decides the values and ω. */
type DesignSettings = Required<DesignOptions> & {
  /** The length of the points, if a survey saw them; it then proved `maxEigenvalue` too. */
  readonly dimensions?: number;
};

/** A selection holds a square of this side. */
const MOST_DIMENSIONS = 4096;
/** Past this ratio of signal to noise, squared, 64 bits no longer tell the gains. */
const STRONGEST_SIGNAL = 1e24;
/** From here on, bounding λmax takes long enough that a stopped run makes do with the trace. */
const SLOW_DIMENSIONS = 256;
const TYPICAL_DIMENSIONS = 32;

function readModel({ priorPrecision = 1, noiseVariance = 1 }: DesignOptions): Model {
  return {
    priorPrecision: checkPositive("priorPrecision", priorPrecision),
    noiseVariance: checkPositive("noiseVariance", noiseVariance),
  };
}

/** Makes a function that checks a point, and scales it so that prior and noise have variance 1. */
function scaler(settings: DesignSettings): (point: Point) => Measurement {
  const { priorPrecision, noiseVariance, maxEigenvalue, dimensions } = settings;
  const reader = new VectorReader(MOST_DIMENSIONS);
  reader.dimensions = dimensions ?? 0;
  const unit = Math.sqrt(priorPrecision) * Math.sqrt(noiseVariance);
  return (point) => {
    const vector = reader.read(point);
    const squared = dot(vector, vector);
    if (dimensions === undefined && squared > maxEigenvalue * (1 + TOLERANCE)) {
      throw badElement(point, `has the squared length ${squared}, so \`maxEigenvalue\` is too low`);
    }
    if (squared / unit / unit > STRONGEST_SIGNAL) {
      throw badElement(point, "is over 1e12 times as long as the noise; raise `noiseVariance`");
    }
    return new Measurement(divided(vector, unit));
  };
}

/**
 * Makes the oracle from its settings, which may be stored ones.
 *
 * @param reduction - What the whole input removes, if a survey has found it.
 */
export function boundedDesign(
  given: DesignSettings,
  remark?: string,
  reduction?: number,
): Oracle<Point> {
  const { maxEigenvalue, dimensions } = given;
  checkNumber("maxEigenvalue", maxEigenvalue, "a finite number, 0 or more", isAmount);
  const settings = { ...readModel(given), maxEigenvalue, dimensions };
  const { priorPrecision, noiseVariance } = settings;
  const bound = priorPrecision / (priorPrecision + maxEigenvalue / noiseVariance);
  const omega = Math.max(Number.MIN_VALUE, bound);
  const rests = dimensions === undefined ? "if `maxEigenvalue` is right" : "for this input";
  const oracle: Oracle<Point, Measurement> = {
    name: "design",
    monotone: true,
    omega,
    basis: dimensions === undefined ? "assumed" : "proved",
    note: `The design oracle has ω ≥ ${+omega.toPrecision(3)} ${rests}.${remark ? ` ${remark}` : ""}`,
    work: 50 + (dimensions ?? TYPICAL_DIMENSIONS) ** 2,
    prepare: scaler(settings),
    select: () => new DesignSelection(1 / priorPrecision),
    relaxation: (points, weights) => varianceTangent(points, weights, 1 / priorPrecision),
    tally() {
      if (reduction !== undefined)
        return { add: () => undefined, total: () => reduction / priorPrecision };
      const everything = new Posterior();
      return {
        add: ({ x }) => everything.add(x),
        total: () => everything.reduction / priorPrecision,
      };
    },
    storage: { settings: () => settings, ...storedWith<Point>("vector") },
  };
  return oracle;
}

/**
 * Bayesian A-optimal design: how much measuring at the chosen points lowers the total variance of a
 * linear model's coefficients. Monotone, with ω ≥ b ÷ (b + λmax(XᵀX) ÷ σ²). A first pass finds
 * λmax, unless `maxEigenvalue` is given.
 */
export function design(options: DesignOptions & { readonly maxEigenvalue: number }): Oracle<Point>;
export function design(
  options?: DesignOptions & { readonly maxEigenvalue?: undefined },
): PendingOracle<Point>;
export function design(options?: DesignOptions): AnyOracle<Point>;
export function design(options: DesignOptions = {}): AnyOracle<Point> {
  const model = readModel(options);
  const { maxEigenvalue } = options;
  const remark = unknownOptionsNote(options, ["priorPrecision", "noiseVariance", "maxEigenvalue"]);
  if (maxEigenvalue !== undefined) return boundedDesign({ ...model, maxEigenvalue }, remark);
  return {
    name: "design",
    survey(context) {
      const { signal, timeLimit } = context;
      // An oracle that a caller surveys may be used on other elements, which have another total.
      const ownRun = taskOf(context, "design") !== undefined;
      const clock = new Clock({
        signal,
        timeLimit: timeLimit === 0 ? Number.MIN_VALUE : timeLimit,
      });
      const reader = new VectorReader(MOST_DIMENSIONS);
      const gram = new Gram();
      const oracleFor = (
        maxEigenvalue: number = gram.traceBound,
        reduction?: number,
      ): Oracle<Point> =>
        boundedDesign(
          { ...model, maxEigenvalue, dimensions: reader.dimensions },
          remark,
          reduction,
        );
      return {
        see: (point) => gram.add(reader.read(point)),
        finish: () =>
          reader.dimensions < SLOW_DIMENSIONS
            ? oracleFor(
                atOnce(gram.eigenvalueBound()),
                ownRun ? gram.reduction(model.priorPrecision * model.noiseVariance) : undefined,
              )
            : unlessStopped(gram.eigenvalueBound(), clock).then(oracleFor),
      };
    },
  };
}
