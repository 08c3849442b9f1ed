// Small matrices of every kind, and their objective by its definition.
import { indices } from "../src/model/model";
import { restrict } from "../src/model/restrict";

export const KINDS = ["full", "partial", "demands", "groups", "caps", "budget", "capped budget"];

export function randomMatrix(random, kind, width = 10, height = 14) {
  const lists = Array.from({ length: width }, () => [
    ...new Set(Array.from({ length: 1 + random.below(6) }, () => random.below(height))),
  ]);
  const start = [0];
  for (const list of lists) start.push(start.at(-1) + list.length);
  const whole = random.below(2) === 0;
  const amount = (most) => (whole ? 1 + random.below(most) : 0.1 + most * random.next());
  const weights = Float64Array.from({ length: height }, () => amount(4));
  const supply = (row) => lists.filter((list) => list.includes(row)).length;
  const repeated = kind === "demands" || (kind !== "full" && random.below(3) === 0);
  const demands = Int32Array.from(weights, (_, row) =>
    Math.min(supply(row), repeated ? 1 + random.below(3) : 1),
  );
  demands.forEach((demand, row) => demand === 0 && (weights[row] = 0));
  const total = weights.reduce((sum, weight, row) => sum + weight * demands[row], 0);
  const costs = Float64Array.from(lists, () => amount(9));
  const grouped = ["groups", "caps", "capped budget"].includes(kind);
  const budgeted = kind.endsWith("budget");
  const share = () => (random.below(5) === 0 ? 0 : random.next());
  return {
    columns: { start: Int32Array.from(start), items: Int32Array.from(lists.flat()) },
    costs,
    weights,
    demands: repeated ? demands : undefined,
    groups: grouped
      ? {
          of: Int32Array.from(weights, () => random.below(3)),
          slacks: Float64Array.from([0, 1, 2], () => (share() * total) / 5),
        }
      : undefined,
    slack: budgeted ? Infinity : ["partial", "caps"].includes(kind) ? (share() * total) / 2 : 0,
    budget: budgeted ? 2.5 * width * random.next() : undefined,
  };
}

export function randomModel(random, kind, width, height) {
  const matrix = randomMatrix(random, kind, width, height);
  return restrict(matrix, indices(matrix.costs.length), [], false).model;
}

export function shortfall({ columns, weights, demands, groups }, chosen) {
  const covers = Array.from(weights, () => 0);
  for (const j of chosen) {
    for (let p = columns.start[j]; p < columns.start[j + 1]; p++) covers[columns.items[p]]++;
  }
  const open = Array.from(groups?.slacks ?? [0], () => 0);
  covers.forEach((count, row) => {
    open[groups?.of[row] ?? 0] += weights[row] * Math.max(0, (demands?.[row] ?? 1) - count);
  });
  return open.reduce((sum, weight, g) => sum + Math.max(0, weight - (groups?.slacks[g] ?? 0)), 0);
}

export function objective(matrix, chosen) {
  const cost = [...chosen].reduce((sum, j) => sum + matrix.costs[j], 0);
  if (matrix.budget !== undefined) {
    return cost <= matrix.budget ? shortfall(matrix, chosen) : Infinity;
  }
  return shortfall(matrix, chosen) <= matrix.slack ? cost : Infinity;
}

/** The lowest objective of any choice that holds the `fixed` columns. */
export function bestObjective(matrix, fixed = []) {
  const free = [...matrix.costs.keys()].filter((j) => !fixed.includes(j));
  let best = Infinity;
  for (let mask = 0; mask < 2 ** free.length; mask++) {
    best = Math.min(best, objective(matrix, [...fixed, ...free.filter((_, k) => (mask >> k) & 1)]));
  }
  return best;
}
