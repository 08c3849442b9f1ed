import type { Maximizer, MaximizerInput } from "./maximizer";
import { selectAll } from "./select-all";
import { atOnce, STRIDE, type Steps } from "./steps";

/**
 * Grows one set from nothing and shrinks another from everything until they meet. `keeps` decides
 * on each element from what adding it to the first, and removing it from the second, would gain.
 */
function* meet<T>(
  input: MaximizerInput<T>,
  keeps: (byAdding: number, byRemoving: number) => boolean,
): Steps<T[]> {
  const growing = input.select();
  const shrinking = yield* selectAll(input, input.elements);
  const kept: T[] = [];
  if (!shrinking) return kept;
  let decided = 0;
  for (const element of input.elements) {
    if (++decided % STRIDE === 0 && !(yield undefined)) break;
    if (keeps(growing.gain(element), -shrinking.loss(element))) {
      growing.add(element);
      kept.push(element);
    } else {
      shrinking.remove(element);
    }
  }
  return kept;
}

/**
 * Deterministic double greedy (Buchbinder, Feldman, Naor and Schwartz). α = 1/3 for a submodular
 * function. Makes two queries for each element.
 */
export function doubleGreedyMaximizer(): Maximizer {
  return {
    name: "double-greedy",
    ratio: 1 / 3,
    holds: "always",
    requires: "submodular",
    maximize: atOnce((input) => meet(input, (byAdding, byRemoving) => byAdding >= byRemoving)),
  };
}

/**
 * Randomised double greedy (Buchbinder, Feldman, Naor and Schwartz). α = 1/2 in expectation for a
 * submodular function. Makes two queries for each element.
 */
export function randomDoubleGreedyMaximizer(): Maximizer {
  return {
    name: "random-double-greedy",
    ratio: 1 / 2,
    holds: "in-expectation",
    requires: "submodular",
    maximize: atOnce((input) =>
      meet(input, (byAdding, byRemoving) => {
        if (byRemoving <= 0) return true;
        return byAdding > 0 && input.random.next() * (byAdding + byRemoving) < byAdding;
      }),
    ),
  };
}
