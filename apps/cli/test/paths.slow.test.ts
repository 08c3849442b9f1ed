// The same problems down every path: each must give the same status, notes and errors.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "@subcover/core";
import { describe, expect, test } from "vitest";
import { folder, jsonLines, subcover, write } from "./support/command";

const random = createRandom(1);
const sets = Array.from({ length: 60 }, (_, k) => ({
  id: `s${k}`,
  cost: 1 + random.below(4),
  items: Array.from({ length: 1 + random.below(4) }, () => `i${random.below(20)}`),
}));
const lines = jsonLines([...sets, { id: "only", cost: 9, items: ["rare"] }]);
write("sets.jsonl", lines);
write("bad.jsonl", `${lines}{"id": "late", "cost": -1, "items": []}\n`);
write("light.csv", "item,weight\ni0,1e15\n");
write("absent.csv", "item,weight\nelsewhere,5\n");
write("needed.txt", "i1\nelsewhere\n");
write(
  "groups.csv",
  `item,group\n${Array.from({ length: 20 }, (_, k) => `i${k},g${k % 2}\n`).join("")}`,
);
write("first.txt", "only\n");
write("second.txt", "s1\n");

function merged(file, flags) {
  for (const shard of [1, 2]) {
    const made = subcover(`sketch ${file} ${flags} --shard ${shard}/2 --out ${shard}.sketch`);
    if (made.code !== 0) return made;
  }
  return subcover("merge 1.sketch 2.sketch --json");
}

const solving = (how) => (file, flags) => {
  // A run that ends in an error keeps its checkpoint.
  rmSync(join(folder, "run.checkpoint"), { force: true });
  return subcover(`solve ${file} ${flags} --json${how}`);
};
const PATHS = {
  checkpoint: solving(" --checkpoint run.checkpoint"),
  threads: solving(" --workers 2 --shards 2"),
  "shards with a checkpoint": solving(" --shards 3 --checkpoint run.checkpoint"),
  merge: merged,
};

/** All that must not depend on the path. The input is small enough for each to find an optimum. */
function outcomeOf(run) {
  const messages = run.stderr.split("\n").filter(Boolean).sort();
  if (run.code === 2) return { code: 2, messages };
  const { status, target, budget, total, unreachable, notes, cost, value } = run.json;
  const figure = { reached: cost, solved: value }[status];
  return { code: run.code, messages, status, target, budget, total, unreachable, notes, figure };
}

describe.each([
  ["a percentage", "--target 80%", "reached"],
  ["an excluded typo", "--target 10 --exclude typo,s0", /Excluded, but not in the input: "typo"\./],
  ["a required typo", "--target 10 --require typo", /error: --require names "typo"/],
  ["a target out of reach", "--target 22", "infeasible"],
  ["an item that only an excluded set has", "--target 100% --exclude only", "infeasible"],
  [
    "a light item that is excluded",
    "--target 100% --weights light.csv --exclude only",
    "infeasible",
  ],
  [
    "an id in each of two files",
    "--target 1 --require-file first.txt --require-file second.txt --exclude s1",
    /both in/,
  ],
  ["a weight that nothing covers", "--target 50% --weights absent.csv", /No element covers/],
  ["a needed item that nothing covers", "--target 100% --items needed.txt", "infeasible"],
  ["cover twice over", "--target 100% --times 2", "reached"],
  ["a share of each group", "--groups groups.csv --group-target 70%", "reached"],
  ["a budget", "--budget 6 --require s2", "solved"],
  ["a budget below every cost", "--budget 0.5", /below the cost of every element/],
  ["a budget below the required cost", "--budget 5 --require only", "infeasible"],
  ["a budget and a target", "--budget 5 --target 5", /cannot both be given/],
  [
    "a budget for groups",
    "--budget 5 --groups groups.csv --group-target 70%",
    /cannot be combined/,
  ],
  ["a bad line", "--target 10", /error: bad\.jsonl, line 62/, "bad.jsonl"],
])("%s", (_, given, expected, file = "sets.jsonl") => {
  const flags = `--oracle coverage ${given}`;
  let plain;

  test("in a plain run", () => {
    plain = outcomeOf(solving("")(file, flags));
    if (typeof expected === "string") expect(plain.status).toBe(expected);
    else expect(plain.messages.join("\n")).toMatch(expected);
  });

  test.each(Object.keys(PATHS))("with %s", (path) => {
    expect(outcomeOf(PATHS[path](file, flags))).toEqual(plain);
  });
});

test("the single pass notes an excluded typo on every path", () => {
  const flags = "--oracle coverage --target 10 --algorithm single-pass --exclude typo";
  for (const run of [solving(""), ...Object.values(PATHS)]) {
    expect(run("sets.jsonl", flags).json.notes).toEqual([
      'Excluded, but not in the input: "typo".',
    ]);
  }
});

test("every --require-file and --exclude-file counts, and verify knows what was required", () => {
  const both = (flag) => `--${flag}-file first.txt --${flag}-file second.txt`;
  const run = (flags) => subcover(`solve sets.jsonl --oracle coverage ${flags} --json`).json;
  const required = run(`--target 1 ${both("require")}`);
  expect(required.selected).toEqual(["s1", "only"]);
  expect(run(`--target 21 ${both("exclude")}`).status).toBe("infeasible");
  const { checksum, version, ...unsealed } = run("--target 1");
  expect([checksum, version]).not.toContain(undefined);
  write("claim.json", JSON.stringify({ ...unsealed, options: required.options }));
  expect(subcover("verify sets.jsonl claim.json").stdout).toMatch(/"only" is required/);
});

test("an algorithm that holds everything ends with an error of ours when memory is full", () => {
  const wide = (id) => ({ id, items: [id], log: String(id).padEnd(48_000, "x") });
  write("wide.jsonl", jsonLines(Array.from({ length: 4000 }, (_, id) => wide(id))));
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=100" };
  const run = subcover("solve wide.jsonl --oracle coverage --target 5 --algorithm greedy", { env });
  expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(/have filled Node's/) });
});
