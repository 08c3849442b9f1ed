/** A source that delivers its elements in batches, which is much faster than one promise each. */
export interface BatchSource<E> {
  /** Starts a pass. */
  batches(): AsyncIterable<readonly E[]> | Iterable<readonly E[]>;
  /** True if `batches` may be called again, and then gives the same elements in the same order. */
  readonly rereadable: boolean;
  /** True if the whole input had to be gathered in memory first. */
  readonly gathered?: boolean;
}

/**
 * Where elements come from. An array, a `Set` and a function that starts a fresh pass can be read
 * again. An iterator, a generator object and an async iterable are read once.
 */
export type Source<E> =
  Iterable<E> | AsyncIterable<E> | (() => Iterable<E> | AsyncIterable<E>) | BatchSource<E>;
