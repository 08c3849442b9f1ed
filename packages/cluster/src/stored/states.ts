import {
  SubcoverError,
  type Element,
  type Json,
  type Oracle,
  type OracleStorage,
} from "@subcover/core";
import type { SavedState } from "@subcover/solver/internal";

/** A saved state whose elements are in their stored form. */
export interface StoredState extends Omit<SavedState<Element>, "elements"> {
  readonly elements: readonly Json[];
}

export function storageOf<E extends Element>({ name, storage }: Oracle<E>): OracleStorage<E> {
  if (storage) return storage;
  const message = `the ${name} oracle has no "storage", which sketches, checkpoints and shards need`;
  throw new SubcoverError("oracle", message);
}

export function encodeState<E extends Element>(
  oracle: Oracle<E>,
  snapshot: SavedState<E>,
): StoredState {
  const storage = storageOf(oracle);
  return { ...snapshot, elements: snapshot.elements.map((element) => storage.encode(element)) };
}

export function decodeState<E extends Element>(
  oracle: Oracle<E>,
  stored: StoredState,
): SavedState<E> {
  const storage = storageOf(oracle);
  return { ...stored, elements: stored.elements.map((element) => storage.decode(element) as E) };
}
