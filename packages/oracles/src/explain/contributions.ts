import type { Element, Oracle } from "@subcover/core";
import { MaxHeap, Problem } from "@subcover/core/internal";

/** What one selected element does for the value. */
export interface Contribution<E extends Element = Element> {
  readonly element: E;
  readonly cost: number;
  /** What it adds to the elements listed before it. */
  readonly gain: number;
  /** What the whole selection would lose without it. */
  readonly loss: number;
  /** The cost of the list up to and including it. */
  readonly totalCost: number;
  /** The value of the list up to and including it. */
  readonly totalValue: number;
  /** For facility location: the share of the points to which it is the most similar. */
  readonly share?: number;
}

/** Lists a selection with the most gain for its cost first, so that each start of it is useful. */
export function contributions<E extends Element>(
  selected: readonly E[],
  oracle: Oracle<E>,
): Contribution<E>[] {
  const problem = new Problem(oracle, {});
  const entries = selected.map((element, position) => problem.entry(element, position));
  const whole = problem.select(entries);
  const listed = problem.select();
  const rate = (index: number): number => listed.gain(entries[index]) / entries[index].cost || 0;
  const waiting = new MaxHeap();
  entries.forEach((_, index) => waiting.push(index, rate(index)));

  const rows: Contribution<E>[] = [];
  while (waiting.size > 0) {
    const current = rate(waiting.top);
    if (current < waiting.topKey) {
      waiting.replaceTop(waiting.top, current);
      continue;
    }
    const entry = entries[waiting.pop()];
    const { element, cost } = entry;
    const gain = listed.gain(entry);
    listed.add(entry);
    const totals = { totalCost: (rows.at(-1)?.totalCost ?? 0) + cost, totalValue: listed.value };
    rows.push({ element, cost, gain, loss: whole.loss(entry), ...totals });
  }
  return rows;
}
