import { Model, type Lists } from "../model/model";
import type { Stages } from "../search/effort";
import type { Meter } from "../meter";
import { countOf, transposed, type Incidence } from "./incidence";

/** Rows and columns that share no entry with the rest, and so are covered on their own. */
export interface Component {
  readonly model: Model;
  /** For each of its columns, that column's number in the whole. */
  readonly origins: Int32Array;
}

/**
 * Splits a matrix, and leaves out its empty columns. Lines are numbered in breadth-first order, so
 * that those which a search uses together lie together in memory.
 */
export function* splitComponents(whole: Incidence, meter: Meter): Stages<Component[]> {
  const { rows, columns, costs } = whole;
  const order = new Int32Array(costs.length);
  const seen = new Uint8Array(costs.length);
  const rowNumbers = new Int32Array(countOf(rows)).fill(-1);
  const start = new Int32Array(costs.length + 1);
  const items = new Int32Array(columns.start[costs.length]);
  const components: Component[] = [];
  let found = 0;
  for (let root = 0; root < costs.length; root++) {
    if (seen[root] === 1 || columns.start[root] === columns.start[root + 1]) continue;
    const first = found;
    let height = 0;
    seen[root] = 1;
    order[found++] = root;
    for (let k = first; k < found; k++) {
      let length = start[k];
      for (let p = columns.start[order[k]], end = columns.start[order[k] + 1]; p < end; p++) {
        const row = columns.items[p];
        if (rowNumbers[row] < 0) {
          rowNumbers[row] = height++;
          for (let q = rows.start[row], last = rows.start[row + 1]; q < last; q++) {
            if (seen[rows.items[q]] === 0) order[found++] = rows.items[q];
            seen[rows.items[q]] = 1;
          }
        }
        items[length++] = rowNumbers[row];
      }
      start[k + 1] = length;
      if (meter.due(4 * (length - start[k]))) yield;
    }
    const origins = order.subarray(first, found);
    const lists: Lists = {
      start: start.slice(first, found + 1),
      items: items.subarray(start[first], start[found]),
    };
    const ownCosts = new Float64Array(origins.length);
    for (let k = 0; k < origins.length; k++) ownCosts[k] = costs[origins[k]];
    for (let k = 0; k <= origins.length; k++) lists.start[k] -= start[first];
    const ownRows = yield* transposed(lists, height, meter);
    components.push({ model: Model.fullCover(lists, ownCosts, height, ownRows), origins });
    meter.steps += 1000;
  }
  return components;
}
