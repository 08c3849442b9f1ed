import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { folder, jsonLines, read, subcover, write } from "./support/command";

const COVER = "--oracle coverage --target 100%";
const QUICK = "--effort 0.01 --json";

function verified(files, { stdout }, flags = "") {
  write("result.json", stdout);
  const { code, stdout: said, stderr } = subcover(`verify ${files} result.json ${flags}`.trim());
  expect([code, said + stderr]).toEqual([0, expect.stringContaining("Verified")]);
}

beforeAll(() => {
  subcover("generate sets --sets 4000 --items 60 --planted 6 --max-cost 9 --out sets.jsonl");
  write("a.dat", "1 2\n3\n");
  write("b.dat", "1\n4 5\n");
});

describe("solve", () => {
  test("gives the same bytes on any number of threads", () => {
    const line = `solve sets.jsonl ${COVER} --shards 5 --max-retained 500 ${QUICK}`;
    const [alone, ...threaded] = ["", " --workers 1", " --workers 3"].map((more) =>
      subcover(line + more),
    );
    expect(threaded.map(({ stdout }) => stdout)).toEqual([alone.stdout, alone.stdout]);
    expect(alone.json.stats.peakRetained).toBeLessThanOrEqual(500);
    verified("sets.jsonl", alone);
  });

  test("notes a shard that the cost table does not reach, and prices it by default", () => {
    const sets = Array.from({ length: 8 }, (_, item) => ({ id: `t${item}`, items: [item, 8] }));
    write("halves.jsonl", jsonLines(sets));
    write("first.csv", "id,cost\nt0,10\n");
    const line = `solve halves.jsonl ${COVER} --costs first.csv --default-cost 2 ${QUICK}`;
    const [whole, split] = [subcover(line), subcover(`${line} --shards 2`)];
    expect([whole.json.cost, split.json.cost]).toEqual([24, 24]);
    expect(whole.stderr).toBe("");
    expect(split.stderr).toMatch(/No element in a part of the input is in --costs/);
  });

  test.each(["--workers 2", "--algorithm greedy"])(
    "takes several files with %s, and so does verify",
    (flags) => {
      const run = subcover(`solve a.dat b.dat ${COVER} ${flags} --json`);
      expect(run.json.selected).toEqual(["a.dat:1", "a.dat:2", "b.dat:2"]);
      verified("b.dat a.dat", run);
    },
  );

  test("sends a table of costs to the threads, and their errors back", () => {
    write("costs.csv", "id,cost\na.dat:1,9\na.dat:2,1\nb.dat:1,1\n");
    const line = `solve a.dat b.dat --oracle coverage --target 2 --costs costs.csv --workers 2 --json`;
    expect(subcover(line).stderr).toMatch(
      /^error: b.dat, line 2: element "b.dat:2" is not in --costs/,
    );
    expect(subcover(`${line} --default-cost 5`).json.selected).toEqual(["a.dat:2", "b.dat:1"]);
  });

  test("gives the plain answer, with a note, for standard input and gzip", () => {
    const input = read("sets.jsonl");
    write("sets.gz", gzipSync(input));
    const plain = subcover(`solve sets.jsonl ${COVER} ${QUICK}`).json.selected;
    for (const file of ["-", "sets.gz"]) {
      const run = subcover(
        `solve ${file} ${COVER} --workers 2 --shards 4 ${QUICK}`,
        file === "-" ? { input } : {},
      );
      expect([run.json.selected, run.stderr]).toEqual([
        plain,
        expect.stringMatching(/cannot be split/),
      ]);
    }
  });

  test("draws the same influence sample on threads", () => {
    subcover("generate random --vertices 60 --degree 3 --out graph.txt");
    const line = `solve graph.txt --oracle influence --samples 20000 --probability 0.05 --target 9 ${QUICK}`;
    expect(subcover(`${line} --workers 2`).json).toEqual(subcover(line).json);
  });

  test.each([
    ["--checkpoint-interval 5", /needs --checkpoint/],
    ["--checkpoint x --out x", /a file of its own/],
    ["--checkpoint x --algorithm greedy", /works with --algorithm auto or single-pass/],
    ["--workers 0", /--workers must be/],
  ])("refuses %s", (flags, pattern) => {
    expect(subcover(`solve sets.jsonl ${COVER} ${flags}`)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(pattern),
    });
  });
});

