import { merge, sketch } from "@subcover/cluster";
import { coverage, cut } from "@subcover/oracles";
import { describe, expect, test } from "vitest";
import { costOf, maximum, optimum, reaches } from "../../../test/support/brute-force";
import { families, forSeeds } from "../../../test/support/instances";
import { answerOf } from "./support";

const plainStorage = {
  settings: () => null,
  encode: (element) => element,
  decode: (stored) => stored,
};

/** Makes the oracle anew, as each shard's process would. */
function fresh({ oracle }) {
  if (oracle.name === "cut") return cut(oracle.storage.settings());
  if (oracle.name !== "coverage") return { ...oracle, storage: plainStorage };
  return coverage({ weights: new Map(oracle.storage.settings().weights) });
}

function deal(elements, random, repeats = 0) {
  const shards = Array.from({ length: 2 + random.below(3) }, () => []);
  for (const element of elements) {
    const owner = random.below(shards.length);
    shards.forEach((shard, k) => (k === owner || random.next() < repeats) && shard.push(element));
  }
  return shards;
}

/** Merges the shards' sketches, and checks every claim against exhaustive search. */
async function checked(instance, shards, options) {
  const { elements, f } = instance;
  const { target, required = [], excluded = [] } = options;
  const sketches = await Promise.all(
    shards.map((shard) => sketch(shard, { ...options, oracle: fresh(instance) })),
  );
  const result = await merge(sketches, { oracle: fresh(instance), effort: 0.01 });
  const allowed = elements.filter(({ id }) => !excluded.includes(id));
  const needed = elements.filter(
    (element) => required.includes(element) || required.includes(element.id),
  );
  const best = optimum(allowed, f, target, needed);
  const chosen = result.selected.map(({ id }) => allowed.find((element) => element.id === id));

  expect(chosen).toEqual(expect.arrayContaining(needed));
  expect(result.value).toBeCloseTo(f(chosen), 6);
  expect(result.cost).toBeCloseTo(costOf(chosen), 6);
  expect(result.status === "reached").toBe(reaches(f(chosen), target));
  if (result.status === "infeasible") expect(best).toBe(Infinity);
  if (result.lowerBound !== null) expect(result.lowerBound).toBeLessThanOrEqual(best * (1 + 1e-9));
  if (result.guarantee !== null) {
    expect(reaches(f(chosen), result.guarantee.valueRatio * target)).toBe(true);
    expect(result.cost).toBeLessThanOrEqual(result.guarantee.costRatio * best * (1 + 1e-9));
  }
  const shuffled = [...sketches.toReversed(), sketches[0]];
  const again = await merge(shuffled, { oracle: fresh(instance), effort: 0.01 });
  expect(answerOf(again)).toEqual(answerOf(result));
  return { result, best };
}

const targetFor = ({ elements, f }, random) => (0.2 + 0.9 * random.next()) * maximum(elements, f);

describe.each(Object.keys(families))("%s", (family) => {
  test("a merged single pass keeps its value guarantee whenever the target can be reached", async () => {
    await forSeeds(120, async (random) => {
      const instance = families[family](random);
      const epsilon = [0.1, 0.3, 0.6][random.below(3)];
      const required = random.below(4) === 0 ? [instance.elements[0]] : [];
      const options = {
        algorithm: "single-pass",
        epsilon,
        target: targetFor(instance, random),
        required,
      };
      const { result, best } = await checked(instance, deal(instance.elements, random), options);
      if (best === Infinity) return;
      const alpha = family === "cut" ? 1 / 3 : 1;
      expect(result.guarantee.valueRatio).toBeGreaterThanOrEqual(alpha * (1 - epsilon) - 1e-12);
    });
  });

  test.each([0, 0.4])(
    "merged pools that have dropped elements bound the optimum (overlap %d)",
    async (repeats) => {
      let informative = 0;
      await forSeeds(120, async (random) => {
        const instance = families[family](random, family === "convex" ? 7 : 9);
        const [first, second] = instance.elements;
        const constraints =
          random.below(3) === 0 ? { required: [first.id], excluded: [second.id] } : {};
        const options = {
          target: targetFor(instance, random),
          maxRetained: 2 + random.below(2),
          ...constraints,
        };
        const { result } = await checked(
          instance,
          deal(instance.elements, random, repeats),
          options,
        );
        informative += Number(result.lowerBound > 0);
      });
      expect(informative).toBeGreaterThan(30);
    },
  );

  test("merged pools that hold everything find the optimum", async () => {
    await forSeeds(40, async (random) => {
      const instance = families[family](random);
      const options = { target: targetFor(instance, random) };
      const { result, best } = await checked(
        instance,
        deal(instance.elements, random, 0.2),
        options,
      );
      if (best === Infinity) expect(result.status).toBe("infeasible");
      else expect(result.cost).toBeLessThanOrEqual(best * (1 + 1e-9));
    });
  });

  test("single passes that overlap are refused, or else claim nothing false", async () => {
    const outcomes = new Set();
    await forSeeds(80, async (random) => {
      const instance = families[family](random);
      const options = {
        algorithm: "single-pass",
        epsilon: 0.3,
        target: targetFor(instance, random),
      };
      await checked(instance, deal(instance.elements, random, 0.15), options).then(
        () => outcomes.add("merged"),
        (error) => {
          if (!/overlap: both hold/.test(error.message)) throw error;
          outcomes.add("refused");
        },
      );
    });
    expect(outcomes.size).toBe(2);
  });
});
