// These files were written by the version in their names. Never write them again: add new ones.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { merge, mergeBudget, solveFiles } from "@subcover/cluster";
import { coverage } from "@subcover/oracles";
import { expect, test } from "vitest";
import { costOf, coverageValue, optimum, subsets } from "../../../test/support/brute-force";
import { folder } from "./support";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const sets = readFileSync(fixture("sets.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const best = optimum(sets, coverageValue, 8);

function expectSound(result, status = "reached") {
  const chosen = result.selected.map(({ id }) => sets.find((set) => set.id === id));
  expect(result).toMatchObject({
    status,
    value: coverageValue(chosen),
    stats: { elements: sets.length },
  });
  expect(result.lowerBound).toBeGreaterThan(0);
  expect(result.lowerBound).toBeLessThanOrEqual(best);
}

const merged = (...names) => merge(names.map((name) => readFileSync(fixture(name))));

test("sketches of the priced pool", async () => {
  expectSound(await merged("pool-a.v1.sketch", "pool-b.v1.sketch"));
});

test("sketches for a budget, with every item wanted twice", async () => {
  const names = ["budget-a.v2.sketch", "budget-b.v2.sketch"];
  const result = await mergeBudget(names.map((name) => readFileSync(fixture(name))));
  const value = (chosen) => {
    const items = chosen.flatMap((set) => [...new Set(set.items)]);
    const earned = (item) => Math.min(2, items.filter((other) => other === item).length) / 2;
    return [...new Set(items)].reduce((sum, item) => sum + earned(item), 0);
  };
  const within = [...subsets(sets)].filter((chosen) => costOf(chosen) <= 6);
  expect(result).toMatchObject({ status: "solved", value: Math.max(...within.map(value)) });
});

test.each([[["single-pass-a.v1.sketch", "single-pass-b.v1.sketch"]], [["single-pass.v2.sketch"]]])(
  "sketches of the single pass: %s",
  async (names) => {
    const result = await merged(...names);
    expectSound(result, result.value >= 8 ? "reached" : "bicriteria");
    expect(result.guarantee.valueRatio).toBe(0.9);
  },
);

test("a sketch of the sieve's pool, for a cut of a ring of 12", async () => {
  const result = await merged("sieve.v1.sketch");
  expect(result).toMatchObject({
    status: "reached",
    cost: 3,
    lowerBound: 3,
    stats: { elements: 12 },
  });
});

test.each([
  ["passes.v1.checkpoint", 1],
  ["shards.v1.checkpoint", 2],
  ["passes.v2.checkpoint", 1],
  ["shards.v2.checkpoint", 2],
])("%s", async (name, shards) => {
  const checkpoint = join(folder, name);
  copyFileSync(fixture(name), checkpoint);
  const notes = [];
  const options = {
    target: 8,
    maxRetained: 10,
    shards,
    checkpoint,
    onNote: (note) => notes.push(note),
  };
  expectSound(await solveFiles([fixture("sets.jsonl")], { ...options, oracle: coverage() }));
  expect(notes.join()).toMatch(/Going on/);
});
