import { SubcoverError, type Selection } from "@subcover/core";
import type { Maximizer, MaximizerInput } from "./maximizer";
import { selectAll } from "./select-all";
import { atOnce, STRIDE, type Steps } from "./steps";

/** The most elements whose subsets are all tried, when nothing bounds the function. */
const MOST_ENUMERATED = 22;
/** The most elements, and queries, of a branch and bound. */
const MOST_BRANCHED = 1000;
const MOST_QUERIES = 20_000_000;

function tooLarge(count: number, limit: string): SubcoverError {
  return new SubcoverError(
    "limit",
    `the exact maximiser was given ${count} elements, and its limit is ${limit}; ` +
      "choose another `maximizer`",
  );
}

/** Tries every subset in Gray-code order, so that each differs from the last by one element. */
function* enumerate<T>(input: MaximizerInput<T>): Steps<T[]> {
  const { elements } = input;
  if (elements.length > MOST_ENUMERATED) {
    throw tooLarge(elements.length, `${MOST_ENUMERATED} unless the function is submodular`);
  }
  const current = input.select();
  let bestValue = current.value;
  let bestMask = 0;
  for (let step = 1, mask = 0; step < 2 ** elements.length; step++) {
    const bit = step & -step;
    const element = elements[31 - Math.clz32(bit)];
    mask ^= bit;
    if (mask & bit) current.add(element);
    else current.remove(element);
    if (current.value > bestValue) [bestValue, bestMask] = [current.value, mask];
    if (step % STRIDE === 0 && !(yield undefined)) break;
  }
  return elements.filter((_, index) => bestMask & (1 << index));
}

/** Searches the sets between `least`, the elements taken, and `most`, those not yet refused. */
class BranchAndBound<T> {
  best: T[] = [];
  private bestValue: number = -Infinity;
  private readonly taken: T[] = [];
  private readonly least: Selection<T>;
  private queries: number = 0;
  private nextYield: number = 0;
  private stopped: boolean = false;

  constructor(
    private readonly input: MaximizerInput<T>,
    private readonly most: Selection<T>,
  ) {
    this.least = input.select();
  }

  *search(open: readonly T[]): Steps<void> {
    const { least, most } = this;
    if (least.value > this.bestValue) [this.bestValue, this.best] = [least.value, [...this.taken]];
    if (open.length === 0 || this.stopped) return;
    if ((this.queries += 2 * open.length) > MOST_QUERIES) {
      throw tooLarge(this.input.elements.length, `${MOST_QUERIES} queries`);
    }
    if (this.queries >= this.nextYield) {
      // A yield passes through every level of the search.
      this.nextYield = this.queries + 16 * STRIDE;
      if ((this.stopped = !(yield undefined))) return;
    }

    // By submodularity, no element gains more than it does on `least`, or less than on `most`.
    let fromLeast = least.value;
    let fromMost = most.value;
    let pivot = open[0];
    let widest = -Infinity;
    let takeFirst = true;
    for (const element of open) {
      const byAdding = least.gain(element);
      const byRemoving = -most.loss(element);
      if (byAdding <= 0) return yield* this.refuse(element, open);
      if (byRemoving <= 0) return yield* this.take(element, open);
      fromLeast += byAdding;
      fromMost += byRemoving;
      if (byAdding + byRemoving <= widest) continue;
      pivot = element;
      widest = byAdding + byRemoving;
      takeFirst = byAdding >= byRemoving;
    }
    if (Math.min(fromLeast, fromMost) <= this.bestValue) return;
    if (takeFirst) yield* this.take(pivot, open);
    yield* this.refuse(pivot, open);
    if (!takeFirst) yield* this.take(pivot, open);
  }

  private *take(element: T, open: readonly T[]): Steps<void> {
    this.least.add(element);
    this.taken.push(element);
    yield* this.search(open.filter((other) => other !== element));
    this.taken.pop();
    this.least.remove(element);
  }

  private *refuse(element: T, open: readonly T[]): Steps<void> {
    this.most.remove(element);
    yield* this.search(open.filter((other) => other !== element));
    this.most.add(element);
  }
}

function* maximize<T>(input: MaximizerInput<T>): Steps<readonly T[]> {
  const { elements } = input;
  if (input.monotone) return elements;
  if (!input.submodular) return yield* enumerate(input);
  if (elements.length > MOST_BRANCHED) throw tooLarge(elements.length, `${MOST_BRANCHED}`);
  const everything = yield* selectAll(input, elements);
  if (!everything) return [];
  const tree = new BranchAndBound(input, everything);
  yield* tree.search(elements);
  const best = new Set(tree.best);
  return elements.filter((element) => best.has(element));
}

/**
 * Finds the most valuable subset. α = 1 for any function, in exponential time. It throws a `limit`
 * error past 1,000 elements or 20 million queries on a submodular function, and past 22 elements
 * on one that is not known to be monotone or submodular.
 */
export function exactMaximizer(): Maximizer {
  return {
    name: "exact",
    ratio: 1,
    holds: "always",
    requires: "nothing",
    maximize: atOnce(maximize),
  };
}
