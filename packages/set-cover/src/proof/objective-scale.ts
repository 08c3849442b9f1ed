// The units in which a solver sees the objective, so that its tolerances, which are absolute, cannot
// hide a better choice.
//   Hidden     10·feasibility + 2·dual·Σ upper bounds, in the solver's units, and a share for rounding
//   Whole      where the objective is a small multiple of a divisor, that is the unit. The cutoff lies
//              just above the next better multiple, and a bound is rounded up
//   Otherwise  the unit makes what is hidden less than half of the margin, if that leaves the numbers
//              small enough to solve with. If not, the bound falls short of a proof
import { TOLERANCE } from "@subcover/core/internal";
import { MIP_TOLERANCES } from "./mip-solver";

/** The most divisors that a whole objective may have. */
const MOST_WHOLE = 1e7;
/** The most that the margin may be in the solver's units. It keeps the objective below about 10⁸. */
const MOST_MARGIN = 0.05;
/** The solver's rounding: a share of the margin, and one of the objective. */
const SOLVER_ROUNDING = { margin: 0.2, objective: 1e-14 };

/** Which choices a proof has to rule out. */
export interface Challenge {
  /** Those whose objective is lower than this, */
  readonly toBeat: number;
  /** and by more than this. */
  readonly margin: number;
  /** Every objective is a multiple of this, if it is above 0. */
  readonly divisor: number;
}

function isWhole({ toBeat, divisor }: Challenge): boolean {
  return divisor > 0 && toBeat <= MOST_WHOLE * divisor;
}

/** The multiples of the divisor in the highest objective that is better. */
function nextBetter({ toBeat, margin, divisor }: Challenge): number {
  return Math.ceil((toBeat - Math.min(margin, divisor) / 2) / divisor) - 1;
}

/** No choice that has to be ruled out has a higher objective. */
export function highestBetter(challenge: Challenge): number {
  const { toBeat, divisor } = challenge;
  return isWhole(challenge) ? nextBetter(challenge) * divisor * (1 + TOLERANCE) : toBeat;
}

export class ObjectiveScale {
  readonly cutoff: number;
  private readonly unit: number;
  private readonly whole: boolean;
  /** The most by which the solver's bound may be too high, in its units. */
  private readonly hidden: number;

  /** @param range - The sum of the variables' upper bounds. */
  constructor(challenge: Challenge, range: number) {
    const { toBeat, margin, divisor } = challenge;
    const tolerated = 10 * MIP_TOLERANCES.feasibility + 2 * MIP_TOLERANCES.dual * range;
    this.whole = isWhole(challenge) && tolerated < 0.1;
    if (this.whole) {
      this.unit = divisor;
      this.hidden = tolerated + 0.01;
      this.cutoff = nextBetter(challenge) + 2 * this.hidden;
      return;
    }
    this.unit = margin / Math.min(4 * tolerated, MOST_MARGIN);
    const rounding = SOLVER_ROUNDING.margin * margin + SOLVER_ROUNDING.objective * toBeat;
    this.hidden = tolerated + rounding / this.unit;
    this.cutoff = (toBeat - margin / 2) / this.unit;
  }

  /** A variable's cost in the solver's units. */
  scaled(cost: number): number {
    const units = cost / this.unit;
    const nearest = Math.round(units);
    return this.whole && Math.abs(units - nearest) <= 1e-12 * units ? nearest : units;
  }

  /** What a bound of the solver's safely proves. */
  proved(bound: number): number {
    const safe = Math.max(0, bound - this.hidden);
    return (this.whole ? Math.ceil(safe) : safe) * this.unit;
  }
}
