import { createRandom } from "@subcover/core";
import { Clock, parseTarget, Problem } from "@subcover/core/internal";
import { expect, test } from "vitest";
import { coverageInstance } from "../../../test/support/instances";
import { createPool } from "../src/pipeline/methods";
import { Capacity } from "../src/pools/capacity";

/** A pool that has just been given one element more than it has places for. */
function overfull(clock) {
  const { elements, oracle } = coverageInstance(createRandom(1), 25);
  const problem = new Problem(oracle, {});
  const capacity = new Capacity(problem, { maxRetained: 24 });
  const pool = createPool(problem, parseTarget("80%"), capacity, { epsilon: 0.5, clock });
  elements.forEach((element, position) => pool.push(problem.entry(element, position), true));
  return pool;
}

test("a compaction waits for the clock's pause, and ends as it would have at once", async () => {
  const clock = new Clock({});
  const pool = overfull(clock);
  expect([pool.entries.length, pool.size, clock.due()]).toEqual([25, 24, true]);
  await clock.pause();
  expect(pool.entries).toEqual(overfull(undefined).entries);
  expect(clock.due()).toBe(false);
});

test("an abort leaves a compaction undone, until the pool is saved", async () => {
  const stop = new AbortController();
  const clock = new Clock({ signal: stop.signal });
  const pool = overfull(clock);
  stop.abort();
  expect([await clock.pause(), pool.entries.length]).toEqual([true, 25]);
  expect(pool.save()).toEqual(overfull(undefined).save());
});
