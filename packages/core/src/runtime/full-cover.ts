// 100% of a coverage means every item. An item may weigh less than the tolerance allows for
// rounding, or even vanish in a sum, so where there is such an item the items are counted instead.
import { grown } from "../collections/grow";
import type { CoverageView } from "../contracts/coverage-view";
import type { Element } from "../contracts/element";
import type { Oracle, Selection } from "../contracts/oracle";
import { TOLERANCE } from "../contracts/tolerance";
import type { CoverageTally } from "./coverage-tally";

/** An item of at most this share of the total could be lost within the tolerance. */
const LIGHT = 10 * TOLERANCE;

/** True if an item that weighs something is light enough to be lost. */
export function hasLightItems(tally: CoverageTally): boolean {
  const most = LIGHT * tally.total();
  return tally.weights.some((weight) => weight > 0 && weight <= most);
}

/** The value that `itemCounter` gives to all the elements of a tally. */
export function itemCountOf({ weights }: CoverageTally): number {
  return weights.reduce((count, weight) => count + Number(weight > 0), 0);
}

class ItemCount implements Selection<unknown> {
  value: number = 0;
  private covers: Int32Array = new Int32Array(256);

  constructor(private readonly view: CoverageView<unknown>) {}

  gain(prepared: unknown): number {
    return this.count(prepared, 0);
  }

  loss(prepared: unknown): number {
    return this.count(prepared, 1);
  }

  add(prepared: unknown): void {
    this.value += this.gain(prepared);
    this.change(prepared, 1);
  }

  remove(prepared: unknown): void {
    this.value -= this.loss(prepared);
    this.change(prepared, -1);
  }

  /** The element's items that weigh something and have exactly so many covers. */
  private count(prepared: unknown, covers: number): number {
    const items = this.view.items(prepared);
    let count = 0;
    for (let i = 0; i < items.length; i++) {
      this.covers = grown(this.covers, items[i] + 1);
      if (this.covers[items[i]] === covers) count += this.view.weight(items[i]);
    }
    return count;
  }

  private change(prepared: unknown, step: number): void {
    const items = this.view.items(prepared);
    for (let i = 0; i < items.length; i++) this.covers[items[i]] += step;
  }
}

/** A coverage oracle with every item that weighs something worth 1. */
export function itemCounter<E extends Element>(oracle: Oracle<E>): Oracle<E> {
  const view = oracle.coverage as CoverageView<unknown>;
  const coverage: CoverageView<unknown> = {
    items: (prepared) => view.items(prepared),
    weight: (item) => Number(view.weight(item) > 0),
  };
  const { name, work } = oracle;
  return { name, work, monotone: true, omega: 1, coverage, select: () => new ItemCount(coverage) };
}
