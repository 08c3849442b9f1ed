import type { Element, Json } from "@subcover/core";
import type { Entry, Problem } from "@subcover/core/internal";

/** Plain data with the elements that it speaks of: what goes to a file or to another process. */
export interface SavedState<E extends Element> {
  readonly data: Json;
  readonly elements: readonly E[];
  /** Each element's place in the input. */
  readonly positions: readonly number[];
}

export function pack<E extends Element>(data: object, entries: readonly Entry<E>[]): SavedState<E> {
  return {
    data: data as Json,
    elements: entries.map((entry) => entry.element),
    positions: entries.map((entry) => entry.position),
  };
}

export function unpack<E extends Element>(
  problem: Problem<E>,
  snapshot: SavedState<E>,
): Entry<E>[] {
  return snapshot.elements.map((element, i) => problem.entry(element, snapshot.positions[i]));
}

/** JSON has no infinity, so the two infinities are stored as text. */
export type StoredNumber = number | string;

export function store(value: number): StoredNumber {
  return Number.isFinite(value) ? value : String(value);
}
