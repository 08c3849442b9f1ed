import { TOLERANCE } from "@subcover/core/internal";
import { divisorOf, roundUp } from "../model/divisor";
import { totalWeight, type Model } from "../model/model";

/** The best choice of a model's columns so far. Each offer is evaluated from nothing. */
export class Incumbent {
  columns: readonly number[] = [];
  /** Infinity until an offer meets the goal. */
  objective: number = Infinity;
  /** Every objective is a multiple of this. */
  private readonly divisor: number;
  private readonly total: number;

  constructor(
    private readonly model: Model,
    costDivisor: number,
    /** Called with each lower objective. */
    private readonly report?: (objective: number) => void,
  ) {
    const { weights, groups, budget } = model;
    this.divisor =
      budget === undefined ? costDivisor : divisorOf(weights, groups && divisorOf(groups.slacks));
    this.total = totalWeight(model);
  }

  /** Takes the columns if they meet the goal and are at least as good. */
  offer(columns: readonly number[]): void {
    const objective = this.model.objectiveOf(columns);
    if (objective > this.objective || objective === Infinity) return;
    if (objective < this.objective) this.report?.(objective);
    this.columns = columns;
    this.objective = objective;
  }

  /** True if nothing whose objective is at least `bound` can be better. */
  meets(bound: number): boolean {
    return (
      this.objective < Infinity && roundUp(bound, this.divisor) >= this.objective - this.margin
    );
  }

  isBetterThan(objective: number): boolean {
    return this.objective + this.margin < objective;
  }

  /** A difference that may be rounding alone. */
  private get margin(): number {
    const { objective, total } = this;
    const scale = this.model.budget === undefined ? Infinity : Math.abs(total - objective);
    return TOLERANCE * Math.min(objective, scale);
  }
}
