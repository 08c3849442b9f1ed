import { Clock } from "@subcover/core/internal";
import { describe, expect, test } from "vitest";
import { forSeeds } from "../../../test/support/instances";
import { boundForAll, filterColumns } from "../src/bound/column-filter";
import { Relaxation } from "../src/bound/lagrangian";
import { rowTerm } from "../src/bound/row-term";
import { coverScores } from "../src/model/cover-scores";
import { GroupScores } from "../src/model/group-scores";
import { divisorOf, roundUp } from "../src/model/divisor";
import { indices, Model } from "../src/model/model";
import { restrict } from "../src/model/restrict";
import { simplify } from "../src/model/simplify";
import { anneal } from "../src/search/annealing";
import { searchByRowWeighting } from "../src/search/core-weighting";
import { CurrentSolution } from "../src/search/current-solution";
import { Effort } from "../src/search/effort";
import { exchange } from "../src/search/exchange";
import { searchByGroupWeighting } from "../src/search/group-weighting";
import { searchPriced } from "../src/search/priced";
import { greedy } from "../src/search/rounding";
import {
  bestObjective,
  KINDS,
  objective,
  randomMatrix,
  randomModel,
  shortfall,
} from "./random-models";

const near = (a, b) => a === b || Math.abs(a - b) <= 1e-9 * (1 + Math.abs(b));
const endless = () => new Effort(new Clock({}), Infinity);

/** Flips random columns, and compares every score with the definition after each. */
function checkMoves(scores, matrix, random, between = () => {}) {
  const chosen = new Set();
  for (let move = 0; move < 30 && matrix.costs.length > 0; move++) {
    const flipped = random.below(matrix.costs.length);
    if (chosen.delete(flipped)) scores.remove(flipped);
    else scores.add((chosen.add(flipped), flipped));
    between();
    const now = shortfall(matrix, chosen);
    const wrong = [...matrix.costs.keys()].filter((j) =>
      chosen.has(j)
        ? !near(
            scores.loss(j),
            shortfall(
              matrix,
              [...chosen].filter((k) => k !== j),
            ) - now,
          )
        : !near(scores.gain(j), now - shortfall(matrix, [...chosen, j])),
    );
    expect([near(-scores.value, now), wrong]).toEqual([true, []]);
  }
}

describe("incremental scores agree with a recomputation", () => {
  test.each(["full", "demands"])("for %s, also as weights rise", (kind) =>
    forSeeds(20, (random) => {
      const model = randomModel(random, kind);
      const weights = model.weights.slice();
      const scores = coverScores(model, weights);
      const { uncovered } = scores;
      checkMoves(scores, { ...model, weights }, random, () => {
        if (uncovered.size > 0) scores.raise(uncovered.members[random.below(uncovered.size)], 2);
      });
    }),
  );

  test.each(["partial", "capped budget"])("for %s, by groups", (kind) =>
    forSeeds(20, (random) => {
      const given = randomModel(random, kind);
      // Without any slack, the scores count rows in place of their weights.
      const model = new Model({ ...given, slack: given.slack + 5 });
      checkMoves(new GroupScores(model), model, random);
    }),
  );

  test("on which groups are short, and which of their rows are open", () =>
    forSeeds(20, (random) => {
      const model = randomModel(random, "groups");
      const scores = new GroupScores(model);
      const chosen = new Set();
      for (let move = 0; move < 30 && model.groups; move++) {
        const flipped = random.below(model.width);
        if (chosen.delete(flipped)) scores.remove(flipped);
        else scores.add((chosen.add(flipped), flipped));
        const only = (wanted) => model.weights.map((weight, row) => (wanted(row) ? weight : 0));
        for (const group of model.groups.slacks.keys()) {
          const weights = only((row) => model.groups.of[row] === group);
          expect(scores.short.has(group)).toBe(shortfall({ ...model, weights }, chosen) > 0);
          if (!scores.short.has(group)) continue;
          const open = scores.openRow(group, random.next());
          const alone = { ...model, groups: undefined, weights: only((row) => row === open) };
          expect([model.groups.of[open], shortfall(alone, chosen) > 0]).toEqual([group, true]);
        }
      }
    }));
});

