import { chmodSync, lstatSync, openSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { coverageValue, optimum } from "../../../test/support/brute-force";
import { call, folder, jsonLines, manifest, read, subcover, write } from "./support/command";
import { testSets } from "./support/inputs";

const file = write("tests.jsonl", jsonLines(testSets));
const solve = (flags) => call("solve", [file], `--oracle coverage ${flags}`);
const cheapest = (target, sets = testSets, required = []) =>
  optimum(sets, coverageValue, target, required);

describe("the contract", () => {
  test("--json prints one object and nothing else", () => {
    const { code, json, stderr } = subcover(
      "solve tests.jsonl --oracle coverage --target 100% --json",
    );
    expect([code, stderr]).toEqual([0, ""]);
    expect(json).toMatchObject({ status: "reached", value: 10, target: 10, basis: "proved" });
    expect(json.cost).toBe(cheapest(10));
    expect(json.lowerBound).toBeLessThanOrEqual(json.cost);
    expect(json).toHaveProperty("guarantee");
    expect(json.stats).toMatchObject({ elements: 10, passes: 1, peakRetained: 10 });
    expect(json.stats.queries).toBeTypeOf("number");
    expect(coverageValue(testSets.filter((set) => json.selected.includes(set.id)))).toBe(10);
  });

  test("- is standard input", () => {
    const { json } = subcover("solve - --oracle coverage --target 70% --json", {
      input: read("tests.jsonl"),
    });
    expect(json).toMatchObject({ status: "reached", target: 7, cost: cheapest(7) });
  });

  test("a method that reads twice refuses standard input in the command line's words", () => {
    const line = "solve - --oracle coverage --target 7 --algorithm multi-pass";
    const { code, stderr } = subcover(line, { input: read("tests.jsonl") });
    expect(code).toBe(2);
    expect(stderr).toMatch(/only once\. Give a file/);
    expect(stderr).not.toMatch(/array|`/);
  });

  test("ids that are positions are strings from 1", async () => {
    const { json } = await call(
      "solve",
      [write("a.dat", "1 2\n1 2 3\n4\n")],
      "--oracle coverage --target 4 --json",
    );
    expect(json.selected).toEqual(["2", "3"]);
  });

  test("7% of 100 items is 7", async () => {
    const sets = Array.from({ length: 100 }, (_, id) => ({ id, items: [id] }));
    const { json } = await call(
      "solve",
      [write("h.jsonl", jsonLines(sets))],
      "--oracle coverage --target 7% --json",
    );
    expect(json).toMatchObject({ target: 7, cost: 7 });
  });

  test("exit codes follow the status", async () => {
    const missed = subcover("solve tests.jsonl --oracle coverage --target 11 --json");
    expect([missed.code, missed.json.status]).toEqual([1, "infeasible"]);
    const short = await solve("--target 10 --algorithm single-pass --epsilon 0.5 --json");
    expect([short.code, short.json.status]).toEqual([0, "bicriteria"]);
  });

  test("empty input and a target of 0 end with the right status", async () => {
    const empty = subcover("solve - --oracle coverage --target 1 --json", { input: "" });
    expect([empty.code, empty.json.status]).toEqual([1, "infeasible"]);
    expect(empty.stderr).toMatch(/The input has no elements/);
    expect((await solve("--target 0 --json")).json).toMatchObject({
      status: "reached",
      selected: [],
    });
  });

  test.each(["double-greedy", "random-double-greedy", "local-search", "random-set", "exact"])(
    "--unconstrained %s sets the promise",
    async (name) => {
      const flags = `--oracle cut --target 3 --algorithm multi-pass --unconstrained ${name} --json`;
      const { json } = await call("solve", [write("path.txt", "a b\nb c\nc d\n")], flags);
      const alpha = { exact: 1, "random-double-greedy": 1 / 2, "random-set": 1 / 4 }[name] ?? 1 / 3;
      expect(json.guarantee.valueRatio).toBeLessThanOrEqual(0.9 * alpha + 1e-12);
      expect(json.guarantee.valueRatio).toBeGreaterThan(0.6 * alpha);
      expect(json.guarantee.probability < 1).toBe(name.startsWith("random"));
    },
  );
});

describe("the problem's flags", () => {
  test("--require and --exclude, inline and from files", async () => {
    const required = testSets.filter(({ id }) => id === "smoke" || id === "login");
    const best = cheapest(
      10,
      testSets.filter(({ id }) => id !== "cart"),
      required,
    );
    const inline = await solve("--target 10 --require smoke,login --exclude cart --json");
    expect(inline.json.cost).toBe(best);
    const files = ["--require-file", write("in.txt", '\ufeffsmoke\r\n\r\n"login"\r\n')];
    files.push("--exclude-file", write("out.txt", "cart"));
    const listed = await call("solve", [file, ...files], "--oracle coverage --target 10 --json");
    expect(listed.json.selected).toEqual(inline.json.selected);
  });

  test("an excluded id that is not in the input gets a note", async () => {
    const { code, stderr } = await solve("--target 10 --exclude Login,cart,nobody");
    expect([code, stderr]).toEqual([0, expect.stringContaining('input: "Login" and 1 more.')]);
    expect((await solve("--target 10 --exclude cart")).stderr).toBe("");
  });

  test("--costs and --weights read tables", async () => {
    const costs = testSets.map(({ id }) => `${id},${id === "end-to-end" ? 0.5 : 1}\n`).join("");
    const priced = await call(
      "solve",
      [file, "--costs", write("costs.csv", `id,cost\n${costs}`)],
      "--oracle coverage --target 10 --json",
    );
    expect(priced.json).toMatchObject({ selected: ["end-to-end"], cost: 0.5 });
    const weighed = await call(
      "solve",
      [file, "--weights", write("w.csv", "item,weight\nj,91\n")],
      "--oracle coverage --target 90% --json",
    );
    expect(weighed.json).toMatchObject({ selected: ["profile"], value: 91, target: 90 });
  });

  test("--directed reaches both the reader and the oracle", async () => {
    const star = write("star.txt", "a hub\nb hub\nc hub\n");
    const run = (flags) => call("solve", [star], `--oracle cut --target 100% --json${flags}`);
    expect((await run("")).json.selected).toEqual(["hub"]);
    expect((await run(" --directed")).json.selected).toEqual(["a", "b", "c"]);
  });

  test("a flag that cannot harm is noted, and one that auto takes is not", async () => {
    const greedy = await solve("--target 10 --algorithm greedy --epsilon 0.2");
    expect([greedy.code, greedy.stderr]).toEqual([0, "note: --epsilon has no effect on greedy.\n"]);
    expect(await solve("--target 10 --epsilon 0.2 --effort 0")).toMatchObject({
      code: 0,
      stderr: "",
    });
  });

  test("a target that looks like a share gets a note", async () => {
    expect((await solve("--target 0.9")).stderr).toMatch(/^note: .*write 90%/);
  });

  test.each([
    ["--json", /--target is needed/],
    ["--target 9x", /--target must be .* not "9x"/],
    ["--target -1", /--target must be/],
    ["--targte 9", /Did you mean --target\?/],
    ["--target 9 --epsilon 1", /--epsilon must be above 0 and below 1/],
    ["--target 9 --algorithm greedy --epsilon 0", /--epsilon must be/],
    ["--target 9 --omega 1.5", /--omega must be/],
    ["--target 9 --seed 0.5", /--seed must be a whole number/],
    ["--target 9 --time-limit soon", /--time-limit must be/],
    ["--target 9 --max-retained 0", /--max-retained must be/],
    ["--target 9 --algorithm best", /auto, known-kappa/],
    ["--target 9 --algorithm known-kappa", /--kappa must be .*, but it is missing/],
    ["--target 9 --algorithm greedy --max-retained 5", /greedy cannot keep to --max-retained/],
    ["--target 9 --format xls", /--format must be/],
    ["--target 9 --directed", /--directed does not apply to the coverage oracle, which reads sets/],
    ["--target 9 --redundancy 0.5", /--redundancy does not apply to the coverage oracle/],
    ["--target 9 --require nobody", /--require names "nobody"/],
    ["--target 9 --require cart --exclude cart", /both in --require and in --exclude/],
    ["--target 9 --json --csv", /cannot both be printed/],
    ["--target 9 --out /no/such/folder/x.json", /x\.json: cannot write it: no such file/],
    ["--target 9 --costs /no/such.csv", /such\.csv/],
    ["--target 9 --oracle covrage", /"covrage" is not built in \(coverage, cut/],
    ["--target 9 --oracle constructor", /not built in/],
  ])("%s is refused", async (flags, message) => {
    const { code, stdout, stderr } = await solve(flags);
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at |`/);
  });
});

describe("output", () => {
  test("a person gets the input, status, value, cost, guarantee and selection", () => {
    const { stdout } = subcover("solve tests.jsonl --oracle coverage --target 100%");
    expect(stdout).toMatch(
      /^Input .*10.*\nFirst .*\nAnswer +6 of 10 sets .*\nStatus +reached.*\nValue +10 for a target of 10\n/,
    );
    expect(stdout).toMatch(/\nCost +8, which is optimal\nGuarantee +No set .* less than 8\./);
    expect(stdout).toMatch(/Selected +6 sets: logout, search, cart, refund, profile, invoice\n$/);
  });

  test("--ids and --csv list the selection", async () => {
    expect((await solve("--target 5 --ids")).stdout).toBe("logout\nsearch\n");
    expect((await solve("--target 5 --csv")).stdout).toBe(
      "id,cost,gain,loss,total_cost,total_value\nlogout,1,2,2,1,2\nsearch,2,3,3,3,5\n",
    );
  });

  test("a bare list that falls short says so", async () => {
    expect((await solve("--target 11 --ids")).stderr).toMatch(/The status is infeasible/);
  });

  test("--out takes its form from the file's name", async () => {
    for (const [name, flag] of [
      ["r.json", "--json"],
      ["r.CSV", "--csv"],
      ["r.txt", "--ids"],
    ]) {
      const saved = await call(
        "solve",
        [file, "--out", join(folder, name)],
        "--oracle coverage --target 5",
      );
      expect(saved.stdout).toMatch(/^Input/);
      expect(read(name)).toBe((await solve(`--target 5 ${flag}`)).stdout);
    }
  });

  test("--out replaces a file in one step, through a link and keeping its mode", () => {
    const real = write("real.txt", "old");
    chmodSync(real, 0o600);
    symlinkSync(real, join(folder, "link.txt"));
    const before = statSync(real).ino;
    subcover("solve tests.jsonl --oracle coverage --target 5 --out link.txt");
    expect(read("real.txt")).toBe("logout\nsearch\n");
    expect(statSync(real).ino).not.toBe(before);
    expect(statSync(real).mode & 0o777).toBe(0o600);
    expect(lstatSync(join(folder, "link.txt")).isSymbolicLink()).toBe(true);
    expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  });

  test.skipIf(process.platform === "win32")(
    "--out /dev/stdout does not replace the file behind it",
    () => {
      const stdio = ["ignore", openSync(write("log.txt", "earlier\n"), "a"), "pipe"];
      subcover("generate points --points 2 --out /dev/stdout", { stdio });
      expect(read("log.txt")).toMatch(/^earlier\n./);
    },
  );

  test("--out does not overwrite the input", () => {
    const { code, stderr } = subcover(
      "solve tests.jsonl --oracle coverage --target 5 --out ./tests.jsonl",
    );
    expect([code, read("tests.jsonl")]).toEqual([2, jsonLines(testSets)]);
    expect(stderr).toMatch(/an input of this command/);
  });
});

describe("help", () => {
  test("--version is the package's", () => {
    expect(subcover("--version")).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
  });

  test("no command, or a mistyped one, is bad usage", async () => {
    expect(await call()).toMatchObject({ code: 2, stderr: expect.stringContaining("Usage:") });
    expect(await call("slove")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("solve?"),
    });
  });
});
