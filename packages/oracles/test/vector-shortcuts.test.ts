import { createRandom } from "@subcover/core";
import { ready } from "@subcover/core/internal";
import { design, logDeterminant } from "@subcover/oracles";
import { describe, expect, test } from "vitest";

function cloud(count, dimensions, scaleOf) {
  const random = createRandom(count);
  return Array.from({ length: count }, (_, id) => ({
    id,
    vector: Array.from({ length: dimensions }, (_, k) => scaleOf(k, id) * (random.next() - 0.3)),
  }));
}

function selectionOf(oracle, points) {
  const selection = oracle.select();
  for (const point of points) selection.add(oracle.prepare(point));
  return selection;
}

function totalOf(oracle, points) {
  const tally = oracle.tally();
  for (const point of points) tally.add(oracle.prepare(point));
  return tally.total();
}

const SCALES = {
  even: () => 1,
  faint: () => 1e-6,
  strong: () => 1e5,
  "uneven axes": (k) => 10 ** (k - 3),
  "uneven points": (_, id) => 10 ** ((id % 7) - 4),
  "a flat axis": (k) => (k === 2 ? 0 : 1e3),
};

describe.each(Object.entries(SCALES))("points that are %s", (_, scaleOf) => {
  test("design's updated gains are those of a selection that was never asked", () => {
    const points = cloud(40, 6, scaleOf);
    const oracle = design({ maxEigenvalue: 1e30, priorPrecision: 2 });
    const prepared = points.map((point) => oracle.prepare(point));
    const selection = oracle.select();
    for (let size = 0; size < 30; size++) {
      const fresh = selectionOf(oracle, points.slice(0, size));
      for (let k = size; k < points.length; k++) {
        const ratio = selection.gain(prepared[k]) / fresh.gain(oracle.prepare(points[k]));
        expect(Math.abs(ratio - 1)).toBeLessThan(1e-9);
      }
      selection.add(prepared[size]);
    }
  });

  test("design's total from the first pass is the value of every point", async () => {
    const points = cloud(1003, 6, scaleOf);
    const options = { priorPrecision: 2, noiseVariance: 3 };
    const oracle = await ready(design(options), 1, (see) => points.forEach(see));
    const ratio = totalOf(oracle, points) / selectionOf(oracle, points).value;
    expect(Math.abs(ratio - 1)).toBeLessThan(1e-10);
  });

  test("the log-determinant's total is the value of every point", () => {
    const points = cloud(500, 6, scaleOf);
    const oracle = logDeterminant({ noiseVariance: 0.01 });
    expect(totalOf(oracle, points)).toBeCloseTo(selectionOf(oracle, points).value, 9);
  });
});

test("the log-determinant's total of orthogonal points is the sum of their own values", () => {
  const axes = Array.from({ length: 30 }, (_, id) => ({
    id,
    vector: Array.from({ length: 30 }, (_, k) => Number(k === id)),
  }));
  const total = totalOf(logDeterminant({ noiseVariance: 0.001 }), axes);
  expect(total).toBeCloseTo(30 * Math.log(1001), 9);
});
