import { createRandom } from "@subcover/core";
import { Clock, Problem, ready } from "@subcover/core/internal";
import { clusteredPoints, randomGraph } from "@subcover/datasets";
import {
  capped,
  cut,
  design,
  facilityLocation,
  featureBased,
  logDeterminant,
  weightedSum,
} from "@subcover/oracles";
import { checkOracle } from "@subcover/oracles/testing";
import { solve, solveBudget } from "@subcover/solver";
import { describe, expect, test } from "vitest";
import { costOf, reaches, subsets } from "../../../test/support/brute-force";
import { knapsack } from "../src/relaxation/knapsack";
import { relax } from "../src/relaxation/relax";

const COSTS = [
  () => 1,
  (random) => random.below(4),
  (random) => 10 ** (12 * random.next() - 6),
  (random) => 1e-6 * (1 + random.next()),
];

function points(count, seed) {
  return [...clusteredPoints({ points: count, dimensions: 3, seed })].map(({ id, vector }) => ({
    id,
    vector: Array.from(vector, Math.abs),
  }));
}

const graph = (count, seed) => [...randomGraph({ vertices: count, degree: 4, seed })];

function arcs(count, seed) {
  const random = createRandom(seed, 2);
  return Array.from({ length: count }, (_, id) => ({
    id,
    neighbors: Array.from({ length: 3 }, () => random.below(count)),
    weights: Array.from({ length: 3 }, () => 5 * random.next()),
  }));
}

const ORACLES = [
  ["a cut", graph, () => cut()],
  ["a directed cut", arcs, () => cut({ directed: true })],
  ["facility location", points, () => facilityLocation({ similarity: "gaussian" })],
  ["facility location with redundancy", points, () => facilityLocation({ redundancy: 0.1 })],
  ["a matrix of similarities", points, () => facilityLocation({ similarity: "precomputed" })],
  ["a design", points, () => design({ priorPrecision: 2, noiseVariance: 0.01 })],
  ["features", points, () => featureBased()],
  ["a log-determinant", points, () => logDeterminant()],
  ["a sum", points, () => weightedSum([facilityLocation(), { oracle: design(), weight: 2 }])],
  ["a cap", points, () => capped(featureBased({ concave: "log" }), "90%")],
];

/** Nine elements, of which the first may be required and the second excluded, with every set's worth. */
async function instance(make, oracle, seed) {
  const random = createRandom(seed, 1);
  const elements = make(9, seed).map((each) => ({ ...each, cost: COSTS[seed % 4](random) }));
  const [required, excluded] = seed % 3 === 0 ? [[], []] : [[elements[0]], [elements[1]]];
  const surveyed = await ready(oracle(), 1, (see) => elements.forEach(see));
  const constraints = {
    required: required.map(({ id }) => id),
    excluded: excluded.map(({ id }) => id),
  };
  const problem = new Problem(surveyed, constraints);
  const entries = elements
    .map((each, k) => problem.entry(each, k))
    .filter((e) => problem.admits(e));
  const sets = [...subsets(entries)].map((set) => ({
    set,
    cost: costOf(set),
    value: problem.select(set).value,
  }));
  const goal = sets[1 + random.below(sets.length - 1)];
  const cheapest = Math.min(...sets.filter((s) => reaches(s.value, goal.value)).map((s) => s.cost));
  const richest = Math.max(...sets.filter((s) => s.cost <= goal.cost).map((s) => s.value));
  return { elements, constraints, problem, entries, goal, cheapest, richest };
}

describe.each(ORACLES)("%s", (_, make, oracle) => {
  test("has a relaxation that no set beats", async () => {
    let informative = 0;
    for (let seed = 1; seed <= 12; seed++) {
      const { problem, entries, goal, cheapest, richest } = await instance(make, oracle, seed);
      const run = { problem, clock: new Clock({}) };
      const request = { candidates: entries, solution: goal.set, divisor: 0, effort: 1 };
      const { best: low } = await relax(run, { ...request, limit: { target: goal.value } });
      const { best: high } = await relax(run, { ...request, limit: { budget: goal.cost } });
      expect(low.bound, `seed ${seed}`).toBeLessThanOrEqual(cheapest);
      expect(high.bound, `seed ${seed}`).toBeGreaterThanOrEqual(richest);
      if (low.bound > 0.1 * cheapest && high.bound < 1.5 * richest) informative++;
    }
    expect(informative).toBeGreaterThanOrEqual(4);
  });

  // At effort 0 there is no exact search to take the bound's place.
  test.each([
    ["a whole pool", {}],
    ["a small pool", { maxRetained: 6, passes: 3 }],
    ["a small pool and one pass", { maxRetained: 6, passes: 1 }],
  ])("gives true bounds with %s", async (_, options) => {
    for (let seed = 1; seed <= 8; seed++) {
      const { elements, constraints, problem, goal, ...best } = await instance(make, oracle, seed);
      const given = { ...options, ...constraints, effort: 0 };
      const { requiredCost } = problem;
      const cover = await solve(() => elements, { ...given, oracle: oracle(), target: goal.value });
      expect(cover.status, `seed ${seed}`).not.toBe("infeasible");
      expect(reaches(requiredCost + best.cheapest, cover.lowerBound), `seed ${seed}`).toBe(true);
      const budget = requiredCost + goal.cost;
      const spent = await solveBudget(() => elements, { ...given, oracle: oracle(), budget });
      expect(reaches(spent.valueBound, best.richest), `seed ${seed}`).toBe(true);
    }
  });
});

