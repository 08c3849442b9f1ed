import { createRandom, SubcoverError, type Element, type Random } from "@subcover/core";
import { reaches, totalCost, type Entry } from "@subcover/core/internal";
import { maximizeInSteps } from "@subcover/unconstrained/internal";
import { knownOmega } from "./ratio";
import type { Rules } from "./rules";
import type { Sieve } from "./sieve";
import type { Steps } from "./steps";

/** The stream of the run's seed that maximisers draw from. */
const MAXIMIZER_STREAM = 2;

/** A set, without the required elements, and its value with them. */
export interface Valued<E extends Element> {
  readonly entries: readonly Entry<E>[];
  readonly value: number;
}

export function valued<E extends Element>(
  rules: Rules<E>,
  entries: readonly Entry<E>[],
): Valued<E> {
  return { entries, value: rules.problem.select(entries).value };
}

/** The more valuable set; on a tie the cheaper, and then the first. */
export function better<E extends Element>(first: Valued<E>, second: Valued<E>): Valued<E> {
  if (first.value !== second.value) return first.value > second.value ? first : second;
  return totalCost(first.entries) <= totalCost(second.entries) ? first : second;
}

/**
 * Every union is given the same random numbers. No buffer depends on them, so the maximiser's ratio
 * is unharmed, and guesses that share a sieve share its answer.
 */
export function freshRandom<E extends Element>(rules: Rules<E>): Random {
  return createRandom(rules.problem.seed, MAXIMIZER_STREAM);
}

/** Step 5: one run of the unconstrained maximiser on the union of the buffers. */
export function* maximize<E extends Element>(
  rules: Rules<E>,
  union: readonly Entry<E>[],
  random: Random,
): Steps<Valued<E>> {
  const { problem, maximizer } = rules;
  const answer = yield* maximizeInSteps(maximizer, {
    elements: [...union],
    select: () => problem.select(),
    random,
    monotone: problem.monotone,
    submodular: knownOmega(problem) === 1,
  });
  const picked = new Set(Array.isArray(answer) ? answer : []);
  const entries = union.filter((entry) => picked.has(entry));
  if (entries.length === answer?.length) return valued(rules, entries);
  throw new SubcoverError(
    "option",
    "`maximizer` must return an array of the elements that it was given, each at most once",
  );
}

/**
 * Steps 5 and 6: the most valuable of the maximiser's set and the buffers. A maximiser whose ratio
 * holds in expectation is run again until it keeps the promise, or has used its attempts.
 */
export function* bestSet<E extends Element>(rules: Rules<E>, sieve: Sieve<E>): Steps<Valued<E>> {
  const nothing: Valued<E> = { entries: [], value: rules.start.value };
  let best = sieve.contents().reduce<Valued<E>>(better, nothing);
  if (sieve.union.length === 0 || !(yield undefined)) return best;
  const random = freshRandom(rules);
  best = better(yield* maximize(rules, sieve.union, random), best);

  const hopeless = !reaches(sieve.ceiling, rules.promise * rules.target);
  if (hopeless || rules.keepsPromise(best.value)) return best;
  for (let attempt = 1; attempt < rules.ratio.attempts && (yield undefined); attempt++) {
    const found = yield* maximize(rules, sieve.union, random);
    if (rules.keepsPromise(found.value)) return found;
  }
  return best;
}
