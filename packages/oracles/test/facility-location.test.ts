import { greedy } from "@subcover/baselines";
import { createRandom, verify } from "@subcover/core";
import { facilityLocation } from "@subcover/oracles";
import { checkOracle } from "@subcover/oracles/testing";
import { afterEach, describe, expect, test, vi } from "vitest";
import { subsets } from "../../../test/support/brute-force";
import { dataDir } from "../../../test/support/data";
import { forSeeds } from "../../../test/support/instances";
import {
  cosine,
  facilityValue,
  gaussian,
  numbersIn,
  pointsOf,
  prepared,
  randomPoints,
  range,
  surveyed,
  valueOf,
} from "./support";

const points = randomPoints(createRandom(1), 70, 5);
const lopsided = (a, b) => cosine(a, b) * (a.id <= b.id ? 1 : 0.5);
const similarities = [
  ["cosine", {}, cosine],
  ["gaussian", { similarity: "gaussian", bandwidth: 0.8 }, gaussian(0.8)],
  ["a function that is not symmetric", { similarity: lopsided }, lopsided],
];

afterEach(() => vi.unstubAllGlobals());

describe.each(similarities)("%s", (_, options, similarity) => {
  test.each([0, 0.6, 1])("matches the definition with redundancy %s", async (redundancy) => {
    const oracle = await surveyed(facilityLocation({ ...options, redundancy }), points);
    expect(oracle).toMatchObject({ basis: "proved", monotone: redundancy === 0, note: undefined });
    for (const size of [0, 1, 7, 70]) {
      const set = points.slice(0, size);
      expect(valueOf(oracle, set)).toBeCloseTo(
        facilityValue(points, similarity, redundancy)(set),
        4,
      );
    }
  });

  test.each([
    {},
    { redundancy: 1 },
    { cacheSize: 1e-6 },
    { sampleSize: 9, redundancy: 1 },
    { reference: points.slice(3, 40) },
    { reference: points.slice(3, 6), redundancy: 0.5 },
  ])("passes the kit %#", (more) =>
    checkOracle(facilityLocation({ ...options, ...more }), points, { rounds: 4 }),
  );
});

/** Every answer along a seeded walk through two selections. */
async function answers(options, input) {
  const oracle = await surveyed(facilityLocation(options), input);
  const all = prepared(oracle, input);
  const random = createRandom(3);
  const sets = range(2).map(() => ({ selection: oracle.select(), members: new Set() }));
  return range(600).flatMap(() => {
    const { selection, members } = sets[random.below(2)];
    const x = all[random.below(40)];
    const leaves = members.delete(x) || !members.add(x);
    const change = leaves ? selection.loss(x) : selection.gain(x);
    selection[leaves ? "remove" : "add"](x);
    return [change, selection.value];
  });
}

describe.each([
  ["cosine", 1, 50],
  ["cosine", 33, 600],
  ["cosine", 5, 2001],
  ["gaussian", 3, 2100],
  ["gaussian", 2, 1100],
  ["gaussian", 33, 333],
])("%s in %i dimensions on %i points", (similarity, dimensions, n) => {
  const input = randomPoints(createRandom(n), n, dimensions);

  test("gives the very same numbers without WebAssembly", async () => {
    const made = [];
    class Instance extends WebAssembly.Instance {
      constructor(module, imports) {
        super(module, imports);
        made.push(this);
      }
    }
    vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Instance: { value: Instance } }));
    const fast = await answers({ similarity }, input);
    expect(made).toHaveLength(1);
    vi.stubGlobal("WebAssembly", undefined);
    expect(await answers({ similarity }, input)).toEqual(fast);
    expect(await answers({ similarity, cacheSize: 0.05 }, input)).toEqual(fast);
  });

  test("matches the definition", async () => {
    const bandwidth = similarity === "gaussian" ? Math.sqrt(dimensions) / 3 : undefined;
    const oracle = await surveyed(facilityLocation({ similarity, bandwidth }), input);
    const naive = facilityValue(input, bandwidth ? gaussian(bandwidth) : cosine)(input.slice(0, 9));
    expect(Math.abs(valueOf(oracle, input.slice(0, 9)) / naive - 1)).toBeLessThan(1e-6);
    expect(valueOf(oracle, input)).toBe(n);
  });

  test("passes the kit", () => checkOracle(facilityLocation({ similarity }), input, { rounds: 2 }));

  test("gives the very same numbers with a cache of one row", async () => {
    expect(await answers({ similarity, cacheSize: 1e-6 }, input)).toEqual(
      await answers({ similarity }, input),
    );
  });
});

test("opposite, perpendicular and all-zero vectors are not similar", async () => {
  const input = pointsOf([
    [1, 1, 0],
    [-2, -2, 0],
    [0, 0, 3],
    [0, 0, 0],
  ]);
  const oracle = await surveyed(facilityLocation(), input);
  expect(input.map((point) => valueOf(oracle, [point]))).toEqual([1, 1, 1, 0]);
  const result = await greedy(input, { oracle: facilityLocation(), target: "100%" });
  expect(result).toMatchObject({ status: "reached", value: 3, cost: 3 });
});

