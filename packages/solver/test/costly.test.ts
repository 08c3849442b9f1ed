import { setImmediate as turn } from "node:timers/promises";
import { greedy } from "@subcover/baselines";
import { createRandom, verify } from "@subcover/core";
import { fromFunction } from "@subcover/oracles";
import { solve, solveBudget } from "@subcover/solver";
import { expect, test } from "vitest";
import { coverageValue, optimum } from "../../../test/support/brute-force";

function randomSets(count, seed) {
  const random = createRandom(seed);
  return Array.from({ length: count }, (_, id) => ({
    id,
    cost: 1 + random.below(3),
    items: Array.from({ length: 2 + random.below(8) }, () => random.below(60)),
  }));
}

/** Coverage as an async function, which records what it is asked. */
function watched(fails = () => false) {
  const watch = { asked: [], running: 0, most: 0 };
  watch.value = async (set) => {
    watch.asked.push(String(set.map(({ id }) => id).sort()));
    watch.most = Math.max(watch.most, ++watch.running);
    const failing = fails(watch.asked.length);
    await turn();
    watch.running--;
    if (failing) throw new Error("out of GPUs");
    return coverageValue(set);
  };
  return watch;
}

const sets = randomSets(80, 1);
const ids = ({ selected }) => selected.map(({ id }) => id);

test.each([1, 2, 3])("takes at most half as many calls again as lazy greedy (%i)", async (seed) => {
  const elements = randomSets(80, seed);
  const distinct = new Set();
  const plain = (set) => (distinct.add(String(set.map(({ id }) => id).sort())), coverageValue(set));
  const oracle = fromFunction(plain, { monotone: true, omega: 1 });
  const baseline = await greedy(elements, { oracle, target: 50 });
  const watch = watched();
  const result = await solve(elements, { oracle: fromFunction(watch.value), target: 50 });
  expect(result).toMatchObject({ status: "reached", value: coverageValue(result.selected) });
  // The two break ties differently.
  expect(result.cost).toBeLessThanOrEqual(baseline.cost + 1);
  expect(new Set(watch.asked).size).toBe(watch.asked.length);
  expect(result.stats.queries).toBe(watch.asked.length);
  expect(watch.asked.length).toBeLessThanOrEqual(1.5 * distinct.size);
});

test("runs calls side by side up to the limit, with the same answer", async () => {
  const [alone, together] = [watched(), watched()];
  const options = { target: 50, effort: 0 };
  const first = await solve(sets, { ...options, oracle: fromFunction(alone.value) });
  const oracle = fromFunction(together.value, { concurrency: 4 });
  expect(ids(await solve(sets, { ...options, oracle }))).toEqual(ids(first));
  expect([alone.most, together.most, together.running]).toEqual([1, 4, 0]);
  expect(new Set(together.asked).size).toBe(together.asked.length);
});

test("keeps to maxCalls, and says so", async () => {
  const watch = watched();
  const oracle = fromFunction(watch.value, { maxCalls: 100, concurrency: 3 });
  const result = await solve(sets, { oracle, target: 58 });
  expect(watch.asked).toHaveLength(100);
  expect(result).toMatchObject({ status: "unreached", value: coverageValue(result.selected) });
  expect(result.selected.length).toBeGreaterThan(1);
  expect(result.notes.join()).toMatch(/100 calls/);
});

test("a call that throws ends the run with the best set so far and the cause", async () => {
  const oracle = fromFunction(watched((call) => call === 95).value);
  const result = await solve(sets, { oracle, target: 58 });
  expect(result).toMatchObject({ stopped: "aborted", cause: { message: "out of GPUs" } });
  expect(result.value).toBe(coverageValue(result.selected));
  expect(result.selected.length).toBeGreaterThan(1);
});

test("a time limit does not wait for a call that never ends", async () => {
  const value = (set) =>
    set.length < 3 ? Promise.resolve(coverageValue(set)) : new Promise(() => {});
  const result = await solve(sets, { oracle: fromFunction(value), target: 58, timeLimit: 1 });
  expect(result).toMatchObject({ stopped: "time-limit", status: "unreached" });
  expect(result.selected).toHaveLength(2);
});

test("percentages, constraints, budgets, bounds and verify work", async () => {
  const few = sets.slice(0, 12);
  const oracle = () => fromFunction(watched().value, { monotone: true, omega: 1 });
  const result = await solve(few, { oracle: oracle(), target: "80%" });
  expect(result).toMatchObject({ status: "reached", total: coverageValue(few) });
  expect(result.lowerBound).toBeGreaterThan(0);
  expect(result.lowerBound).toBeLessThanOrEqual(optimum(few, coverageValue, result.target));
  expect((await verify(few, result, { oracle: oracle() })).ok).toBe(true);

  const best = await solveBudget(few, {
    oracle: oracle(),
    budget: 6,
    required: [3],
    excluded: [0],
  });
  expect(ids(best)).toContain(3);
  expect(ids(best)).not.toContain(0);
  expect(best.cost).toBeLessThanOrEqual(6);
  expect(best.valueBound).toBeGreaterThanOrEqual(best.value);
});

test("finds elements that are worth something only together", async () => {
  const value = async (set) => Number([2, 5].every((id) => set.some((e) => e.id === id)));
  expect(ids(await solve(sets.slice(0, 9), { oracle: fromFunction(value), target: 1 }))).toEqual([
    2, 5,
  ]);
});

test("an algorithm that cannot wait says so", async () => {
  const oracle = fromFunction(watched().value);
  await expect(greedy(sets, { oracle, target: 5 })).rejects.toThrow(/only the auto `algorithm`/);
});
