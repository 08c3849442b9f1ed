// Cardinality cuts, which are Chvátal–Gomory cuts (Chvátal, 1973), for targets on groups.
//   Assumes    every group must get within its own slack
//   Cut        Σ x(j) over the columns that touch group g ≥ ⌈the relaxation of g alone, at unit costs⌉
//   Why        one relaxation of all the groups keeps a fraction of a column in each of them
// A cut is one more mandatory row, whose demand is its right side, so every method can use it.
import { roundUp } from "../model/divisor";
import { Model, rowsByGroup, transpose, type Lists } from "../model/model";
import type { Stages } from "../search/effort";
import { Relaxation } from "./lagrangian";

/** The steps for each group's relaxation: so many a unit of its size, and about so many for all. */
const STEPS = { each: 3000, most: 3e8 };
/** A group that needs more columns than this gains too little from one more. */
const MOST_COLUMNS = 100;

interface Cut {
  readonly columns: readonly number[];
  readonly least: number;
}

/** Some rows alone, at unit costs, and the columns that touch them. `numbers` is all −1, and stays so. */
function alone(
  model: Model,
  rows: Int32Array,
  slack: number,
  numbers: Int32Array,
): { part: Model; columns: number[] } {
  const all = model.rows;
  const start = new Int32Array(rows.length + 1);
  rows.forEach((row, k) => (start[k + 1] = start[k] + all.start[row + 1] - all.start[row]));
  const items = new Int32Array(start[rows.length]);
  const columns: number[] = [];
  let end = 0;
  for (const row of rows) {
    for (let p = all.start[row]; p < all.start[row + 1]; p++) {
      const column = all.items[p];
      if (numbers[column] < 0) numbers[column] = columns.push(column) - 1;
      items[end++] = numbers[column];
    }
  }
  for (const column of columns) numbers[column] = -1;
  const matrix = {
    columns: transpose({ start, items }, columns.length),
    costs: new Float64Array(columns.length).fill(1),
    weights: Float64Array.from(rows, (row) => model.weights[row]),
    demands: model.demands && rows.map((row) => model.demandOf(row)),
    slack,
  };
  return { part: new Model(matrix, { start, items }), columns };
}

function withRows(model: Model, cuts: readonly Cut[]): Model {
  const { height, rows, groups } = model;
  const count = groups?.slacks.length ?? 0;
  const start = new Int32Array(height + cuts.length + 1);
  start.set(rows.start);
  cuts.forEach(({ columns }, k) => (start[height + k + 1] = start[height + k] + columns.length));
  const longer: Lists = { start, items: new Int32Array(start[height + cuts.length]) };
  longer.items.set(rows.items.subarray(0, start[height]));
  cuts.forEach(({ columns }, k) => longer.items.set(columns, start[height + k]));
  const each = new Int32Array(height + cuts.length);
  const matrix = {
    columns: transpose(longer, model.width),
    costs: model.costs,
    weights: Float64Array.from(each, (_, row) => (row < height ? model.weights[row] : 1)),
    demands: each.map((_, row) => (row < height ? model.demandOf(row) : cuts[row - height].least)),
    groups: {
      of: each.map((_, row) => groups?.of[row] ?? count),
      slacks: Float64Array.from([...(groups?.slacks ?? []), 0]),
    },
    slack: 0,
  };
  return new Model(matrix, longer);
}

/** The same problem with a cut for each group, where costs are all equal; or else the model itself. */
export function* withGroupCuts(model: Model): Stages<Model> {
  const { groups, costs } = model;
  if (!groups || model.slack > 0 || costs.some((cost) => cost !== costs[0])) return model;
  const { start, items } = rowsByGroup(groups);
  const numbers = new Int32Array(model.width).fill(-1);
  const stepsEach = Math.min(STEPS.each, STEPS.most / model.size);
  const cuts: Cut[] = [];
  for (const [group, slack] of groups.slacks.entries()) {
    if (start[group] === start[group + 1]) continue;
    const rows = items.subarray(start[group], start[group + 1]);
    const { part, columns } = alone(model, rows, slack, numbers);
    const relaxation = yield* Relaxation.create(part, undefined, 1e-3);
    const useful = (): boolean => relaxation.bound <= MOST_COLUMNS;
    for (let left = stepsEach * part.size; left > 0 && !relaxation.converged && useful();) {
      left -= yield* relaxation.roundInStages();
    }
    const least = Math.round(roundUp(relaxation.bound, 1));
    if (least > 0 && useful()) cuts.push({ columns, least });
  }
  return cuts.length > 0 ? withRows(model, cuts) : model;
}
