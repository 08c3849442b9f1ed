// A model as a mixed-integer program. x(j) takes a column, s(r) is the covers that a row lacks, and
// t(g) is a group's part of the shortfall:
//
//   Σ x(j) over the columns of r + s(r) ≥ d(r)        Σ w(r)·s(r) over the rows of g − t(g) ≤ slack(g)
//   Target   the least Σ c(j)·x(j), with Σ t(g) ≤ slack
//   Budget   the least Σ t(g), with Σ c(j)·x(j) ≤ budget
//
// Without groups, Σ w(r)·s(r) stands for Σ t(g). The program is a relaxation: a limit that cannot be
// put in small whole numbers is loosened, so that no valid choice lies within a solver's tolerance of
// it. Its solutions must therefore be checked.
import { TOLERANCE } from "@subcover/core/internal";
import { divisorOf } from "../model/divisor";
import type { Model } from "../model/model";
import type { IntegerProgram } from "./mip-solver";
import { highestBetter, ObjectiveScale, type Challenge } from "./objective-scale";

/** A limit is given in whole numbers if they are no larger than this. */
const MOST_WHOLE = 1e6;
/** Any other is scaled to this size, loosened by this share, and loses amounts below this share. */
const LOOSE = { size: 1e3, room: 2e-6, negligible: 1e-7 };

/** Σ amounts[i]·x(variables[i]). */
interface Sum {
  readonly variables: number[];
  readonly amounts: number[];
}

/** A constraint on the columns: at least one of them must be taken, or at least one left out. */
export interface Clause {
  readonly columns: readonly number[];
  readonly taken: boolean;
}

const emptySum = (): Sum => ({ variables: [], amounts: [] });

function addTerm({ variables, amounts }: Sum, variable: number, amount: number): void {
  variables.push(variable);
  amounts.push(amount);
}

/** Every shortfall is a multiple of this. */
export function shortfallDivisor({ weights, groups }: Model): number {
  return divisorOf(weights, groups && divisorOf(groups.slacks));
}

class Builder {
  readonly upper: number[];
  readonly start: number[] = [0];
  readonly items: number[] = [];
  readonly factors: number[] = [];
  readonly least: number[] = [];

  constructor(binaries: number) {
    this.upper = new Array<number>(binaries).fill(1);
  }

  addVariable(upper: number): number {
    return this.upper.push(upper) - 1;
  }

  addTerm(variable: number, factor: number): void {
    this.items.push(variable);
    this.factors.push(factor);
  }

  /** Makes a constraint of the terms added since the last. */
  atLeast(least: number): void {
    this.start.push(this.items.length);
    this.least.push(least);
  }

  /** @param whole - True if the variables are whole numbers in the solution that a choice gives. */
  atMost({ variables, amounts }: Sum, limit: number, whole: boolean): void {
    const size = amounts.reduce(
      (sum, a, i) => sum - Math.min(0, a) * this.upper[variables[i]],
      limit,
    );
    const divisor = whole ? divisorOf(Float64Array.from(amounts, Math.abs)) : 0;
    if (divisor > 0 && size <= MOST_WHOLE * divisor) {
      amounts.forEach((amount, i) => this.addTerm(variables[i], -Math.round(amount / divisor)));
      return this.atLeast(-Math.floor((limit + TOLERANCE * size) / divisor));
    }
    const unit = size / LOOSE.size;
    let loose = limit + LOOSE.room * size;
    amounts.forEach((amount, i) => {
      if (Math.abs(amount) >= LOOSE.negligible * size) this.addTerm(variables[i], -amount / unit);
      else if (amount < 0) loose -= amount * this.upper[variables[i]];
    });
    if (size > 0) this.atLeast(-loose / unit);
  }
}

/** Adds the rows and groups, and returns the shortfall, which may be `most` at the most. */
function addRows(builder: Builder, model: Model, most: number): Sum & { whole: boolean } {
  const { rows, weights, groups } = model;
  const open = Array.from(groups?.slacks ?? [0], emptySum);
  for (let row = 0; row < model.height; row++) {
    for (let p = rows.start[row]; p < rows.start[row + 1]; p++) builder.addTerm(rows.items[p], 1);
    const group = groups ? groups.of[row] : 0;
    if (weights[row] <= most + (groups ? groups.slacks[group] : 0)) {
      const lacking = builder.addVariable(model.demandOf(row));
      builder.addTerm(lacking, 1);
      addTerm(open[group], lacking, weights[row]);
    }
    builder.atLeast(model.demandOf(row));
  }
  if (!groups) return { ...open[0], whole: true };
  const divisor = shortfallDivisor(model);
  const whole = most === 0 || (divisor > 0 && most <= MOST_WHOLE * divisor);
  const unit = whole ? divisor : most;
  const shortfall = emptySum();
  open.forEach((sum, group) => {
    if (sum.variables.length === 0) return;
    if (most > 0) {
      const excess = builder.addVariable(Math.ceil(most / unit));
      addTerm(sum, excess, -unit);
      addTerm(shortfall, excess, unit);
    }
    builder.atMost(sum, groups.slacks[group], whole);
  });
  return { ...shortfall, whole };
}

/** A program that has a solution for each choice that meets the challenge and the clauses. */
export function integerProgram(
  model: Model,
  challenge: Challenge,
  clauses: readonly Clause[],
): { program: IntegerProgram; scale: ObjectiveScale } {
  const { width, budget, slack } = model;
  const builder = new Builder(width);
  const most = budget === undefined ? slack : Math.max(0, highestBetter(challenge));
  const shortfall = addRows(builder, model, most);
  const cost: Sum = { variables: [...model.costs.keys()], amounts: [...model.costs] };
  if (budget !== undefined) builder.atMost(cost, budget, true);
  else if (shortfall.variables.length > 0) builder.atMost(shortfall, slack, shortfall.whole);
  for (const { columns, taken } of clauses) {
    for (const column of columns) builder.addTerm(column, taken ? 1 : -1);
    builder.atLeast(taken ? 1 : 1 - columns.length);
  }
  const range = builder.upper.reduce((sum, upper) => sum + upper, 0);
  const scale = new ObjectiveScale(challenge, range);
  const { variables, amounts } = budget === undefined ? cost : shortfall;
  const costs = new Float64Array(builder.upper.length);
  variables.forEach((variable, i) => (costs[variable] = scale.scaled(amounts[i])));
  const program = {
    costs,
    upper: Float64Array.from(builder.upper),
    binaries: width,
    constraints: { start: Int32Array.from(builder.start), items: Int32Array.from(builder.items) },
    factors: Float64Array.from(builder.factors),
    least: Float64Array.from(builder.least),
    cutoff: scale.cutoff,
  };
  return { program, scale };
}