describe("sketch and merge", () => {
  test("keep separate files' positions apart", () => {
    for (const name of "ab")
      expect(subcover(`sketch ${name}.dat ${COVER} --out ${name}.sk`).code).toBe(0);
    const merged = subcover("merge a.sk b.sk --json");
    expect(merged.json.selected.toSorted()).toEqual(["a.dat:1", "a.dat:2", "b.dat:2"]);
    expect(subcover("merge b.sk a.sk b.sk --json").stdout).toBe(merged.stdout);
    verified("b.dat a.dat", merged);
    verified("a.dat", subcover("merge a.sk --json"));
  });

  test("refuse positions from standard input that clash, until they are given prefixes", () => {
    const sketch = (name, flags = "") =>
      subcover(`sketch - ${COVER} --out ${name}.sk${flags}`, { input: read(`${name}.dat`) });
    for (const name of "ab") sketch(name);
    expect(subcover("merge a.sk b.sk").stderr).toMatch(
      /different elements with the id "1".*--id-prefix/,
    );
    for (const name of "ab") sketch(name, ` --id-prefix ${name}`);
    verified("a.dat b.dat", subcover("merge a.sk b.sk --json"));
  });

  test("with --shard give what solve does in one pass, and no bound while one is missing", () => {
    const parts = [1, 2, 3].map((k) => {
      subcover(`sketch sets.jsonl ${COVER} --shard ${k}/3 --max-retained 100 --out ${k}.sk`);
      return `${k}.sk`;
    });
    const whole = subcover(
      `solve sets.jsonl ${COVER} --shards 3 --max-retained 300 --passes 1 ${QUICK}`,
    );
    expect(subcover(`merge ${parts.join(" ")} ${QUICK}`).json).toEqual(whole.json);
    const { json, stderr } = subcover(`merge 1.sk 3.sk ${QUICK}`);
    expect([json.lowerBound, stderr]).toEqual([
      null,
      expect.stringMatching(/no sketch of shard 2 of 3,/),
    ]);
  });

  test("with --shard share the survey of an oracle, which separate files cannot", () => {
    subcover("generate points --points 300 --out points.csv");
    subcover("generate points --points 300 --seed 2 --out more.csv");
    const flags = "--oracle facility-location --target 250";
    for (const k of [1, 2]) subcover(`sketch points.csv ${flags} --shard ${k}/2 --out ${k}.sk`);
    verified("points.csv", subcover(`merge 1.sk 2.sk ${QUICK}`));
    subcover(`sketch more.csv ${flags} --out more.sk`);
    expect(subcover("merge 1.sk more.sk").stderr).toMatch(
      /1.sk and more.sk do not belong together.*--shard/,
    );
  });

  test("merge the paper's single pass", () => {
    const flags = "--oracle coverage --target 50 --algorithm single-pass --epsilon 0.2";
    for (const k of [1, 2]) subcover(`sketch sets.jsonl ${flags} --shard ${k}/2 --out ${k}.sk`);
    const merged = subcover("merge 1.sk 2.sk --json");
    expect(merged.json).toMatchObject({ algorithm: "single-pass", guarantee: { valueRatio: 0.8 } });
    verified("sets.jsonl", merged);
  });
});

describe("a user's oracle", () => {
  const source = (exports) => `
    import { appendFileSync } from "node:fs";
    appendFileSync("loads", "x");
    const sum = (scale) => ({
      name: "sum", monotone: true, omega: 1,
      select: () => ({
        value: 0,
        gain: (e) => scale * e.size, loss: (e) => scale * e.size,
        add(e) { this.value += scale * e.size; }, remove(e) { this.value -= scale * e.size; },
      }),
      storage: { settings: () => scale, encode: (e) => e, decode: (e) => e },
    });
    const shares = { name: "sum", survey() { let total = 0; return { see: (e) => (total += e.size), finish: () => sum(1 / total) }; } };
    export const reads = "records";
    ${exports}`;
  const loads = () => readFileSync(join(folder, "loads")).length;
  beforeAll(() =>
    write("sizes.jsonl", jsonLines([1, 2, 3, 10].map((size) => ({ id: `e${size}`, size })))),
  );

  test("is loaded by merge only when it is named", () => {
    write("sum.mjs", source("export default ({ scale }) => sum(scale);"));
    subcover(
      "sketch sizes.jsonl --oracle ./sum.mjs --oracle-option scale=2 --target 26 --out own.sk",
    );
    const before = loads();
    expect(subcover("merge own.sk")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/--oracle must name/),
    });
    expect(loads()).toBe(before);
    const merged = subcover("merge own.sk --oracle ./sum.mjs --json");
    expect(merged.json.selected).toEqual(["e3", "e10"]);
    verified("sizes.jsonl", merged, "--oracle ./sum.mjs");
  });

  test("with a survey runs on threads if its module can restore it", () => {
    const line =
      "solve sizes.jsonl --oracle ./shares.mjs --target 0.8 --shards 2 --workers 2 --json";
    write("shares.mjs", source("export default shares;"));
    expect(subcover(line).stderr).toMatch(/must export "restore"/);
    write("shares.mjs", source("export default shares; export const restore = sum;"));
    expect(subcover(line).json.selected).toEqual(["e3", "e10"]);
  });
});
