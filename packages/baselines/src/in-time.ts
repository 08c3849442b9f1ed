// Work on millions of entries, in pieces between which an abort can arrive.
import type { Element, Selection } from "@subcover/core";
import {
  entryAt,
  type Clock,
  type Entry,
  type EntryList,
  type Problem,
} from "@subcover/core/internal";

/** Short steps between looks at the clock. */
export const STRIDE = 4096;

/** Visits the numbers from 0 up to `count`. False if the clock ends the run first. */
export async function eachInTime(
  count: number,
  clock: Clock,
  visit: (index: number) => void,
  stride: number = STRIDE,
): Promise<boolean> {
  for (let index = 0; index < count;) {
    if (index > 0 && clock.due() && (await clock.pause())) return false;
    for (const end = Math.min(count, index + stride); index < end; index++) visit(index);
  }
  return true;
}

/** How many queries of an oracle take no longer than about a millisecond. */
export function queryStride({ oracle }: Problem<Element>): number {
  return oracle.work === undefined ? 1 : Math.min(STRIDE, Math.ceil(1e5 / oracle.work));
}

/** `problem.select(entries)`, or undefined if the clock ends the run first. */
export async function selectInTime<E extends Element>(
  problem: Problem<E>,
  clock: Clock,
  entries: EntryList<E>,
): Promise<Selection<Entry<E>> | undefined> {
  const selection = problem.select();
  const add = (index: number): void => selection.add(entryAt(entries, index));
  const done = await eachInTime(entries.length, clock, add, queryStride(problem));
  return done ? selection : undefined;
}

/** A stable merge sort. Undefined if the clock ends the run first. */
export async function sortInTime<T>(
  items: readonly T[],
  clock: Clock,
  compare: (a: T, b: T) => number,
): Promise<T[] | undefined> {
  if (items.length <= 8 * STRIDE) return items.toSorted(compare);
  const middle = items.length >> 1;
  const left = await sortInTime(items.slice(0, middle), clock, compare);
  const right = left && (await sortInTime(items.slice(middle), clock, compare));
  if (!left || !right) return undefined;
  const merged: T[] = [];
  let [i, j] = [0, 0];
  const done = await eachInTime(items.length, clock, () => {
    const fromLeft = j === right.length || (i < left.length && compare(left[i], right[j]) <= 0);
    merged.push(fromLeft ? left[i++] : right[j++]);
  });
  return done ? merged : undefined;
}
