import { createRandom } from "@subcover/core";
import { facilityLocation } from "@subcover/oracles";
import { rankedContributions } from "@subcover/oracles/internal";
import { checkOracle } from "@subcover/oracles/testing";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  cosine,
  facilityValue,
  gaussian,
  pointsOf,
  prepared,
  randomPoints,
  range,
  sum,
  surveyed,
  valueOf,
} from "./support";

const goOn = async () => false;
const distance = (a, b) => Math.hypot(...a.vector.map((x, k) => x - b.vector[k]));
const euclidean = (reach) => (a, b) => Math.max(0, 1 - distance(a, b) / reach);

/** The root of the mean squared distance from the mean. */
function radiusOf(points) {
  const vector = points[0].vector.map(
    (_, k) => sum(points.map((p) => p.vector[k])) / points.length,
  );
  return Math.sqrt(sum(points.map((point) => distance(point, { vector }) ** 2)) / points.length);
}

afterEach(() => vi.unstubAllGlobals());

describe.each([3, 17])("in %i dimensions", (dimensions) => {
  const points = randomPoints(createRandom(dimensions), 500, dimensions);
  points[7].vector.fill(0);
  const set = points.slice(0, 21);
  const r = radiusOf(points);

  describe.each([
    ["cosine", cosine],
    ["gaussian", gaussian(r / Math.SQRT2)],
    ["euclidean", euclidean(2 * r)],
    [cosine, cosine],
  ])("similarity %#", (similarity, plain) => {
    test.each([0, 0.7])(
      "a sample's estimate is the whole input's value, redundancy %s",
      async (redundancy) => {
        const oracle = await surveyed(
          facilityLocation({ similarity, redundancy, sampleSize: 9 }),
          points,
        );
        const { value, low, high } = oracle.estimate(prepared(oracle, set));
        expect(value).toBeCloseTo(facilityValue(points, plain, redundancy)(set), 3);
        expect([low, high]).toEqual([value, value]);
      },
    );

    if (typeof similarity === "function") return;

    test("the view's score is the selection's value, whatever was scored before", async () => {
      const oracle = await surveyed(facilityLocation({ similarity }), points);
      const all = prepared(oracle, points);
      for (const [from, to] of [
        [0, 21],
        [5, 40],
        [0, 0],
        [30, 33],
      ]) {
        const { value } = await oracle.facilities.score(all.slice(from, to), goOn);
        expect(value).toBe(valueOf(oracle, points.slice(from, to)));
      }
      expect(valueOf(oracle, set)).toBeCloseTo(facilityValue(points, plain)(set), 3);
    });

    test("each point's nearest are those of the definition, with or without WebAssembly", async () => {
      async function nearest() {
        // Another length in between, so that no kernel is left from before.
        const other = await surveyed(
          facilityLocation(),
          randomPoints(createRandom(1), 2, dimensions + 1),
        );
        await other.facilities
          .sample(2)
          .nearest(prepared(other, randomPoints(createRandom(1), 1, dimensions + 1)), 1, goOn);
        const oracle = await surveyed(facilityLocation({ similarity }), points);
        return oracle.facilities
          .sample(Infinity)
          .nearest(prepared(oracle, points.slice(100, 190)), 5, goOn);
      }
      const found = await nearest();
      const highest = points.flatMap((point) =>
        points
          .slice(100, 190)
          .map((site) => plain(point, site))
          .sort((a, b) => b - a)
          .slice(0, 5),
      );
      expect(sum([...found.similarities]) / sum(highest)).toBeCloseTo(1, 4);
      vi.stubGlobal("WebAssembly", undefined);
      expect(await nearest()).toEqual(found);
    });
  });
});

