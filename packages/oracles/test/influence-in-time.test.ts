import { greedy } from "@subcover/baselines";
import { createRandom } from "@subcover/core";
import { cut, influence, restoreOracle } from "@subcover/oracles";
import { influenceWith } from "@subcover/oracles/internal";
import { expect, onTestFinished, test, vi } from "vitest";

const random = createRandom(1);
/** With this probability a cascade reaches most of the graph, so sets are slow to draw. */
const DENSE = { probability: 0.5 };
const vertices = Array.from({ length: 3000 }, (_, id) => ({
  id,
  neighbors: Array.from({ length: 6 }, () => random.below(3000)),
}));

function surveyed(pending, context = {}) {
  const survey = pending.survey({ seed: 1, ...context });
  for (const vertex of vertices) survey.see(vertex);
  return survey.finish();
}

const sizeOf = (oracle) => Number(/chosen on (\d+)/.exec(oracle.note)[1]);
const setsOf = (oracle) => Array.from(oracle.coverage.items(oracle.prepare(vertices[7])));

test("a default sample shrinks to fit the limit, says so, and is stored at that size", async () => {
  const oracle = await surveyed(influence(DENSE), { timeLimit: 0.2 });
  const [, planned] = /cut from (\d+) sets to fit the time limit/.exec(oracle.note);
  expect(sizeOf(oracle)).toBeLessThan(Number(planned));
  expect(setsOf(restoreOracle({ name: "influence", settings: oracle.storage.settings() }))).toEqual(
    setsOf(oracle),
  );
});

test("a limit that the sample fits changes nothing", async () => {
  const options = { probability: 0.01 };
  const limited = await surveyed(influence(options), { timeLimit: 1e4 });
  const free = await surveyed(influence(options));
  expect([limited.note, setsOf(limited)]).toEqual([free.note, setsOf(free)]);
});

test.each([{ samples: 500 }, { accuracy: 0.9 }])("%j comes on top of the limit", async (size) => {
  const pending = influence({ probability: 0.1, ...size });
  expect(pending.survey({ seed: 1 }).untimed).toBe(true);
  expect((await surveyed(pending, { timeLimit: 0 })).note).toBe((await surveyed(pending)).note);
});

test("an abort ends the sampling, whatever its size", async () => {
  const signal = AbortSignal.timeout(100);
  const oracle = await surveyed(influence({ ...DENSE, samples: 300_000 }), { signal });
  expect(oracle.note).toContain("cut from 300000 sets since the run was stopped");
  expect(sizeOf(oracle)).toBeLessThan(30_000);
});

test("a run that is stopped before any set is drawn proves nothing", async () => {
  // Each look at the time finds that a second has passed.
  let now = 0;
  const spy = vi.spyOn(Date, "now").mockImplementation(() => (now += 1000));
  onTestFinished(() => spy.mockRestore());
  const oracle = await surveyed(influence(), { signal: AbortSignal.abort() });
  spy.mockRestore();
  expect(oracle.note).toContain("before a sample could be drawn");
  const result = await greedy(vertices.slice(0, 50), { oracle, target: 5, required: [0] });
  expect(result).toMatchObject({ lowerBound: null, guarantee: null });
  expect(result.status).not.toBe("infeasible");
  expect(result.value).toBeGreaterThanOrEqual(1);
});

test("a draw that is given up leaves a fair sample", async () => {
  const pending = influenceWith({ probability: 0, samples: 3e6 }, async () => undefined);
  const oracle = await surveyed(pending);
  const selection = oracle.select();
  for (const vertex of vertices.slice(1500)) selection.add(oracle.prepare(vertex));
  expect(selection.value / 1500).toBeCloseTo(1, 0);
});

test("the interim estimates narrow, and end in the estimate", async () => {
  const oracle = await surveyed(influence({ probability: 0.12, samples: 10, accuracy: 0.2 }));
  const seeds = vertices.slice(0, 5).map(oracle.prepare);
  const interim = [...oracle.refine(seeds)];
  const [first, last] = [interim[0], interim.at(-1)];
  expect(last).toEqual(oracle.estimate(seeds));
  expect(first.high - first.low).toBeGreaterThan(last.high - last.low);
  expect(first.low < last.value && last.value < first.high).toBe(true);
});

test("an unknown option is noted", async () => {
  expect(cut({ weighted: false }).note).toContain('"weighted" is no option');
  const oracle = await surveyed(influence({ samples: 10, drawBlocks: () => [] }));
  expect(oracle.note).toContain('"drawBlocks" is no option');
});
