import { createRandom, verify } from "@subcover/core";
import { clusteredPoints, randomGraph } from "@subcover/datasets";
import {
  coverage,
  cut,
  design,
  dominating,
  facilityLocation,
  fromFunction,
} from "@subcover/oracles";
import { solveBudget, sweepBudgets } from "@subcover/solver";
import { describe, expect, test } from "vitest";
import { coverageValue, cutValue } from "../../../test/support/brute-force";

const costOf = (set) => set.reduce((sum, { cost }) => sum + cost, 0);

/** The most that a set within the budget is worth, by trying every one. */
function bestValue(elements, value, budget, held = []) {
  let best = value(held);
  elements.forEach((element, k) => {
    if (element.cost > budget) return;
    const rest = elements.slice(k + 1);
    best = Math.max(best, bestValue(rest, value, budget - element.cost, [...held, element]));
  });
  return best;
}

function plainGreedy(elements, value, budget) {
  for (let held = []; ;) {
    const open = elements.filter((e) => !held.includes(e) && costOf(held) + e.cost <= budget);
    const rates = open.map((e) => (value([...held, e]) - value(held)) / e.cost);
    const top = Math.max(0, ...rates);
    if (top === 0) return value(held);
    held = [...held, open[rates.indexOf(top)]];
  }
}

function priced(elements, seed) {
  const random = createRandom(seed);
  return [...elements].map((element) => ({ ...element, cost: 2 + random.below(3) }));
}

function randomSets(count, seed) {
  const random = createRandom(seed, 1);
  const items = () => Array.from({ length: 1 + random.below(7) }, () => random.below(30));
  return priced(
    Array.from({ length: count }, (_, id) => ({ id, items: items() })),
    seed,
  );
}

const graph = (count, seed) => priced(randomGraph({ vertices: count, degree: 5, seed }), seed);
const points = (count, seed) =>
  priced(clusteredPoints({ points: count, dimensions: 3, seed }), seed);
const DECLARED = { monotone: true, omega: 1, work: 2e5 };

describe.each([
  ["a cut", graph, cut, cutValue],
  ["a declared function", randomSets, () => fromFunction(coverageValue, DECLARED), coverageValue],
])("%s", (_, make, oracle, value) => {
  // With over 40 candidates the exact search is not tried, so the local search and its bound answer.
  test.each([
    ["searched exactly", 14, {}],
    ["searched locally", 44, {}],
    ["in one pass with a small pool", 44, { maxRetained: 12, passes: 1 }],
    ["with pricing passes", 44, { maxRetained: 12 }],
  ])(
    "keeps to the budget and the constraints, under a true bound: %s",
    async (_, count, options) => {
      for (let seed = 1; seed <= 4; seed++) {
        const elements = make(count, seed);
        const [required, excluded, ...rest] = elements;
        const budget = required.cost + 7;
        const constraints = { required: [required.id], excluded: [excluded.id] };
        const given = { ...options, ...constraints, oracle: oracle(), budget, effort: 0.01 };
        const result = await solveBudget(() => elements, given);
        const best = bestValue(rest, value, 7, [required]);
        expect(result).toMatchObject({ status: "solved", value: value(result.selected) });
        expect(result.selected).toContain(required);
        expect(result.selected).not.toContain(excluded);
        expect(costOf(result.selected)).toBeLessThanOrEqual(budget);
        expect(result.valueBound).toBeGreaterThanOrEqual(best - 1e-9);
        expect(result.value).toBeGreaterThanOrEqual(count < 40 ? best : 0.8 * best);
        expect((await verify(elements, result, { oracle: oracle() })).problems).toEqual([]);
      }
    },
  );
});

test.each([
  ["coverage", randomSets, coverage],
  ["dominating", graph, dominating],
  ["cut", graph, cut],
  ["facility location", points, facilityLocation],
  ["design", points, design],
])("%s is never below cost-aware greedy", async (_, make, create) => {
  for (let seed = 1; seed <= 2; seed++) {
    const elements = make(50, seed);
    let oracle = create();
    if (oracle.survey) {
      const survey = oracle.survey({ seed: 1 });
      elements.forEach((element) => survey.see(element));
      oracle = await survey.finish();
    }
    const value = (set) => {
      const selection = oracle.select();
      for (const element of set) selection.add(oracle.prepare(element));
      return selection.value;
    };
    for (const effort of [0, 0.01]) {
      const result = await solveBudget(elements, { oracle: create(), budget: 13, effort });
      expect(result.value).toBeGreaterThanOrEqual(plainGreedy(elements, value, 13) * (1 - 1e-6));
    }
  }
});

describe("edge cases", () => {
  const sets = randomSets(20, 1);
  const run = (options) => solveBudget(sets, { oracle: coverage(), ...options });

  test("a budget below every cost gives the empty set and a note", async () => {
    const result = await run({ budget: 1 });
    expect(result).toMatchObject({ status: "solved", selected: [], value: 0, valueBound: 0 });
    expect(result.notes.join()).toMatch(/below the cost of every element/);
  });

  test("required elements that cost too much make it infeasible", async () => {
    const result = await run({ budget: 3, required: [0, 1] });
    expect(result).toMatchObject({ status: "infeasible", valueBound: null });
  });

  test("the rounding of a sum is allowed for, and no more", async () => {
    const pair = (a, b) => [a, b].map((cost, id) => ({ id, cost, items: [id] }));
    const value = async (sets, budget) =>
      (await solveBudget(sets, { oracle: coverage(), budget })).value;
    expect(await value(pair(0.1, 0.2), 0.3)).toBe(2);
    expect(await value(pair(4e9, 1), 4e9)).toBe(1);
  });

  test.each([
    [{ budget: -1 }, /`budget` must be/],
    [{}, /`budget` must be/],
    [{ budget: 3, target: 2 }, /cannot both be given/],
  ])("%o is refused", (options, message) => expect(run(options)).rejects.toThrow(message));

  test("a sweep's values rise with its budgets", async () => {
    const results = await sweepBudgets(sets, { oracle: coverage(), budgets: [9, 2, 5] });
    const best = (budget) => bestValue(sets, coverageValue, budget);
    expect(results.map(({ value }) => value)).toEqual([9, 2, 5].map(best));
  });

  test("verify refuses a set over its budget, and a bound below its value", async () => {
    const result = await run({ budget: 9 });
    const check = async (edit) =>
      (await verify(sets, { ...result, ...edit }, { oracle: coverage() })).ok;
    expect([await check({}), await check({ budget: 3 }), await check({ valueBound: 1 })]).toEqual([
      true,
      false,
      false,
    ]);
  });
});
