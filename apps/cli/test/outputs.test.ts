import { closeSync, existsSync, mkdirSync, openSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkWritable } from "../src/output/atomic-file";
import { checksumOf } from "../src/results/checksum";
import { readResults } from "../src/results/read-stored";
import { storedResult } from "../src/results/stored";
import * as wording from "../src/results/wording";
import { call, fixture, folder, jsonLines, read, subcover, write } from "./support/command";
import { testSets } from "./support/inputs";

const SETS = jsonLines(testSets);
const GOAL = "--oracle coverage --target 100%";
const at = (name) => join(folder, name);

describe("no work is lost", () => {
  test.each(["out", "report", "checkpoint"])("--%s may not be standard input's file", (flag) => {
    const input = openSync(write("piped.jsonl", SETS), "r");
    const run = subcover(`solve - ${GOAL} --${flag} piped.jsonl`, { stdio: [input] });
    closeSync(input);
    expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(/an input of this/) });
    expect(read("piped.jsonl")).toBe(SETS);
  });

  test("an output may not replace a file in a folder that is read", () => {
    mkdirSync(at("traces"));
    expect(() => checkWritable(write("traces/a", "x"), [at("traces")])).toThrow(/an input/);
    expect(() => checkWritable(write("traces-2", "x"), [at("traces")])).not.toThrow();
  });

  test("two outputs may not be one file by way of a link", async () => {
    symlinkSync(write("one.json", ""), at("link.html"));
    const flags = ["--out", at("one.json"), "--report", at("link.html")];
    const { stderr } = await call("solve", [fixture("tests.jsonl")], GOAL, flags);
    expect(stderr).toMatch(/--out and --report name the same file/);
  });

  describe.skipIf(!existsSync("/dev/full"))("on a full disk", () => {
    test("the files are written though printing fails", () => {
      write("sets.jsonl", SETS);
      const full = openSync("/dev/full", "w");
      const line = `solve sets.jsonl ${GOAL} --out kept.json --report kept.html`;
      const run = subcover(line, { stdio: ["ignore", full, "pipe"] });
      closeSync(full);
      expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(/standard output/) });
      expect(JSON.parse(read("kept.json")).cost).toBe(8);
      expect(read("kept.html")).toMatch(/<h1>/);
    });

    test("the answer is printed and the report written though --out fails", async () => {
      const flags = ["--out", "/dev/full", "--report", at("still.html")];
      const run = await call("solve", [fixture("tests.jsonl")], GOAL, "--json", flags);
      expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(/full: cannot write/) });
      expect(run.json.cost).toBe(8);
      expect(read("still.html")).toMatch(/<h1>/);
    });
  });
});

test.each([
  [9169.516, "9,169.516"],
  [1234567.89, "1,234,567.89"],
  [2 / 3, "0.666667"],
])("an optimal cost of %d and its bound are one figure", async (cost, text) => {
  const file = write("one.jsonl", jsonLines([{ id: "a", cost, items: ["x"] }]));
  const { stdout } = await call("solve", [file], GOAL);
  expect(stdout).toContain(`${text}, which is optimal`);
  expect(stdout).toContain(`costs less than ${text}.`);
});

describe("a budget's result", () => {
  const result = {
    ...{ algorithm: "auto", status: "solved", selected: [{ id: 7 }], value: 90, cost: 3 },
    ...{ budget: 4, valueBound: 100.0000049, basis: "proved", estimate: null, stopped: null },
    ...{ notes: [], seed: 1, stats: {}, total: 200 },
    unreachable: { count: 1, weight: 2, items: [5] },
  };
  const stored = storedResult(result, { oracle: "coverage", options: {} });

  test("is worded with its bound rounded up", () => {
    expect(wording.valueWords(result)).toBe("90, at most 11% below the best possible");
    expect(wording.costWords(result)).toBe("3 for a budget of 4");
    expect(wording.guaranteeWords(result)).toMatch(/worth more than 100.001\.$/);
    expect(wording.valueWords({ ...result, valueBound: 90 })).toBe("90, which is optimal");
    expect(wording.guaranteeWords({ ...result, valueBound: null })).toMatch(/^None/);
  });

  test("opens again, and its checksum covers every claim", () => {
    const [opened] = readResults(write("budget.json", JSON.stringify(stored)));
    expect(opened).toMatchObject({ selected: ["7"], unreachable: { items: ["5"] } });
    expect(checksumOf(opened)).toBe(stored.checksum);
    for (const edit of [{ budget: 5 }, { valueBound: 90 }, { total: 90 }, { unreachable: {} }])
      expect(checksumOf({ ...opened, ...edit })).not.toBe(stored.checksum);
  });

  test.each([
    [{ status: "reached" }, /"status" is one of solved/],
    [{ budget: "4" }, /"budget" is a number/],
    [{ target: 4 }, /"target" is left out/],
  ])("is refused with %j", (edit, message) => {
    const file = write("bad.json", JSON.stringify({ ...stored, ...edit }));
    expect(() => readResults(file)).toThrow(message);
  });
});

test("a result of the first release keeps its checksum", () => {
  const [result] = readResults(fixture("result-v1.json"));
  expect(checksumOf(result)).toBe("38ed7534");
});
