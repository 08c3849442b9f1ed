import { createRandom } from "@subcover/core";
import { describe, expect, test } from "vitest";
import { indices, Model } from "../src/model/model";
import { restrict } from "../src/model/restrict";
import { splitComponents } from "../src/presolve/components";
import { applyRules, findKernel, kindOf, reduceColumns, RULES } from "../src/presolve/fixed-point";
import { sortAndTranspose } from "../src/presolve/incidence";
import { Meter } from "../src/meter";
import { Postsolve } from "../src/presolve/postsolve";
import { columnsLeft, rebuild } from "../src/presolve/rebuild";
import { COVER_ALL, Reduction } from "../src/presolve/reduction";
import { columnDominance } from "../src/presolve/rules/column-dominance";
import { dearColumns } from "../src/presolve/rules/dear-columns";
import { emptyColumns } from "../src/presolve/rules/empty-columns";
import { folding } from "../src/presolve/rules/folding";
import { forcedColumns } from "../src/presolve/rules/forced-columns";
import { freeColumns } from "../src/presolve/rules/free-columns";
import { rowDominance } from "../src/presolve/rules/row-dominance";
import { vertexDomination } from "../src/presolve/rules/vertex-domination";
import { finish } from "../src/search/effort";
import { arraysOf, costOf, coverCost, coversOf, leastOver, listsOf } from "./small-matrices";
import { randomSets, range, setsOf, testSeeds } from "./small-matrices";

const NAMED = {
  forcedColumns,
  rowDominance,
  emptyColumns,
  freeColumns,
  dearColumns,
  columnDominance,
  vertexDomination,
};
const FORMS = ["full", "partial", "groups", "budget"].flatMap((goal) =>
  [false, true].map((multi) => ({ goal, multi })),
);
const WIDTH = 7;

function problemOf(random, { goal, multi }) {
  const height = 4 + random.below(5);
  const sets = randomSets(random, WIDTH, height, [1, 2, 2, 2, 2, 3, 3, 4]);
  const supply = coversOf(sets, height, range(WIDTH));
  const prices = [[1], [1, 2], [0, 1, 2, 3, 5, 8]][random.below(3)];
  const each = (count, value) => Float64Array.from(range(count), value);
  return {
    sets,
    columns: listsOf(sets),
    costs: each(WIDTH, () => prices[random.below(prices.length)]),
    weights: each(height, () => 1 + random.below(5)),
    demands: multi ? Int32Array.from(supply, (most) => 1 + random.below(most)) : undefined,
    groups:
      goal === "groups"
        ? {
            of: Int32Array.from(supply, () => random.below(2)),
            slacks: each(2, () => random.below(5)),
          }
        : undefined,
    slack: { full: 0, partial: 1 + random.below(5), groups: random.below(2), budget: Infinity }[
      goal
    ],
    budget: goal === "budget" ? 1 + random.below(4) : undefined,
  };
}

/** The model's definition, written out. Rows that `counts` refuses are left out. */
function objectiveOf(problem, chosen, counts = undefined) {
  const { sets, costs, weights, demands, groups, slack, budget } = problem;
  const open = groups ? [...groups.slacks].map((own) => -own) : [0];
  coversOf(sets, weights.length, chosen).forEach((covers, row) => {
    if (counts && !counts(row)) return;
    open[groups?.of[row] ?? 0] += weights[row] * Math.max(0, (demands?.[row] ?? 1) - covers);
  });
  const shortfall = open.reduce((sum, weight) => sum + Math.max(0, weight), 0);
  if (budget === undefined) return shortfall <= slack ? costOf(costs, chosen) : Infinity;
  return costOf(costs, chosen) <= budget ? shortfall : Infinity;
}

function incidenceOf(sets, costs, height) {
  const columns = listsOf(sets);
  const rows = finish(sortAndTranspose(columns, height, new Meter()));
  return { columns, rows, costs: Float64Array.from(costs) };
}

/** Applies one rule, and says whether it changed anything and whether it kept the optimum. */
function tryRule(rule, problem) {
  const { sets, costs, weights } = problem;
  const matrix = incidenceOf(sets, costs, weights.length);
  const reduction = new Reduction(matrix, new Model(problem), new Meter());
  finish(applyRules(reduction, [rule], Infinity));
  if (!reduction.changed) return { changed: false, sound: true };
  const left = [...columnsLeft(reduction, [])];
  const optimum = leastOver(range(WIDTH), (chosen) => objectiveOf(problem, chosen));
  const over = (counts) =>
    leastOver(left, (chosen) => objectiveOf(problem, [...reduction.taken, ...chosen], counts));
  const sound = over(undefined) === optimum && over((row) => reduction.rows.has(row)) === optimum;
  return { changed: true, sound };
}

test("every rule of the driver is tested here", () => {
  expect(new Set(Object.values(NAMED))).toEqual(new Set(RULES));
});

