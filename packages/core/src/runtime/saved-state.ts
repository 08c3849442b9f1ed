import type { Element } from "../contracts/element";
import type { Entry } from "./entry";
import type { Problem } from "./problem";

/** Plain data with the elements that it speaks of: what goes to a file or to another process. */
export interface SavedState<E extends Element, Data = unknown> {
  /** It survives `JSON.stringify`. */
  readonly data: Data;
  readonly elements: readonly E[];
  /** Each element's place in the input. */
  readonly positions: readonly number[];
}

export function pack<E extends Element, Data>(
  data: Data,
  entries: readonly Entry<E>[],
): SavedState<E, Data> {
  return {
    data,
    elements: entries.map((entry) => entry.element),
    positions: entries.map((entry) => entry.position),
  };
}

export function unpack<E extends Element>(problem: Problem<E>, saved: SavedState<E>): Entry<E>[] {
  return saved.elements.map((element, i) => problem.entry(element, saved.positions[i]));
}

/** A shard's state with the positions of the whole input, in which the shard starts at `base`. */
export function moved<E extends Element, Data>(
  saved: SavedState<E, Data>,
  base: number,
): SavedState<E, Data> {
  return { ...saved, positions: saved.positions.map((position) => base + position) };
}

/** JSON has no infinity, so the two infinities are stored as text. */
export type StoredNumber = number | string;

export function store(value: number): StoredNumber {
  return Number.isFinite(value) ? value : String(value);
}
