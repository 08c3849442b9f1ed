import { createRandom, verify } from "@subcover/core";
import { forTask, parseGoal } from "@subcover/core/internal";
import { capped, influence, restoreOracle, simulateSpread } from "@subcover/oracles";
import { atOnce, blockCount, blockSampler, influenceWith } from "@subcover/oracles/internal";
import { solve, solveBudget } from "@subcover/solver";
import { describe, expect, test } from "vitest";
import { digraph, prepared, randomArcs, range, sum, surveyed, valueOf } from "./support";

const aimed = (pending, vertices, goal, seed = 1) =>
  surveyed(forTask(pending, { goals: goal ? [parseGoal(goal)] : [], ...goal }), vertices, seed);
const sizeOf = ({ note }) => Number(/chosen on (\d+)/.exec(note)[1]);

/** Hubs 0, 1, … with leaves of their own. At probability p a hub is worth exactly 1 + p × leaves. */
function stars(sizes) {
  let next = sizes.length;
  const arcs = sizes.flatMap((size, hub) => range(size).map(() => [hub, next++]));
  return digraph(next, arcs);
}
const HALF = { probability: 0.5 };
const SIZES = [6000, 5000, 4000, 3000, 500, 400];
const WIDE = stars(SIZES);
const exact = (hubs) => sum(hubs.map((hub) => 1 + SIZES[hub] / 2));
const small = digraph(60, randomArcs(createRandom(3), 60, 180));

test("a clear choice needs a smaller sample than a close one, or than the accuracy", async () => {
  const clear = sizeOf(await aimed(influence(HALF), WIDE, { budget: 4 }));
  const alike = stars(range(2700).map(() => 6));
  expect(clear).toBeLessThan(sizeOf(await aimed(influence(HALF), alike, { budget: 100 })) / 1.5);
  expect(clear).toBeLessThan(sizeOf(await surveyed(influence(HALF), WIDE)));
});

test("the solver finds the best seeds, with costs, and an estimate that verifies", async () => {
  const priced = WIDE.map((vertex) => ({ ...vertex, cost: vertex.id === 1 ? 3 : 1 }));
  const oracle = influence(HALF);
  const result = await solveBudget(priced, { oracle, budget: 4, required: [5], excluded: [4] });
  expect(result.selected.map(({ id }) => id)).toEqual([0, 2, 3, 5]);
  expect(result.basis).toBe("sample");
  expect(Math.abs(result.value / exact([0, 2, 3, 5]) - 1)).toBeLessThan(0.01);
  expect(await verify(priced, result, { oracle })).toMatchObject({ ok: true, value: result.value });
  expect((await verify(priced, { ...result, seed: 2 }, { oracle })).ok).toBe(false);
});

test.each(["independent-cascade", "linear-threshold"])(
  "reverse walks hold the exact spread under %s, and are the same for every set",
  async (model) => {
    const oracle = await aimed(influence({ ...HALF, model, confidence: 0.999 }), WIDE);
    const first = (hubs) =>
      oracle
        .refine(
          prepared(
            oracle,
            hubs.map((hub) => WIDE[hub]),
          ),
        )
        .next().value;
    const hubs = [0, 1, 2];
    const { low, high, trials } = oracle.estimate(prepared(oracle, WIDE.slice(0, 3)));
    expect(trials).toBeGreaterThan(50_000);
    expect(low < exact(hubs) && exact(hubs) < high).toBe(true);
    expect(high - low).toBeLessThan(0.025 * low);
    const values = range(6).map((more) => first([...hubs, ...range(more).map((i) => 18_000 + i)]));
    // Independent walks would differ by about 1%.
    for (const { value } of values)
      expect(Math.abs(value / values[0].value - 1)).toBeLessThan(2e-3);
  },
);

test("the reverse interval holds the exact spread about as often as it says", async () => {
  const vertices = stars([12_000]);
  let held = 0;
  for (const seed of range(40)) {
    const oracle = await aimed(influence({ ...HALF, confidence: 0.5 }), vertices, undefined, seed);
    const { low, high } = oracle.estimate(prepared(oracle, [vertices[0]]));
    held += Number(low <= 6001 && 6001 <= high);
  }
  expect(held).toBeGreaterThan(10);
  expect(held).toBeLessThan(30);
});

