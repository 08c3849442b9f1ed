import { readFileSync } from "node:fs";
import { conclude, Problem } from "@subcover/core/internal";
import { coverage, fromFunction } from "@subcover/oracles";
import { Ladder } from "@subcover/streaming/internal";
import { exactMaximizer } from "@subcover/unconstrained";
import { describe, expect, it } from "vitest";
import { costOf, reaches } from "../../../test/support/brute-force";
import { families, forSeeds } from "../../../test/support/instances";
import {
  boundOf,
  certain,
  ids,
  largeFamilies,
  pick,
  range,
  scenario,
  uncertain,
} from "./scenarios";
import { mergeLadders as inSteps } from "../src/merge";
import { runAtOnce } from "../src/steps";

const mergeLadders = (...given) => runAtOnce(inSteps(...given));

const reading = { passes: { count: 1, elements: 0, gathered: false } };
const positions = (entries) => entries.map((entry) => entry.position);
const throughJson = (value) => JSON.parse(JSON.stringify(value));

function feed(ladder, problem, elements, first = 0) {
  elements.forEach((element, index) => {
    const entry = problem.entry(element, first + index);
    if (problem.admits(entry)) ladder.push(entry);
  });
  return ladder;
}

/** Looks up stored entries as another process would: prepared afresh, and no others. */
function lookUp(problem, stored) {
  const fresh = new Map(
    stored.map(({ element, position }) => [position, problem.entry(element, position)]),
  );
  return (position) => fresh.get(position);
}

function largeScenario(random, family) {
  const { elements, oracle, scale } = family(random);
  const options = {
    oracle,
    target: scale * pick(random, [0.05, 0.4, 0.7, 2]),
    epsilon: pick(random, [0.2, 0.5]),
    maximizer: pick(random, [certain[1], uncertain[1]]),
    settleFor: pick(random, ["promise", "target"]),
    required: elements.slice(5, 5 + random.below(3)),
  };
  return { elements, options };
}

describe.each(Object.entries(largeFamilies))("a ladder on %s", (_, family) => {
  it("continues from a saved state exactly as if it had not stopped", () =>
    forSeeds(30, (random) => {
      const { elements, options } = largeScenario(random, family);
      const steady = new Problem(options.oracle, options);
      const whole = feed(new Ladder(steady, options), steady, elements);

      let problem = new Problem(options.oracle, options);
      let ladder = new Ladder(problem, options);
      for (let from = 0, to; from < elements.length; from = to) {
        to = from + random.below(pick(random, [5, 80]));
        feed(ladder, problem, elements.slice(from, to), from);
        const { queries } = problem;
        problem = Object.assign(new Problem(options.oracle, options), { queries });
        const entryAt = lookUp(problem, ladder.retained());
        ladder = Ladder.restore(problem, options, throughJson(ladder.save()), entryAt);
      }
      expect(ladder.save()).toEqual(whole.save());
      expect(problem.queries).toBe(steady.queries);
      expect(positions(ladder.best())).toEqual(positions(whole.best()));
    }));

  it("counts the distinct entries that its guesses hold, and sheds the largest guesses", () =>
    forSeeds(20, (random) => {
      const { elements, options } = largeScenario(random, family);
      const problem = new Problem(options.oracle, options);
      const ladder = new Ladder(problem, options);
      const limit = pick(random, [0, 10, 40, Infinity]);
      let top = Infinity;
      let exceeded = false;
      elements.forEach((element, position) => {
        feed(ladder, problem, [element], position);
        expect(problem.peakRetained).toBeGreaterThanOrEqual(ladder.size);
        exceeded ||= ladder.size > limit;
        ladder.shed(limit);
        const { bands } = ladder.save();
        const held = [...new Set(bands.flatMap((band) => band.union))].sort((a, b) => a - b);
        expect(positions(ladder.retained())).toEqual(held);
        expect([ladder.size, ladder.intact]).toEqual([held.length, !exceeded]);
        expect(ladder.size).toBeLessThanOrEqual(limit);
        const high = Number(bands.at(-1)?.high ?? -Infinity);
        expect(high).toBeLessThanOrEqual(top);
        top = high;
      });
      expect(ladder.retained()).toEqual(expect.arrayContaining(ladder.best()));
    }));
});

it("goes on to the whole target when it settles for nothing less", () => {
  // The large set alone keeps the promise, at a guess that is too small for the others.
  const sets = [
    { id: "large", items: range(95) },
    ...range(5).map((id) => ({ id, items: [95 + id] })),
  ];
  const valueFor = (settleFor) => {
    const problem = new Problem(coverage(), {});
    const ladder = feed(new Ladder(problem, { target: 100, settleFor }), problem, sets);
    return problem.select(ladder.best()).value;
  };
  expect([valueFor("promise"), valueFor("target")]).toEqual([95, 100]);
});

