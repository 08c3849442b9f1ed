import { createRandom, verify } from "@subcover/core";
import { plantedSets, randomGraph } from "@subcover/datasets";
import {
  capped,
  coverage,
  cut,
  design,
  dominating,
  facilityLocation,
  featureBased,
  fromFunction,
  influence,
  weightedSum,
} from "@subcover/oracles";
import { solve, solveBudget, sweep } from "@subcover/solver";
import { describe, expect, test } from "vitest";

const range = (n) => Array.from({ length: n }, (_, i) => i);
const ids = (result) => result.selected.map((element) => element.id);
const planted = plantedSets({ sets: 5000, items: 200, planted: 20, seed: 3 });
const sets = [...planted];
const graph = [...randomGraph({ vertices: 400, degree: 6, seed: 2 })];

test("one pass with a tenth of the sets reaches the target, and its bound meets a planted optimum", async () => {
  const options = { oracle: coverage(), target: "100%", maxRetained: 500 };
  const result = await solve(sets.values(), options);
  expect(result).toMatchObject({ status: "reached", lowerBound: planted.optimum, guarantee: null });
  expect(result.stats).toMatchObject({ passes: 1, peakRetained: 500, elements: 5000 });
});

test("climbs to a cut that greedy cannot reach", async () => {
  // An even cycle has a cut of all its edges, but greedy starts from both sides at once.
  const order = range(60).map((i) => ((3 * i) % 60) + Math.floor(i / 20));
  const cycle = order.map((id) => ({ id, neighbors: [(id + 1) % 60, (id + 59) % 60] }));
  const options = { oracle: cut(), target: "100%" };
  expect((await solve(cycle, { ...options, effort: 0 })).status).toBe("unreached");
  expect(await solve(cycle, options)).toMatchObject({
    status: "reached",
    cost: 30,
    lowerBound: 30,
  });
});

test("reaches a target that needs elements together", async () => {
  const elements = range(50).map((id) => ({ id }));
  const both = (set) => Number(set.some((e) => e.id === 7) && set.some((e) => e.id === 31));
  const result = await solve(elements, { oracle: fromFunction(both), target: 1, effort: 0.01 });
  expect(ids(result)).toEqual([7, 31]);
  expect(result).toMatchObject({ lowerBound: null, guarantee: null });
});

test("covers a share of every group from a stream, through the sieve's pool", async () => {
  const group = (half) => {
    const weights = Object.fromEntries(range(201).map((item) => [item, Number(item % 2 === half)]));
    return capped(coverage({ weights }), 90);
  };
  const oracle = weightedSum([group(0), group(1)]);
  const result = await solve(sets.values(), { oracle, target: 180, maxRetained: 400, effort: 0.1 });
  expect(result.status).toBe("reached");
  expect(result.lowerBound).toBeGreaterThan(0);
});

test("says reached for a sampled oracle only when the estimate supports it", async () => {
  const oracle = influence({ samples: 5000 });
  const result = await solve(graph, { oracle, target: "30%", effort: 0.05 });
  expect(result).toMatchObject({ status: "reached", basis: "sample", target: 120 });
  expect(result.estimate.low).toBeGreaterThanOrEqual(120);
  expect((await verify(graph, result, { oracle })).problems).toEqual([]);
});

test("a sweep keeps a confirmed set, though a higher target's cheaper one reaches it on the sample", async () => {
  const small = [...randomGraph({ vertices: 70, degree: 4, seed: 2 })];
  const options = { oracle: influence({ samples: 70, accuracy: 0.3 }), excluded: [1, 2, 3, 4, 5] };
  const [lower, higher] = await sweep(small, { ...options, targets: ["90%", "100%"] });
  expect([lower.status, higher.status]).toEqual(["reached", "unreached"]);
  // The sample cannot rank the vertices that make up the rest, yet not all of them are taken.
  expect(lower.cost).toBeLessThan(60);
});

test("a small pool that spends the whole budget is not called too small", async () => {
  const result = await solveBudget(graph, {
    oracle: dominating(),
    budget: 5,
    maxRetained: 5,
    passes: 1,
  });
  expect(result.cost).toBe(5);
  expect(result.notes.join()).not.toMatch(/too small/);
});

test.each([
  ["early", (id) => (id % 5000 === 7 && id < 1e5 ? Math.floor(id / 5000) : -1)],
  ["late", (id) => id - 100_980],
])("a quick pool keeps the rare points that come %s among many alike", async (_, rareAt) => {
  const points = range(101_000).map((id) => {
    const rare = rareAt(id);
    return {
      id,
      vector: Array(21)
        .fill(0)
        .with(Math.max(0, rare + 1), rare < 0 ? 1 : 0.8),
    };
  });
  // Twenty rare points are worth 17.9, and five common ones 2.2. Common ones alone take 400.
  const options = { oracle: featureBased(), target: 20, effort: 0 };
  expect((await solve(() => points.values(), options)).cost).toBe(25);
});

