import { markedIn } from "../presolve/postsolve";

/**
 * The cost of a moving choice of columns, and the last one that was saved. Changes are logged, so
 * that saving takes as many steps as there were changes and not as there are columns.
 */
export class BestCover {
  /** The cost of the saved choice. */
  cost: number = Infinity;
  private readonly saved: Uint8Array;
  private readonly log: Int32Array;
  private readonly logged: Uint8Array;
  private length: number = 0;
  private sum: number = 0;
  /** What rounding has taken from `sum` (Neumaier), which matters when costs differ greatly. */
  private error: number = 0;

  /** @param chosen - The moving choice: empty now, and later 1 for each of its columns. */
  constructor(
    private readonly chosen: Uint8Array,
    private readonly costs: Float64Array,
  ) {
    this.saved = new Uint8Array(costs.length);
    this.log = new Int32Array(costs.length);
    this.logged = new Uint8Array(costs.length);
  }

  get movingCost(): number {
    return this.sum + this.error;
  }

  /** Must be called after a column has changed sides. */
  moved(column: number): void {
    const amount = this.chosen[column] === 1 ? this.costs[column] : -this.costs[column];
    const sum = this.sum + amount;
    this.error += this.sum >= Math.abs(amount) ? this.sum - sum + amount : amount - sum + this.sum;
    this.sum = sum;
    if (this.logged[column] === 0) this.log[this.length++] = column;
    this.logged[column] = 1;
  }

  save(): void {
    const { log, logged, saved, chosen } = this;
    for (let i = 0; i < this.length; i++) {
      saved[log[i]] = chosen[log[i]];
      logged[log[i]] = 0;
    }
    this.length = 0;
    this.cost = this.movingCost;
  }

  columns(): Int32Array {
    return markedIn(this.saved);
  }
}
