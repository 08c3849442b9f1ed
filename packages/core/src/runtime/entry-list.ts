import type { Element } from "../contracts/element";
import { isRowEntry, RowEntry, type Entry } from "./entry";

/** Entries by their places from 0. An array is one. */
export interface EntryList<E extends Element = Element> {
  readonly length: number;
  at(index: number): Entry<E> | undefined;
}

/** The entry at a place that is known to be in a list. */
export function entryAt<E extends Element>(list: EntryList<E>, index: number): Entry<E> {
  return list.at(index) as Entry<E>;
}

export function arrayOf<E extends Element>(list: EntryList<E>): readonly Entry<E>[] {
  if (Array.isArray(list)) return list as Entry<E>[];
  return Array.from({ length: list.length }, (_, index) => entryAt(list, index));
}

/** Holds only the first entry of each run of consecutive rows, and makes the others when asked. */
export class EntryRuns<E extends Element> implements EntryList<E> {
  length: number = 0;
  private readonly heads: Entry<E>[] = [];
  /** The place of each head. */
  private readonly places: number[] = [];
  /** The run last asked about. Most callers go through the list in order. */
  private run: number = 0;

  push(entry: Entry<E>): void {
    if (!isRowEntry(entry) || !this.continues(entry)) {
      this.heads.push(entry);
      this.places.push(this.length);
    }
    this.length++;
  }

  at(index: number): Entry<E> {
    const { heads, places } = this;
    if (heads.length === this.length) return heads[index];
    if (index < places[this.run] || (this.run + 1 < places.length && index >= places[this.run + 1]))
      this.run = this.runOf(index);
    const head = heads[this.run];
    return isRowEntry(head) ? new RowEntry(head.batch, head.row + index - places[this.run]) : head;
  }

  private continues({ batch, row }: RowEntry<E>): boolean {
    const last = this.heads.length - 1;
    if (last < 0) return false;
    const head = this.heads[last];
    return (
      isRowEntry(head) && head.batch === batch && row - head.row === this.length - this.places[last]
    );
  }

  private runOf(index: number): number {
    const { places } = this;
    let low = 0;
    for (let high = places.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (places[middle] <= index) low = middle;
      else high = middle;
    }
    return low;
  }
}