describe("an input that is not held in full", () => {
  // Sorted, so that a sample from either end would be off.
  const points = randomPoints(createRandom(5), 9000, 2).sort((a, b) => a.vector[0] - b.vector[0]);
  const set = [points[0], points[4000]];
  const truth = facilityValue(points, cosine)(set);
  const oracleFor = (seed) =>
    surveyed(facilityLocation({ sampleSize: 10, cacheSize: 1e-3 }), points, seed);

  test("has intervals that hold the value, and are not needlessly wide", async () => {
    for (const seed of range(20)) {
      const oracle = await oracleFor(seed);
      const { low, high } = oracle.estimate(prepared(oracle, set));
      expect([low < truth, truth < high, high - low < 0.1 * points.length]).toEqual([
        true,
        true,
        true,
      ]);
    }
  });
});

test("a score that is ended early is a step of the estimate, so it can be repeated", async () => {
  const points = randomPoints(createRandom(6), 12_000, 40);
  const oracle = await surveyed(facilityLocation(), points);
  const set = prepared(oracle, points.slice(0, 1500));
  const { steps, ...early } = await oracle.facilities.score(set, async () => true);
  const all = [...oracle.refine(set)];
  expect(steps).toBeLessThan(all.length);
  expect(early).toEqual(all[steps - 1]);
  expect(await oracle.facilities.score(set, goOn)).toEqual(all.at(-1));
  expect([early.low < all.at(-1).value, all.at(-1).value < early.high]).toEqual([true, true]);
});

test("a ranking on many points has the whole input's gains, losses and shares", async () => {
  const points = randomPoints(createRandom(7), 10_001, 3);
  const set = points.slice(0, 80);
  const rows = await rankedContributions(set, await surveyed(facilityLocation(), points));
  const table = rows.map(({ element }) => points.map((point) => cosine(point, element)));
  const valueOfRows = (some) =>
    sum(points.map((_, p) => Math.max(0, ...some.map((row) => row[p]))));
  expect(rows.map(({ element }) => element.id).sort((a, b) => a - b)).toEqual(range(80));
  expect(rows[0].gain).toBeCloseTo(Math.max(...table.map(sum)), 1);
  for (const rank of [1, 9, 79]) {
    expect(rows[rank].totalValue).toBeCloseTo(valueOfRows(table.slice(0, rank + 1)), 1);
    expect(rows[rank].loss).toBeCloseTo(
      valueOfRows(table) - valueOfRows(table.toSpliced(rank, 1)),
      2,
    );
    const served = points.filter((_, p) => table.every((row) => row[p] <= table[rank][p]));
    expect(rows[rank].share).toBeCloseTo(served.length / points.length, 3);
  }
});

describe("precomputed similarities", () => {
  const oracle = () => facilityLocation({ similarity: "precomputed" });

  test("pass the kit, in a matrix that is neither square nor scaled", () => {
    const rows = randomPoints(createRandom(8), 20, 7, 50);
    const definition = (set) =>
      sum(range(7).map((j) => Math.max(0, ...set.map(({ vector }) => vector[j]))));
    return checkOracle(oracle(), rows, { definition });
  });

  test("give each row the share of the columns that it stands for", async () => {
    const rows = pointsOf([
      [0, 0.1, 0.2, 1],
      [1, 0.9, 0.8, 0],
    ]);
    const listed = await rankedContributions(rows, oracle());
    expect(listed.map(({ element, share }) => [element.id, share])).toEqual([
      [1, 0.75],
      [0, 0.25],
    ]);
  });

  test.each([{ redundancy: 0.5 }, { sampleSize: 5 }, { bandwidth: 1 }])("refuse %o", (options) =>
    expect(() => facilityLocation({ ...options, similarity: "precomputed" })).toThrow(
      `\`${Object.keys(options)[0]}\``,
    ),
  );
});

test("the Euclidean similarity passes the kit", () =>
  checkOracle(
    facilityLocation({ similarity: "euclidean", redundancy: 0.5 }),
    randomPoints(createRandom(9), 40, 3),
    { rounds: 4 },
  ));
