import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { coverageValue, optimum } from "../../../test/support/brute-force";
import { call, fixture, jsonLines, read, subcover, write } from "./support/command";
import { testSets } from "./support/inputs";

const file = fixture("tests.jsonl");

describe("sweep", () => {
  test("answers every target, in the order given, from one reading", () => {
    const line = "sweep - --oracle coverage --targets 100%,50%,8 --json --out sweep.json";
    const { code, json } = subcover(line, { input: jsonLines(testSets) });
    expect(code).toBe(0);
    expect(json.results.map(({ target, cost }) => [target, cost])).toEqual(
      [10, 5, 8].map((target) => [target, optimum(testSets, coverageValue, target)]),
    );
    expect(subcover(["verify", file, "sweep.json"]).stdout.match(/^Verified/gm)).toHaveLength(3);
  });

  test("prints a table, and exits with 1 if a target is missed", async () => {
    const { code, stdout } = await call("sweep", [file], "--oracle coverage --targets 50%,11");
    expect(code).toBe(1);
    expect(stdout).toMatch(/\n +50% +5 +2 +3 +3 +optimal\n +11 .* infeasible\n$/);
    expect((await call("sweep", [file], "--oracle coverage --targets 50% --csv")).stdout).toBe(
      "target,status,value,elements,cost,lower_bound,basis\n5,reached,5,2,3,3,proved\n",
    );
  });

  test.each(["--targets ,", "--targets 5,x", "--seed 1"])("refuses %s", async (flags) => {
    const { code, stderr } = await call("sweep", [file], `--oracle coverage ${flags}`);
    expect([code, stderr]).toEqual([2, expect.stringContaining("--targets")]);
  });
});

describe("inspect", () => {
  const graph = write("g.csv", "From,To,Weight\na,b,2\nb,a,2\nb,c,1\nc,c,5\n");

  test("--json has the format, the elements and one more count", async () => {
    const inspect = async (path, oracle) =>
      (await call("inspect", [path], `--oracle ${oracle} --json`)).json;
    expect(await inspect(file, "coverage")).toMatchObject({
      format: "jsonl",
      elements: 10,
      items: 10,
    });
    expect(await inspect(graph, "cut")).toMatchObject({ format: "csv", elements: 3, edges: 2 });
    expect(await inspect(write("v.csv", "1,2,3\n4,5,6\n"), "design")).toMatchObject({
      elements: 2,
      dimensions: 3,
    });
  });

  test("shows a person the columns, repeats and self-loops", async () => {
    const { stdout } = await call("inspect", [graph], "--oracle cut");
    expect(stdout).toMatch(/Columns .*Weight/);
    expect(stdout).toMatch(/Merged repeats +1\nDropped self-loops +1\n/);
  });

  test("an ambiguous file gets the flag that settles it", async () => {
    const repeats = write("r.txt", "a b 1\na b 2\n");
    const asked = await call("inspect", [repeats], "--oracle cut");
    expect([asked.code, asked.stderr]).toEqual([2, expect.stringMatching(/r\.txt.*--repeats/)]);
    expect((await call("inspect", [repeats], "--oracle cut --repeats sum")).code).toBe(0);
    expect((await call("inspect", [repeats], "--oracle dominating")).code).toBe(0);
  });

  test("--header and --no-header decide about the first row", async () => {
    const table = write("n.csv", "1,2\n3,4\n5,6\n");
    const rows = async (flag) =>
      (await call("inspect", [table], `--oracle design --json ${flag}`)).json.elements;
    expect([await rows("--header"), await rows("--no-header")]).toEqual([2, 3]);
  });
});

describe("generate", () => {
  test.each([
    ["sets --sets 300 --items 40 --planted 5", "coverage", { elements: 300, items: 40 }],
    ["random --vertices 50", "cut", { elements: 50 }],
    ["preferential-attachment --vertices 50 --degree 4", "cut", { elements: 50 }],
    ["small-world --vertices 50 --degree 4 --rewire 0", "cut", { elements: 50, edges: 100 }],
    ["points --points 20 --dimensions 3", "design", { elements: 20, dimensions: 3 }],
  ])("%s is seeded, and is read back", async (line, oracle, counts) => {
    const { stdout } = await call(`generate ${line}`);
    expect((await call(`generate ${line} --seed 1`)).stdout).toBe(stdout);
    if (!line.includes("--rewire 0"))
      expect((await call(`generate ${line} --seed 2`)).stdout).not.toBe(stdout);
    expect(
      (await call("inspect", [write("made", stdout)], `--oracle ${oracle} --json`)).json,
    ).toMatchObject(counts);
  });

  test("solve finds the planted optimum", () => {
    subcover("generate sets --sets 500 --items 60 --planted 6 --out planted.jsonl");
    const input = read("planted.jsonl");
    expect(subcover("solve - --oracle coverage --target 100% --json", { input }).json.cost).toBe(6);
  });

  test.each([
    ["trees", /choose from sets, random/],
    ["sets", /--sets is needed/],
    ["sets --sets 9 --degree 3", /--degree does not apply to sets/],
    ["random --vertices -1", /--vertices must be/],
  ])("refuses %s", async (line, message) => {
    expect(await call(`generate ${line}`)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

test("the demo shows its command and places the depots", () => {
  const demo = fixture("../../../../scripts/demo.js");
  const { status, stdout } = spawnSync(process.execPath, [demo], { encoding: "utf8" });
  expect(status).toBe(0);
  expect(stdout).toMatch(/\$ grep .*zipcodes\.csv \| npx subcover solve - --radius/);
  expect(stdout).toMatch(/Status +reached[^]*Selected +19 sites/);
});
