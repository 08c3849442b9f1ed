import { indices, type Lists } from "../model/model";
import type { Stages } from "../search/effort";
import type { Meter } from "../meter";
import { countOf } from "./incidence";

/** The length of a line that has been deleted. */
const DELETED = -1;
/** A pass over all the lines pays to sort a queue that holds this share of them. */
const SORTED_SHARE = 0.01;

/** One of 32 bits for each item. */
function bitOf(item: number): number {
  return 1 << (Math.imul(item, 0x9e3779b1) >>> 27);
}

/**
 * The rows of a matrix that is being reduced, or its columns. The lists stay as they were: a deleted
 * line is only marked. Lines that have lost an item wait in a queue for the rules to see them again.
 */
export class Lines {
  readonly start: Int32Array;
  readonly items: Int32Array;
  /** How many of each line's items are left; negative once the line itself is deleted. */
  readonly lengths: Int32Array;
  waiting: number;
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private head: number = 0;
  /** Longer lines do not wait. */
  private longest: number = Infinity;
  /** The bits of at least those items that each line has left. */
  private readonly signatures: Int32Array;

  constructor(
    lists: Lists,
    private readonly meter: Meter,
  ) {
    const count = countOf(lists);
    this.start = lists.start;
    this.items = lists.items;
    this.lengths = new Int32Array(count);
    for (let k = 0; k < count; k++) this.lengths[k] = lists.start[k + 1] - lists.start[k];
    this.waiting = count;
    this.queue = indices(count);
    this.queued = new Uint8Array(count).fill(1);
    this.signatures = new Int32Array(count);
  }

  /** Computes the signatures. This comes before any search for a superset. */
  *sign(): Stages<void> {
    const { start, items, signatures } = this;
    for (let line = 0; line < signatures.length; line++) {
      let signature = 0;
      for (let p = start[line], end = start[line + 1]; p < end; p++) signature |= bitOf(items[p]);
      signatures[line] = signature;
      if (this.meter.due(1 + start[line + 1] - start[line])) yield;
    }
  }

  has(line: number): boolean {
    return this.lengths[line] !== DELETED;
  }

  /** Makes all the lines wait that are no longer than this, and from now on no others. */
  admit(longest: number): void {
    const { lengths, queued } = this;
    this.longest = longest;
    for (let line = 0; line < lengths.length; line++) {
      queued[line] = lengths[line] !== DELETED && lengths[line] <= longest ? 1 : 0;
    }
    this.lineUp();
  }

  /** Puts the waiting lines in the order in which they lie in memory, if they are many. */
  sortQueue(): void {
    if (this.waiting > this.queue.length * SORTED_SHARE) this.lineUp();
  }

  /** Takes the line that has waited longest. */
  next(): number {
    const line = this.queue[this.head];
    if (++this.head === this.queue.length) this.head = 0;
    this.waiting--;
    this.queued[line] = 0;
    return line;
  }

  /** Deletes a line, which shortens the lines that cross it. */
  delete(line: number, across: Lines): void {
    const { start, items } = this;
    this.lengths[line] = DELETED;
    for (let p = start[line], end = start[line + 1]; p < end; p++) across.shorten(items[p]);
    this.meter.steps += 2 * (start[line + 1] - start[line]);
  }

  /** True if the line was given this item, whether or not the item is left. */
  holds(line: number, item: number): boolean {
    const { items } = this;
    let low = this.start[line];
    let high = this.start[line + 1] - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (items[middle] < item) low = middle + 1;
      else high = middle;
    }
    this.meter.steps += 8;
    return low === high && items[low] === item;
  }

  /** The first item that the line has left, other than `except`; −1 if there is none. */
  firstOf(line: number, across: Lines, except: number = -1): number {
    const { start, items } = this;
    for (let p = start[line], end = start[line + 1]; p < end; p++) {
      this.meter.steps++;
      if (items[p] !== except && across.has(items[p])) return items[p];
    }
    return -1;
  }

  /** The shortest line that crosses this one, which every superset of this one crosses too. */
  shortestAcross(line: number, across: Lines): number {
    const { start, items } = this;
    let shortest = -1;
    let least = Infinity;
    let signature = 0;
    for (let p = start[line], end = start[line + 1]; p < end; p++) {
      const length = across.lengths[items[p]];
      if (length === DELETED) continue;
      signature |= bitOf(items[p]);
      if (length < least) {
        least = length;
        shortest = items[p];
      }
    }
    this.signatures[line] = signature;
    this.meter.steps += 2 * (start[line + 1] - start[line]);
    return shortest;
  }

  /** True if another line has all that is left of `line`. Call `shortestAcross` for `line` first. */
  isWithin(line: number, other: number, across: Lines): boolean {
    const { start, items, lengths, signatures } = this;
    if ((signatures[line] & ~signatures[other]) !== 0) return false;
    if (other === line || lengths[other] < lengths[line]) return false;
    for (let p = start[line], end = start[line + 1]; p < end; p++) {
      this.meter.steps++;
      if (across.has(items[p]) && !this.holds(other, items[p])) return false;
    }
    return true;
  }

  private lineUp(): void {
    const { queue, queued } = this;
    let count = 0;
    for (let line = 0; line < queued.length; line++) if (queued[line] === 1) queue[count++] = line;
    this.head = 0;
    this.waiting = count;
  }

  private shorten(line: number): void {
    if (this.lengths[line] === DELETED) return;
    if (--this.lengths[line] > this.longest || this.queued[line] === 1) return;
    this.queued[line] = 1;
    this.queue[(this.head + this.waiting++) % this.queue.length] = line;
  }
}
