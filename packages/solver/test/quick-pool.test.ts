// At effort 0, a stream that does not fit the default pool gets a small pool, and one pass if that does.
import { featureBased } from "@subcover/oracles";
import { solve } from "@subcover/solver";
import { expect, test } from "vitest";

const COUNT = 102_000;

/** Each point has one of four features, and every tenth has four times as much of it. */
function* points() {
  for (let id = 0; id < COUNT; id++) {
    const vector = [0, 0, 0, 0];
    vector[Math.floor(id / 10) % 4] = id % 10 === 0 ? 4 : 1;
    yield { id, vector };
  }
}

test.each([100, 1600])("one pass finds the best %i points", async (size) => {
  const target = 4 * Math.sqrt(size);
  const result = await solve(points, { oracle: featureBased(), target, effort: 0 });
  expect(result).toMatchObject({ status: "reached", stats: { passes: 1 } });
  expect(result.cost).toBeLessThanOrEqual(1.01 * size);
  expect(result.lowerBound).toBeLessThanOrEqual(size);
});

test("a small pool that has dropped what the target needs is filled again", async () => {
  // The last element doubles the total, after the pool has shrunk, and may not be chosen.
  const oracle = {
    name: "sum",
    monotone: true,
    omega: 1,
    work: 5,
    select: () => ({
      value: 0,
      gain: ({ worth }) => worth,
      loss: ({ worth }) => worth,
      add({ worth }) {
        this.value += worth;
      },
      remove({ worth }) {
        this.value -= worth;
      },
    }),
  };
  function* elements() {
    yield { id: "large", worth: 1e6 };
    for (let id = 0; id < COUNT; id++) yield { id, worth: 1 };
    yield { id: "last", worth: 1e6 - COUNT + 60_000 };
  }
  const result = await solve(elements, { oracle, target: "50%", effort: 0, excluded: ["last"] });
  expect(result).toMatchObject({ status: "reached", cost: 30_001 });
  expect(result.stats.passes).toBeGreaterThan(1);
});
