import { capped, coverage, dominating, restoreOracle, weightedSum } from "@subcover/oracles";
import { checkOracle } from "@subcover/oracles/testing";
import { expect, test } from "vitest";

const sets = Array.from({ length: 12 }, (_, id) => ({
  id,
  items: [id % 3, 3 + (id % 4), `x${id}`],
}));
const groups = { 0: "low", 1: ["low", "odd"], 3: "odd" };

function valueOf(oracle, elements) {
  const selection = oracle.select();
  for (const element of elements) selection.add(oracle.prepare(element));
  return selection.value;
}

const ORACLES = {
  "one demand": () => coverage({ times: 3 }),
  "a table of demands": () => coverage({ times: { 0: 2, 1: 0, 4: 3 }, weights: { 0: 2.5 } }),
  "a list of items": () => coverage({ items: [0, "4", "x1", "absent"], times: 2 }),
  "weighted items": () =>
    coverage({
      items: new Map([
        [1, 3],
        ["x2", 0.5],
      ]),
    }),
  groups: () => coverage({ groups, groupTarget: "50%" }),
  caps: () => weightedSum([capped(coverage({ times: 2 }), 3), { oracle: coverage(), weight: 2 }]),
  "a cap on a cap": () => capped(capped(coverage(), 7), 5),
  "a cap on a sum of caps": () => capped(weightedSum([capped(coverage(), 4), coverage()]), 11),
};

test.each(Object.entries(ORACLES))(
  "%s passes the kit, and comes back from JSON",
  async (_, make) => {
    await checkOracle(make(), sets);
    const oracle = make();
    const settings = JSON.parse(JSON.stringify(oracle.storage.settings()));
    const restored = restoreOracle({ name: oracle.name, settings });
    expect(restored.storage.settings()).toEqual(settings);
    expect(valueOf(restored, sets.slice(0, 5))).toBe(valueOf(oracle, sets.slice(0, 5)));
  },
);

test("an item earns 1/K of its weight for each of its first K covers", () => {
  const oracle = coverage({ times: 3, weights: { a: 6 } });
  const copies = (count) => Array.from({ length: count }, (_, id) => ({ id, items: ["a"] }));
  expect([1, 2, 3, 4].map((count) => valueOf(oracle, copies(count)))).toEqual([2, 4, 6, 6]);
  const wide = [0, 1, 2].map((id) => ({ id, items: [...Array(200).keys()] }));
  expect(valueOf(coverage({ times: 3 }), wide)).toBe(200);
  expect(valueOf(dominating({ times: 2, items: [1, 2] }), [{ id: 0, neighbors: [1, 5] }])).toBe(
    0.5,
  );
});

test("`coverage` is offered only where the weight covered is the value", () => {
  for (const oracle of [coverage({ times: 2 }), capped(coverage(), 1), ORACLES.caps()]) {
    expect([oracle.coverage, oracle.bank, typeof oracle.covering]).toEqual([
      undefined,
      undefined,
      "object",
    ]);
  }
  for (const oracle of [coverage({ times: 1 }), ORACLES.groups(), ORACLES["weighted items"]()]) {
    expect([typeof oracle.coverage, oracle.covering]).toEqual(["object", undefined]);
  }
  expect(coverage().storage.settings()).toEqual({ weights: [], defaultWeight: 1 });
});

test.each([
  ["a wrong demand", ({ covering }) => ({ covering: { ...covering, demand: () => 1 } }), "earns"],
  ["half a demand", ({ covering }) => ({ covering: { ...covering, demand: () => 1.5 } }), "whole"],
  [
    "a cap that is not there",
    ({ covering }) => ({ covering: { ...covering, caps: { limits: [0.1], of: () => 0 } } }),
    "earns",
  ],
  [
    "an unknown group",
    ({ covering }) => ({ covering: { ...covering, groups: { names: ["a"], of: () => [1] } } }),
    "group",
  ],
  [
    "demands in `coverage`",
    ({ covering }) => ({ coverage: covering, covering: undefined }),
    "plain",
  ],
])("the kit finds %s", async (_, spoil, words) => {
  const oracle = coverage({ times: 2 });
  await expect(checkOracle({ ...oracle, ...spoil(oracle) }, sets)).rejects.toThrow(words);
});

test.each([
  [{ times: 0 }, "`times` must be a whole number"],
  [{ times: 1.5 }, "`times` must be a whole number"],
  [{ times: "2" }, "`times` must be a whole number"],
  [{ times: { a: -1 } }, 'for the item "a"'],
  [{ groups }, "`groups` needs `groupTarget`"],
  [{ groupTarget: "80%" }, "`groupTarget` needs `groups`"],
  [{ groups, groupTarget: 80 }, "`groupTarget` must be a percentage"],
  [{ groups, groupTarget: "101%" }, "`groupTarget` must be a percentage"],
  [{ groups: { a: null }, groupTarget: "1%" }, 'for the item "a"'],
  [{ items: "abc" }, "`items` must be a list"],
  [{ items: [] }, "`items` lists no item"],
  [{ items: { a: 1 }, weights: { a: 2 } }, "leave out `weights`"],
])("refuses %j", (options, message) => {
  expect(() => coverage(options)).toThrow(message);
});
