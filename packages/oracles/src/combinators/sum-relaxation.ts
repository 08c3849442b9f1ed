import type { LinearBound } from "@subcover/core";
import { weigh, type Parts, type Term } from "./terms";

/** The weighted sum of the linear bounds of terms that all have a relaxation. */
export function sumBound(
  terms: readonly Term[],
  elements: readonly Parts[],
  weights: ArrayLike<number>,
): LinearBound<Parts> {
  const partsOf = (all: readonly Parts[], term: number): unknown[] => all.map((each) => each[term]);
  const bounds = terms.map(
    ({ oracle }, term) =>
      oracle.relaxation?.(partsOf(elements, term), weights) as LinearBound<unknown>,
  );
  const tightened = bounds.filter((bound) => bound.tighten !== undefined).length;

  /** The terms with multipliers share the step. A smooth term keeps its tangent. */
  function tighten(all: readonly Parts[], at: ArrayLike<number>, amount: number): void {
    bounds.forEach((bound, term) => {
      bound.tighten?.(partsOf(all, term), at, amount / tightened / terms[term].weight);
    });
  }

  return {
    get constant() {
      return weigh(terms, (term) => bounds[term].constant);
    },
    slope: (parts) => weigh(terms, (term) => bounds[term].slope(parts[term])),
    tighten: tightened > 0 ? tighten : undefined,
  };
}
