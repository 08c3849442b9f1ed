import { SubcoverError, type Element } from "@subcover/core";
import { show } from "@subcover/core/internal";
import type { Workspace } from "./workspace";

/** A similarity, bound to the reference points and to the workspace that rows are written in. */
export interface Measure<E extends Element> {
  /** Roughly the operations that one similarity in a row takes. */
  readonly work: number;
  /** Writes how well an element represents each reference point. */
  fill(element: E, row: number): void;
  /** The same, for at least the first `count` places in the workspace's list. */
  fillListed(element: E, row: number, count: number): void;
  /** The mean of the two similarities between two elements, from 0 to 1. */
  between(a: E, b: E): number;
}

/** A user's arithmetic can leave a similarity of 1 this much too high. */
const ROUNDING = 1e-6;

type Similarity<E> = (point: E, representative: E) => number;

/** A user's function, with its answers checked and brought between 0 and 1. */
export function checkedSimilarity<E extends Element>(similarity: Similarity<E>): Similarity<E> {
  return (point, representative) => {
    const answer = similarity(point, representative);
    if (typeof answer === "number" && answer <= 1 + ROUNDING)
      return Math.min(1, Math.max(0, answer));
    const pair = `${show(point.id)} and ${show(representative.id)}`;
    throw new SubcoverError(
      "oracle",
      `\`similarity\` gave ${show(answer)} for ${pair}; it must be a number, scaled to at most 1`,
    );
  };
}

/** The measure of a user's own function, which has been through `checkedSimilarity`. */
export function customMeasure<E extends Element>(
  checked: Similarity<E>,
  reference: readonly E[],
  space: Workspace,
): Measure<E> {
  const { one } = space.layout;
  function write(element: E, address: number, places: Iterable<number>): void {
    const row = space.rowsAt(address);
    for (const i of places) row[i] = Math.round(one * checked(reference[i], element));
  }
  return {
    work: 30,
    fill: (element, row) => write(element, row, reference.keys()),
    fillListed: (element, row, count) => write(element, row, space.listed(count)),
    between: (a, b) => (checked(a, b) + checked(b, a)) / 2,
  };
}
