// Branch and bound for a small full cover.
//   Assumes    positive costs
//   Branch     on the uncovered row with the fewest columns; a column that has been tried is barred
//   Bound      dual ascent: each uncovered row in turn takes the highest price that its columns can
//              still pay. What a column has left is its reduced cost, which adds to the bound if taken
//   Guarantee  if it ends within its steps, no cover is cheaper than the one that it returns
import { reaches } from "@subcover/core/internal";
import { roundUp } from "../model/divisor";
import { indices, type Model } from "../model/model";

export interface ExactResult {
  readonly columns: ArrayLike<number>;
  /** True if the columns are proved to be a cheapest cover. */
  readonly complete: boolean;
  readonly steps: number;
}

class BranchAndBound {
  steps: number = 0;
  private bestCost: number;
  private readonly path: number[] = [];
  private readonly counts: Int32Array;
  private readonly barred: Uint8Array;
  private readonly reduced: Float64Array;
  /** The rows, shortest first. */
  private readonly order: Int32Array;
  /** Set by `ascend`: the row to branch on, or −1 if all are covered. */
  private scarcest: number = -1;

  constructor(
    private readonly model: Model,
    public best: ArrayLike<number>,
    private readonly divisor: number,
    private readonly limit: number,
  ) {
    const { start } = model.rows;
    this.bestCost = model.costOf(best);
    this.counts = new Int32Array(model.height);
    this.barred = new Uint8Array(model.width);
    this.reduced = new Float64Array(model.width);
    this.order = indices(model.height).sort(
      (a, b) => start[a + 1] - start[a] - (start[b + 1] - start[b]) || a - b,
    );
  }

  /** Searches the covers that hold the path, which costs `cost`. False if the steps ran out. */
  search(cost: number): boolean {
    if (this.steps >= this.limit) return false;
    const { model, barred, reduced } = this;
    const bound = cost + this.ascend();
    if (this.isHopeless(bound)) return true;
    if (this.scarcest < 0) {
      [this.best, this.bestCost] = [this.path.slice(), cost];
      return true;
    }
    const { start, items } = model.rows;
    const branches: { column: number; extra: number }[] = [];
    for (let p = start[this.scarcest]; p < start[this.scarcest + 1]; p++) {
      if (barred[items[p]] === 0) branches.push({ column: items[p], extra: reduced[items[p]] });
    }
    this.steps += 30 * branches.length;
    for (const { column, extra } of branches.sort((a, b) => a.extra - b.extra)) {
      if (this.isHopeless(bound + extra)) break;
      this.path.push(column);
      this.count(column, 1);
      if (!this.search(cost + model.costs[column])) return false;
      this.count(column, -1);
      this.path.pop();
      barred[column] = 1;
    }
    for (const { column } of branches) barred[column] = 0;
    return true;
  }

  private isHopeless(bound: number): boolean {
    return reaches(roundUp(bound, this.divisor), this.bestCost);
  }

  /** The sum of the prices, which is Infinity if a row has no column left. */
  private ascend(): number {
    const { counts, barred, reduced, order } = this;
    const { start, items } = this.model.rows;
    let total = 0;
    let fewest = Infinity;
    reduced.set(this.model.costs);
    this.scarcest = -1;
    this.steps += order.length + 20;
    for (let i = 0; i < order.length; i++) {
      const row = order[i];
      if (counts[row] > 0) continue;
      let price = Infinity;
      let open = 0;
      for (let p = start[row], end = start[row + 1]; p < end; p++) {
        if (barred[items[p]] === 1) continue;
        open++;
        if (reduced[items[p]] < price) price = reduced[items[p]];
      }
      this.steps += start[row + 1] - start[row];
      if (open === 0) return Infinity;
      if (open < fewest) [fewest, this.scarcest] = [open, row];
      if (price === 0) continue;
      total += price;
      for (let p = start[row], end = start[row + 1]; p < end; p++) reduced[items[p]] -= price;
    }
    return total;
  }

  private count(column: number, change: number): void {
    const { start, items } = this.model.columns;
    for (let p = start[column]; p < start[column + 1]; p++) this.counts[items[p]] += change;
  }
}

/** Looks for a cheaper cover than `cover`, for at most about `limit` steps. */
export function searchExactly(
  model: Model,
  cover: ArrayLike<number>,
  divisor: number,
  limit: number,
): ExactResult {
  const tree = new BranchAndBound(model, cover, divisor, limit);
  const complete = tree.search(0);
  return { columns: tree.best, complete, steps: tree.steps };
}
