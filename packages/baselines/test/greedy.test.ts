import {
  doubleGreedy,
  greedy,
  greedyAdd,
  greedySubtract,
  stochasticGreedy,
} from "@subcover/baselines";
import { growGreedily, removeRedundant } from "@subcover/baselines/internal";
import { Clock, openInMemory } from "@subcover/core/internal";
import { coverage, fromFunction } from "@subcover/oracles";
import { describe, expect, test } from "vitest";
import { maximum, reaches } from "../../../test/support/brute-force";
import { families, forSeeds } from "../../../test/support/instances";

const ids = (elements) => elements.map((element) => element.id);
const without = (set, element) => set.filter((other) => other !== element);
const firstBest = (options, better) => options.reduce((a, b) => (better(b, a) ? b : a));

/** Greedy by its definition, with every gain found anew in every round. */
function eagerAdd(elements, f, target) {
  const set = [];
  while (!reaches(f(set), target)) {
    const options = elements
      .filter((element) => !set.includes(element))
      .map((element) => ({ element, gain: Math.min(f([...set, element]), target) - f(set) }))
      .filter(({ gain }) => gain > 0);
    if (options.length === 0) break;
    const better = (a, b) => a.gain / a.element.cost > b.gain / b.element.cost;
    set.push(firstBest(options, better).element);
  }
  return set;
}

function eagerSubtract(elements, f, target) {
  for (let set = elements.toSorted((a, b) => b.cost - a.cost); ;) {
    const options = set
      .map((element) => ({ element, loss: f(set) - f(without(set, element)) }))
      .filter(({ loss }) => loss <= 0 || reaches(f(set) - loss, target));
    if (options.length === 0) return set;
    const harm = ({ loss, element }) => (loss <= 0 ? loss : loss / element.cost);
    set = without(set, firstBest(options, (a, b) => harm(a) < harm(b)).element);
  }
}

/** An instance whose costs leave no ties for rounding to decide. */
function untied(family, random) {
  const instance = family(random);
  for (const element of instance.elements) element.cost = 0.5 + random.next();
  return { ...instance, target: random.next() * maximum(instance.elements, instance.f) };
}

describe.each(Object.entries(families))("on %s", (_, family) => {
  test.each([
    ["adding", greedyAdd, eagerAdd],
    ["subtracting", greedySubtract, eagerSubtract],
  ])("lazy %s chooses as the definition does, whether ω is known or not", (_, lazy, eager) =>
    forSeeds(200, async (random) => {
      const { elements, f: unordered, target, ...known } = untied(family, random);
      const f = (set) => Math.round(unordered(set) * 2 ** 30) / 2 ** 30;
      const expected = ids(eager(elements, f, target)).sort();
      for (const oracle of [known.oracle, fromFunction(f)]) {
        expect(ids((await lazy(elements, { oracle, target })).selected).sort()).toEqual(expected);
      }
    }),
  );

  test("greedy leaves nothing redundant", () =>
    forSeeds(200, async (random) => {
      const { elements, oracle, f, target } = untied(family, random);
      const { selected } = await greedy(elements, { oracle, target });
      for (const element of selected) {
        expect(reaches(f(without(selected, element)), target)).toBe(false);
      }
    }));
});

test("a gain that grows is not missed when ω < 1", async () => {
  const values = { "": 0, a: 3, b: 2, c: 1, ab: 5, ac: 7, bc: 3, abc: 9 };
  const oracle = fromFunction((set) => values[ids(set).sort().join("")], { omega: 0.25 });
  const result = await greedyAdd([{ id: "a" }, { id: "b" }, { id: "c" }], { oracle, target: 7 });
  expect(ids(result.selected)).toEqual(["a", "c"]);
});

test("gain beyond the target does not count", async () => {
  const input = [
    { id: "large", cost: 5, items: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] },
    { id: "enough", cost: 2, items: [1, 2] },
  ];
  expect(ids((await greedy(input, { oracle: coverage(), target: 2 })).selected)).toEqual([
    "enough",
  ]);
});

function manySets(random, count, cost = () => 1) {
  const items = () => Array.from({ length: random.below(12) }, () => random.below(count));
  return Array.from({ length: count }, (_, id) => ({ id, cost: cost(), items: items() }));
}

test("the coverage path picks what the plain path picks, in the same order", () =>
  forSeeds(60, async (random, seed) => {
    const costs = [() => 1, () => random.below(4), () => 10 ** (100 * random.next() - 50)];
    const input = manySets(random, seed % 10 === 0 ? 5000 : 200, costs[seed % 3]);
    const weights = new Map(input.map(({ id }) => [id, seed % 2 ? 1 : 3 * random.next()]));
    const picksOf = async (oracle) => {
      const options = { oracle, target: seed % 4 ? "90%" : "101%", required: [3] };
      const { problem, clock, candidates, aim } = await openInMemory(input, options);
      const start = candidates.slice(0, seed % 5);
      const picks = await growGreedily(problem, clock, candidates, aim.target, start);
      return picks.map((entry) => entry.position);
    };
    const fast = await picksOf(coverage({ weights }));
    expect(fast.length).toBeGreaterThan(20);
    expect(new Set(fast).size).toBe(fast.length);
    expect(fast).toEqual(await picksOf({ ...coverage({ weights }), coverage: undefined }));
  }));

test("pruning does not lose a small target to rounding", async () => {
  const oracle = coverage({ weights: { huge: 2 ** 53, small: 1.5 } });
  const input = ["huge", "small"].map((id, i) => ({ id, cost: 2 - i, items: [id] }));
  const { problem, candidates } = await openInMemory(input, { oracle, target: 2 });
  expect(
    problem.select(await removeRedundant(problem, new Clock({}), candidates, 2)).value,
  ).toBeGreaterThanOrEqual(2);
});

test("stochastic greedy repeats with its seed, and saves queries when ω is unknown", () =>
  forSeeds(1, async (random) => {
    const input = manySets(random, 1000);
    const options = {
      oracle: { ...coverage(), omega: undefined, coverage: undefined },
      target: 800,
    };
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => stochasticGreedy(input, { ...options, seed })),
    );
    const full = await greedy(input, options);
    expect(again).toEqual(first);
    expect(other.selected).not.toEqual(first.selected);
    expect(first.stats.queries).toBeLessThan(full.stats.queries / 5);
    expect(first.cost).toBeLessThan(1.3 * full.cost);
    await expect(stochasticGreedy(input, { ...options, epsilon: 1 })).rejects.toThrow("`epsilon`");
  }));

test("double greedy reaches a third of the largest cut", () =>
  forSeeds(200, async (random) => {
    const { elements, oracle, f } = families.cut(random);
    const target = maximum(elements, f) / 3;
    expect((await doubleGreedy(elements, { oracle, target })).status).toBe("reached");
  }));
