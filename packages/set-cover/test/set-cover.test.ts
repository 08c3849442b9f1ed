import { createRandom, SubcoverError } from "@subcover/core";
import { Clock } from "@subcover/core/internal";
import { describe, expect, test } from "vitest";
import { setCover } from "../src";
import { solveModel } from "../src/driver";
import { solveByPenalties } from "../src/full-cover/penalty-cover";
import { greedy } from "../src/search/rounding";
import { Model } from "../src/model/model";
import { costOf, coverCost, coversOf, leastOver, listsOf, randomSets } from "./small-matrices";
import { range, setsOf, sparseOf, testSeeds } from "./small-matrices";

const GOALS = {
  "a full cover": () => ({}),
  "a target": (random) => ({ target: 1 + random.below(20) }),
  "group targets": () => ({ groupTarget: "60%" }),
  "group targets and a target": () => ({ groupTarget: "40%", target: "75%" }),
  "a budget": (random) => ({ budget: random.below(7) }),
};

describe.each(Object.entries(GOALS))("%s", (_name, goalOf) => {
  testSeeds("is met at the optimum, with a true bound", 24, async (random, seed) => {
    const goal = goalOf(random);
    const sets = randomSets(random, 9, 12, seed % 6 === 0 ? [0, 2, 3] : [2, 3, 4]);
    const costs = sets.map(() => random.below(5));
    const weights = range(12).map(() => 2 * random.below(4));
    const demands = seed % 2 === 0 ? range(12).map(() => 1 + random.below(2)) : undefined;
    const groups = goal.groupTarget && range(12).map((row) => row % 3);
    const valueOf = (chosen, group = undefined) =>
      coversOf(sets, 12, chosen).reduce((value, covers, row) => {
        const share = Math.min(1, covers / (demands?.[row] ?? 1));
        return group === undefined || groups[row] === group ? value + weights[row] * share : value;
      }, 0);
    const amount = (target, group = undefined) => {
      const rows = range(12).filter((row) => group === undefined || groups[row] === group);
      return typeof target === "number"
        ? target
        : (parseFloat(target) * costOf(weights, rows)) / 100;
    };
    const objective = (chosen) => {
      const cost = costOf(costs, chosen);
      if ("budget" in goal) return cost <= goal.budget ? -valueOf(chosen) : Infinity;
      const whole = valueOf(chosen) >= amount(goal.target ?? (groups ? 0 : "100%"));
      const each =
        !groups || range(3).every((g) => valueOf(chosen, g) >= amount(goal.groupTarget, g));
      return whole && each ? cost : Infinity;
    };
    const optimum = leastOver(range(9), objective);
    const matrix = sparseOf(sets, 12, { costs, weights, demands, groups });
    const result = await setCover(matrix, { ...goal, effort: 0.05 });
    if (optimum === Infinity) return expect(result.status).toBe("infeasible");
    expect(objective(result.columns)).toBe(optimum);
    expect(result).toMatchObject({
      status: "budget" in goal ? "solved" : "reached",
      cost: costOf(costs, result.columns),
      value: valueOf(result.columns),
    });
    const bound = result.lowerBound ?? -result.valueBound;
    expect(bound).toBeLessThanOrEqual(optimum);
    expect(result.optimal).toBe(Math.abs(bound - optimum) < 1e-6);

    const hurried = await setCover(matrix, { ...goal, signal: AbortSignal.abort() });
    expect(objective(hurried.columns)).toBeLessThan(Infinity);
    expect(hurried.lowerBound ?? -hurried.valueBound).toBeLessThanOrEqual(optimum);
  });
});

/** The Steiner triple problem of 3^k columns: hit every line of the affine space over three elements. */
function steiner(k) {
  const third = (a, b, unit = 3 ** (k - 1)) =>
    unit < 1
      ? 0
      : unit * ((6 - Math.floor(a / unit) - Math.floor(b / unit)) % 3) +
        third(a % unit, b % unit, unit / 3);
  const lines = range(3 ** k).flatMap((a) =>
    range(a).flatMap((b) => (third(a, b) < b ? [[a, b, third(a, b)]] : [])),
  );
  return { sets: setsOf(lines, 3 ** k), height: lines.length };
}

/** Dominating an n × n grid. */
function grid(n) {
  const near = (v) =>
    [v, v - n, v + n, v % n > 0 ? v - 1 : -1, v % n < n - 1 ? v + 1 : -1].filter(
      (u) => u >= 0 && u < n * n,
    );
  return { sets: range(n * n).map(near), height: n * n };
}

const sizeIfCover = ({ sets, height }, columns) =>
  coverCost(sets, new Array(sets.length).fill(1), height, columns);
