// Sets and graphs in compressed rows: how a reader hands a file to an oracle without making an object
// for each element. None of it is public. Each side offers its part by its own identity, so a caller's
// copy or wrapper of a source or an oracle, which may behave otherwise, deals in objects.
import type { Element, Id } from "./element";
import type { Survey } from "./oracle";

/** The elements from row `first` up to `end`. Their ids are distinct, and their amounts checked. */
export interface Rows<E> {
  /** The field of an element that its row lists. */
  readonly field: "items" | "neighbors";
  readonly first: number;
  readonly end: number;
  /** Row r lists `members[starts[r]]` up to `members[starts[r + 1]]`. */
  readonly starts: Int32Array;
  /** Places in `labels`, or without those the ids themselves. */
  readonly members: Int32Array;
  readonly labels?: readonly Id[];
  /** For each member. Default: all 1. */
  readonly weights?: Float64Array;
  /** For each row. Default: all 1. */
  readonly costs?: Float64Array;
  /**
   * True if the arrays hold the whole input, and all batches share them. A row is then a position in
   * the input, and lists no member twice. In a graph, `labels[r]` is the id of row r, which does not
   * list itself.
   */
  readonly gathered: boolean;
  readonly id: (row: number) => Id;
  /** Makes the object that the source's `batches` gives for a row. */
  readonly element: (row: number) => E;
}

export type Batch<E> = readonly E[] | Rows<E>;

/** Sets of item numbers, end to end. Set k is `items[starts[k]]` up to `items[starts[k + 1]]`. */
export interface ItemLists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** What an oracle makes of some rows. */
export interface PreparedRows {
  /** Stands for `prepare` of a row's element. Selections must not tell two results for a row apart. */
  at(row: number): unknown;
  /** For an oracle with a covering view: the `items` of each row, from the first. */
  readonly lists?: ItemLists;
}

/** A survey that can see rows in place of their elements. */
export interface RowSurvey<E extends Element> extends Survey<E> {
  seeRows?(rows: Rows<E>): void;
}

/** For a source: a pass like that of its `batches`, in rows wherever it has them. */
export const rowSources = /* @__PURE__ */ new WeakMap<
  object,
  () => AsyncIterable<Batch<unknown>> | Iterable<Batch<unknown>>
>();

/** For an oracle: prepares all of some rows, or gives undefined to have their elements one by one. */
export const rowOracles = /* @__PURE__ */ new WeakMap<
  object,
  (rows: Rows<unknown>) => PreparedRows | undefined
>();

export function rowReaderOf<E extends Element>(
  survey: RowSurvey<E>,
): ((rows: Rows<E>) => void) | undefined {
  return survey.seeRows && ((rows) => void survey.seeRows?.(rows));
}

export function isRows<E>(batch: Iterable<E> | Rows<E>): batch is Rows<E> {
  return !(Symbol.iterator in batch);
}

export function lengthOf(batch: Batch<unknown>): number {
  return isRows(batch) ? batch.end - batch.first : batch.length;
}

/** The element at a place in a batch, from 0. */
export function elementAt<E>(batch: Batch<E>, index: number): E {
  return isRows(batch) ? batch.element(batch.first + index) : batch[index];
}

export function elementsOf<E>(batch: Batch<E>): readonly E[] {
  if (!isRows(batch)) return batch;
  const elements: E[] = [];
  for (let row = batch.first; row < batch.end; row++) elements.push(batch.element(row));
  return elements;
}
