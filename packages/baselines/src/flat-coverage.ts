import type { CoverageView } from "@subcover/core";
import {
  copyItems,
  countItems,
  entryAt,
  type Clock,
  type Entry,
  type EntryList,
} from "@subcover/core/internal";
import { eachInTime, STRIDE } from "./in-time";

/**
 * Sets of items in flat arrays, with the weight that is still to be had from each item. Queries mostly
 * wait for memory, so the arrays are of the narrowest kind that holds their numbers.
 */
export class FlatCoverage {
  /** Keeps the compiler from dropping the reads of `prefetch`. */
  prefetched: number = 0;

  constructor(
    /** Set `i` holds `items[starts[i]]` up to `items[starts[i + 1]]`. */
    private readonly starts: Int32Array,
    private readonly items: Int32Array | Uint16Array,
    private readonly left: Float64Array | Uint8Array,
    readonly costs: Float64Array,
  ) {}

  gain(set: number): number {
    const { items, left } = this;
    const end = this.starts[set + 1];
    let gain = 0;
    for (let i = this.starts[set]; i < end; i++) gain += left[items[i]];
    return gain;
  }

  /**
   * Reads a little of each of some sets. Those reads wait for memory side by side, where each `gain`
   * would wait alone.
   */
  prefetch(sets: Int32Array, from: number, to: number): void {
    const { starts, items, costs } = this;
    const last = items.length - 1;
    let sum = 0;
    for (let at = from; at < to; at++) {
      const set = sets[at];
      sum ^= items[Math.min(last, starts[set])] ^ items[Math.min(last, starts[set + 1])];
      sum ^= +(costs[set] > 0);
    }
    this.prefetched = sum & 1;
  }

  add(set: number): void {
    const { items, left } = this;
    const end = this.starts[set + 1];
    for (let i = this.starts[set]; i < end; i++) left[items[i]] = 0;
  }

  /**
   * Strikes out the covered items and closes the gaps, so that the rest fits the caches better. If the
   * clock ends the run first, it resolves to false and leaves the sets unusable.
   */
  repack(clock: Clock): Promise<boolean> {
    const { starts, items, left } = this;
    const sets = starts.length - 1;
    let [read, written] = [0, 0];
    const repackStride = (stride: number): void => {
      let i = read;
      let kept = written;
      const last = Math.min(sets, (stride + 1) * STRIDE);
      for (let set = stride * STRIDE + 1; set <= last; set++) {
        for (const end = starts[set]; i < end; i++) {
          const item = (items[kept] = items[i]);
          kept += +(left[item] > 0);
        }
        written = starts[set] = kept;
        read = i;
      }
    };
    return eachInTime(Math.ceil(sets / STRIDE), clock, repackStride, 1);
  }
}

function weightsOf(view: CoverageView<unknown>, count: number): Float64Array | Uint8Array {
  const bytes = new Uint8Array(count);
  for (let item = 0; item < count; item++) {
    const weight = view.weight(item);
    bytes[item] = weight;
    if (bytes[item] !== weight) return new Float64Array(count).map((_, i) => view.weight(i));
  }
  return bytes;
}

function highestOf(items: ArrayLike<number>): number {
  let highest = -1;
  for (let i = 0; i < items.length; i++) if (items[i] > highest) highest = items[i];
  return highest;
}

/** Copies sets end to end, with the items of `taken` covered. Undefined if the clock ends the run. */
export async function flatten(
  view: CoverageView<unknown>,
  clock: Clock,
  sets: EntryList,
  taken: readonly Entry[],
): Promise<FlatCoverage | undefined> {
  const starts = new Int32Array(sets.length + 1);
  const costs = new Float64Array(sets.length);
  const measure = (set: number): void => {
    const entry = entryAt(sets, set);
    costs[set] = entry.cost;
    starts[set + 1] = starts[set] + countItems(view, entry);
  };
  if (!(await eachInTime(sets.length, clock, measure))) return undefined;

  const count = view.count?.();
  const items = new ((count ?? Infinity) <= 2 ** 16 ? Uint16Array : Int32Array)(
    starts[sets.length],
  );
  const copy = (set: number): void => copyItems(view, entryAt(sets, set), items, starts[set]);
  if (!(await eachInTime(sets.length, clock, copy))) return undefined;

  const left = weightsOf(view, count ?? highestOf(items) + 1);
  for (const entry of taken) {
    const list = view.items(entry.prepared);
    for (let i = 0; i < list.length; i++) if (list[i] < left.length) left[list[i]] = 0;
  }
  return new FlatCoverage(starts, items, left, costs);
}
