import { greedy } from "@subcover/baselines";
import { verify } from "@subcover/core";
import { capped, coverage, dominating, weightedSum } from "@subcover/oracles";
import { solve, solveBudget, sweep } from "@subcover/solver";
import { describe, expect, test } from "vitest";
import { costOf } from "../../../test/support/brute-force";
import { forSeeds } from "../../../test/support/instances";
import { FORMS, randomForm } from "./covering-forms";

const SEEDS = Number(process.env.SEEDS ?? 30);
const ids = ({ selected }) => selected.map(({ id }) => id);

/** The input whole, in one pass, or in several, with some sets required and some excluded. */
function randomRun(random, { sets, oracle }, seed) {
  const required = sets.filter(() => random.below(60) === 0);
  const excluded = sets.filter((set) => !required.includes(set) && random.below(15) === 0);
  const way = seed % 3;
  const options = {
    oracle: oracle(),
    required: required.map((set) => (random.below(2) ? set : set.id)),
    excluded: excluded.map(({ id }) => id),
    maxRetained: way === 0 ? undefined : required.length + 4 + random.below(42),
    effort: 0.3,
    seed,
  };
  const source = [sets, sets.values(), () => sets.values()][way];
  const check = async (result) => {
    expect(result.selected).toEqual(expect.arrayContaining(required));
    expect(result.selected.filter((set) => excluded.includes(set))).toEqual([]);
    expect(result.stats.peakRetained).toBeLessThanOrEqual(options.maxRetained ?? Infinity);
    expect((await verify(sets, result, { oracle: oracle() })).problems).toEqual([]);
  };
  return { source, options, required, excluded, whole: way === 0, check };
}

describe("against the optimum", () => {
  test.each(FORMS)("a target for %s has no false bound and breaks no constraint", async (name) => {
    let reached = 0;
    await forSeeds(SEEDS, async (random, seed) => {
      const form = randomForm(random, name);
      const { source, options, required, excluded, whole, check } = randomRun(random, form, seed);
      const percent = [100, form.grouped ? 0 : 95, random.below(100)][random.below(3)];
      const result = await solve(source, { ...options, target: `${percent}%` });
      const best = form.leastCost(result.target, required, excluded);

      expect(result.target).toBeCloseTo((percent * form.total) / 100, 9);
      expect(result.value).toBeCloseTo(form.valueOf(result.selected), 9);
      expect(result.status === "reached").toBe(form.meets(result.selected, result.target));
      expect(result.lowerBound ?? 0).toBeLessThanOrEqual(best * (1 + 1e-9));
      if (result.status === "infeasible") expect(best).toBe(Infinity);
      if (whole) expect(result.status).toBe(best < Infinity ? "reached" : "infeasible");
      if (whole && best < Infinity) expect(result.cost).toBeCloseTo(best, 9);
      if (best < Infinity && !(options.maxRetained < 30)) expect(result.status).toBe("reached");
      await check(result);
      reached += Number(result.status === "reached" && result.lowerBound > 0);
    });
    expect(reached).toBeGreaterThan(SEEDS / 3);
  });

  test.each(["plain", "times", "items", "caps"])("so has a budget for %s", (name) =>
    forSeeds(SEEDS, async (random, seed) => {
      const form = randomForm(random, name);
      const { source, options, required, excluded, whole, check } = randomRun(random, form, seed);
      const budget = costOf(required) + 1.5 * random.next() * costOf(form.sets.slice(0, 3));
      const result = await solveBudget(source, { ...options, budget });
      const best = form.mostValue(budget, required, excluded);

      expect(result.status).toBe("solved");
      expect(result.cost).toBeLessThanOrEqual(budget * (1 + 1e-12));
      expect(result.value).toBeCloseTo(form.valueOf(result.selected), 9);
      expect(result.valueBound).toBeGreaterThanOrEqual(best * (1 - 1e-9));
      if (whole) expect(result.value).toBeCloseTo(best, 9);
      await check(result);
    }),
  );
});

const sets = [
  { id: "ab", items: ["a", "b"] },
  { id: "ac", items: ["a", "c"], cost: 2 },
  { id: "a", items: ["a"], cost: 3 },
  { id: "bd", items: ["b", "d"], cost: 4 },
];

test("an item that too few sets cover needs just those, and a note counts it", async () => {
  const result = await solve(sets, { oracle: coverage({ times: 2 }), target: "100%" });
  expect(result).toMatchObject({ status: "reached", value: 3, cost: 7, lowerBound: 7 });
  expect(result.notes.join()).toMatch(/2 items are in fewer elements/);
});

