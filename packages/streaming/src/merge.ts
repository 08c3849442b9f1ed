import { SubcoverError, type Element } from "@subcover/core";
import type { Outcome, Problem } from "@subcover/core/internal";
import { bestSet, better, type Valued } from "./best-set";
import { goalOf, type LadderOptions } from "./ladder";
import { Rules } from "./rules";
import { Rungs } from "./rungs";
import {
  checkSaved,
  refill,
  storedSet,
  type EntryAt,
  type SavedBand,
  type SavedLadder,
} from "./saved-ladder";
import { Sieve } from "./sieve";
import { type Steps } from "./steps";
import { verdict, type Finalist } from "./verdict";

/** Adds from the smallest up, so that the sum does not depend on the order of the terms. */
function sum(terms: number[]): number {
  return terms.sort((a, b) => a - b).reduce((total, term) => total + term, 0);
}

/** Refuses shards that overlap, and returns how many distinct entries they hold. */
function countHeld(shards: readonly SavedLadder[]): number {
  const owners = new Map<number, number>();
  shards.forEach(({ bands }, shard) => {
    for (const position of bands.flatMap((band) => band.union)) {
      if ((owners.get(position) ?? shard) !== shard) {
        throw new SubcoverError("stored", `two shards hold the element at position ${position}`);
      }
      owners.set(position, shard);
    }
  });
  return owners.size;
}

/** The rungs at which a band of any shard ends, as far up as all shards still have their guesses. */
function commonRungs(shards: readonly SavedLadder[]): number[] {
  if (shards.some(({ bands }) => bands.length === 0)) return [];
  const ends = shards.map(({ bands }) => bands.map(({ high }) => Number(high)));
  const top = ends.reduce((least, highs) => Math.min(least, highs[highs.length - 1]), Infinity);
  return [...new Set(ends.flat())].filter((rung) => rung <= top).sort((a, b) => a - b);
}

/** One guess, with buffer j the union of every shard's buffer j. */
function unite<E extends Element>(
  rules: Rules<E>,
  kappa: number,
  bands: readonly SavedBand[],
  entryAt: EntryAt<E>,
): Finalist<E> {
  const potential = sum(bands.map((band) => Number(band.potential)));
  const witnesses = bands
    .flatMap(({ witness }) => (witness ? [witness] : []))
    .sort((a, b) => (a[0] ?? -1) - (b[0] ?? -1));
  return {
    kappa,
    ceiling: witnesses.length > 0 ? Infinity : rules.start.value + potential,
    *best(): Steps<Valued<E>> {
      const sieve = new Sieve(rules);
      sieve.potential = potential;
      refill(bands, () => sieve, entryAt);
      const kept = witnesses.map((witness) => storedSet(rules, witness, entryAt));
      return kept.reduce(better, yield* bestSet(rules, sieve));
    },
  };
}

/**
 * Ends a single pass that ran on disjoint shards, each with the same options and required elements.
 * The value guarantee and the lower bound survive; the cost ratio is multiplied by the number of
 * shards. The order of `shards` does not matter.
 */
export function* mergeLadders<E extends Element>(
  problem: Problem<E>,
  options: LadderOptions,
  shards: readonly SavedLadder[],
  entryAt: EntryAt<E>,
): Steps<Outcome<E>> {
  const rules = new Rules(problem, options.target, options);
  for (const shard of shards) checkSaved(rules, goalOf(rules, options), shard);
  problem.retain(countHeld(shards));
  const rungs = new Rungs(rules.epsilon);
  const finalists = commonRungs(shards).map((rung) => {
    const holds = ({ low, high }: SavedBand): boolean =>
      Number(low) <= rung && rung <= Number(high);
    const bands = shards.flatMap((shard) => shard.bands.filter(holds));
    return unite(rules, rungs.kappa(rung), bands, entryAt);
  });
  const offered = sum(shards.map((shard) => Number(shard.offered)));
  return yield* verdict(rules, finalists, { offered, shards: shards.length });
}