test("a target is reached by a separate simulation too", async () => {
  const result = await solve(small, { oracle: influence(), target: "60%" });
  expect(result).toMatchObject({ status: "reached", basis: "sample" });
  expect(simulateSpread(small, result.selected, { seed: 9 }).value).toBeGreaterThan(0.995 * 36);
  expect((await verify(small, result, { oracle: influence() })).ok).toBe(true);
});

describe("the sample is the fixed one", () => {
  test.each([{ samples: 500 }, { accuracy: 0.3 }])("with %j", async (size) => {
    const [told, plain] = [
      await aimed(influence(size), small, { budget: 3 }),
      await surveyed(influence(size), small),
    ];
    expect(told.storage.settings()).toEqual(plain.storage.settings());
    const estimates = [told, plain].map((each) => each.estimate(prepared(each, [small[0]])));
    expect(estimates[0]).toEqual(estimates[1]);
  });

  test("inside a cap, whose goals are in other values", async () => {
    const oracle = capped(influence(), 30);
    const result = await solve(small, { oracle, target: 20, effort: 0 });
    expect(result.notes.join()).toContain("to within");
    expect((await verify(small, result, { oracle })).ok).toBe(true);
  });
});

test("a grown sample is stored, and is the same when it is drawn elsewhere", async () => {
  const setsOf = (oracle) => oracle.coverage.items(oracle.prepare(small[7])).join();
  const goal = { target: "50%" };
  const oracle = await aimed(influence(), small, goal);
  const settings = JSON.parse(JSON.stringify(oracle.storage.settings()));
  expect(settings.batches.length).toBeGreaterThan(1);
  const restored = restoreOracle({ name: "influence", settings });
  expect(setsOf(restored)).toBe(setsOf(oracle));
  expect(restored.estimate(prepared(restored, [small[0]]))).toEqual(
    oracle.estimate(prepared(oracle, [small[0]])),
  );
  const elsewhere = async (plan) => range(blockCount(plan)).map(blockSampler(plan)).map(atOnce);
  expect(setsOf(await aimed(influenceWith({}, elsewhere), small, goal))).toBe(setsOf(oracle));
  for (const batches of [[], [0], [1e12], "many"]) {
    const damaged = { name: "influence", settings: { ...settings, batches } };
    expect(() => restoreOracle(damaged)).toThrow(/not valid/);
  }
});

test("a sample stops growing when the time is up, and says so", async () => {
  const pending = forTask(influence(), { goals: [parseGoal({ budget: 5 })] });
  const survey = pending.survey({ seed: 1, timeLimit: 0 });
  for (const vertex of small) survey.see(vertex);
  expect((await survey.finish()).note).toContain("cut short to fit the time limit");
});

test("a long path, whose sets are large, is sampled and solved", async () => {
  const path = digraph(
    1000,
    range(999).map((v) => [v, v + 1]),
  );
  const result = await solveBudget(path, { oracle: influence(), budget: 1 });
  expect(result).toMatchObject({ selected: [{ id: 0 }], value: 1000 });
});

test.each(["independent-cascade", "linear-threshold"])(
  "walks made together agree with forward cascades under %s",
  async (model) => {
    const large = digraph(12_000, randomArcs(createRandom(4), 12_000, 36_000));
    const seeds = large.slice(0, 1500);
    const options = { model, confidence: 0.999 };
    const oracle = await aimed(influence(options), large);
    const { low, high, trials } = oracle.estimate(prepared(oracle, seeds));
    const forward = simulateSpread(large, seeds, { ...options, runs: 300 });
    expect(trials).toBeGreaterThan(50_000);
    expect(low < forward.value && forward.value < high).toBe(true);
    expect(Math.abs(valueOf(oracle, seeds) / forward.value - 1)).toBeLessThan(0.03);
  },
);

test("the last seed is the best that its cost buys, not the first that is just enough", async () => {
  const hubs = stars([2, 3, 40, 20]);
  const result = await solve(hubs, { oracle: influence({ probability: 1 }), target: 43 });
  expect(result.selected.map(({ id }) => id)).toEqual([2, 3]);
});
