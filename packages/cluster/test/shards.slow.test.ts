import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { solveFiles } from "@subcover/cluster";
import { createRandom, verify } from "@subcover/core";
import { openSets, openVectors } from "@subcover/datasets/node";
import { coverage, cut, design, facilityLocation } from "@subcover/oracles";
import { solve } from "@subcover/solver";
import { describe, expect, test } from "vitest";
import { coverageValue, optimum } from "../../../test/support/brute-force";
import { dataDir, dataFile } from "../../../test/support/data";
import { forSeeds } from "../../../test/support/instances";
import { folder, idsOf, jsonLines, randomPoints, randomSets, write } from "./support";

const sets = randomSets(3000, 60);
const fimi = (some) =>
  some.map(({ items }) => `${items.join(" ").replaceAll("item", "")}\n`).join("");
const run = (paths, options) =>
  solveFiles(paths, { oracle: coverage(), target: "100%", effort: 0.01, ...options });

test("further passes over shards keep the bound below the optimum", async () => {
  let reviewed = 0;
  await forSeeds(60, async (random, seed) => {
    const elements = randomSets(12, 8, seed);
    const target = 3 + random.below(5);
    const result = await run([write("small.jsonl", jsonLines(elements))], {
      target,
      shards: 3,
      maxRetained: 9,
    });
    const best = optimum(elements, coverageValue, target);
    if (result.status === "infeasible") expect(best).toBe(Infinity);
    else expect(result.lowerBound).toBeLessThanOrEqual(best);
    expect(result.stats.peakRetained).toBeLessThanOrEqual(9);
    reviewed += Number(result.stats.passes > 1);
  });
  expect(reviewed).toBeGreaterThan(20);
});

