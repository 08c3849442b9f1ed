// The row term of the Lagrangian: the cheapest way to buy, at prices u, the covers that the goal
// needs, where covers may be skipped in fractions too. With a multiplier λ(g) for each group's slack
// and μ ≥ λ(g) for the target's,
//
//   R(u) = Σ over rows of d(r)·min(u(r), λ(g)·w(r)) − Σ over groups of λ(g)·slack(g) − μ·slack
//
// A mandatory row pays d(r)·u(r). The best multipliers skip the covers that are dearest for their
// weight, so each is a weighted quantile.
import { isMandatory, rowsByGroup, totalWeight, type Requirements } from "../model/model";

/** The rounding error allowed for in a bound, as a share of the sums that it is made of. */
export const ROUNDING = 1e-12;

/** The prices per weight above which covers are skipped. Infinity where none can be. */
export interface Multipliers {
  /** μ. */
  target: number;
  /** For each group, the multiplier of its own slack. Its λ is the lesser of this and μ. */
  readonly groups: Float64Array;
}

/** The row term at given prices, for the shortfall `slack`. */
export interface RowTerm {
  readonly value: number;
  readonly slack: number;
  readonly multipliers: Multipliers;
}

/** Covers on offer, each with its price per weight. */
class Offers {
  constructor(
    private readonly ratios: Float64Array,
    private readonly amounts: Float64Array,
  ) {}

  /**
   * Takes the dearest `slack` of weight off the offers in a range, by Hoare's selection. Returns the
   * highest ratio that is left, or 0.
   */
  skip(from: number, to: number, slack: number): number {
    const { ratios, amounts } = this;
    let left = 0;
    while (from < to) {
      const [a, b, c] = [ratios[from], ratios[(from + to) >> 1], ratios[to - 1]];
      const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
      let [dearer, cheaper, above, level] = [from, to, 0, 0];
      for (let i = from; i < cheaper;) {
        if (ratios[i] > pivot) {
          above += amounts[i];
          this.swap(i++, dearer++);
        } else if (ratios[i] < pivot) this.swap(i, --cheaper);
        else level += amounts[i++];
      }
      if (above > slack) [to, left] = [dearer, pivot];
      else if (above + level > slack) {
        amounts.fill(0, from, cheaper);
        amounts[dearer] = above + level - slack;
        return pivot;
      } else {
        amounts.fill(0, from, cheaper);
        slack -= above + level;
        from = cheaper;
      }
    }
    return left;
  }

  private swap(i: number, j: number): void {
    const { ratios, amounts } = this;
    const ratio = ratios[i];
    const amount = amounts[i];
    ratios[i] = ratios[j];
    amounts[i] = amounts[j];
    ratios[j] = ratio;
    amounts[j] = amount;
  }
}

function bestMultipliers(rows: Requirements, prices: Float64Array, slack: number): Multipliers {
  const { weights, demands, groups, budget } = rows;
  const rigid = slack === 0 && budget === undefined;
  if (rigid && !groups) return { target: Infinity, groups: new Float64Array(0) };
  const order = groups && rowsByGroup(groups);
  const ratios = new Float64Array(weights.length);
  const amounts = new Float64Array(weights.length);
  for (let i = 0; i < weights.length; i++) {
    const row = order ? order.items[i] : i;
    if (weights[row] === 0 || isMandatory(rows, row)) continue;
    ratios[i] = prices[row] / weights[row];
    amounts[i] = demands ? weights[row] * demands[row] : weights[row];
  }
  const offers = new Offers(ratios, amounts);
  const own = groups?.slacks.map((spare, g) =>
    order && spare > 0 ? offers.skip(order.start[g], order.start[g + 1], spare) : Infinity,
  );
  const target = rigid ? Infinity : offers.skip(0, weights.length, slack);
  return { target, groups: own ?? new Float64Array(0) };
}

/** The λ of a row's group. */
export function multiplierOf({ groups }: Requirements, given: Multipliers, row: number): number {
  return groups ? Math.min(given.target, given.groups[groups.of[row]]) : given.target;
}

/** R(u) with the best multipliers, when the shortfall may be `slack`. */
export function rowTerm(
  rows: Requirements,
  prices: Float64Array,
  slack: number = rows.slack,
): RowTerm {
  const { weights, demands, groups } = rows;
  const multipliers = bestMultipliers(rows, prices, slack);
  let paid = 0;
  for (let row = 0; row < weights.length; row++) {
    if (weights[row] === 0) continue;
    const cap = isMandatory(rows, row) ? Infinity : multiplierOf(rows, multipliers, row);
    paid += (demands ? demands[row] : 1) * Math.min(prices[row], cap * weights[row]);
  }
  let refund = slack > 0 ? multipliers.target * slack : 0;
  groups?.slacks.forEach((spare, g) => {
    if (spare > 0) refund += Math.min(multipliers.target, multipliers.groups[g]) * spare;
  });
  return { value: paid * (1 - ROUNDING) - refund, slack, multipliers };
}

/**
 * The row term that gives the best bound beside a column term of `earned`. For a budget it is at about
 * the least shortfall that the two allow, which Newton's method finds.
 */
export function rowTermFor(rows: Requirements, prices: Float64Array, earned: number): RowTerm {
  if (rows.budget === undefined) return rowTerm(rows, prices);
  const spend = rows.budget + earned;
  const total = totalWeight(rows);
  let term = rowTerm(rows, prices, 0);
  for (let i = 0; i < 40 && term.value > spend && term.multipliers.target > 0; i++) {
    const step = (term.value - spend) / term.multipliers.target;
    const next = rowTerm(rows, prices, term.slack + step);
    if (next.multipliers.target === 0) break;
    term = next;
    if (next.value - spend <= 1e-3 * spend || step <= 1e-9 * total) break;
  }
  return term;
}
