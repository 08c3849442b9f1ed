import { SubcoverError, type Element, type Guarantee, type Selection } from "@subcover/core";
import {
  checkEpsilon,
  reaches,
  TOLERANCE,
  type Entry,
  type Outcome,
  type Problem,
} from "@subcover/core/internal";
import { doubleGreedyMaximizer, takeAllMaximizer, type Maximizer } from "@subcover/unconstrained";
import { checkMaximizer, knownOmega, ratioOf, type Ratio } from "./ratio";

const DEFAULT_EPSILON = 0.1;
/** Below this, rounding blurs neighbouring guesses. */
const LEAST_EPSILON = 1e-9;

export interface Tuning {
  readonly epsilon?: number;
  readonly maximizer?: Maximizer;
}

export const TUNING_OPTIONS: readonly string[] = ["epsilon", "maximizer"];

/** Refuses bad options. Call it before any input is read. */
export function checkTuning({ epsilon = DEFAULT_EPSILON, maximizer }: Tuning): void {
  if (checkEpsilon(epsilon) < LEAST_EPSILON) {
    throw new SubcoverError(
      "limit",
      `\`epsilon\` must be at least ${LEAST_EPSILON}, not ${epsilon}`,
    );
  }
  checkMaximizer(maximizer);
}

/** The paper's constants and tests for one problem. Each guess κ plugs itself into them. */
export class Rules<E extends Element> {
  readonly epsilon: number;
  /** An unknown ω is run as 1, and nothing is claimed. */
  readonly omega: number;
  readonly maximizer: Maximizer;
  readonly ratio: Ratio;
  /** L. */
  readonly bufferCount: number;
  /** α(1 − ε): the share of the target that a guess κ ≥ OPT reaches. */
  readonly promise: number;
  /** The required elements alone: what the paper calls ∅. */
  readonly start: Selection<Entry<E>>;
  /** θ(κ)·κ = ετω²/2. */
  private readonly density: number;
  /** How many times its singleton gain an element can gain on any set. */
  private readonly growth: number;

  constructor(
    readonly problem: Problem<E>,
    /** τ. */
    readonly target: number,
    tuning: Tuning,
  ) {
    checkTuning(tuning);
    const { monotone } = problem;
    this.epsilon = tuning.epsilon ?? DEFAULT_EPSILON;
    this.omega = problem.omega ?? 1;
    this.maximizer = tuning.maximizer ?? (monotone ? takeAllMaximizer() : doubleGreedyMaximizer());
    this.ratio = ratioOf(problem, this.maximizer);
    this.bufferCount = monotone ? 1 : Math.ceil(2 / this.epsilon);
    this.promise = this.ratio.alpha * (1 - this.epsilon);
    this.start = problem.select();
    this.density = (this.epsilon * target * this.omega ** 2) / 2;
    this.growth = (1 + TOLERANCE) / knownOmega(problem);
  }

  /** True if a guess that misses the promise proves that OPT is above it. */
  get failureIsProof(): boolean {
    return this.ratio.doubt === undefined && this.ratio.probability === 1;
  }

  /** gain ≥ θ(κ)·cost, in a form that no scale of costs or values overflows. */
  clears(gain: number, cost: number, kappa: number): boolean {
    return gain > 0 && (cost === 0 || gain >= this.density * (cost / kappa));
  }

  /** Step 3's test. What one guess accepts, every larger one accepts. */
  accepts(gain: number, cost: number, kappa: number): boolean {
    return cost <= kappa && this.clears(gain, cost, kappa);
  }

  /** No smaller κ accepts this gain. */
  leastKappa(gain: number, cost: number): number {
    return gain > 0 ? cost * Math.max(1, this.density / gain) * (1 - TOLERANCE) : Infinity;
  }

  /** Step 4's cap on a buffer's cost. */
  cap(kappa: number): number {
    return (2 * kappa) / (this.epsilon * this.omega ** 2);
  }

  /** The most that an element can gain on any set, by the definition of ω. */
  gainBound(singletonGain: number): number {
    if (this.growth === Infinity) return Infinity;
    return singletonGain > 0 ? singletonGain * this.growth : 0;
  }

  keepsPromise(value: number): boolean {
    return reaches(value, this.promise * this.target);
  }

  /** What the required elements leave of a bound on the whole cost. Negative if they exceed it. */
  budget(wholeCost: number): number {
    const { requiredCost } = this.problem;
    // The subtraction must not round an optimum's last element out of the budget.
    return requiredCost > 0 ? wholeCost * (1 + TOLERANCE) - requiredCost : wholeCost;
  }

  /** The theorems' ratios, with the cost at most `times`·B; undefined where they do not apply. */
  guarantee(times: number, relativeTo: Guarantee["relativeTo"]): Guarantee | undefined {
    if (this.ratio.doubt !== undefined) return undefined;
    const { epsilon, omega, promise, ratio } = this;
    const costRatio = times * ((2 + epsilon) / (epsilon * omega)) ** 2;
    return { valueRatio: promise, costRatio, relativeTo, probability: ratio.probability };
  }

  /** The outcome that claims nothing beyond its set. */
  outcome(algorithm: string, chosen: readonly Entry<E>[]): Outcome<E> {
    const { target, promise, ratio } = this;
    return { algorithm, target, chosen, promise, notes: ratio.doubt ? [ratio.doubt] : [] };
  }
}
