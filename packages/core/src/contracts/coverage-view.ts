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
}