describe.each(Object.entries(NAMED))("%s", (_name, rule) => {
  const trials = (form, claimed) =>
    range(80)
      .map((seed) => ({ seed, problem: problemOf(createRandom(seed), form) }))
      .filter(({ problem }) => rule.holds(kindOf(new Model(problem))) === claimed)
      .map(({ seed, problem }) => ({ seed, ...tryRule(rule, problem) }));

  test("keeps the optimum of every kind of model that it claims", () => {
    let applied = 0;
    for (const form of FORMS) {
      const results = trials(form, true);
      expect(
        results.filter(({ sound }) => !sound),
        JSON.stringify(form),
      ).toEqual([]);
      applied += results.filter(({ changed }) => changed).length;
    }
    expect(applied).toBeGreaterThan(30);
  });

  if ([rowDominance, dearColumns, columnDominance, vertexDomination].includes(rule)) {
    test("would lose optima of the kinds that it does not claim", () => {
      expect(FORMS.some((form) => trials(form, false).some(({ sound }) => !sound))).toBe(true);
    });
  }
});

describe.each(FORMS)("a model with the goal $goal, demands: $multi", (form) => {
  testSeeds("keeps its optimum under all its rules, and with equal rows merged", 40, (random) => {
    const problem = problemOf(random, form);
    const model = new Model(problem);
    const kept = [random.below(WIDTH)];
    const { taken, left } = finish(reduceColumns(model, kept));
    expect([...taken, ...left]).toContain(kept[0]);
    const optimum = leastOver(range(WIDTH), (chosen) => objectiveOf(problem, chosen));
    for (const rest of [
      restrict(model, left, taken, true),
      restrict(model, indices(7), [], true),
    ]) {
      const smaller = { ...rest.model, sets: arraysOf(rest.model.columns) };
      const least = leastOver(range(rest.model.width), (chosen) => objectiveOf(smaller, chosen));
      expect(rest.offset + least).toBe(optimum);
    }
  });
});

/** Every cover of the kernel is restored to a cover, and the cheapest to a cheapest. */
function expectEquivalent(sets, costs, height, { matrix, postsolve }) {
  const small = arraysOf(matrix.columns);
  const faults = [];
  const least = leastOver(range(small.length), (chosen) => {
    const cost = coverCost(small, matrix.costs, matrix.rows.start.length - 1, chosen);
    if (cost === Infinity) return cost;
    const restored = coverCost(sets, costs, height, postsolve.restore(chosen));
    if (restored !== cost + postsolve.cost) faults.push(chosen);
    return restored;
  });
  expect(faults).toEqual([]);
  expect(least).toBe(leastOver(range(sets.length), (s) => coverCost(sets, costs, height, s)));
}

function sparseCover(random) {
  const height = 10 + random.below(7);
  const sets = randomSets(random, 10, height, [2, 2, 2, 3]);
  const dear = random.below(2) * 0.2;
  return { sets, height, costs: sets.map(() => (random.next() < dear ? 2 : 1)) };
}

test("folding keeps the optimum, with long rows and several folds at once", () => {
  const seen = { several: 0, long: 0 };
  for (const seed of range(150)) {
    const { sets, costs, height } = sparseCover(createRandom(seed));
    const reduction = new Reduction(incidenceOf(sets, costs, height), COVER_ALL, new Meter());
    const folds = finish(folding.find(reduction));
    const origins = columnsLeft(reduction, folds);
    const postsolve = new Postsolve();
    postsolve.push({ costs: reduction.costs, origins, taken: [], folds });
    const matrix = finish(rebuild(reduction, folds, origins));
    expectEquivalent(sets, costs, height, { matrix, postsolve });
    if (folds.length > 1) seen.several++;
    if (folds.some(({ heirs }) => heirs.length > 1)) seen.long++;
  }
  expect(Math.min(seen.several, seen.long)).toBeGreaterThan(10);
});

testSeeds("a kernel keeps the optimum, and is a fixed point", 200, (random) => {
  const { sets, costs, height } = sparseCover(random);
  const kernel = finish(findKernel(incidenceOf(sets, costs, height), new Meter()));
  expectEquivalent(sets, costs, height, kernel);
  expect(finish(findKernel(kernel.matrix, new Meter())).matrix).toBe(kernel.matrix);
});

test("presolve alone solves the vertex cover of a long odd cycle", () => {
  const n = 20_001;
  const edges = range(n).map((v) => [v, (v + 1) % n]);
  const sets = setsOf(edges, n);
  const costs = new Array(n).fill(1);
  const { matrix, postsolve } = finish(findKernel(incidenceOf(sets, costs, n), new Meter()));
  expect(matrix.costs.length).toBe(0);
  expect(coverCost(sets, costs, n, postsolve.restore([]))).toBe((n + 1) / 2);
});

testSeeds("components are connected, and together are the matrix", 30, (random) => {
  const sets = randomSets(random, 60, 35, [1, 2, 3]).filter((set) => set.length > 0);
  const whole = incidenceOf(sets, range(sets.length), 35);
  const components = finish(splitComponents(whole, new Meter()));
  const texts = (rows) => rows.map((row) => row.toSorted((a, b) => a - b).join()).sort();
  const rows = components.flatMap(({ model, origins }) =>
    arraysOf(model.rows).map((row) => row.map((column) => origins[column])),
  );
  expect(texts(rows)).toEqual(texts(arraysOf(whole.rows)));
  const labels = range(sets.length);
  for (const row of arraysOf(whole.rows)) {
    const joined = new Set(row.map((column) => labels[column]));
    labels.forEach((label, k) => joined.has(label) && (labels[k] = Math.min(...joined)));
  }
  expect(components.length).toBe(new Set(labels).size);
  for (const { model, origins } of components) expect([...model.costs]).toEqual([...origins]);
});
