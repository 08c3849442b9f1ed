// From an oracle's items to a model's rows. A row is what the required elements leave of an item, and
// its demand is no more than the candidates can supply.
//
//   Target          slack = the open weight − what is still needed; exactly 0 for 100%
//   Group targets   a row for each group of each item, and a slack of that kind for each group. A
//                   target on the whole is one more group
//   Caps            a group for each part, whose slack is the weight that lies beyond its limit
import { agree, reaches, relaxed, shareOf, type Entry } from "@subcover/core/internal";
import {
  ROUNDING,
  roundUp,
  sumOver,
  withAmount,
  type Matrix,
  type Requirements,
} from "@subcover/set-cover/internal";
import type { RowStatistics } from "../pools/priced/row-statistics";
import type { Columns } from "./columns";

/** A target as a value, with `whole` if it was given as 100%; or a budget for the candidates. */
export type CoveringGoal =
  { readonly target: number; readonly whole: boolean } | { readonly budget: number };

/** The sums over one group or part of the items. */
class Sums {
  /** What a percentage is of, what the required elements earn, and what the candidates can add. */
  total: number = 0;
  base: number = 0;
  open: number = 0;
  /** True if a cover that counts in the total is not to be had. */
  lost: boolean = false;
}

/** What a group must still gain, which is Infinity for all it can, and what it may leave open. */
interface Quota {
  readonly need: number;
  readonly slack: number;
}

const NO_QUOTA: Quota = { need: 0, slack: 0 };

export class Formulation {
  /** For each item, the weight of one more cover, or 0 if it wants none; and how many it wants. */
  readonly items: Pick<Requirements, "weights" | "demands">;
  /** If the goal cannot be met, these ask for all that can be had. */
  readonly rows: Requirements;
  /** False if the candidates together cannot meet the goal. */
  feasible: boolean = true;
  /** The value of a set that leaves no shortfall. */
  readonly most: number;
  /** Every value is a multiple of this. */
  readonly valueDivisor: number;
  /** Item i has the rows from `firstRows[i]` up to `firstRows[i + 1]`. Undefined if it is row i. */
  private firstRows: Int32Array | undefined;
  /** The covers of each item by the required elements. */
  private readonly held: Int32Array;

  constructor(
    private readonly statistics: RowStatistics,
    required: readonly Entry[],
    goal: CoveringGoal,
  ) {
    const { view, count } = statistics;
    const { caps, groups } = view;
    this.held = statistics.coversBy(required.map((entry) => entry.prepared));
    this.items = {
      weights: new Float64Array(count),
      demands: view.demand && new Int32Array(count),
    };
    for (let item = 0; item < count; item++) {
      const wanted = this.wanted(item);
      if (wanted > 0) this.items.weights[item] = this.unit(item);
      if (this.items.demands) this.items.demands[item] = wanted;
    }
    const limits = caps?.limits ?? [Infinity];
    const parts = this.sum(limits.length, (item, visit) => visit(caps ? caps.of(item) : 0));
    this.most = parts.reduce(
      (most, { base, open }, p) => most + Math.min(base + open, limits[p]),
      0,
    );
    this.valueDivisor = limits.filter(Number.isFinite).reduce(withAmount, this.divisor());
    if (caps) this.rows = this.cappedRows(parts, limits, goal);
    else if ("budget" in goal) this.rows = { ...this.items, slack: Infinity, ...goal };
    else {
      const quota = this.quota(parts[0], goal.target, this.isWhole(goal));
      if (groups?.percent === undefined) this.rows = { ...this.items, slack: quota.slack };
      else this.rows = this.groupRows(groups.percent, quota);
    }
  }

  /** The columns over the rows. */
  matrixOf({ columns, costs }: Columns): Matrix {
    const { firstRows } = this;
    if (!firstRows) return { ...this.rows, columns, costs };
    const sizes = this.items.weights.map((_, item) => firstRows[item + 1] - firstRows[item]);
    const start = new Int32Array(costs.length + 1);
    for (let k = 0; k < costs.length; k++) start[k + 1] = start[k] + sumOver(columns, k, sizes);
    const rows = new Int32Array(start[costs.length]);
    for (let p = 0, end = 0; end < rows.length; p++) {
      const item = columns.items[p];
      for (let row = firstRows[item]; row < firstRows[item + 1]; row++) rows[end++] = row;
    }
    return { ...this.rows, columns: { start, items: rows }, costs };
  }

  /** An item's price is that of its rows together. */
  itemPrices(rowPrices: Float64Array): Float64Array {
    const { firstRows } = this;
    if (!firstRows) return rowPrices;
    return this.items.weights.map((_, item) => {
      let price = 0;
      for (let row = firstRows[item]; row < firstRows[item + 1]; row++) price += rowPrices[row];
      return price;
    });
  }

  /** Splits each item's price among its rows, in proportion to the multipliers of their groups. */
  rowPrices(itemPrices: Float64Array, multipliers: readonly number[]): Float64Array {
    const { firstRows } = this;
    const { weights, groups } = this.rows;
    if (!firstRows || !groups) return weights.map((weight, i) => (weight > 0 ? itemPrices[i] : 0));
    const prices = weights.map((weight, row) => weight * (multipliers[groups.of[row]] ?? 1));
    for (let item = 0; item + 1 < firstRows.length; item++) {
      const own = prices.subarray(firstRows[item], firstRows[item + 1]);
      const highest = own.reduce((a, b) => Math.max(a, b), 0);
      own.forEach((cap, i) => (own[i] = cap === highest ? 1 : cap / highest));
      const each = itemPrices[item] / own.reduce((a, b) => a + b, 0);
      own.forEach((share, i) => (own[i] = share * each));
    }
    return prices;
  }

