import { greedy } from "@subcover/baselines";
import { createRandom } from "@subcover/core";
import { featureBased, restoreOracle } from "@subcover/oracles";
import { checkOracle } from "@subcover/oracles/testing";
import { expect, test } from "vitest";
import { pointsOf, prepared, range, sum, valueOf } from "./support";

const CONCAVE = { sqrt: Math.sqrt, log: Math.log1p, sigmoid: (x) => x / (1 + x) };
const random = createRandom(1);
// From sparse to dense, and over twelve powers of ten.
const points = pointsOf(
  range(40).map((i) =>
    range(9).map(() => (random.next() < i / 40 ? 10 ** (12 * random.next() - 8) : 0)),
  ),
);

test.each(Object.entries(CONCAVE))("%s passes the kit, and can be stored", async (concave, φ) => {
  const oracle = featureBased({ concave });
  const definition = (set) => sum(range(9).map((j) => φ(sum(set.map(({ vector }) => vector[j])))));
  const { checks } = await checkOracle(oracle, points, { definition });
  expect(checks).toEqual(expect.arrayContaining(["definition", "omega", "tally", "storage"]));
  const restored = restoreOracle({ name: oracle.name, settings: oracle.storage.settings() });
  expect(valueOf(restored, points)).toBe(valueOf(oracle, points));
});

test("a large member leaves no rounding error behind for the root to magnify", () => {
  const oracle = featureBased();
  const [small, large] = prepared(oracle, pointsOf([[1e-12], [12345.678]]));
  const selection = oracle.select();
  selection.add(small);
  selection.add(large);
  selection.remove(large);
  expect(selection.value / 1e-6).toBeCloseTo(1, 12);
});

test("prefers a point with other features to a larger one with the same", async () => {
  const input = pointsOf([
    [9, 0],
    [8, 0],
    [0, 4],
  ]);
  const { selected } = await greedy(input, { oracle: featureBased(), target: 5 });
  expect(selected.map(({ id }) => id)).toEqual([0, 2]);
});

test("refuses a negative feature and an unknown function", () => {
  expect(() => featureBased().prepare({ id: "a", vector: [1, -2] })).toThrow(
    /"a" has -2 as coordinate 2/,
  );
  expect(() => featureBased({ concave: "cube" })).toThrow("`concave`");
});
