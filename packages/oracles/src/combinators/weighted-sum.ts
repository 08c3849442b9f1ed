import {
  SubcoverError,
  type AnyOracle,
  type Element,
  type Oracle,
  type Survey,
  type SurveyContext,
} from "@subcover/core";
import { checkList, checkNumber, isAmount, isPending } from "@subcover/core/internal";
import { checkPart, surveyOf } from "./parts";
import { sumOracle } from "./sum-oracle";
import type { Term } from "./terms";

/** An oracle with a weight that is finite and not negative, or one alone, which weighs 1. */
export type SumTerm<O extends AnyOracle = AnyOracle> =
  O | { readonly oracle: O; readonly weight: number };

/** An element that each of the terms can read. */
type ElementOf<T> = (T extends SumTerm<AnyOracle<infer E>> ? (element: E) => void : never) extends (
  element: infer All extends Element,
) => void
  ? All
  : never;

interface Weighted {
  readonly oracle: AnyOracle;
  readonly weight: number;
}

function readTerm(term: SumTerm): Weighted {
  const paired = typeof term === "object" && term !== null && "oracle" in term && !("name" in term);
  const { oracle, weight } = paired ? term : { oracle: term, weight: 1 };
  checkNumber("weight", weight, "a finite number, 0 or more", isAmount);
  return { oracle: checkPart(oracle), weight };
}

function sumSurvey(terms: readonly Weighted[], context: SurveyContext): Survey<Element> {
  const surveys = terms.map(({ oracle }) => surveyOf(oracle, context));
  return {
    see: (element) => surveys.forEach((survey) => survey.see(element)),
    untimed: surveys.some(({ untimed }) => untimed),
    async finish() {
      const surveyed: Term[] = [];
      for (const [i, { weight }] of terms.entries()) {
        surveyed.push({ oracle: await surveys[i].finish(), weight });
      }
      return sumOracle(surveyed);
    },
  };
}

/**
 * The weighted sum of oracles on the same elements. It is monotone if they all are. Its ω is their
 * lowest, and unknown if one that is not monotone has a higher one. Terms that need a first pass
 * share one. A percentage is of the weighted sum of their totals.
 */
export function weightedSum<T extends SumTerm<Oracle>>(terms: readonly T[]): Oracle<ElementOf<T>>;
export function weightedSum<T extends SumTerm>(terms: readonly T[]): AnyOracle<ElementOf<T>>;
export function weightedSum(given: readonly SumTerm[]): AnyOracle {
  const terms = checkList("terms", given)
    .map(readTerm)
    .filter(({ weight }) => weight > 0);
  if (terms.length === 0) {
    throw new SubcoverError("option", "a weighted sum needs an oracle with a `weight` above 0");
  }
  if (terms.every((term): term is Term => !isPending(term.oracle))) return sumOracle(terms);
  return { name: "weighted-sum", survey: (context) => sumSurvey(terms, context) };
}
