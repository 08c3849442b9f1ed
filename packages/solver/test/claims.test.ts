// A run stops when it is told, and claims only what it has.
import { doubleGreedy, exact, greedy, greedySubtract } from "@subcover/baselines";
import { createRandom, verify } from "@subcover/core";
import { Interner, MOST_DISTINCT } from "@subcover/core/internal";
import { coverage, fromFunction } from "@subcover/oracles";
import { solve, solveBudget, sweep } from "@subcover/solver";
import { knownKappa, multiPass, singlePass } from "@subcover/streaming";
import { describe, expect, test } from "vitest";
import { coverageValue } from "../../../test/support/brute-force";

const withKappa = (source, options) => knownKappa(source, { ...options, kappa: 50 });
const EXACTING = { solve, greedy, greedySubtract, doubleGreedy, exact };
const ALL = { ...EXACTING, withKappa, multiPass, singlePass };
const ids = ({ selected }) => selected.map(({ id }) => id);

describe.each(Object.entries(ALL))("%s", (_, algorithm) => {
  const sets = [1, 2, 3].map((id) => ({ id, items: [id, 9] }));

  test("does not say reached before it has read a required element", async () => {
    const controller = new AbortController();
    async function* stalls() {
      yield* sets;
      controller.abort();
      await new Promise(() => {});
    }
    const options = {
      oracle: coverage(),
      target: 0,
      required: ["late"],
      signal: controller.signal,
    };
    const result = await algorithm(stalls, options);
    expect(result).toMatchObject({ status: "unreached", lowerBound: null, guarantee: null });
    expect(result.notes.join()).toMatch(/before it had read the required "late"/);
  });

  test("notes an unknown option, and an excluded id that is not there", async () => {
    const options = { oracle: coverage(), target: "50%", maxCost: 1, excluded: ["typo", 3] };
    expect((await algorithm(sets, options)).notes).toEqual([
      '"maxCost" is no option here, and has no effect.',
      'Excluded, but not in the input: "typo".',
    ]);
  });
});

describe.each([1e10, 1e18, 1e300])("100%% with weights that differ by %d", (huge) => {
  const oracle = () => coverage({ weights: { big: huge, small: 1, other: 1 } });
  const sets = [
    { id: "A", cost: 1, items: ["big"] },
    { id: "B", cost: 5, items: ["small", "other"] },
    { id: "C", cost: 1, items: ["small"] },
    { id: "D", cost: 1, items: ["other"] },
  ];

  test.each(Object.entries(EXACTING))("%s covers every item", async (_, algorithm) => {
    const result = await algorithm(sets, { oracle: oracle(), target: "100%" });
    expect(result).toMatchObject({ status: "reached", target: huge + 2, value: huge + 2 });
    expect(coverageValue(result.selected)).toBe(3);
  });

  test.each(Object.entries(ALL))("%s never says reached for less", async (_, algorithm) => {
    const excluded = ["B", "C"];
    const result = await algorithm(sets, { oracle: oracle(), target: "100%", excluded });
    expect(result.status).not.toBe("reached");
  });

  test("the solver finds the optimum among many sets, whatever its pool", async () => {
    const many = [
      ...Array.from({ length: 200 }, (_, id) => ({ id, cost: 9, items: ["big"] })),
      ...sets,
    ];
    for (const maxRetained of [undefined, 20]) {
      const result = await solve(many, { oracle: oracle(), target: "100%", maxRetained });
      expect([result.status, ids(result)]).toEqual(["reached", ["A", "C", "D"]]);
    }
  });

  test("verify sees an item that is left out", async () => {
    const result = await solve(sets, { oracle: oracle(), target: "100%" });
    const claim = { ...result, selected: ["A"], cost: 1, lowerBound: null, guarantee: null };
    expect((await verify(sets, claim, { oracle: oracle() })).problems.join()).toMatch(/leaves out/);
  });
});

test("verify sees a required element that is left out", async () => {
  const sets = [1, 2].map((id) => ({ id, items: [id] }));
  const result = await solve(sets, { oracle: coverage(), target: 1, excluded: [2] });
  const { problems } = await verify(sets, result, { oracle: coverage(), required: [2] });
  expect(problems).toEqual(["2 is required, but is not selected"]);
});

test("an oracle that has surveyed only part of the input supports no claim", async () => {
  const controller = new AbortController();
  async function* stalls() {
    yield { id: 1, items: [1] };
    controller.abort();
    await new Promise(() => {});
  }
  const oracle = { name: "pending", survey: () => ({ see() {}, finish: () => coverage() }) };
  const options = { oracle, signal: controller.signal };
  expect((await solve(stalls(), { ...options, target: 0 })).status).toBe("unreached");
  expect((await solveBudget(stalls(), { ...options, budget: 1 })).status).toBe("unreached");
});

test("the targets of a stopped sweep share one grace", async () => {
  const controller = new AbortController();
  const slow = (set) => {
    for (const until = Date.now() + 2; Date.now() < until;);
    return set.length;
  };
  const onProgress = ({ phase }) => phase === "searching" && controller.abort();
  let calls = 0;
  const oracle = fromFunction((set) => (calls++, slow(set)));
  const elements = Array.from({ length: 2000 }, (_, id) => ({ id }));
  const targets = [10, 20, 30, 40, 50, 60];
  const results = await sweep(elements, { oracle, targets, signal: controller.signal, onProgress });
  expect(results.map(({ stopped }) => stopped)).toEqual(targets.map(() => "aborted"));
  // A call takes over 1 ms, so one grace of 0.4 s has room for 400 at most.
  expect(calls).toBeLessThan(500);
});

test("a sampled oracle has a confirmed answer before a time limit falls in the search", async () => {
  const random = createRandom(1);
  const items = () => Array.from({ length: 8 }, () => random.below(400));
  const sets = Array.from({ length: 600 }, (_, id) => ({ id, items: items() }));
  const estimate = (chosen) => {
    const value = 0.9 * new Set(chosen.flatMap((set) => set.items)).size;
    return { value, low: value, high: value, confidence: 0.95 };
  };
  const oracle = {
    ...fromFunction(coverageValue, { monotone: true, omega: 1, work: 1 }),
    estimate,
  };
  const result = await solve(sets, { oracle, target: 60, timeLimit: 1.5, effort: 1e6 });
  expect(result).toMatchObject({ status: "reached" });
});

test("the pool's default limit counts bytes that no oracle reads", async () => {
  // Strings are shared, so this test holds little, but each element counts as 48 kB.
  const log = "x".repeat(48_000);
  function* records() {
    for (let id = 0; id < 30_000; id++) yield { id, items: [id % 50], log };
  }
  const result = await solve(records(), { oracle: coverage(), target: "100%" });
  expect(result).toMatchObject({ status: "reached", cost: 50 });
  expect(result.stats.peakRetained * 48_000).toBeLessThan(550e6);
});

test("more distinct text items than a Map holds are refused clearly", () => {
  const interner = new Interner();
  interner.numberOf("a");
  Object.defineProperty(interner.others, "size", { value: MOST_DISTINCT });
  expect(interner.numberOf("a")).toBe(0);
  expect(() => interner.numberOf("b")).toThrow(/over 16,777,216 distinct/);
});
