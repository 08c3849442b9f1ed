import { createRandom } from "@subcover/core";
import { fromFunction } from "@subcover/oracles";
import { knownKappa, multiPass, singlePass } from "@subcover/streaming";
import { takeAllMaximizer } from "@subcover/unconstrained";
import { describe, expect, it } from "vitest";
import { costOf, maximum } from "../../../test/support/brute-force";
import { families, forSeeds } from "../../../test/support/instances";
import { certain, ids, largeFamilies, pick, range, uncertain } from "./scenarios";
import {
  transcribedKnownKappa,
  transcribedMultiPass,
  transcribedSinglePass,
} from "./transcription";

async function expectSame(random, elements, options) {
  const chosen = async (algorithm, more) =>
    ids((await algorithm(elements, { ...options, ...more })).selected);
  const total = costOf(elements);

  const kappa = total * random.next() ** 4;
  const known = transcribedKnownKappa(elements, { ...options, kappa });
  expect(await chosen(knownKappa, { kappa })).toEqual(ids(known));

  // With a target that a total shows to be out of reach, multi-pass tries only κ = ∞.
  const blind = { ...options.oracle, tally: undefined, coverage: undefined };
  const multi = transcribedMultiPass(elements, options);
  expect(await chosen(multiPass, { oracle: blind })).toEqual(ids(multi));

  const upperBound = (total || 1) * pick(random, [1, random.next() ** 3]);
  const single = ids(transcribedSinglePass(elements, { ...options, upperBound }));
  expect(await chosen(singlePass, { upperBound })).toEqual(single);
  const unbanked = { ...options.oracle, bank: undefined };
  expect(await chosen(singlePass, { upperBound, oracle: unbanked })).toEqual(single);

  const open = transcribedSinglePass(elements, { ...options, upperBound: 1e6 * (total || 1) });
  expect(await chosen(singlePass)).toEqual(ids(open));
}

/** Neither monotone nor of any known ω, so that no shortcut applies. */
function arbitrary(random) {
  const elements = range(1 + random.below(6)).map((id) => ({ id, cost: random.below(4) }));
  const table = range(2 ** elements.length).map((mask) => (mask ? random.below(30) : 0));
  const f = (set) => table[set.reduce((mask, { id }) => mask | (1 << id), 0)];
  return { elements, oracle: fromFunction(f), f };
}

describe("the tuned code selects what the transcription selects", () => {
  it.each(Object.entries({ ...families, arbitrary }))("on small %s", (_, family) =>
    forSeeds(120, (random, seed) => {
      const { elements, oracle, f } = family(random);
      return expectSame(random, elements, {
        oracle,
        target: maximum(elements, f) * pick(random, [0.3, 0.8, 1, 1.3, 4]),
        epsilon: pick(random, [0.25, 0.3, 0.5, 0.9]),
        maximizer: pick(random, [...certain, ...certain, ...uncertain, takeAllMaximizer()]),
        seed,
      });
    }),
  );

  it("when an element gains only beside a free one, and so starts no guess", () => {
    const elements = [{ id: "free", cost: 0 }, { id: "paid" }];
    const oracle = fromFunction((set) => (set.length === 2 ? 10 : Number(set[0]?.id === "free")));
    const options = { oracle, target: 10, epsilon: 0.5, maximizer: certain[0] };
    return expectSame(createRandom(1), elements, options);
  });

  it.each(Object.entries(largeFamilies))("on large %s", (_, family) =>
    forSeeds(25, (random, seed) => {
      const { elements, oracle, scale } = family(random);
      return expectSame(random, elements, {
        oracle,
        target: scale * pick(random, [0.02, 0.1, 0.5, 1, 2, 2.7]),
        epsilon: pick(random, [0.2, 0.3, 0.6]),
        maximizer: pick(random, [certain[1], certain[1], certain[2], uncertain[1]]),
        seed,
      });
    }),
  );
});