it("keeps the set that dropped the larger guesses, though the maximiser never finds it again", () => {
  // The promise is 6. The first buffer takes a and c, so the one good set lies across two buffers.
  const values = { "": 0, a: 2, b: 4, c: 4, ab: 2, ac: 5, bc: 8, abc: 4 };
  const spell = (set) =>
    ids(set)
      .filter((id) => id !== "idle")
      .sort()
      .join("");
  const oracle = fromFunction((set) => values[spell(set)], { omega: 1 });
  const elements = ["a", "c", "b", "idle"].map((id) => ({ id, cost: id === "c" ? 2 : 1 }));
  const maximizer = { ...exactMaximizer() };
  const options = { target: 12, epsilon: 0.5, maximizer };
  const problem = new Problem(oracle, {});
  const ladder = feed(new Ladder(problem, options), problem, elements);
  const saved = ladder.save();
  // The maximiser's run after four elements has closed the top.
  expect(saved.bands.at(-1)).toMatchObject({ low: 2, high: 2, witness: [1, 2] });

  maximizer.maximize = () => [];
  const entryAt = lookUp(problem, ladder.retained());
  expect(positions(ladder.best())).toEqual([1, 2]);
  expect(positions(Ladder.restore(problem, options, saved, entryAt).best())).toEqual([1, 2]);
  expect(positions(mergeLadders(problem, options, [saved], entryAt).chosen)).toEqual([1, 2]);
});

describe("merging shards", () => {
  /** Runs each part on its own, at positions near 2⁵³, and returns a function that merges them. */
  function sketch(parts, options, limit = Infinity) {
    const ladders = parts.map((part, shard) => {
      const problem = new Problem(options.oracle, options);
      const first = 2 ** 53 - (shard + 1) * 2 ** 40;
      const ladder = feed(new Ladder(problem, options), problem, part, first);
      ladder.shed(limit);
      return ladder;
    });
    return (arrange = (saved) => saved) => {
      const problem = new Problem(options.oracle, options);
      const stored = ladders.flatMap((ladder) => ladder.retained());
      const saved = arrange(ladders.map((ladder) => throughJson(ladder.save())));
      return conclude(
        problem,
        reading,
        mergeLadders(problem, options, saved, lookUp(problem, stored)),
      );
    };
  }

  it.each(Object.entries(families))("keeps the value, and a bound, on %s", (_, family) =>
    forSeeds(400, (random) => {
      const { elements, f, options, best } = scenario(random, family(random));
      const parts = range(1 + random.below(4)).map(() => []);
      for (const element of elements) pick(random, parts).push(element);
      const limit = pick(random, [Infinity, Infinity, Infinity, 1]);
      const settleFor = pick(random, ["promise", "target"]);
      const merge = sketch(parts, { ...options, settleFor }, limit);
      const result = merge();
      expect(merge((saved) => saved.reverse())).toEqual(result);
      expect(result.lowerBound ?? 0).toBeLessThanOrEqual(best * (1 + 1e-8));
      if (best === Infinity) return;
      expect(result.status).not.toBe("infeasible");
      if (limit < Infinity && result.guarantee === null) return;

      const { epsilon, omega, maximizer, target } = options;
      const costRatio = parts.length * (1 + epsilon) * boundOf(epsilon, omega);
      expect(reaches(f(result.selected), maximizer.ratio * (1 - epsilon) * target)).toBe(true);
      expect(result.guarantee.costRatio / costRatio).toBeCloseTo(1, 12);
      expect(costOf(result.selected)).toBeLessThanOrEqual(
        costRatio * result.lowerBound * (1 + 1e-8),
      );
    }),
  );

  it.each(Object.entries(largeFamilies))(
    "does not depend on their order, on large %s",
    (_, family) =>
      forSeeds(10, (random) => {
        const { elements, options } = largeScenario(random, family);
        const parts = range(5).map((shard) => elements.slice(40 * shard, 40 * shard + 40));
        const merge = sketch(parts, options);
        expect(merge((saved) => [3, 0, 4, 2, 1].map((shard) => saved[shard]))).toEqual(merge());
      }),
  );

  it("refuses shards that overlap", () => {
    const merge = sketch([[{ id: 1, items: [1] }]], { oracle: coverage(), target: 1 });
    expect(() => merge(([saved]) => [saved, saved])).toThrow(/two shards hold the element/);
  });
});

describe("the stored form", () => {
  const saved = JSON.parse(
    readFileSync(new URL("fixtures/ladder-1.json", import.meta.url), "utf8"),
  );
  const sets = [
    { id: "a", cost: 4, items: [1, 2, 3] },
    { id: "b", cost: 0, items: [4] },
    { id: "c", cost: 1, items: [1] },
    { id: "d", cost: 1, items: [2, 3] },
  ];
  const options = { target: 4, epsilon: 0.5 };
  const restore = (stored, more = {}, held = 3) => {
    const problem = new Problem(coverage(), {});
    const entries = sets.slice(0, held).map((set, position) => problem.entry(set, position));
    const ladder = Ladder.restore(problem, { ...options, ...more }, stored, (at) => entries[at]);
    return feed(ladder, problem, sets.slice(3), 3);
  };

  it("opens version 1", () => {
    expect(
      ids(
        restore(saved)
          .best()
          .map((entry) => entry.element),
      ),
    ).toEqual(["b", "c", "d"]);
  });

  it("refuses another version, other settings and a missing element, by name", () => {
    expect(() => restore({ ...saved, version: 2 })).toThrow(/version 2/);
    expect(() => restore(saved, { epsilon: 0.2 })).toThrow(/epsilon 0.5, but this run has 0.2/);
    expect(() => restore(saved, { settleFor: "target" })).toThrow(/goal 2, but this run has 4/);
    expect(() => restore(saved, {}, 2)).toThrow(/position 2 is not stored/);
  });
});
