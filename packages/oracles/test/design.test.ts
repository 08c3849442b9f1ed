import { createRandom } from "@subcover/core";
import { design } from "@subcover/oracles";
import { checkOracle } from "@subcover/oracles/testing";
import { knownKappa, multiPass, singlePass } from "@subcover/streaming";
import { describe, expect, test } from "vitest";
import { omegaOf, optimum } from "../../../test/support/brute-force";
import { dataDir } from "../../../test/support/data";
import { forSeeds } from "../../../test/support/instances";
import {
  designValue,
  numbersIn,
  pointsOf,
  randomPoints,
  range,
  surveyed,
  valueOf,
} from "./support";

function instance(random, scale = 10 ** (1.5 * random.next() - 1)) {
  const dimensions = 1 + random.below(4);
  const options = {
    priorPrecision: 0.5 + 2 * random.next(),
    noiseVariance: 0.5 + 2 * random.next(),
  };
  const elements = randomPoints(random, 7, dimensions, scale).map((x) => ({
    ...x,
    cost: 1 + random.below(5),
  }));
  return {
    elements,
    options,
    f: designValue(dimensions, options.priorPrecision, options.noiseVariance),
  };
}

test("passes the kit, and matches a matrix inverse", () =>
  forSeeds(15, (random, seed) => {
    const { elements, options, f } = instance(random);
    return checkOracle(design(options), elements, { definition: f, seed, rounds: 4 });
  }));

test("passes the kit on points whose lengths span twelve powers of ten", () =>
  forSeeds(15, (random, seed) => {
    const vectors = range(30).map(
      () => randomPoints(random, 1, 4, 10 ** (12 * random.next() - 6))[0].vector,
    );
    return checkOracle(design(), pointsOf([...vectors, vectors[0], [0, 0, 0, 0]]), {
      seed,
      rounds: 6,
    });
  }));

test.skipIf(!dataDir).each(["wine.data", "winequality-red.csv", "optdigits.tes"])(
  "passes the kit on %s",
  (name) => checkOracle(design(), pointsOf(numbersIn(`vectors/${name}`)), { rounds: 4 }),
);

test("brute force finds an ω that is often below 1, and never below the declared one", async () => {
  let belowOne = 0;
  await forSeeds(60, async (random) => {
    const { elements, options, f } = instance(random);
    const omega = omegaOf(elements, f);
    if (omega < 0.99) belowOne++;
    expect((await surveyed(design(options), elements)).omega).toBeLessThanOrEqual(omega);
  });
  expect(belowOne).toBeGreaterThan(5);
});

test.each([
  [
    [
      [3, 0],
      [0, 4],
    ],
    16,
  ],
  [
    [
      [1, -1],
      [2, -2],
    ],
    10,
  ],
  [
    [
      [1, 0],
      [0, 1],
    ],
    1,
  ],
  [
    [
      [1, 0, 0],
      [0, 1.0001, 0],
      [0, 0, 0.9999],
    ],
    1.0001 ** 2,
  ],
  [
    [
      [1, 1],
      [0, 1],
    ],
    (3 + Math.sqrt(5)) / 2,
  ],
  [[[0, 0]], 0],
])("declares the bound for the largest eigenvalue %#", async (vectors, eigenvalue) => {
  const oracle = await surveyed(design({ priorPrecision: 2, noiseVariance: 3 }), pointsOf(vectors));
  const bound = 2 / (2 + eigenvalue / 3);
  expect(oracle.basis).toBe("proved");
  expect(oracle.omega).toBeLessThanOrEqual(bound);
  expect(oracle.omega).toBeGreaterThan(0.999 * bound);
});

test("a given eigenvalue needs no first pass, is assumed, and is refused once it is seen to be low", async () => {
  const oracle = design({ maxEigenvalue: 9 });
  expect(oracle).toMatchObject({ omega: 0.1, basis: "assumed" });
  expect(valueOf(oracle, pointsOf([[3, 0]]))).toBeCloseTo(0.9, 12);
  expect(() => oracle.prepare({ id: "far", vector: [3, 1] })).toThrow(
    /"far".*`maxEigenvalue` is too low/,
  );
  await checkOracle(design({ maxEigenvalue: 100 }), randomPoints(createRandom(1), 10, 3), {
    rounds: 4,
  });
});

test.each([{ priorPrecision: 0 }, { noiseVariance: -1 }, { maxEigenvalue: NaN }])(
  "refuses %o",
  (options) => {
    expect(() => design(options)).toThrow(`\`${Object.keys(options)[0]}\``);
  },
);

describe.each([
  ["knownKappa", knownKappa, 1],
  ["multiPass", multiPass, 1.5],
  ["singlePass", singlePass, 1.5],
])("%s", (_, algorithm, ladder) => {
  test("keeps its promise", () =>
    forSeeds(40, async (random) => {
      const { elements, options, f } = instance(random);
      const target = f(elements) * (0.3 + 0.7 * random.next());
      const best = optimum(elements, f, target);
      const kappa = algorithm === knownKappa ? { kappa: best } : {};
      const result = await algorithm(elements, {
        oracle: design(options),
        target,
        epsilon: 0.5,
        ...kappa,
      });
      const { omega } = await surveyed(design(options), elements);
      const costRatio = (ladder * 2.5 ** 2) / (0.5 * omega) ** 2;
      expect(result.basis).toBe("proved");
      expect(result.guarantee.costRatio).toBeLessThanOrEqual(costRatio * (1 + 1e-6));
      expect(f(result.selected)).toBeGreaterThanOrEqual(0.5 * target * (1 - 1e-9));
      expect(result.cost).toBeLessThanOrEqual(result.guarantee.costRatio * best);
    }));
});

test("a stopped run takes the trace as its bound on a large λmax", async () => {
  const axes = Array.from({ length: 300 }, (_, id) => ({
    id,
    vector: Array.from({ length: 300 }, (_, k) => +(k === id)),
  }));
  const omegaWith = async (context) => {
    const survey = design().survey({ seed: 1, ...context });
    axes.forEach(survey.see);
    return (await survey.finish()).omega;
  };
  expect(await omegaWith({})).toBeCloseTo(1 / 2, 5);
  expect(await omegaWith({ signal: AbortSignal.abort() })).toBeCloseTo(1 / 301, 5);
});