const solved = ({ sets, height }, options = {}, costs = undefined) =>
  setCover(sparseOf(sets, height, { costs }), options);

describe("full covers that need the search", () => {
  test("the Steiner problem of 81 columns has its known optimum of 61", async () => {
    const problem = steiner(4);
    expect((await solved(problem, { effort: 0 })).cost).toBeGreaterThan(61);
    expect(sizeIfCover(problem, (await solved(problem, { effort: 0.1 })).columns)).toBe(61);
  });

  test("more effort is better, up to a grid's ⌊(n + 2)²/5⌋ − 4", async () => {
    const problem = grid(30);
    const costs = [];
    for (const effort of [0, 0.0005, 0.1]) {
      const { columns, lowerBound } = await solved(problem, { effort });
      costs.push(sizeIfCover(problem, columns));
      expect(lowerBound).toBeLessThanOrEqual(200);
    }
    expect(costs[0]).toBeGreaterThan(costs[1]);
    expect(costs[1]).toBeGreaterThan(costs[2]);
    expect(costs[2]).toBe(200);
  });

  test("a seed repeats, and the scale of the costs changes nothing", async () => {
    const options = { effort: 0.01, seed: 5 };
    const first = await solved(grid(20), options);
    expect(await solved(grid(20), options)).toEqual(first);
    const scaled = await solved(grid(20), options, new Array(400).fill(2 ** -40));
    expect(scaled.columns).toEqual(first.columns);
    expect((await solved(grid(20), { ...options, seed: 6 })).columns).not.toEqual(first.columns);
  });

  test("small components are each solved exactly, far above their relaxation", async () => {
    const { sets, height } = steiner(2);
    const copies = range(200).flatMap((k) => sets.map((set) => set.map((row) => row + k * height)));
    const problem = { sets: copies, height: 200 * height };
    const result = await solved(problem);
    expect(sizeIfCover(problem, result.columns)).toBe(1000);
    expect(result).toMatchObject({ lowerBound: 1000, optimal: true });
  });

  testSeeds("a planted cover is found among many columns, and ends the run", 3, async (random) => {
    // Each row has a price, and only the planted columns cost no more than their rows' prices.
    const prices = range(120).map(() => 5 + random.below(20));
    const planted = range(30).map((k) => range(4).map((i) => 4 * k + i));
    const sets = [...randomSets(random, 1500, 120, [60]), ...planted];
    const costs = sets.map((set, k) => costOf(prices, set) + (k < 1500 ? 1 + random.below(3) : 0));
    const result = await solved({ sets, height: 120 }, { effort: 1e6 }, costs);
    expect(coverCost(sets, costs, 120, result.columns)).toBe(costOf(prices, range(120)));
    expect(result.optimal).toBe(true);
  });

  test("a bound that the caller knows ends the run, and gains are reported", async () => {
    const { sets, height } = steiner(4);
    const model = Model.fullCover(listsOf(sets), new Float64Array(81).fill(1), height);
    const reports = [];
    const { columns } = await solveModel(model, {
      ...{ clock: new Clock({}), seed: 1, effort: 1e6, divisor: 1, start: range(81), known: 61 },
      report: (cost) => reports.push(cost),
    });
    expect(columns).toHaveLength(61);
    expect(reports).toEqual([...new Set(reports)].sort((a, b) => b - a));
    expect(reports.at(-1)).toBe(61);
  });

  test("there is a cover and a true bound wherever the run is ended", async () => {
    const problem = grid(40);
    const costs = new Set();
    for (let looks = 1; looks < 3000; looks *= 2) {
      let left = looks;
      const signal = {
        get aborted() {
          return --left < 0;
        },
      };
      const result = await solved(problem, { signal, effort: 1e6 });
      expect(sizeIfCover(problem, result.columns)).toBe(result.cost);
      expect(result.lowerBound).toBeLessThanOrEqual(348);
      costs.add(result.cost);
      expect(result.stopped).toBe("aborted");
      if (result.cost < 360) break;
    }
    expect(costs.size).toBeGreaterThan(2);
  });
});

