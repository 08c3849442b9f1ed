// Core selection, after Caprara, Fischetti and Toth (1999): work on the few columns of each row that
// have the lowest reduced cost, c(j) − u(rows of j).
import { markLowest } from "../model/lowest";
import type { Model } from "../model/model";

/** A row that may be skipped nominates only columns whose rows pay this share of their cost. */
const WORTH_A_LOOK = 0.6;

/** Marks the columns of each row that have the lowest reduced cost: `spare` more than it demands. */
function nominate(model: Model, reduced: Float64Array, spare: number, marks: Uint8Array): void {
  const { start, items } = model.rows;
  const best = new Int32Array(spare + (model.demands?.reduce((a, b) => Math.max(a, b), 1) ?? 1));
  for (let row = 0; row < model.height; row++) {
    const optional = !model.isMandatory(row);
    const depth = spare + model.demandOf(row);
    let count = 0;
    let worst = Infinity;
    for (let p = start[row]; p < start[row + 1]; p++) {
      const column = items[p];
      const cost = reduced[column];
      if (cost >= worst || (optional && cost > (1 - WORTH_A_LOOK) * model.costs[column])) continue;
      let place = count < depth ? count++ : depth - 1;
      for (; place > 0 && reduced[best[place - 1]] > cost; place--) best[place] = best[place - 1];
      best[place] = column;
      if (count === depth) worst = reduced[best[depth - 1]];
    }
    for (let i = 0; i < count; i++) marks[best[i]] = 1;
  }
}

/**
 * The columns worth working on: each row's `depth` best by reduced cost and one more for each further
 * cover that it demands, the `extra` best of all, and those that `wanted` accepts. No column whose
 * reduced cost is above `limit` is nominated.
 */
export function pickCore(
  model: Model,
  reduced: Float64Array,
  { depth, extra, limit = Infinity }: { depth: number; extra: number; limit?: number },
  wanted: (column: number) => boolean,
): Int32Array {
  const marks = new Uint8Array(model.width);
  markLowest(reduced, extra, marks);
  nominate(model, reduced, depth - 1, marks);
  const core = new Int32Array(model.width);
  let size = 0;
  for (let column = 0; column < model.width; column++) {
    if ((marks[column] === 1 && reduced[column] <= limit) || wanted(column)) core[size++] = column;
  }
  return core.slice(0, size);
}