describe.each(KINDS)("%s", (kind) => {
  test("restricting and simplifying keep the best objective", () =>
    forSeeds(25, (random) => {
      const matrix = randomMatrix(random, kind, 8);
      const fixed = [...matrix.costs.keys()].filter(() => random.below(5) === 0);
      const part = restrict(matrix, indices(8), fixed, random.below(2) === 0);
      const found = part.feasible ? part.offset + bestObjective(part.model) : Infinity;
      expect(near(found, bestObjective(matrix, fixed))).toBe(true);
      matrix.costs[random.below(8)] = 0;
      const { model, offset } = simplify(matrix);
      expect(near(offset + bestObjective(model), bestObjective(matrix))).toBe(true);
    }));

  test("the bound holds after every round, and the search finds the optimum", async () => {
    await forSeeds(30, async (random, seed) => {
      const model = randomModel(random, kind);
      const best = bestObjective(model);
      const relaxation = new Relaxation(model);
      while (!relaxation.converged) {
        relaxation.round();
        expect(relaxation.bound).toBeLessThanOrEqual(best);
      }
      expect(objective(model, greedy(model))).toBeLessThan(Infinity);
      const options = { clock: new Clock({}), seed, effort: 0.05, divisor: 0 };
      const found = await searchPriced(model, options);
      expect(near(objective(model, found.columns), best)).toBe(true);
      expect(found.bound).toBeLessThanOrEqual(best);
    });
  });
});

test("the row term is the cheapest fractional purchase", () => {
  const weights = Float64Array.of(1, 1, 2, 1);
  const prices = Float64Array.of(5, 3, 4, 1);
  // All of the first row and half of the second are skipped. The third outweighs the slack.
  expect(rowTerm({ weights, slack: 1.5 }, prices).value).toBeCloseTo(1.5 + 4 + 1);
  const demands = Int32Array.of(2, 1, 1, 1);
  expect(rowTerm({ weights, demands, slack: 1.5 }, prices).value).toBeCloseTo(2.5 + 3 + 4 + 1);
  const groups = { of: Int32Array.of(0, 0, 1, 1), slacks: Float64Array.of(1, 2) };
  expect(rowTerm({ weights, groups, slack: 0 }, prices).value).toBeCloseTo(3 + 1);
  expect(rowTerm({ weights, groups, slack: 0.5 }, prices).value).toBeCloseTo(1.5 + 1);
});

test("a budget's bound from filtered columns holds for all of them", async () => {
  let filteredSome = 0;
  await forSeeds(80, (random) => {
    const matrix = { ...randomMatrix(random, "budget", 10, 30), demands: undefined };
    const filtered = filterColumns(matrix, 3 * random.next());
    const { model, offset } = simplify(matrix, filtered.columns);
    const relaxation = new Relaxation(model);
    while (!relaxation.converged) relaxation.round();
    const bound = offset + boundForAll(filtered, relaxation, model.budget);
    expect(bound).toBeLessThanOrEqual(bestObjective(matrix) + 1e-9);
    filteredSome += Number(filtered.ceiling > 0);
  });
  expect(filteredSome).toBeGreaterThan(40);
});

