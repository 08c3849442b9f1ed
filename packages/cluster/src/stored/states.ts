import {
  SubcoverError,
  type Element,
  type Json,
  type Oracle,
  type OracleStorage,
} from "@subcover/core";
import type { SavedState } from "@subcover/core/internal";
import type { SavedPoolRun } from "@subcover/solver/internal";
import type { SavedLadderRun } from "@subcover/streaming/internal";
import { lineOf, sha256 } from "./envelope";

/** What either algorithm saves of a run. */
export type RunState = SavedPoolRun | SavedLadderRun;

/** A saved state whose elements are in their stored form. */
export interface StoredState<Data = unknown> extends Omit<SavedState<Element, Data>, "elements"> {
  readonly elements: readonly Json[];
}

export function storageOf<E extends Element>({ name, storage }: Oracle<E>): OracleStorage<E> {
  if (storage) return storage;
  const message = `the ${name} oracle has no "storage", which sketches, checkpoints and shards need`;
  throw new SubcoverError("oracle", message);
}

export function encodeState<E extends Element, Data>(
  oracle: Oracle<E>,
  saved: SavedState<E, Data>,
): StoredState<Data> {
  const storage = storageOf(oracle);
  return { ...saved, elements: saved.elements.map((element) => storage.encode(element)) };
}

export function decodeState<E extends Element, Data>(
  oracle: Oracle<E>,
  stored: StoredState<Data>,
): SavedState<E, Data> {
  const storage = storageOf(oracle);
  return { ...stored, elements: stored.elements.map((element) => storage.decode(element) as E) };
}

/**
 * Tells one pricing request from another. A saved reply bounds the cost only at the prices that it
 * answered, and another release may arrive at other prices.
 */
export function digestOf({
  data,
  positions,
}: Pick<SavedState<Element>, "data" | "positions">): string {
  return sha256(lineOf([data, positions]));
}
