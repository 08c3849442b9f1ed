import type { Batch, Rows } from "@subcover/core/internal";
import type { Boundaries } from "./text/blocks";
import type { Reading } from "./text/reading";

/** Turns one pass's blocks into elements. */
export interface Parser<E> {
  /** The elements that end in this block. Counts them in the reading's `position`. */
  read(block: Uint8Array): Batch<E>;
  /** Refuses an input that ended too soon, and gives any elements that the end implies. */
  finish?(): Iterable<E[]> | void;
  /** True while an element is partly read. */
  unfinished?(): boolean;
}

/** How to read a format that lists one element after another. */
export interface Streamed<E> {
  /** The lines before the first element. */
  readonly skip: number;
  /** Default: whole lines. */
  boundaries?(): Boundaries;
  parser(reading: Reading): Parser<E>;
  /** True if a pass may start between any two elements. */
  readonly resumable?: boolean;
  /** Given if each element is one line: tells whether the line that starts at `at` is one. */
  readonly isElement?: (block: Uint8Array, at: number) => boolean;
}

/** An input that is held in compact arrays. */
export interface Gathered<E> {
  readonly count: number;
  /** About how many numbers an element holds, to size the batches. */
  readonly size: number;
  element(index: number): E;
  /** All the elements, if each is an id, a cost and a list. */
  readonly rows?: Rows<E>;
}

/** How to read a format that finds its own way through the input, a batch at a time. */
export interface Batched<E> {
  /** Makes a pass. Counts the elements in the reading's `position`. */
  batches(reading: Reading): AsyncIterable<E[]>;
}

export type Plan<E> = Streamed<E> | Gathered<E> | Batched<E>;

export function isStreamed<E>(plan: Plan<E>): plan is Streamed<E> {
  return "parser" in plan;
}

export function isGathered<E>(plan: Plan<E>): plan is Gathered<E> {
  return "count" in plan;
}

/** The plan for rows that hold a whole input. */
export function inRows<E>(all: Omit<Rows<E>, "first" | "end" | "gathered">): Gathered<E> {
  const count = all.starts.length - 1;
  const rows = { ...all, first: 0, end: count, gathered: true };
  return { count, size: all.starts[count] / count, element: all.element, rows };
}

/** Elements that are already made. */
export function listed<E>(elements: readonly E[]): Gathered<E> {
  return { count: elements.length, size: 1, element: (index) => elements[index] };
}
