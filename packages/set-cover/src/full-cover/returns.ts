// When a long search no longer pays: the second half of its steps has gained next to nothing.
//   Rule       it ends when  gain + a few columns < a small share of the cost.  The columns keep it
//              from ending a search for a small cover, whose gains are rare and each worth having
import { sum, type Model } from "../model/model";

const SHARE = 1e-4;
const COLUMNS = 3;
/** The steps a unit of size before which a search has not shown what it can gain. */
const WARM_UP = 40;

export class Returns {
  private readonly history: { readonly steps: number; readonly cost: number }[] = [];
  private readonly margin: number;

  /** @param models - What is searched. */
  constructor(models: readonly Model[]) {
    const total = models.reduce((all, { costs }) => all + sum(costs), 0);
    this.margin = (COLUMNS * total) / models.reduce((all, { width }) => all + width, 0);
  }

  /** Notes the cost after so many steps a unit of size, and tells whether to go on. */
  stillPay(steps: number, cost: number): boolean {
    const halfWay = this.history.findLast((earlier) => 2 * earlier.steps <= steps);
    this.history.push({ steps, cost });
    if (halfWay === undefined || steps < WARM_UP) return true;
    return halfWay.cost - cost + this.margin >= SHARE * cost;
  }
}
