// At effort 0 a stream that does not fit the default pool is read once.
import { expect, test } from "vitest";
import { coverage } from "@subcover/oracles";
import { solve } from "@subcover/solver";

/** Ten sets of cost 1 split the 100 items between them, and no set covers more for its cost. */
function* sets() {
  for (let id = 0; id < 105_000; id++) {
    const planted = id % 10_400 === 0 && id > 0;
    const items = planted
      ? Array.from({ length: 10 }, (_, i) => 10 * (id / 10_400 - 1) + i)
      : [id % 100, (id * 7) % 97];
    yield { id, cost: planted ? 1 : 2, items };
  }
}

test("one pass reaches the target, with a bound that holds", async () => {
  const result = await solve(sets, { oracle: coverage(), target: "100%", effort: 0 });
  expect(result).toMatchObject({ status: "reached", cost: 10, stats: { passes: 1 } });
  expect(result.lowerBound).toBeGreaterThan(0);
  expect(result.lowerBound).toBeLessThanOrEqual(10);
});

test("passes that are asked for are made", async () => {
  const { stats } = await solve(sets, { oracle: coverage(), target: "100%", effort: 0, passes: 2 });
  expect(stats.passes).toBe(2);
});
