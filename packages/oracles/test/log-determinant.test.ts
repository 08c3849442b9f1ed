import { greedy } from "@subcover/baselines";
import { createRandom } from "@subcover/core";
import { logDeterminant, restoreOracle } from "@subcover/oracles";
import { checkOracle } from "@subcover/oracles/testing";
import { describe, expect, test } from "vitest";
import {
  gaussian,
  pointsOf,
  prepared,
  randomPoints,
  range,
  sum,
  surveyed,
  valueOf,
} from "./support";

const dot = (a, b) => sum(a.vector.map((x, k) => x * b.vector[k]));
const cosine = (a, b) => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) || 0;

/** ln det(I + K ÷ σ²), by Gaussian elimination. */
const definitionOf =
  (similarity, noise = 1) =>
  (set) => {
    const rows = set.map((a, i) => set.map((b, j) => +(i === j) + similarity(a, b) / noise));
    for (const [i, pivot] of rows.entries()) {
      for (let j = i + 1; j < rows.length; j++)
        rows[j] = rows[j].map((x, k) => x - (rows[j][i] / pivot[i]) * pivot[k]);
    }
    return sum(rows.map((row, i) => Math.log(row[i])));
  };

const some = randomPoints(createRandom(1), 30, 8).map(({ vector }) => vector);
const points = pointsOf([...some, some[0], some[0], range(8).fill(0)]);

describe.each([
  [{}, cosine],
  [{ noiseVariance: 0.001 }, cosine],
  [{ similarity: "gaussian", bandwidth: 1.5 }, gaussian(1.5)],
  [{ similarity: "gaussian", bandwidth: 3, noiseVariance: 0.001 }, gaussian(3)],
])("%o", (options, similarity) => {
  const definition = definitionOf(similarity, options.noiseVariance);

  test("passes the kit", () =>
    checkOracle(logDeterminant(options), points, { definition, rounds: 10 }));

  test("keeps to the definition while two selections share candidates", () => {
    const oracle = logDeterminant(options);
    const all = prepared(oracle, points);
    const random = createRandom(2);
    const sets = range(2).map(() => ({ selection: oracle.select(), members: new Set() }));
    for (let step = 0; step < 600; step++) {
      const { selection, members } = sets[(step >> 6) % 2];
      const i = random.below(points.length);
      const others = [...members].filter((j) => j !== i).map((j) => points[j]);
      const change = members.has(i) ? selection.loss(all[i]) : selection.gain(all[i]);
      expect(change).toBeCloseTo(definition([...others, points[i]]) - definition(others), 7);
      if (random.next() > (members.has(i) ? 0.3 : 0.2)) continue;
      selection[members.delete(i) || !members.add(i) ? "remove" : "add"](all[i]);
    }
  });
});

test("the default bandwidth comes from a first pass, and is stored", async () => {
  const input = pointsOf([
    [0, 0],
    [6, 8],
  ]);
  const oracle = await surveyed(logDeterminant({ similarity: "gaussian" }), input);
  const restored = restoreOracle({ name: oracle.name, settings: oracle.storage.settings() });
  expect(valueOf(restored, input)).toBeCloseTo(definitionOf(gaussian(5 / Math.SQRT2))(input), 12);
  await checkOracle(logDeterminant({ similarity: "gaussian" }), points, { rounds: 3 });
});

test("takes different directions before a twin", async () => {
  const input = pointsOf([
    [1, 0],
    [2, 0],
    [0, 1],
  ]);
  const { selected } = await greedy(input, { oracle: logDeterminant(), target: 1.3 });
  expect(selected.map(({ id }) => id)).toEqual([0, 2]);
});

test("a Gaussian's percentage is refused where the total would take too long", async () => {
  const oracle = logDeterminant({ similarity: "gaussian", bandwidth: 1 });
  const many = randomPoints(createRandom(1), 1501, 2);
  await expect(greedy(many, { oracle, target: "50%" })).rejects.toThrow("`target` as a number");
});

test.each([{ similarity: "euclidean" }, { bandwidth: 1 }, { noiseVariance: 0 }])(
  "refuses %o",
  (options) => expect(() => logDeterminant(options)).toThrow(`\`${Object.keys(options)[0]}\``),
);
