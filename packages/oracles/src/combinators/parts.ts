import {
  SubcoverError,
  type AnyOracle,
  type CoveringView,
  type Element,
  type Estimate,
  type Oracle,
  type Survey,
  type SurveyContext,
  type Tally,
} from "@subcover/core";
import {
  checkOracle,
  CoverageTally,
  hasGroupTargets,
  hasOwnTotal,
  isPending,
  Problem,
} from "@subcover/core/internal";
import { valueOf } from "../members";

/** Refuses what is neither kind of oracle. */
export function checkPart<E extends Element>(part: AnyOracle<E>): AnyOracle<E> {
  return isPending(part) ? part : checkUngrouped(checkOracle(part));
}

/** Group targets are no part of an oracle's value, so a combination of values would lose them. */
export function checkUngrouped<E extends Element>(part: Oracle<E>): Oracle<E> {
  if (!hasGroupTargets(part)) return part;
  const remedy = "cap one coverage for each group instead, and add those up";
  throw new SubcoverError(
    "option",
    `an oracle with \`groupTarget\` cannot be capped or summed; ${remedy}`,
  );
}

/** A part's survey. That of a ready oracle needs to see nothing. */
export function surveyOf<E extends Element>(part: AnyOracle<E>, context: SurveyContext): Survey<E> {
  return isPending(part) ? part.survey(context) : { see: () => undefined, finish: () => part };
}

/** The tally that a run would use for this part alone. */
export function tallyOf(part: Oracle): Tally<unknown> | undefined {
  return new Problem(part, {}).tally();
}

/** The tally of a combination whose view gives its total, as it does if those of its parts give theirs. */
export function viewTally(
  view: CoveringView<unknown> | undefined,
  parts: readonly Pick<Oracle, "tally">[],
): (() => Tally<unknown>) | undefined {
  return view && !parts.some(hasOwnTotal) ? () => new CoverageTally(view) : undefined;
}

/** A part's estimate. That of an exact oracle is its value. */
export function estimateOf(part: Oracle, selected: readonly unknown[]): Estimate {
  if (part.estimate) return part.estimate(selected);
  const value = valueOf(
    part,
    selected.map((prepared) => ({ prepared })),
  );
  return { value, low: value, high: value, confidence: 1 };
}
