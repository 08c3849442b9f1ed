// Presolve: the rules, over and over, until none applies.
//   Assumes    every mandatory row has the columns that it asks for
//   Guarantee  a best answer to what is left, restored, is a best answer to the whole
//   Steps      at most a fixed multiple of the matrix's size; it stops short if they run out, or
//              if a round has hardly shrunk a very large matrix
import type { Model } from "../model/model";
import type { Stages } from "../search/effort";
import { Meter } from "../meter";
import { sortAndTranspose, sizeOf, type Incidence } from "./incidence";
import type { Lines } from "./lines";
import { markedIn, Postsolve } from "./postsolve";
import { columnsLeft, rebuild } from "./rebuild";
import { COVER_ALL, Reduction, type Kind, type Rule } from "./reduction";
import { columnDominance } from "./rules/column-dominance";
import { dearColumns } from "./rules/dear-columns";
import { emptyColumns } from "./rules/empty-columns";
import { folding } from "./rules/folding";
import { forcedColumns } from "./rules/forced-columns";
import { freeColumns } from "./rules/free-columns";
import { rowDominance } from "./rules/row-dominance";
import { vertexDomination } from "./rules/vertex-domination";

/** In the order in which they see a line: the cheap ones first. */
export const RULES: readonly Rule[] = [
  forcedColumns,
  rowDominance,
  emptyColumns,
  freeColumns,
  dearColumns,
  columnDominance,
  vertexDomination,
];

/** The steps that a full cover's presolve may take: so many a unit of size, and some besides. */
const STEPS = { each: 100, besides: 3e7 };
/** A matrix above this size gets another round only if the last one left less than this share. */
const LARGE = { size: 1e6, share: 0.9 };
/** In a matrix of that size, the rules first see only the lines up to this length. */
const SHORT = 2;
/** Fewer rules hold for other models, and they find less. */
const COLUMN_STEPS = { each: 10, besides: 1e7 };

/** Shows the next line that waits to each rule, for as long as the line is left. */
function visitNext(lines: Lines, visitors: readonly ((line: number) => void)[]): void {
  const line = lines.next();
  for (let k = 0; k < visitors.length && lines.has(line); k++) visitors[k](line);
}

/** Applies the rules until no line waits for them, or the meter reaches `limit`. */
export function* applyRules(
  reduction: Reduction,
  rules: readonly Rule[],
  limit: number,
): Stages<void> {
  const { rows, columns, meter } = reduction;
  yield* rows.sign();
  yield* columns.sign();
  const [onRows, onColumns] = ["rows", "columns"].map((side) =>
    rules.filter(({ on }) => on === side).map((rule) => rule.prepare(reduction)),
  );
  const large = rows.items.length > LARGE.size;
  // The short lines of a sparse matrix are cheap to look at, and often delete most of the others.
  for (const longest of large ? [SHORT, Infinity] : [Infinity]) {
    rows.admit(longest);
    columns.admit(longest);
    // Whole sweeps in turn, so that a long line is not seen again for each item that it loses.
    while (rows.waiting + columns.waiting > 0) {
      for (const [lines, visitors] of [
        [rows, onRows],
        [columns, onColumns],
      ] as const) {
        if (large) lines.sortQueue();
        for (let count = lines.waiting; count > 0; count--) {
          if (meter.steps >= limit) return;
          visitNext(lines, visitors);
          if (meter.due(6)) yield;
        }
      }
    }
  }
}

/** What is left of a full cover, and the way back. */
export interface Kernel {
  readonly matrix: Incidence;
  readonly postsolve: Postsolve;
}

/** Presolves a full cover. No column of the kernel is free. */
export function* findKernel(whole: Incidence, meter: Meter): Stages<Kernel> {
  const limit = meter.steps + STEPS.each * sizeOf(whole) + STEPS.besides;
  const postsolve = new Postsolve();
  for (let matrix = whole; ;) {
    const size = sizeOf(matrix);
    const reduction = new Reduction(matrix, COVER_ALL, meter);
    yield* applyRules(reduction, RULES, limit);
    const exhausted = meter.steps >= limit;
    if (exhausted) yield* applyRules(reduction, [emptyColumns, freeColumns], Infinity);
    const folds = exhausted ? [] : yield* folding.find(reduction);
    if (!reduction.changed && folds.length === 0) return { matrix, postsolve };
    const origins = columnsLeft(reduction, folds);
    postsolve.push({ costs: matrix.costs, origins, taken: reduction.taken, folds });
    matrix = yield* rebuild(reduction, folds, origins);
    const slow = sizeOf(matrix) > Math.max(LARGE.size, LARGE.share * size);
    if (exhausted || slow) return { matrix, postsolve };
  }
}

export function kindOf({ budget, demands, isFullCover }: Model): Kind {
  return { target: budget === undefined, single: demands === undefined, full: isFullCover };
}

/** The columns that some best answer holds, and those from which it takes the rest. */
export interface ReducedColumns {
  readonly taken: readonly number[];
  readonly left: Int32Array;
}

/** Presolves a model that is not a full cover. The columns in `kept` are taken or left, never lost. */
export function* reduceColumns(model: Model, kept: ArrayLike<number>): Stages<ReducedColumns> {
  const meter = new Meter();
  const { columns } = model;
  const rows = yield* sortAndTranspose(columns, model.height, meter);
  const reduction = new Reduction({ columns, rows, costs: model.costs }, model, meter);
  const rules = RULES.filter((rule) => rule.holds(kindOf(model)));
  yield* applyRules(reduction, rules, COLUMN_STEPS.each * model.size + COLUMN_STEPS.besides);
  const left = new Uint8Array(model.width);
  for (const column of columnsLeft(reduction, [])) left[column] = 1;
  for (let i = 0; i < kept.length; i++) left[kept[i]] = 1;
  for (const column of reduction.taken) left[column] = 0;
  return { taken: reduction.taken, left: markedIn(left) };
}
