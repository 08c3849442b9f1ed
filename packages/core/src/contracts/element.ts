/**
 * Names an element, an item or a vertex. A number and its decimal spelling are the same id:
 * `7` is `"7"`, and `"007"` is another.
 */
export type Id = string | number;

/** Something that can be chosen. Add whatever data the oracle reads; results hand it back. */
export interface Element {
  /** Unique within the input. */
  readonly id: Id;
  /** Finite and not negative. Default: 1. */
  readonly cost?: number;
}

/** An element that covers items. */
export interface SetElement extends Element {
  /** An item that is listed twice counts once. */
  readonly items: Iterable<Id>;
}

/** A vertex with its own edges. */
export interface Vertex extends Element {
  /**
   * The far end of each edge. An undirected edge is listed at both of its ends; a directed one
   * only at the vertex it leaves.
   */
  readonly neighbors: ArrayLike<Id>;
  /** One weight for each entry of `neighbors`. Default: all 1. */
  readonly weights?: ArrayLike<number>;
}

/** A point in space. All points of an input have the same length. */
export interface Point extends Element {
  readonly vector: ArrayLike<number>;
}