test.each([solve, greedy])("an item of `items` that nothing covers is named", async (algorithm) => {
  const oracle = () => coverage({ items: ["a", "c", "x"] });
  const result = await algorithm(sets, { oracle: oracle(), target: "100%" });
  expect(result).toMatchObject({ status: "infeasible", value: 2, target: 3, total: 3 });
  expect(result.unreachable).toEqual({ count: 1, weight: 1, items: ["x"] });
  expect(ids(await algorithm(sets, { oracle: oracle(), target: "60%" }))).toEqual(["ac"]);
});

test("items that only a table names are reported, and are no part of a percentage", async () => {
  const oracle = coverage({ weights: { x: 5, y: 0 }, times: { z: 2 } });
  const result = await solve(sets, { oracle, target: "100%" });
  expect(result).toMatchObject({ status: "reached", total: 4 });
  expect(result.unreachable).toEqual({ count: 2, weight: 6, items: ["x", "z"] });
});

describe("group targets", () => {
  const groups = { a: "first", b: "first", c: "second", d: "second" };
  const oracle = () => coverage({ groups, groupTarget: "50%" });

  test("need no target, and hold beside one", async () => {
    const result = await solve(sets, { oracle: oracle() });
    expect([ids(result), result.lowerBound]).toEqual([["ac"], 2]);
    expect(result.groups).toEqual([
      { name: "first", value: 1, target: 1, total: 2, reached: true },
      { name: "second", value: 1, target: 1, total: 2, reached: true },
    ]);
    const results = await sweep(sets, { oracle: oracle(), targets: [1, 3, "100%"] });
    expect(results.map(ids)).toEqual([["ac"], ["ab", "ac"], ["ac", "bd"]]);
  });

  test("are checked by verify", async () => {
    const claim = { selected: ["ab"], value: 2, cost: 1, target: 0, status: "reached" };
    expect((await verify(sets, claim, { oracle: oracle() })).problems.join()).toContain("second");
  });

  test("are not met by groups that match nothing in the input", async () => {
    const mistaken = coverage({ groups: { first: "a" }, groupTarget: "50%" });
    expect((await solve(sets, { oracle: mistaken })).status).not.toBe("reached");
  });

  test("are met by a run that is stopped as soon as it has read the input", async () => {
    const stop = new AbortController();
    const onProgress = ({ phase }) => phase === "searching" && stop.abort();
    const result = await solve(sets, { oracle: oracle(), signal: stop.signal, onProgress });
    expect(result).toMatchObject({ status: "reached", stopped: "aborted" });
  });

  test("are refused by name where they are not built", async () => {
    await expect(greedy(sets, { oracle: oracle(), target: 1 })).rejects.toThrow("`groupTarget`");
    await expect(solveBudget(sets, { oracle: oracle(), budget: 1 })).rejects.toThrow(
      "`groupTarget`",
    );
    expect(() => capped(oracle(), 1)).toThrow("`groupTarget`");
    expect(() => weightedSum([oracle()])).toThrow("`groupTarget`");
  });
});

describe("100% needs an item that is 10¹⁸ times lighter than another", () => {
  const weights = { heavy: 1e18, light: 1 };
  const input = Array.from({ length: 50 }, (_, id) => ({
    id,
    cost: 1 + id,
    items: [id < 47 ? "heavy" : "light"],
  }));
  const grouped = { weights, groups: { heavy: 1, light: 1 }, groupTarget: "100%" };
  const part = (times) => coverage({ weights, times });

  test.each([
    ["with demands", () => part(2), "100%", [0, 1, 47, 48]],
    ["among `items`", () => coverage({ items: weights }), "100%", [0, 47]],
    ["in a group", () => coverage(grouped), undefined, [0, 47]],
    ["under a cap that it does not reach", () => capped(part(1), 1e19), "100%", [0, 47]],
    ["in a sum", () => weightedSum([part(1), part(2)]), "100%", [0, 1, 47, 48]],
  ])("%s", async (_, oracle, target, expected) => {
    for (const maxRetained of [undefined, 12]) {
      const result = await solve(input.values(), { oracle: oracle(), target, maxRetained });
      expect([result.status, ids(result)]).toEqual(["reached", expected]);
    }
    const excluded = [47, 48, 49];
    expect((await solve(input, { oracle: oracle(), target, excluded })).status).toBe("infeasible");
  });

  test("that nothing covers", async () => {
    const oracle = coverage({ items: weights });
    const result = await solve(input.slice(0, 47), { oracle, target: "100%" });
    expect(result).toMatchObject({ status: "infeasible", unreachable: { items: ["light"] } });
  });
});

test("a cycle is dominated twice over by two vertices in every three", async () => {
  const cycle = Array.from({ length: 60 }, (_, id) => ({
    id,
    neighbors: [(id + 1) % 60, (id + 59) % 60],
  }));
  const result = await solve(cycle, { oracle: dominating({ times: 2 }), target: "100%" });
  expect(result).toMatchObject({ status: "reached", value: 60, cost: 40, lowerBound: 40 });
});
