// Prices a pool by the Lagrangian relaxation of the sets that it holds, from the last prices.
import {
  columnValuesIn,
  freeColumns,
  Greedy,
  indices,
  Relaxation,
  restrict,
  rounding,
  rowValuesIn,
  type Lists,
  type Matrix,
  type Stages,
} from "@subcover/set-cover/internal";

/** A pool priced against its goal, or against all that it can cover when a target asks for more. */
export interface Pricing {
  /** For each row; NaN for one that wants a cover that no column gives. */
  readonly prices: Float64Array;
  /** The highest price per weight that is worth paying; Infinity if every cover is needed. */
  readonly multiplier: number;
  /** The same for each group. */
  readonly groupMultipliers: readonly number[];
  /** For each column. */
  readonly fractions: Float64Array;
  /** A good answer, or a small one if the good one has more than `limit` columns. */
  readonly answer: readonly number[];
  readonly steps: number;
}

/** Takes a column's covers off those that are `wanted`, and says whether it gave any of them. */
export function claim({ start, items }: Lists, column: number, wanted: Int32Array): boolean {
  let useful = false;
  for (let p = start[column]; p < start[column + 1]; p++) {
    if (wanted[items[p]] === 0) continue;
    wanted[items[p]]--;
    useful = true;
  }
  return useful;
}

/** The demand of each row that weighs something. */
export function wantedCovers({
  weights,
  demands,
}: Pick<Matrix, "weights" | "demands">): Int32Array {
  return new Int32Array(weights.length).map((_, i) => (weights[i] > 0 ? (demands?.[i] ?? 1) : 0));
}

function* smallAnswer(matrix: Matrix): Stages<number[]> {
  const { model, origins } = restrict(matrix, indices(matrix.costs.length), [], true);
  const picks = yield* new Greedy(model, new Float64Array(model.width).fill(1)).run();
  return picks.map((column) => origins[column]);
}

/** What an item may cost for its weight, if it were in the dearest group and in the last as well. */
function multipliersOf(relaxation: Relaxation): Pick<Pricing, "multiplier" | "groupMultipliers"> {
  const { model, multipliers, bound } = relaxation;
  // A budget that leaves no shortfall can pay for any cover.
  const target = model.budget !== undefined && bound === 0 ? Infinity : multipliers.target;
  if (!model.groups) return { multiplier: target, groupMultipliers: [] };
  const groupMultipliers = Array.from(multipliers.groups, (own) => Math.min(own, target));
  const inUse = new Set(model.groups.of);
  const caps = groupMultipliers.map((own, group) => (inUse.has(group) ? own : 0));
  const last = caps.pop() ?? 0;
  const multiplier = Math.min(target, last + caps.reduce((a, b) => Math.max(a, b), 0));
  return { multiplier, groupMultipliers };
}

/** Solves the pool's relaxation within about `allowed` steps. */
export function* price(
  matrix: Matrix,
  last: { readonly prices: Float64Array; readonly fractions: ArrayLike<number> } | undefined,
  limit: number,
  allowed: number,
): Stages<Pricing> {
  const wanted = wantedCovers(matrix);
  const allFree = freeColumns(matrix);
  const free = allFree.filter((column) => claim(matrix.columns, column, wanted));
  const paid = restrict(matrix, indices(matrix.costs.length), allFree, false);
  yield;
  const warm = last && {
    prices: rowValuesIn(paid, last.prices),
    fractions: columnValuesIn(paid, last.fractions),
  };
  const relaxation = yield* Relaxation.create(paid.model, warm, 5e-4);
  let steps = 30 * paid.model.size + 10 * matrix.weights.length;
  do steps += yield* relaxation.roundInStages();
  while (!relaxation.converged && steps < allowed);

  const fractions = new Float64Array(matrix.costs.length);
  paid.origins.forEach((column, k) => (fractions[column] = relaxation.fractions[k]));
  const rounded = yield* rounding(paid.model, relaxation.fractions);
  const answer = [...free, ...rounded.map((k) => paid.origins[k])];
  return {
    ...multipliersOf(relaxation),
    prices: new Float64Array(wanted.length).map((_, row) => {
      if (paid.rowOf[row] >= 0) return relaxation.prices[paid.rowOf[row]];
      return wanted[row] > 0 ? NaN : 0;
    }),
    fractions,
    answer: answer.length <= limit ? answer : yield* smallAnswer(matrix),
    steps,
  };
}
