// Algorithm 3 (Stream-Single-Pass), Theorem 4. Its steps are in ladder.ts.
//   Assumes    what Algorithm 1 does
//   Guarantee  cost ≤ B(1 + ε)·OPT and value ≥ α(1 − ε)τ
//   Passes     one
//   Memory     the buffers of the guesses up to the smallest that has kept the promise so far
//   Queries    one for each element, and at most L more in each band that it could enter
import type { CoverResult, Element, Source } from "@subcover/core";
import {
  badOption,
  checkList,
  checkMethod,
  checkNumber,
  drive,
  isAmount,
  isId,
  openStream,
  Problem,
} from "@subcover/core/internal";
import { checkUpperBound } from "./ladder";
import { LadderRun } from "./ladder-run";
import type { CreateSinglePassOptions, SinglePassOptions } from "./options";
import { checkTuning } from "./rules";

const OWN_OPTIONS = ["epsilon", "maximizer", "upperBound"];

/**
 * The paper's Algorithm 3: every guess of the optimal cost at once, in one pass. The set is worth at
 * least α(1 − ε) of the target, and costs at most (1 + ε)(2 + ε)²/(ε²ω²) times the optimum. A
 * percentage as `target`, or an id in `required`, takes a pass before that one.
 */
export async function singlePass<E extends Element>(
  source: Source<E>,
  options: SinglePassOptions<E>,
): Promise<CoverResult<E>> {
  const { epsilon, maximizer, upperBound } = options;
  checkTuning(options);
  checkUpperBound(upperBound);
  const { problem, aim, feed } = await openStream(source, options, OWN_OPTIONS);
  const [result] = await drive(
    new LadderRun(problem, aim, { epsilon, maximizer, upperBound }),
    feed,
  );
  return result;
}

/** A single pass that is given its elements one at a time. */
export interface SinglePass<E extends Element> {
  /** Offers the next element. */
  push(element: E): void;
  /**
   * What `singlePass` returns for the elements pushed so far; its claims are about those alone.
   * Asking changes no later answer.
   */
  result(): CoverResult<E>;
}

/** Starts a single pass for elements that arrive as events, with no source to read. */
export function createSinglePass<E extends Element>(
  options: CreateSinglePassOptions<E>,
): SinglePass<E> {
  const { epsilon, maximizer, upperBound } = options;
  const expected = "a finite number, 0 or more, when elements are pushed";
  const target = checkNumber("target", options.target, expected, isAmount);
  const id = checkList("required", options.required).find(isId);
  if (id !== undefined) throw badOption("required", "whole elements when elements are pushed", id);
  const problem = new Problem(options.oracle, options);
  checkMethod(problem, options, OWN_OPTIONS);
  const run = new LadderRun(problem, { target }, { epsilon, maximizer, upperBound });
  const passes = { count: 1, elements: 0, gathered: false };
  return {
    push(element: E): void {
      run.push(element, passes.elements);
      passes.elements++;
    },
    result: () => run.resultSoFar({ passes }),
  };
}
