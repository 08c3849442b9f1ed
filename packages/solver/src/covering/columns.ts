import type { CoverageView } from "@subcover/core";
import { copyItems, countItems, type Entry } from "@subcover/core/internal";
import type { Lists, Matrix, Requirements } from "@subcover/set-cover/internal";

/** Sets as columns over the items. */
export type Columns = Pick<Matrix, "columns" | "costs">;

/** No more columns than this stand in for the dropped sets. */
const MOST_STAND_INS = 1e7;

/** The entries as columns over the items. */
export function columnsOf(view: CoverageView<unknown>, entries: readonly Entry[]): Columns {
  const costs = new Float64Array(entries.length);
  const start = new Int32Array(entries.length + 1);
  for (let k = 0; k < entries.length; k++) {
    costs[k] = entries[k].cost;
    start[k + 1] = start[k] + countItems(view, entries[k]);
  }
  const items = new Int32Array(start[entries.length]);
  for (let k = 0; k < entries.length; k++) copyItems(view, entries[k], items, start[k]);
  return { columns: { start, items }, costs };
}

/**
 * The columns, and after them stand-ins for the dropped sets: each cover of an item can also be bought
 * alone at its share. Undefined if that would take too many.
 */
export function withShares(
  { columns, costs }: Columns,
  items: Pick<Requirements, "weights" | "demands">,
  shares: Float64Array,
): Columns | undefined {
  const singles: number[] = [];
  for (let item = 0; item < Math.min(shares.length, items.weights.length); item++) {
    if (shares[item] === Infinity || items.weights[item] === 0) continue;
    const copies = items.demands?.[item] ?? 1;
    if (items.demands && singles.length + copies > MOST_STAND_INS) return undefined;
    for (let i = 0; i < copies; i++) singles.push(item);
  }
  const [width, length] = [costs.length, columns.items.length];
  const wider: Lists = {
    start: new Int32Array(width + singles.length + 1).map((_, k) =>
      k < width ? columns.start[k] : length + k - width,
    ),
    items: new Int32Array(length + singles.length),
  };
  wider.items.set(columns.items);
  wider.items.set(singles, length);
  const all = new Float64Array(width + singles.length);
  return {
    columns: wider,
    costs: all.map((_, k) => (k < width ? costs[k] : shares[singles[k - width]])),
  };
}
