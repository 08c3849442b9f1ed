// `Maximizer.maximize` is synchronous, so nothing can interrupt it. This package's maximisers are
// written as generators, which a run with a clock may drive itself.
import type { Maximizer, MaximizerInput } from "./maximizer";

/**
 * Work that yields now and then. Told false, it returns the best that it has. Write `(yield
 * undefined)`, since the CommonJS build cannot parse a bare one in parentheses.
 */
export type Steps<T> = Generator<void, T, boolean>;

type Stepwise = <T>(input: MaximizerInput<T>) => Steps<readonly T[]>;

/** Elements between two yields. */
export const STRIDE = 128;

/** By function, so that a copy of a maximiser with another `maximize` is not mistaken for ours. */
const stepwiseForms = /* @__PURE__ */ new WeakMap<object, Stepwise>();

/** Makes a `maximize` that takes every step. */
export function atOnce(stepwise: Stepwise): Maximizer["maximize"] {
  const maximize: Maximizer["maximize"] = (input) => {
    const steps = stepwise(input);
    for (;;) {
      const { done, value } = steps.next(true);
      if (done) return value;
    }
  };
  stepwiseForms.set(maximize, stepwise);
  return maximize;
}

/** Runs any maximiser, in steps if it has them. A set from a run that was cut short has no ratio. */
export function* maximizeInSteps<T>(
  maximizer: Maximizer,
  input: MaximizerInput<T>,
): Steps<readonly T[]> {
  const stepwise = stepwiseForms.get((maximizer as { maximize: object }).maximize);
  return stepwise ? yield* stepwise(input) : maximizer.maximize(input);
}
