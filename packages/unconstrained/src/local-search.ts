import type { Maximizer, MaximizerInput } from "./maximizer";
import { selectAll } from "./select-all";
import { atOnce, STRIDE, type Steps } from "./steps";

/** What the ratio gives up so that the search ends in polynomial time. */
const DELTA = 0.01;

function* search<T>(input: MaximizerInput<T>): Steps<T[]> {
  const { elements } = input;
  if (elements.length === 0) return [];
  // A set that no move improves by the share s/n has the ratio 1/(3 + 2s), and s = 4δ suffices.
  const share = (4 * DELTA) / elements.length;
  const inside = new Uint8Array(elements.length);
  const current = input.select();
  const flip = (index: number): void => {
    if (inside[index]) current.remove(elements[index]);
    else current.add(elements[index]);
    inside[index] ^= 1;
  };

  const members = (): T[] => elements.filter((_, index) => inside[index]);

  let [best, bestGain] = [0, -Infinity];
  for (let index = 0; index < elements.length; index++) {
    const gain = current.gain(elements[index]);
    if (gain > bestGain) [best, bestGain] = [index, gain];
    if ((index + 1) % STRIDE === 0 && !(yield undefined)) return [elements[best]];
  }
  flip(best);
  let before: number;
  let queries = 0;
  do {
    before = current.value;
    for (let index = 0; index < elements.length; index++) {
      const element = elements[index];
      const change = inside[index] ? -current.loss(element) : current.gain(element);
      if (change > share * current.value) flip(index);
      if (++queries % STRIDE === 0 && !(yield undefined)) return members();
    }
  } while (current.value > before);

  const complement = elements.filter((_, index) => !inside[index]);
  const other = yield* selectAll(input, complement);
  return other && other.value > current.value ? complement : members();
}

/**
 * Adds and removes single elements while that helps, then takes the better of the set and its
 * complement (Feige, Mirrokni and Vondrák). α = 1/3 − 0.01 for a submodular function.
 */
export function localSearchMaximizer(): Maximizer {
  return {
    name: "local-search",
    ratio: 1 / 3 - DELTA,
    holds: "always",
    requires: "submodular",
    maximize: atOnce(search),
  };
}