test("a design that was surveyed on more points takes its percentage of those that it is given", async () => {
  const random = createRandom(1);
  const points = range(400).map((id) => ({ id, vector: range(2).map(() => random.next() / 4) }));
  const survey = design().survey({ seed: 1 });
  points.forEach((point) => survey.see(point));
  const oracle = await survey.finish();
  const result = await solve(points.slice(0, 30), { oracle, target: "90%", effort: 0 });
  expect(result.status).toBe("reached");
});

test("holds an input that is read once for an oracle that must see it first, if it fits", async () => {
  const random = createRandom(1);
  const points = range(80).map((id) => ({ id, vector: range(4).map(() => random.next()) }));
  const options = { oracle: facilityLocation(), target: "97%", effort: 0.1 };
  const once = await solve(points.values(), options);
  expect(ids(once)).toEqual(ids(await solve(points, options)));
  expect(once.stats.passes).toBe(1);
  await expect(solve(points.values(), { ...options, maxRetained: 50 })).rejects.toThrow(
    "only once",
  );
});

describe.each([
  ["a priced pool", sets, () => coverage(), 150],
  ["a sieve's pool", graph, () => cut(), 300],
])("%s", (_, elements, oracle, target) => {
  const options = () => ({ oracle: oracle(), target, maxRetained: 150, effort: 0.05 });

  test("gives the same answer however the input is chunked", async () => {
    const chunked = (size) => ({
      rereadable: true,
      *batches() {
        for (let i = 0; i < elements.length; i += size) yield elements.slice(i, i + size);
      },
    });
    const whole = await solve(elements, options());
    expect(await solve(chunked(1), options())).toEqual(whole);
    expect(await solve(chunked(7), options())).toEqual(whole);
  });

  test("makes no more passes than allowed", async () => {
    for (const passes of [1, 2]) {
      expect((await solve(elements, { ...options(), passes })).stats.passes).toBe(passes);
    }
  });

  test("answers from the part read when aborted, and proves nothing", async () => {
    const controller = new AbortController();
    async function* stalling() {
      yield* elements;
      controller.abort();
      await new Promise(() => {});
    }
    const result = await solve(stalling(), { ...options(), signal: controller.signal });
    expect(result).toMatchObject({ status: "reached", stopped: "aborted", lowerBound: null });
  });
});

test("an abort or a time limit in the search returns the best so far", async () => {
  const options = { oracle: dominating(), target: "100%", effort: 1e6 };
  const timed = await solve(graph, { ...options, timeLimit: 0.3 });
  expect(timed).toMatchObject({ status: "reached", stopped: "time-limit" });
  const aborted = await solve(graph, { ...options, signal: AbortSignal.timeout(300) });
  expect(aborted).toMatchObject({ status: "reached", stopped: "aborted" });
});

test("stops at once when the bound is met", async () => {
  const result = await solve(sets, { oracle: coverage(), target: "100%", effort: 1e6 });
  expect(result).toMatchObject({ cost: planted.optimum, lowerBound: planted.optimum });
  expect(result.guarantee.costRatio).toBe(1);
});

test("a sweep shares one pass and one cap among its targets", async () => {
  const targets = ["100%", "50%", 160];
  const options = { oracle: coverage(), targets, maxRetained: 1500, effort: 0.1 };
  const results = await sweep(sets.values(), options);
  expect(results.map(({ status, target }) => [status, target])).toEqual([
    ["reached", 200],
    ["reached", 100],
    ["reached", 160],
  ]);
  expect(results[1].cost).toBeLessThan(results[2].cost);
  expect(results[2].cost).toBeLessThan(results[0].cost);
  expect(results[0].stats).toMatchObject({ passes: 1, peakRetained: 1500 });
});

test.each([
  [[], 0, "reached"],
  [[], "100%", "reached"],
  [[], 1, "infeasible"],
  [[{ id: "a", cost: 0, items: [] }], 1, "infeasible"],
  [sets, 0, "reached"],
])("ends with nothing chosen on edge case %#", async (elements, target, status) => {
  expect(await solve(elements, { oracle: coverage(), target })).toMatchObject({ status, cost: 0 });
});

test.each([
  [{ maxRetained: 0 }, "`maxRetained`"],
  [{ maxRetained: 1, required: [1, 2] }, "`maxRetained`"],
  [{ passes: 1.5 }, "`passes`"],
  [{ effort: -1 }, "`effort`"],
  [{ epsilon: 1 }, "`epsilon`"],
  [{ target: "most" }, "`target`"],
  [{ required: ["nobody"] }, '"nobody"'],
])("refuses %o", async (options, cause) => {
  await expect(solve(sets, { oracle: coverage(), target: 1, ...options })).rejects.toThrow(cause);
});

test("a target out of reach takes the full cover that its sweep found", async () => {
  const options = { oracle: coverage(), targets: ["100%", 201], effort: 0.1 };
  const [full, beyond] = await sweep(sets, options);
  expect(beyond).toMatchObject({ status: "infeasible", value: 200, cost: full.cost });
});

test.each(["require", "exclude"])("the flag's spelling %s is not ignored", async (name) => {
  const solving = solve(sets, { oracle: coverage(), target: 1, [name]: [1] });
  await expect(solving).rejects.toThrow(`not "${name}"`);
});