test.each([
  ["facility location", () => facilityLocation({ similarity: "gaussian" }), "95%", {}],
  ["a design", () => design({ noiseVariance: 30 }), "90%", {}],
  ["a design in a small pool", () => design({ noiseVariance: 30 }), "90%", { maxRetained: 200 }],
  ["features", () => featureBased(), "40%", {}],
])("the bound for %s is within a tenth of the cost", async (_, oracle, target, options) => {
  const elements = [...clusteredPoints({ points: 600, dimensions: 6, seed: 3 })].map(
    ({ id, vector }) => ({ id, vector: Array.from(vector, Math.abs) }),
  );
  const result = await solve(() => elements, {
    ...options,
    oracle: oracle(),
    target,
    effort: 0.05,
  });
  expect(result.cost).toBeGreaterThan(10);
  expect(result.lowerBound).toBeGreaterThanOrEqual(0.9 * result.cost);
});

test("an oracle of the user's own, with no ω, gets its bound from the manual's relaxation", async () => {
  const oracle = {
    name: "root",
    monotone: true,
    select() {
      let sum = 0;
      return {
        get value() {
          return Math.sqrt(sum);
        },
        gain: ({ size }) => Math.sqrt(sum + size) - Math.sqrt(sum),
        loss: ({ size }) => Math.sqrt(sum) - Math.sqrt(sum - size),
        add: ({ size }) => (sum += size),
        remove: ({ size }) => (sum -= size),
      };
    },
    relaxation(elements, weights) {
      const sum = elements.reduce((total, { size }, i) => total + weights[i] * size, 0);
      const root = Math.sqrt(sum) || 1;
      return { constant: root / 2, slope: ({ size }) => size / (2 * root) };
    },
  };
  const elements = Array.from({ length: 100 }, (_, id) => ({ id, size: id + 1 }));
  expect((await checkOracle(oracle, elements, { rounds: 5 })).checks).toContain("relaxation");
  // The nine largest add up to 864, and the ten largest to 955.
  expect(await solve(elements, { oracle, target: 30 })).toMatchObject({ cost: 10, lowerBound: 10 });
});

test("a cut's bound allows for the edges between its vertices", async () => {
  // The linear program puts a half on every vertex of a clique. The degrees alone ask for less.
  const neighbors = (id) => [...Array(50).keys()].filter((other) => other !== id);
  const clique = Array.from({ length: 50 }, (_, id) => ({ id, neighbors: neighbors(id) }));
  const hubs = clique.map((vertex) => ({ ...vertex, cost: vertex.id < 20 ? 1 : 10 }));
  // All twenty cheap vertices cut 600 edges, though their degrees add up to 980.
  const { lowerBound, cost } = await solve(hubs, { oracle: cut(), target: 620, effort: 0 });
  expect(cost).toBe(50);
  expect(lowerBound).toBeGreaterThan(14);
  expect(lowerBound).toBeLessThanOrEqual(cost);
});

test("the knapsack takes what sorting by ratio does", () => {
  for (let seed = 1; seed <= 200; seed++) {
    const random = createRandom(seed);
    const slopes = Float64Array.from({ length: 12 }, () => random.below(6) - 1);
    const costs = slopes.map(() => random.below(4));
    const budget = 15 * random.next();
    let [left, gain] = [budget, 0];
    const order = [...slopes.keys()].filter((i) => slopes[i] > 0);
    for (const i of order.sort((a, b) => costs[a] / slopes[a] - costs[b] / slopes[b])) {
      const share = Math.min(1, costs[i] === 0 ? 1 : left / costs[i]);
      [left, gain] = [left - share * costs[i], gain + share * slopes[i]];
    }
    expect(knapsack(slopes, costs, { budget }).gain, `seed ${seed}`).toBeCloseTo(gain, 9);
    const { cost } = knapsack(slopes, costs, { need: gain - 1e-12 });
    expect(cost, `seed ${seed}`).toBeCloseTo(budget - left, 9);
  }
});