describe("each local search alone reports only valid gains, and nearly always ends at the optimum", () => {
  const weighting = (search) => (model, start, report, random) =>
    search(model, { start, toBeat: Infinity, report }, 3e5, endless(), random);
  const general = (search) => (model, start, report, random) => {
    const { budget, slack, costs } = model;
    const goal = budget === undefined ? { target: -slack, toBeat: Infinity } : { budget };
    return search(new CurrentSolution(new GroupScores(model), costs, goal, start, report), random);
  };
  const annealing = general((current, random) => anneal(current, 0.5, 3e5, endless(), random));
  const exchanges = general((current, random) => exchange(current, 3e5, endless(), random));

  test.each([
    ["row weighting", "full", weighting(searchByRowWeighting)],
    ["row weighting", "demands", weighting(searchByRowWeighting)],
    ["group weighting", "groups", weighting(searchByGroupWeighting)],
    ["annealing", "caps", annealing],
    ["annealing", "budget", annealing],
    ["exchanges", "caps", exchanges],
    ["exchanges", "budget", exchanges],
  ])("%s for %s", async (_, kind, search) => {
    let optimal = 0;
    await forSeeds(20, async (random) => {
      const model = randomModel(random, kind);
      const all = [...indices(model.width)];
      const start = model.budget === undefined ? all : all.slice(0, 1);
      const found = [Infinity];
      await search(model, start, (members) => found.push(objective(model, members)), random);
      expect(found.every((value, i) => i === 0 || value < found[i - 1])).toBe(true);
      optimal += Number(
        near(Math.min(found.at(-1), objective(model, start)), bestObjective(model)),
      );
    });
    expect(optimal).toBeGreaterThanOrEqual(17);
  });
});

test("a group with no slack needs its lightest row, beside one that is 10¹⁸ times as heavy", async () => {
  const model = new Model({
    columns: { start: indices(5), items: indices(4) },
    costs: Float64Array.of(1, 7, 1, 2),
    weights: Float64Array.of(1e18, 1, 1, 1),
    groups: { of: Int32Array.of(0, 0, 1, 1), slacks: Float64Array.of(0, 1) },
    slack: 0,
  });
  const found = await searchPriced(model, { clock: new Clock({}), seed: 1, effort: 1, divisor: 1 });
  expect(found.columns.toSorted()).toEqual([0, 1, 2]);
  expect(found.bound).toBeCloseTo(9, 2);
});

describe("bounds that are rounded up in parts", () => {
  const unit = { clock: new Clock({}), seed: 1, effort: 0.05, divisor: 1 };

  test.each(["demands", "groups"])("hold for %s at unit costs", (kind) =>
    forSeeds(40, async (random) => {
      const given = randomModel(random, kind, 10, 10 + random.below(30));
      const model = new Model({ ...given, costs: given.costs.map(() => 1) });
      const { columns, bound } = await searchPriced(model, unit);
      expect(objective(model, columns)).toBe(bestObjective(model));
      expect(roundUp(bound, 1)).toBeLessThanOrEqual(bestObjective(model));
    }),
  );

  // Each of four triangles needs two of its sides, where the linear program takes one and a half.
  const sides = [0, 3, 6, 9].flatMap((r) => [r, r + 1, r + 1, r + 2, r + 2, r]);
  const columns = { start: indices(13).map((k) => 2 * k), items: Int32Array.from(sides) };
  const ones = new Float64Array(12).fill(1);
  const triangles = { columns, costs: ones, weights: ones, slack: 0 };

  test("see each component", async () => {
    expect((await searchPriced(new Model(triangles), unit)).bound).toBe(8);
  });

  test("see each group", async () => {
    const of = indices(12).map((row) => Math.floor(row / 3));
    const groups = { of, slacks: Float64Array.of(1, 1, 1, 1) };
    const demands = new Int32Array(12).fill(2);
    const model = new Model({ ...triangles, groups, demands });
    expect(roundUp((await searchPriced(model, unit)).bound, 1)).toBe(12);
  });
});

test("amounts in decimal steps have a divisor, and others none", () => {
  expect(divisorOf(Float64Array.of(0.003, 1.25, 0.7))).toBe(0.001);
  expect(roundUp(3.75866, 0.001)).toBeCloseTo(3.759, 12);
  expect(divisorOf(Float64Array.of(6, 1e18, 0.75))).toBe(0);
  expect(divisorOf(Float64Array.of(1 / 3, 2 / 3))).toBe(1 / 3);
  expect(divisorOf(Float64Array.of(0.1, Math.PI))).toBe(0);
});
