import { coverage } from "@subcover/oracles";
import { solve } from "@subcover/solver";
import { expect, test } from "vitest";
import { coverageValue, optimum } from "../../../test/support/brute-force";
import { forSeeds } from "../../../test/support/instances";
import { simplify } from "../src/model/simplify";
import { Relaxation } from "../src/bound/lagrangian";
import { boundForAll, filterColumns } from "../src/bound/column-filter";

function matrixOf(sets, items, target) {
  const start = [0];
  for (const set of sets) start.push(start.at(-1) + set.items.length);
  return {
    columns: {
      start: Int32Array.from(start),
      items: Int32Array.from(sets.flatMap((s) => s.items)),
    },
    costs: Float64Array.from(sets, (set) => set.cost),
    weights: new Float64Array(items).fill(1),
    slack: items - target,
  };
}

test("a bound from filtered sets holds for all of them", async () => {
  let filteredSome = 0;
  await forSeeds(300, (random) => {
    const sets = Array.from({ length: 11 }, (_, id) => ({
      cost: 1 + random.below(9),
      items: [...new Set([3 * id, 3 * id + 1, 3 * id + 2, random.below(33)])],
    }));
    const target = 1 + random.below(20);
    const matrix = matrixOf(sets, 33, target);
    const filtered = filterColumns(matrix, 1.2 * random.next());
    const { model, offset, feasible } = simplify(matrix, filtered.columns);
    const relaxation = new Relaxation(model);
    while (!relaxation.converged) relaxation.round();

    expect(feasible).toBe(true);
    const bound = offset + boundForAll(filtered, relaxation);
    expect(bound).toBeLessThanOrEqual(optimum(sets, coverageValue, target));
    filteredSome += Number(filtered.columns.length < sets.length);
  });
  expect(filteredSome).toBeGreaterThan(50);
});

test("prices that would pay a set that was left out are scaled down", () => {
  expect(boundForAll({ ceiling: 4 }, { bound: 10, multiplier: 0.5 })).toBe(5);
  expect(boundForAll({ ceiling: 1 }, { bound: 10, multiplier: 0.5 })).toBe(10);
});

test("a few large sets among very many small ones are found, and proved cheapest", async () => {
  const run = (from, length) => Array.from({ length }, (_, i) => from + i);
  const large = run(0, 20).map((k) => ({ id: `large ${k}`, cost: 3, items: run(1000 * k, 1000) }));
  const small = run(0, 25_000).map((id) => ({ id, cost: 1, items: run((7 * id) % 30_000, 50) }));
  const result = await solve([...small, ...large], { oracle: coverage(), target: 5000 });
  expect(result).toMatchObject({ status: "reached", cost: 15, lowerBound: 15 });
});