describe("a partial cover as a full one with penalties", () => {
  test("has a true bound and a valid answer", async () => {
    let [tried, tight] = [0, 0];
    for (const seed of range(150)) {
      const random = createRandom(seed);
      const sets = randomSets(random, 9, 20, [1, 1, 2, 3]);
      const costs = Float64Array.from(sets, () => 1 + random.below(1 + (seed % 3)));
      const weights = Float64Array.from(range(20), () => 1 + random.below(1 + (seed % 4)));
      const model = new Model({
        columns: listsOf(sets),
        costs,
        weights,
        slack: 3 + random.below(8),
      });
      const objective = (chosen) => {
        const covers = coversOf(sets, 20, chosen);
        const open = range(20).filter((row) => covers[row] === 0);
        return costOf(weights, open) <= model.slack ? costOf(costs, chosen) : Infinity;
      };
      const options = { clock: new Clock({}), seed, effort: 1, divisor: 1 };
      const found = await solveByPenalties(model, greedy(model), options);
      if (found === undefined) continue;
      const optimum = leastOver(range(9), objective);
      expect(found.bound, `seed ${seed}`).toBeLessThanOrEqual(optimum);
      expect(objective(found.columns), `seed ${seed}`).toBeLessThan(Infinity);
      tried++;
      if (Math.ceil(found.bound) === objective(found.columns)) tight++;
    }
    expect(tried).toBeGreaterThan(100);
    expect(tight).toBeGreaterThan(50);
  });

  test("proves an optimum that the linear program cannot", async () => {
    // A triangle needs two of its three edges, but only one and a half in fractions.
    const sets = range(300).map((v) => [v, v - (v % 3) + ((v + 1) % 3)]);
    const result = await solved({ sets, height: 300 }, { target: 280 });
    expect(result).toMatchObject({ value: 280, cost: 180, optimal: true });
  });
});

describe("input", () => {
  const good = { rowCount: 2, columnStarts: [0, 1, 3], rowIndices: [0, 1, 0] };

  test.each([
    [null, {}, "`matrix` must be an object"],
    [{ ...good, rowCount: -1 }, {}, "`rowCount` must be"],
    [{ ...good, rowIndices: "010" }, {}, "`rowIndices` must be an array"],
    [{ ...good, rowIndices: { length: 2 ** 31 } }, {}, "the limit is"],
    [{ ...good, rowIndices: [0, 2, 0] }, {}, "`rowIndices[1]` must be"],
    [{ ...good, rowIndices: [0, 0.5, 0] }, {}, "`rowIndices[1]` must be"],
    [{ ...good, rowIndices: [0, 1, 1] }, {}, "row 1 twice in column 1"],
    [{ ...good, columnStarts: [] }, {}, "`columnStarts[0]` must be 0"],
    [{ ...good, columnStarts: [0, 1, 2] }, {}, "`columnStarts[2]` must be 3"],
    [{ ...good, columnStarts: [0, 2, 1, 3] }, {}, "`columnStarts[2]` must be at least 2"],
    [{ ...good, costs: [1] }, {}, "`costs.length` must be 2, one for each column"],
    [{ ...good, costs: [1, NaN] }, {}, "`costs[1]` must be"],
    [{ ...good, costs: [1e308, 1e308] }, {}, "finite sum"],
    [{ ...good, weights: [1, -1] }, {}, "`weights[1]` must be"],
    [{ ...good, demands: [1, 0] }, {}, "`demands[1]` must be"],
    [{ ...good, groups: [0, 2] }, { groupTarget: "50%" }, "`groups[1]` must be"],
    [{ ...good, groups: [0, 1] }, {}, "need each other"],
    [good, { groupTarget: "50%" }, "need each other"],
    [good, { groupTarget: 1 }, "`groupTarget` must be a percentage"],
    [good, { groupTarget: "50%", budget: 1 }, "cannot both"],
    [good, { target: 1, budget: 1 }, "cannot both"],
    [good, { budget: -1 }, "`budget` must be"],
    [good, { effort: Infinity }, "`effort` must be"],
    [good, { seed: 0.5 }, "`seed` must be"],
    [good, { timeLimit: 0 }, "`timeLimit` must be"],
    [good, null, "`options` must be"],
  ])("is refused: %j, %j", async (matrix, options, message) => {
    const error = await setCover(matrix, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SubcoverError);
    expect(error.message).toContain(message);
  });

  test.each([{}, { budget: 1 }, { target: 0 }])("may be empty: %j", async (options) => {
    const result = await setCover({ rowCount: 0, columnStarts: [0], rowIndices: [] }, options);
    expect(result).toMatchObject({ columns: [], cost: 0, value: 0, optimal: true });
  });

  test("100% means every row, however light", async () => {
    const matrix = sparseOf([[0], [1]], 2, { weights: [1e12, 1e-12] });
    expect((await setCover(matrix)).columns).toEqual([0, 1]);
  });

  test("is left as it was", async () => {
    const matrix = sparseOf(randomSets(createRandom(1), 30, 60, [2, 3]), 60);
    matrix.rowIndices.subarray(0, matrix.columnStarts[1]).reverse();
    const before = structuredClone(matrix);
    await setCover(matrix);
    expect(matrix).toEqual(before);
  });
});
