import { createRandom, SubcoverError, verify } from "@subcover/core";
import {
  absolute,
  Clock,
  Interner,
  MaxHeap,
  openStream,
  parseTarget,
  Passes,
  Problem,
  show,
} from "@subcover/core/internal";
import { coverage, fromFunction } from "@subcover/oracles";
import { describe, expect, test } from "vitest";

const sets = [
  { id: "a", cost: 2, items: [1, 2, 3] },
  { id: 7, items: [3, 4] },
  { id: "007", items: [5] },
];

describe("verify", () => {
  const claim = { selected: ["a", "7"], value: 4, cost: 3, target: 4, status: "reached" };
  const problems = async (change) =>
    (await verify(sets, { ...claim, ...change }, { oracle: coverage() })).problems.join();

  test("accepts a true claim", async () => {
    const verdict = await verify(sets.values(), claim, { oracle: coverage() });
    expect(verdict).toEqual({ ok: true, value: 4, cost: 3, problems: [] });
  });

  test.each([
    [{ value: 5 }, "the value is 4"],
    [{ cost: 2 }, "the cost is 3"],
    [{ target: 5 }, "short of the target"],
    [{ status: "infeasible" }, "reaches the target"],
    [{ lowerBound: 3.5 }, "above the cost"],
    [{ selected: ["a", 7, "7"] }, "selected twice"],
    [{ selected: ["a", 7, "b"] }, "not in the input"],
    [{ target: 8, status: "bicriteria", guarantee: { valueRatio: 0.6 } }, "guaranteed share"],
  ])("refuses %o", async (change, cause) => {
    expect(await problems(change)).toContain(cause);
  });
});

test("7% of 100 is 7", () => {
  expect(absolute(parseTarget("7%"), 100)).toBe(7);
});

test.each([-1, NaN, Infinity, "5", "-5%", "%", undefined])("the target %s is refused", (target) => {
  expect(() => parseTarget(target)).toThrow("`target`");
});

test.each([-1, NaN, Infinity, null, "2"])("the cost %s is refused by element", (cost) => {
  const problem = new Problem(coverage(), {});
  expect(() => problem.entry({ id: "x", cost, items: [] }, 0)).toThrow('element "x" has the cost');
});

test("an oracle's NaN is refused by element", () => {
  const select = () => ({ value: 0, gain: () => NaN });
  const problem = new Problem({ name: "broken", select }, {});
  const query = () => problem.select().gain(problem.entry({ id: "x" }, 0));
  expect(query).toThrow('the broken oracle gave NaN as the gain of element "x"');
});

test("an ω above the oracle's is assumed, and one below is not", () => {
  const oracle = fromFunction(() => 0, { omega: 0.5 });
  expect([0.4, 0.6].map((omega) => new Problem(oracle, { omega }).basis)).toEqual([
    "proved",
    "assumed",
  ]);
});

test("a percentage is provisional if its pass is cut short, even after a whole survey", async () => {
  const controller = new AbortController();
  const finish = () => (controller.abort(), coverage());
  const oracle = { name: "pending", survey: () => ({ see() {}, finish }) };
  let passes = 0;
  async function* stallsTheSecondTime() {
    yield* sets;
    if (passes++ > 0) await new Promise(() => {});
  }
  const { aim } = await openStream(stallsTheSecondTime, {
    oracle,
    target: "50%",
    signal: controller.signal,
  });
  expect(aim).toMatchObject({ provisional: true, ceiling: undefined });
});

describe("passes", () => {
  const over = (source) => new Passes(source, new Clock({}));

  test("know which sources can be read again", () => {
    const sources = [sets, new Set(sets), () => sets, sets.values(), (async function* () {})()];
    expect(sources.map((source) => over(source).rereadable)).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  test("refuse an input that changes", async () => {
    const once = sets.values();
    const passes = over(() => once);
    await passes.read(() => {});
    await expect(passes.read(() => {})).rejects.toThrow("it gave 3 elements, then 0");
  });

  test("close a generator that they leave early", async () => {
    let closed = false;
    function* endless() {
      try {
        for (;;) yield sets[0];
      } finally {
        closed = true;
      }
    }
    expect(await over(endless).read((_, position) => position < 300)).toBe(false);
    expect(closed).toBe(true);
  });
});

test("ids are the same exactly when they are spelled the same", () => {
  const interner = new Interner();
  const ids = ["007", 7, "7", "9007199254740993", "__proto__", 999_999_999, "999999999", -1, "-1"];
  expect(ids.map((id) => interner.numberOf(id))).toEqual([0, 1, 1, 2, 3, 4, 4, 5, 5]);
});

test("a large integer keeps its number once the table grows to hold it", () => {
  const interner = new Interner();
  interner.numberOf(1_100_000);
  for (let id = 0; id < 10_000; id++) interner.numberOf(id);
  expect(interner.numberOf(1_100_000)).toBe(0);
});

test("the heap gives up its items in sorted order, the lowest first among equals", () => {
  const random = createRandom(1);
  const keys = Array.from({ length: 500 }, () => random.below(40));
  const heap = new MaxHeap();
  keys.forEach((key, item) => heap.push(item, key));
  expect(keys.map(() => heap.pop())).toEqual([...keys.keys()].sort((a, b) => keys[b] - keys[a]));
});

test("random numbers repeat by seed and are spread evenly", () => {
  const draw = (random) => Array.from({ length: 40_000 }, () => random.below(4));
  expect(draw(createRandom(5))).toEqual(draw(createRandom(5)));
  expect(draw(createRandom(5, 1))).not.toEqual(draw(createRandom(5)));
  const zeros = draw(createRandom(5)).filter((value) => value === 0).length;
  expect(Math.abs(zeros - 10_000)).toBeLessThan(400);
});

test("errors name their place, and messages carry no control characters", () => {
  const error = new SubcoverError("input", `bad ${show("\u001b[2J\u009b")}`, {
    file: "a.csv",
    line: 3,
  });
  expect(error.message).toBe('a.csv, line 3: bad "\\u001b[2J\\u009b"');
  expect([error, new Error()].map((e) => e instanceof SubcoverError)).toEqual([true, false]);
});