test.each(["cosine", "gaussian"])(
  "one of five identical points is enough under %s",
  async (similarity) => {
    const input = pointsOf(range(5).map(() => [0.1, 0.7, 0.3]));
    const result = await greedy(input, {
      oracle: facilityLocation({ similarity }),
      target: "100%",
    });
    expect(result).toMatchObject({ status: "reached", value: 5, cost: 1 });
  },
);

test.each([
  ["cosine", (x) => x * 1e-200],
  ["cosine", (x) => x * 1e90],
  ["gaussian", (x) => x * 1e-90],
  ["gaussian", (x) => x + 1e8],
])("%s does not depend on the scale or the origin %#", async (similarity, move) => {
  const moved = pointsOf(points.map(({ vector }) => vector.map(move)));
  const valueOn = async (input) =>
    valueOf(await surveyed(facilityLocation({ similarity }), input), input.slice(0, 4));
  expect(await valueOn(moved)).toBeCloseTo(await valueOn(points), 4);
});

test("with full redundancy on a sample, no set's gains add up to less than 0", () =>
  forSeeds(20, async (random, seed) => {
    // Most points are alike, and often unlike the one that is sampled.
    const input = pointsOf(
      range(8).map((i) => (i < 5 ? [1, 0.1 * random.next()] : [-random.next(), 1])),
    );
    const oracle = await surveyed(facilityLocation({ redundancy: 1, sampleSize: 1 }), input, seed);
    for (const set of subsets(prepared(oracle, input))) {
      const selection = oracle.select();
      let gains = 0;
      for (const x of set) {
        gains += selection.gain(x);
        selection.add(x);
      }
      expect(gains).toBeGreaterThan(-1e-12);
    }
  }));

test("a percentage with redundancy is of the value without it", async () => {
  const result = await greedy(points, {
    oracle: facilityLocation({ redundancy: 0.5 }),
    target: "80%",
  });
  expect(result).toMatchObject({ status: "reached", target: 56 });
});

test("a long input is scored on a uniform sample, and the result says so and verifies", async () => {
  // Sorted, so that a sample from either end would miss a direction.
  const input = pointsOf(range(60_000).map((i) => (i < 15_000 ? [1, 0] : [0, 1])));
  const oracle = await surveyed(facilityLocation(), input);
  expect(oracle.note).toMatch(/sample of 2000 of the 60000 points/);
  expect(Math.abs(valueOf(oracle, [input[0]]) - 15_000)).toBeLessThan(2000);

  const options = { oracle: facilityLocation({ sampleSize: 20, redundancy: 0.3 }) };
  const result = await greedy(points, { ...options, target: "85%", seed: 4 });
  expect(result.basis).toBe("sample");
  expect(await verify(points.slice(), result, options)).toMatchObject({
    ok: true,
    value: expect.closeTo(result.value, 10),
  });
});

test("a given reference needs no first pass", () => {
  const reference = points.slice(0, 20);
  const set = points.slice(30, 35);
  expect(valueOf(facilityLocation({ reference }), set)).toBeCloseTo(
    facilityValue(reference, cosine)(set),
    4,
  );
});

test("a user's similarity can read any elements", async () => {
  const words = ["ant", "ape", "bee", "bat"].map((id) => ({ id }));
  const oracle = facilityLocation({ similarity: (a, b) => (a.id[0] === b.id[0] ? 1 : -1) });
  expect(await greedy(words, { oracle, target: "100%" })).toMatchObject({ value: 4, cost: 2 });
});

describe("refuses", () => {
  test.each([
    { similarity: "euclid" },
    { redundancy: 1.5 },
    { bandwidth: 1 },
    { sampleSize: 0 },
    { cacheSize: -1 },
    { reference: [] },
  ])("%o", (options) =>
    expect(() => facilityLocation(options)).toThrow(`\`${Object.keys(options)[0]}\``),
  );

  test.each([
    [[[1, 2], [1]], /element 1 has 1 coordinates, but the others have 2/],
    [[[1, NaN]], /element 0 has NaN as coordinate 2/],
    [[["1"]], /element 0 has "1" as coordinate 1/],
    [[undefined], /element 0 needs one or more numbers/],
  ])("bad points %#", (vectors, message) =>
    expect(surveyed(facilityLocation(), pointsOf(vectors))).rejects.toThrow(message),
  );

  test.each([2, NaN, undefined])("the similarity %s", async (answer) => {
    const oracle = await surveyed(facilityLocation({ similarity: () => answer }), points);
    expect(() => valueOf(oracle, [points[3]])).toThrow(/`similarity` gave .* for 0 and 3/);
  });
});

test.skipIf(!dataDir).each([
  ["cosine", {}, cosine, "92%"],
  ["redundant", { redundancy: 1 }, cosine, "92%"],
  ["gaussian", { similarity: "gaussian", bandwidth: 30 }, gaussian(30), "65%"],
])("%s matches a naive computation on optdigits", async (_, options, similarity, target) => {
  const digits = pointsOf(numbersIn("vectors/optdigits.tes"));
  const result = await greedy(digits, { oracle: facilityLocation(options), target });
  expect(result.status).toBe("reached");
  expect(result.selected.length).toBeGreaterThan(10);
  const naive = facilityValue(digits, similarity, options.redundancy)(result.selected);
  expect(Math.abs(result.value / naive - 1)).toBeLessThan(1e-7);
});
