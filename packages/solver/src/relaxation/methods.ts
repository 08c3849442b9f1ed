// The two ways to a lower linear bound. Each works on the core, one step at a time.
import type { Element, LinearBound } from "@subcover/core";
import { relaxed } from "@subcover/core/internal";
import type { Core, Priced } from "./core";
import { knapsack } from "./knapsack";

export interface Method {
  readonly linear: LinearBound<unknown>;
  /** The fractional set that the steps tend to, as weights of the core's first entries. */
  readonly weights: Float64Array;
  /** True once more steps on this core would gain next to nothing. */
  readonly converged: boolean;
  /** True once the steps are short, so that a stretch without progress is no accident. */
  readonly steady: boolean;
  step(priced: Priced): void;
}

/** Polyak's step is scaled by a factor from the first to the last, which halves when it stalls. */
const STEP = { first: 0.5, last: 0.004, patience: 6 };
/** For a target, the budget that the steps work with stays at least this factor above the bound. */
const AHEAD = 1.005;
/** The share that the newest knapsack has in a step's direction, and in the fractional set. */
const NEWEST = { direction: 0.6, weights: 0.05 };

function blend(old: Float64Array, newest: Float64Array, share: number): Float64Array {
  return newest.map((weight, i) => {
    const mixed = (1 - share) * (i < old.length ? old[i] : 0) + share * weight;
    return mixed < share / 20 ? 0 : mixed;
  });
}

/**
 * The subgradient method, for a bound made of multipliers.
 *
 * - Source: Held, Wolfe and Crowder (1974), with the averaged direction of Sherali and Ulular (1989).
 * - Formula: lower the bound at the knapsack's set by a share of what it has above the incumbent.
 */
export class Subgradient<E extends Element> implements Method {
  private direction: Float64Array;
  private factor: number = STEP.first;
  private stalls: number = 0;
  /** The lowest value that the bound has allowed the budget, on this core and since the last halving. */
  private lowest: number = Infinity;
  private size: number = 0;
  private budget: number;
  /** A value that the budget is thought to reach. */
  private readonly reachable: number;

  constructor(
    private readonly core: Core<E>,
    readonly linear: LinearBound<unknown>,
    public weights: Float64Array,
    solution: { readonly cost: number; readonly value: number },
  ) {
    const { limit } = core;
    this.direction = weights;
    [this.budget, this.reachable] =
      "budget" in limit ? [limit.budget, solution.value] : [solution.cost, relaxed(limit.target)];
  }

  get converged(): boolean {
    return this.factor < STEP.last;
  }

  get steady(): boolean {
    return this.factor <= STEP.first / 4;
  }

  step({ base, slopes, bound }: Priced): void {
    const { core } = this;
    const forTarget = "target" in core.limit && bound < Infinity;
    if (forTarget && bound > this.budget / AHEAD) this.setBudget(AHEAD ** 2 * bound);
    // A larger core has a weaker bound, which is no stall.
    if (slopes.length > 1.05 * this.size) [this.size, this.lowest] = [slopes.length, Infinity];
    const { weights, gain } = knapsack(slopes, core.costs, { budget: this.budget });
    const excess = base + gain - this.reachable;
    if (base + gain < this.lowest) [this.lowest, this.stalls] = [base + gain, 0];
    else if (++this.stalls >= STEP.patience || !(excess > 0)) {
      [this.factor, this.stalls] = [this.factor / 2, 0];
      if (forTarget) this.setBudget(Math.max(0.8 * this.budget, (this.budget + bound) / 2));
    }
    this.direction = blend(this.direction, weights, NEWEST.direction);
    this.weights = blend(this.weights, weights, NEWEST.weights);
    if (!(excess > 0)) return;
    this.linear.tighten?.(core.elements, core.withRequired(this.direction), this.factor * excess);
  }

  private setBudget(budget: number): void {
    [this.budget, this.lowest] = [budget, Infinity];
  }
}

/** No weight falls below this, since a product could never raise it from 0. */
const LEAST_WEIGHT = 1e-4;
/** The weight of an entry that has just joined the core. */
const JOINING_WEIGHT = 0.02;
/** A step multiplies a weight by at most e to this power. */
const LONGEST_STEP = 3;
/** The gap between the bound and the fractional set, as a share of its cost, at which the steps end. */
const CLOSE = 2e-3;

/** The weights min(1, scale × shape) whose `amounts` add up to `room`, by Newton's method from below. */
function filled(shape: Float64Array, amounts: Float64Array, room: number): Float64Array {
  let scale = 0;
  for (let round = 0; round < 30; round++) {
    let [full, rate] = [0, 0];
    for (let i = 0; i < shape.length; i++) {
      if (shape[i] === Infinity || scale * shape[i] >= 1) full += Math.max(0, amounts[i]);
      else rate += shape[i] * Math.max(0, amounts[i]);
    }
    const next = (room - full) / rate;
    if (!(next > scale * (1 + 1e-9) && next < Infinity)) break;
    scale = next;
  }
  return shape.map((each) => (each === Infinity ? 1 : Math.min(1, scale * each)));
}

/**
 * The multiplicative algorithm, for the tangents of a concave function.
 *
 * - Source: Silvey, Titterington and Torsney (1978).
 * - Formula: multiply each weight by (slope ÷ cost)ᵖ, and scale all so that they meet the target or the
 *   budget. The power p grows while the steps agree in direction, and shrinks when they do not.
 */
export class Multiplicative<E extends Element> implements Method {
  converged: boolean = false;
  readonly steady: boolean = false;
  private power: number = 1;
  private change: Float64Array = new Float64Array();

  constructor(
    private readonly core: Core<E>,
    public linear: LinearBound<unknown>,
    public weights: Float64Array,
    private readonly tangentAt: (weights: Float64Array) => LinearBound<unknown>,
  ) {}

  step(priced: Priced): void {
    const { core, weights, change } = this;
    const { costs } = core;
    const { slopes, price } = priced;
    let [gap, agreement] = [0, 0];
    for (let i = 0; i < costs.length; i++) {
      const profit = slopes[i] - price * costs[i];
      gap += profit * (priced.weights[i] - (weights[i] ?? 0));
      agreement += profit * (change[i] ?? 0);
    }
    this.converged = !(gap > CLOSE * price * priced.cost);
    if (change.length > 0) this.power *= agreement > 0 ? 1.4 : 0.5;
    const shape = slopes.map((slope, i) => {
      if (slope > 0 && (costs[i] === 0 || price === 0)) return Infinity;
      const exponent = slope > 0 ? this.power * Math.log(slope / costs[i] / price) : -Infinity;
      const factor = Math.exp(Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, exponent)));
      return Math.max(LEAST_WEIGHT, weights[i] ?? JOINING_WEIGHT) * factor;
    });
    const quota = core.quota(priced.base);
    this.weights =
      "need" in quota ? filled(shape, slopes, quota.need) : filled(shape, costs, quota.budget);
    this.change = this.weights.map((weight, i) => weight - (weights[i] ?? 0));
    this.linear = this.tangentAt(this.weights);
  }
}