  private unit(item: number): number {
    return this.statistics.view.weight(item) / this.statistics.demandOf(item);
  }

  /** The covers of an item that the required elements give, as far as they count. */
  private given(item: number): number {
    return item < this.held.length ? Math.min(this.held[item], this.statistics.demandOf(item)) : 0;
  }

  /** The further covers of an item that count, and that the candidates can give. */
  private wanted(item: number): number {
    const { statistics } = this;
    if (item >= statistics.count || statistics.weights[item] === 0) return 0;
    return Math.min(statistics.demandOf(item) - this.given(item), statistics.candidates[item]);
  }

  /** Required elements may lie outside the input, and have items of their own. */
  private divisor(): number {
    const more = (divisor: number, covers: number, item: number): number =>
      covers > 0 ? withAmount(divisor, this.unit(item)) : divisor;
    return this.held.reduce(more, this.statistics.divisor);
  }

  /** The sums for `count` sets of items. `each` shows `visit` the sets that an item is in. */
  private sum(count: number, each: (item: number, visit: (set: number) => void) => void): Sums[] {
    const { statistics } = this;
    const sums = Array.from({ length: count }, () => new Sums());
    let [total, open, lost] = [0, 0, false];
    const visit = (set: number): void => {
      sums[set].total += total;
      sums[set].open += open;
      sums[set].lost ||= lost;
    };
    statistics.eachCounted((item, covers, weight) => {
      const wanted = this.wanted(item);
      total = weight;
      open = statistics.earned(item, wanted);
      lost = this.given(item) + wanted < covers;
      each(item, visit);
    });
    this.held.forEach((covers, item) => {
      if (covers === 0) return;
      each(item, (set) => (sums[set].base += statistics.earned(item, this.given(item))));
    });
    return sums;
  }

  private isWhole({ target, whole }: { target: number; whole: boolean }): boolean {
    const total = this.statistics.total();
    const near = whole || this.statistics.view.caps !== undefined;
    return target === total || (near && agree(target, total));
  }

  private quota({ base, open, lost }: Sums, target: number, whole: boolean): Quota {
    const need = whole ? open : roundUp(relaxed(target) - base, this.statistics.divisor);
    const slack = whole ? 0 : open - need + ROUNDING * open;
    if (whole ? lost : slack < 0) this.feasible = false;
    return { need: whole && open > 0 ? Infinity : need, slack: Math.max(0, slack) };
  }

  private groupRows(percent: number, overall: Quota): Requirements {
    const { groups } = this.statistics.view;
    const groupsOf = (item: number): ArrayLike<number> => groups?.of(item) ?? [];
    let overlapping = false;
    const sums = this.sum(groups?.names.length ?? 0, (item, visit) => {
      const own = groupsOf(item);
      overlapping ||= own.length > 1;
      for (let i = 0; i < own.length; i++) visit(own[i]);
    });
    const quotas = sums.map((own) => this.quota(own, shareOf(own.total, percent), percent === 100));
    const assured = quotas.reduce((sum, { need }, g) => sum + Math.min(need, sums[g].open), 0);
    const whole = quotas.push(!overlapping && assured >= overall.need ? NO_QUOTA : overall) - 1;

    const { weights, demands } = this.items;
    const firstRows = (this.firstRows = new Int32Array(weights.length + 1));
    const of: number[] = [];
    const itemOf: number[] = [];
    weights.forEach((weight, item) => {
      const own = groupsOf(item);
      for (let i = 0; weight > 0 && i <= own.length; i++) {
        const group = i < own.length ? own[i] : whole;
        if (quotas[group].need > 0) itemOf[of.push(group) - 1] = item;
      }
      firstRows[item + 1] = of.length;
    });
    return {
      weights: new Float64Array(itemOf.length).map((_, row) => weights[itemOf[row]]),
      demands: demands && new Int32Array(itemOf).map((item) => demands[item]),
      groups: { of: new Int32Array(of), slacks: Float64Array.from(quotas, ({ slack }) => slack) },
      slack: 0,
    };
  }

  private cappedRows(parts: Sums[], limits: readonly number[], goal: CoveringGoal): Requirements {
    const { view, count } = this.statistics;
    const of = new Int32Array(count).map((_, item) => view.caps?.of(item) ?? 0);
    const rows = (slackOf: (part: Sums, p: number) => number): Omit<Requirements, "slack"> => ({
      ...this.items,
      groups: { of, slacks: Float64Array.from(parts, slackOf) },
    });
    if (!("budget" in goal) && this.isWhole(goal)) {
      const quotaOf = (part: Sums, p: number): Quota =>
        this.quota(part, limits[p], reaches(limits[p], part.total));
      return { ...rows((part, p) => quotaOf(part, p).slack), slack: 0 };
    }
    const beyond = rows(({ base, open }, p) => Math.max(0, open - Math.max(0, limits[p] - base)));
    if ("budget" in goal) return { ...beyond, slack: Infinity, ...goal };
    const open = parts.reduce((sum, part) => sum + part.open, 0);
    const slack = this.most - roundUp(relaxed(goal.target), this.valueDivisor) + ROUNDING * open;
    this.feasible = slack >= 0;
    return { ...beyond, slack: Math.max(0, slack) };
  }
}
