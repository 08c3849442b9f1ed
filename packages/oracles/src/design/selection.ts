import type { Selection } from "@subcover/core";
import { dot } from "../point";
import { Posterior } from "./posterior";

/**
 * Taking a measurement out magnifies rounding errors. A step that would magnify them by more than
 * this is done by starting again from the other members.
 */
const MOST_GROWTH = 1e5;

/**
 * An update is off by about ε·|x|², so it serves only while xᵀA⁻²x is at least this share of |x|², and
 * no member is longer than `LONGEST_UPDATED`.
 */
const LEAST_UPDATED = 1e-4;
const LONGEST_UPDATED = 1e3;
/** Preparing the updates is worth it once so many gains are asked between additions. */
const FEWEST_UPDATED = 8;

/** A point, scaled so that prior and noise have variance 1, with the parts of its last gain. */
export class Measurement {
  /** Stands for the set that they were found for. */
  state: object | undefined;
  readonly squared: number;
  /** xᵀA⁻¹x and xᵀA⁻²x. */
  leverage: number;
  reach: number;

  constructor(readonly x: ArrayLike<number>) {
    this.leverage = this.reach = this.squared = dot(x, x);
  }
}

/** The last addition, which took uuᵀ from the inverse and led to the present A. */
interface Addition {
  readonly before: object;
  readonly u: readonly number[];
  /** A⁻¹u and |u|². */
  readonly w: Float64Array;
  readonly squared: number;
}

/**
 * The posterior of a set of measurements. Greedy asks for every gain after each addition, so a gain
 * that was known one addition ago is updated in d steps, and not found again in d². With t = uᵀx,
 *
 *     leverage ← leverage − t²,  reach ← reach − 2t·wᵀx − t²·|u|²
 */
export class DesignSelection implements Selection<Measurement> {
  private readonly members: Set<Measurement> = new Set();
  private state: object = {};
  private last: Addition | undefined;
  /** The gains asked since the last change. */
  private asked: number = 0;
  private posterior: Posterior = new Posterior();
  /** The squared lengths of the vectors taken out of this posterior, which its error grows with. */
  private wear: number = 0;
  /** The highest reduction that this posterior has had, which the error of its sum grows with. */
  private peak: number = 0;
  /** The length of the longest vector ever added, which the error of a solve grows with. */
  private longest: number = 0;

  constructor(private readonly priorVariance: number) {}

  get value(): number {
    return this.priorVariance * this.posterior.reduction;
  }

  gain(measurement: Measurement): number {
    this.asked++;
    if (measurement.state !== this.state && !this.updated(measurement)) this.measure(measurement);
    measurement.state = this.state;
    return (this.priorVariance * measurement.reach) / (1 + measurement.leverage);
  }

  loss(member: Measurement): number {
    const { x } = member;
    const loss = this.quickLoss(x) ?? this.without(member).factorFor(x).gain(x);
    return this.priorVariance * loss;
  }

  add(y: Measurement): void {
    this.members.add(y);
    this.longest = Math.max(this.longest, Math.sqrt(y.squared));
    const factor = this.posterior.factorFor(y.x);
    const worthwhile = this.asked >= FEWEST_UPDATED && this.longest <= LONGEST_UPDATED;
    const u = worthwhile ? factor.step(y.x) : undefined;
    this.posterior.add(y.x);
    this.last = u && { before: this.state, u, w: factor.solve(u), squared: dot(u, u) };
    [this.state, this.asked] = [{}, 0];
  }

  remove(member: Measurement): void {
    const { posterior } = this;
    const { x } = member;
    this.members.delete(member);
    [this.state, this.last, this.asked] = [{}, undefined, 0];
    this.wear += member.squared;
    this.peak = Math.max(this.peak, posterior.reduction);
    const left = posterior.reduction - (this.quickLoss(x) ?? Infinity);
    const meanVariance = 1 - left / x.length;
    if (left * MOST_GROWTH > this.peak && this.wear * meanVariance < MOST_GROWTH) {
      posterior.factorFor(x).downdate(x);
      posterior.reduction = left;
    } else {
      this.posterior = this.without(member);
      this.wear = this.peak = 0;
    }
  }

  private measure(measurement: Measurement): void {
    const { x, squared } = measurement;
    const factor = this.members.size > 0 ? this.posterior.factorFor(x) : undefined;
    measurement.leverage = factor ? factor.leverage(x) : squared;
    measurement.reach = factor ? factor.reach() : squared;
  }

  /** False if the parts of the gain must be found again. */
  private updated(measurement: Measurement): boolean {
    const { last } = this;
    if (last === undefined || measurement.state !== last.before) return false;
    const { u, w, squared } = last;
    const { x } = measurement;
    let t = 0;
    let s = 0;
    for (let k = 0; k < u.length; k++) {
      t += u[k] * x[k];
      s += w[k] * x[k];
    }
    measurement.leverage -= t * t;
    measurement.reach -= t * (2 * s + t * squared);
    return measurement.reach >= LEAST_UPDATED * measurement.squared;
  }

  /** Undefined for a member that is so nearly alone in its direction that the formula is unsafe. */
  private quickLoss(x: ArrayLike<number>): number | undefined {
    const factor = this.posterior.factorFor(x);
    const slack = 1 - factor.leverage(x);
    const loss = factor.reach() / slack;
    return slack * MOST_GROWTH > 1 + this.longest * Math.abs(loss) ? loss : undefined;
  }

  private without(member: Measurement): Posterior {
    return new Posterior([...this.members].filter((other) => other !== member).map(({ x }) => x));
  }
}
