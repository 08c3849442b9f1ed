import type { Id } from "./element";

/** An oracle seen as weighted coverage, with items numbered densely from 0. */
export interface CoverageView<P> {
  /** The distinct items that an element covers. */
  items(element: P): ArrayLike<number>;
  /** Finite and not negative. */
  weight(item: number): number;
  /** Needed for sketches when an item's number depends on the order of the input. */
  readonly labels?: {
    labelOf(item: number): Id;
    /** Gives a new label the next free number. */
    numberOf(label: Id): number;
  };
  /** How many items have a number so far. */
  count?(): number;
  /** The items that the caller has named. A result lists those that no element covers. */
  readonly named?: {
    /** Distinct. Those that have no number yet get one. */
    items(): ArrayLike<number>;
    /** True if a percentage is of them too where no element covers them. */
    readonly counted: boolean;
  };
  /** Groups of items, which may overlap. They do not change the value. */
  readonly groups?: {
    readonly names: readonly Id[];
    /** The distinct groups of an item, by their places in `names`. */
    of(item: number): ArrayLike<number>;
    /** If given, a target is reached only when each group has this percentage of its own total. */
    readonly percent?: number;
  };
}

/**
 * An oracle seen as coverage with demands or caps, for which the weight that a set covers is not its
 * value. An item with n covers earns weight × min(n, demand) ÷ demand. The value adds up what the
 * items of each part earn, as far as that part's limit.
 */
export interface CoveringView<P> extends CoverageView<P> {
  /** A whole number, 1 or more. Default: 1. */
  demand?(item: number): number;
  /** Default: one part, with no limit. */
  readonly caps?: {
    /** For each part: not negative, and Infinity for none. */
    readonly limits: readonly number[];
    /** An item's part, by its place in `limits`. */
    of(item: number): number;
  };
}
