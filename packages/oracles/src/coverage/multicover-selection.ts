import type { Selection } from "@subcover/core";
import { NumberTable } from "../number-table";
import type { Items } from "./items";
import type { Rules } from "./options";

/** A common denominator above this would use up the precision that it is there to keep. */
const LARGEST_DENOMINATOR = 2 ** 20;

/**
 * The least common multiple of the demands, or 1 if it is too large. Sums are kept in these fractions
 * of a unit, so that whole weights add up exactly: three thirds of 200 items are 200.
 */
export function denominatorOf(times: Rules["times"]): number {
  let multiple = 1;
  for (const demand of typeof times === "number" ? [times] : new Set(times.values())) {
    let [a, b] = [multiple, demand];
    while (b > 0) [a, b] = [b, a % b];
    multiple *= Math.max(1, demand / a);
    if (multiple > LARGEST_DENOMINATOR) return 1;
  }
  return multiple;
}

/** f(S) = Σ over the items of weight × min(covers, demand) ÷ demand. */
export class MulticoverSelection implements Selection<ArrayLike<number>> {
  private sum: number = 0;
  /** How many chosen sets hold each item. */
  private readonly counts: NumberTable = new NumberTable();

  constructor(
    private readonly items: Pick<Items, "weights" | "demands">,
    private readonly denominator: number,
  ) {}

  get value(): number {
    return this.sum / this.denominator;
  }

  gain(set: ArrayLike<number>): number {
    return this.earned(set, 1) / this.denominator;
  }

  loss(set: ArrayLike<number>): number {
    return this.earned(set, 0) / this.denominator;
  }

  add(set: ArrayLike<number>): void {
    this.sum += this.earned(set, 1);
    for (let i = 0; i < set.length; i++) this.counts.add(set[i], 1);
  }

  remove(set: ArrayLike<number>): void {
    this.sum = Math.max(0, this.sum - this.earned(set, 0));
    for (let i = 0; i < set.length; i++) this.counts.add(set[i], -1);
  }

  /** What one cover earns from each of the set's items that `more` covers keep within their demand. */
  private earned(set: ArrayLike<number>, more: number): number {
    const { counts, denominator } = this;
    const { weights, demands } = this.items;
    let earned = 0;
    for (let i = 0; i < set.length; i++) {
      const demand = demands ? demands[set[i]] : 1;
      if (counts.get(set[i]) + more <= demand) earned += weights[set[i]] * (denominator / demand);
    }
    return earned;
  }
}
