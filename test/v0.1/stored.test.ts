// Every file in fixtures/ was written by, or read by, release 0.1.0. Never write them again.
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { call, folder, subcover, write } from "../../apps/cli/test/support/command";

const fixture = (name) => join(import.meta.dirname, "fixtures", name);
const json = (name) => JSON.parse(readFileSync(fixture(name), "utf8"));
const stored = readdirSync(fixture(""));

const ALGORITHMS = {
  auto: "--algorithm auto --max-retained 16",
  "single-pass": "--algorithm single-pass --epsilon 0.5",
};

const cases = Object.entries(json("problems.json")).flatMap(([oracle, line]) =>
  Object.entries(ALGORITHMS).map(([algorithm, method]) => {
    const [file, ...flags] = `${line} ${method}`.split(" ");
    return { name: `${oracle}.${algorithm}`, algorithm, input: fixture(file), flags };
  }),
);

describe.each(cases)("$name", ({ name, algorithm, input, flags }) => {
  async function expectVerified(path) {
    const { code, stdout, stderr } = await call(["verify", input, path]);
    expect(code, stdout + stderr).toBe(0);
  }

  /** The paper's algorithm must give the same set. The default solver may find a better one. */
  async function expectNoWorse({ stdout, stderr, code }, old) {
    expect(code, stderr).toBe(0);
    const result = JSON.parse(stdout);
    expect(Object.keys(result)).toEqual(expect.arrayContaining(Object.keys(old)));
    expect([result.status, result.stats.elements]).toEqual([old.status, old.stats.elements]);
    if (algorithm === "single-pass") expect(result.selected).toEqual(old.selected);
    expect(result.cost).toBeLessThanOrEqual(old.cost);
    expect(result.lowerBound).toBeGreaterThan(0);
    await expectVerified(write("result.json", stdout));
  }

  function copyOf(checkpoint) {
    copyFileSync(fixture(checkpoint), join(folder, checkpoint));
    return ["--checkpoint", join(folder, checkpoint), "--json"];
  }

  test("the results verify", async () => {
    await expectVerified(fixture(`${name}.result.json`));
    await expectVerified(fixture(`${name}.merged.json`));
  });

  test("the sketches merge", async () => {
    const sketches = [1, 2].map((shard) => fixture(`${name}.${shard}.sketch`));
    await expectNoWorse(await call(["merge", ...sketches, "--json"]), json(`${name}.merged.json`));
  });

  test("a sketch merges with one of today's", async () => {
    const today = join(folder, "today.sketch");
    await call(["sketch", input, ...flags, "--shard", "2/2", "--out", today]);
    const outcome = await call(["merge", fixture(`${name}.1.sketch`), today, "--json"]);
    await expectNoWorse(outcome, json(`${name}.merged.json`));
  });

  test("the checkpoint goes on", async () => {
    const outcome = await call(["solve", input, ...flags, ...copyOf(`${name}.checkpoint`)]);
    expect(outcome.stderr).toContain("Going on");
    await expectNoWorse(outcome, json(`${name}.result.json`));
  });

  if (stored.includes(`${name}.shards.checkpoint`)) {
    test("the checkpoint of two shards goes on", async () => {
      const checkpoint = copyOf(`${name}.shards.checkpoint`);
      const outcome = await call(["solve", input, ...flags, "--shards", "2", ...checkpoint]);
      expect([outcome.code, outcome.stderr]).toEqual([0, expect.stringContaining("Going on")]);
      await expectVerified(write("result.json", outcome.stdout));
    });
  }

  if (stored.includes(`${name}.half.checkpoint`)) {
    test("the checkpoint of half of standard input goes on", async () => {
      const line = [
        "solve",
        "-",
        ...flags,
        "--format",
        "jsonl",
        ...copyOf(`${name}.half.checkpoint`),
      ];
      const outcome = subcover(line, { input: readFileSync(input) });
      expect([outcome.code, outcome.stderr]).toEqual([0, expect.stringContaining("Going on")]);
      expect(outcome.json.stats.elements).toBe(40);
      await expectVerified(write("result.json", outcome.stdout));
    });
  }
});