describe("one file", () => {
  test.each([
    ["LF", (text) => text],
    ["CRLF and a byte-order mark", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["no last line end", (text) => text.trimEnd()],
  ])("with %s keeps its positions when it is cut", async (_, spell) => {
    const path = write("positions.dat", spell(fimi(sets)));
    const result = await run([path], { shards: 7, maxRetained: 420 });
    expect(result).toMatchObject({
      status: "reached",
      notes: [],
      stats: { elements: sets.length },
    });
    expect((await verify(await openSets(path), result, { oracle: coverage() })).problems).toEqual(
      [],
    );
  });

  test.each([
    ["facility location", () => facilityLocation({ sampleSize: 50 }), "98%", {}],
    ["design", design, "70%", { required: ["p900"], excluded: ["p1"] }],
    [
      "the single pass",
      design,
      "70%",
      { algorithm: "single-pass", maxRetained: undefined, required: ["p900"] },
    ],
  ])("has the target and the oracle of a plain run for %s", async (_, make, target, more) => {
    const path = write("points.jsonl", jsonLines(randomPoints(1000)));
    const result = await run([path], {
      reads: "vectors",
      oracle: make(),
      target,
      shards: 4,
      maxRetained: 200,
      ...more,
    });
    const plain = await solve(await openVectors(path), {
      oracle: make(),
      target,
      effort: 0,
      required: more.required,
    });
    expect(result.target).toBeCloseTo(plain.target, 9);
    expect(["reached", "bicriteria"]).toContain(result.status);
    expect(result.lowerBound).toBeLessThanOrEqual(plain.cost);
    expect(idsOf(result)).toEqual(expect.arrayContaining(more.required ?? []));
    expect((await verify(await openVectors(path), result, { oracle: make() })).problems).toEqual(
      [],
    );
  });

  test("names a bad line by its number in the whole file", async () => {
    const path = write("bad.jsonl", jsonLines(sets.with(2499, { ...sets[0], id: "x", cost: -1 })));
    await expect(run([path], { shards: 4 })).rejects.toMatchObject({ code: "input", line: 2500 });
  });

  test("refuses elements without costs, even if they fill a shard", async () => {
    const lines = ['{"id":"a","cost":5,"items":[1]}', '{"id":"bbbbbbbbb","items":[2]}'];
    await expect(run([write("costs.jsonl", lines.join("\n"))], { shards: 3 })).rejects.toThrow(
      /has no cost/,
    );
  });

  test.each([
    ["packed.jsonl.gz", gzipSync(jsonLines(sets)), {}],
    ["edges.txt", "a b\nb c\nc d\nd e\n", { reads: "graph", oracle: cut() }],
    [
      "quoted.csv",
      `id,x,y\n${randomPoints(9000)
        .map(
          ({ id, vector }, k) => `${k === 8500 ? '"two\nlines"' : id},${vector[0]},${vector[1]}\n`,
        )
        .join("")}`,
      { reads: "vectors", oracle: design({ maxEigenvalue: 1e4 }), target: 1 },
    ],
  ])("that cannot be cut, %s, is solved whole with a note", async (name, content, options) => {
    const result = await run([write(name, content)], { shards: 4, ...options });
    expect(result.status).toBe("reached");
    expect(result.notes.join()).toMatch(/cannot be split/);
  });

  test("that is shorter than its shards is solved", async () => {
    const path = write("two.jsonl", jsonLines(sets.slice(0, 2)));
    expect(idsOf(await run([path], { shards: 50 }))).toEqual(["s0", "s1"]);
  });

  test("claims no bound for a run that was stopped", async () => {
    const controller = new AbortController();
    const onProgress = ({ elements }) => elements > 0 && controller.abort();
    const path = write("stopped.jsonl", jsonLines(sets));
    const result = await run([path], {
      target: 40,
      shards: 4,
      signal: controller.signal,
      onProgress,
    });
    expect(result).toMatchObject({
      status: "reached",
      stopped: "aborted",
      lowerBound: null,
      guarantee: null,
    });
    expect(result.stats.elements).toBeLessThan(sets.length);
  });
});

describe("several files", () => {
  test.each([1, 2, 3, 9])(
    "get their names before their positions, in %d shards",
    async (shards) => {
      for (const day of ["monday", "tuesday"]) mkdirSync(join(folder, day), { recursive: true });
      const paths = [
        write("monday/a.dat", "1 2\n3\n"),
        write("tuesday/a.dat", "1\n4 5\n"),
        write("b.dat.gz", gzipSync("6\n")),
      ];
      const ids = ["monday/a.dat:1", "monday/a.dat:2", "tuesday/a.dat:2", "b.dat.gz:1"];
      expect(idsOf(await run(paths, { shards }))).toEqual(ids);
    },
  );

  test("of any sizes are all read, however they are grouped", async () => {
    const random = createRandom(1);
    let next = 0;
    const lines = (count) => Array.from({ length: count }, () => `${next++}\n`).join("");
    const paths = Array.from({ length: 12 }, (_, k) =>
      write(`${k}.dat`, lines(1 + random.below(k === 4 ? 400 : 5))),
    );
    for (const shards of [2, 5, 11, 12, 20]) {
      expect(await run(paths, { shards, reading: { format: "fimi" } })).toMatchObject({
        cost: next,
        stats: { elements: next },
      });
    }
  });

  test("are refused if they share an id, repeat, or hold a graph", async () => {
    const [a, b] = [1, 2].map((item) =>
      write(`same${item}.jsonl`, jsonLines([{ id: "x", items: [item] }])),
    );
    await expect(run([a, b])).rejects.toThrow(/"x" appears twice/);
    await expect(run([a, a])).rejects.toThrow(/given twice/);
    await expect(run([a, b], { reads: "graph", oracle: cut() })).rejects.toThrow(/several files/);
  });
});

test.each([
  [{ shards: 0 }, /`shards` must be/],
  [{ workers: 1.5 }, /`workers` must be/],
  [{ shards: 8, maxRetained: 7 }, /`maxRetained` must be at least 8/],
  [{ algorithm: "greedy" }, /`algorithm` must be auto or single-pass/],
  [{ reads: "rows" }, /`reads` must be one of/],
])("refuses %o", async (options, pattern) => {
  await expect(run([write("sets.jsonl", jsonLines(sets))], options)).rejects.toThrow(pattern);
});

test.skipIf(!dataDir).each([
  ["scp/rail507.txt", "100%", 6304],
  ["scp/rail516.txt", "100%", 4736],
  ["fimi/retail.dat", "90%", 32_944],
])("8 shards of %s cost at most 2%% more than one process", async (name, target, maxRetained) => {
  const options = { target, maxRetained, effort: 1 };
  const whole = await run([dataFile(name)], { ...options, shards: 1 });
  const sharded = await run([dataFile(name)], { ...options, shards: 8 });
  expect(sharded).toMatchObject({ status: "reached", notes: [] });
  expect(sharded.cost).toBeLessThanOrEqual(1.02 * whole.cost);
  expect(sharded.lowerBound).toBeLessThanOrEqual(whole.cost);
});
