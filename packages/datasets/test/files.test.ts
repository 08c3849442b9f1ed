import { clusteredPoints, plantedSets, readSets } from "@subcover/datasets";
import { countRange, openLines, openPart, partsOf, splitFile } from "@subcover/datasets/internal";
import { openCosts, openGraph, openSets, openVectors } from "@subcover/datasets/node";
import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { dataDir, dataFile } from "../../../test/support/data";
import { brief, refusal, scratch } from "./support";

const file = scratch();
const textOf = (source) => Buffer.concat([...source.text()]).toString();

it("reads a file again, and notices when it has changed", async () => {
  const path = file("again.dat", "1 2 3\n4\n");
  const dataset = await openSets(path);
  expect([dataset.rereadable, dataset.gathered]).toEqual([true, false]);
  expect(await dataset.toArray()).toEqual(await dataset.toArray());
  expect(dataset.describe()).toBe("fimi: 2 sets");
  appendFileSync(path, "5\n");
  await refusal(dataset.toArray(), "source");
});

it("names the file that it cannot read, and why", async () => {
  const gzip = gzipSync("1 2 3\n".repeat(50_000));
  const read = async (path) => (await openSets(path)).toArray();
  expect(await refusal(read(file("absent")))).toBe(`${file("absent")}: there is no such file`);
  expect(await refusal(openCosts(file(".")))).toMatch(/this is a folder/);
  expect(await refusal(read(file("cut.gz", gzip.subarray(0, -9))))).toMatch(
    /cut\.gz: the gzip data is damaged/,
  );
  expect(await refusal(read(file("data.npz", "PK\x03\x04\0")))).toMatch(/a zip archive/);
});

it.skipIf(process.platform === "win32")(
  "reads a named pipe once, or again if it is gathered",
  async () => {
    const path = file("pipe");
    execFileSync("mkfifo", [path]);
    const [streamed] = await Promise.all([openSets(path), writeFile(path, "1 2 3\n4\n")]);
    expect([streamed.rereadable, brief(await streamed.toArray())]).toEqual([false, "1=1,2,3 2=4"]);
    await refusal(streamed.toArray(), "source");
    const [gathered] = await Promise.all([openGraph(path), writeFile(path, gzipSync("a b\n"))]);
    expect(gathered.rereadable).toBe(true);
    expect(await gathered.toArray()).toEqual(await gathered.toArray());
  },
);

it("delivers what a stalled stream has sent, and ends on a signal", async () => {
  async function* stalling() {
    yield '{"id":"a","items":[1]}\n';
    await new Promise(() => {});
  }
  const controller = new AbortController();
  const dataset = await readSets(stalling(), { signal: controller.signal });
  const batches = dataset.batches()[Symbol.asyncIterator]();
  expect(brief((await batches.next()).value)).toBe("a=1");
  const next = batches.next();
  controller.abort(new Error("enough"));
  await expect(next).rejects.toThrow("enough");
});

it("reads no further ahead than a little, and closes its source", async () => {
  const source = { sent: 0, closed: false };
  function* chunks() {
    try {
      for (; ; source.sent++) yield "1 2 3 4 5\n".repeat(1000);
    } finally {
      source.closed = true;
    }
  }
  let read = 0;
  for await (const batch of (await readSets(chunks())).batches()) {
    expect(1000 * source.sent - (read += batch.length)).toBeLessThan(10_000);
    if (read > 100_000) break;
  }
  await expect.poll(() => source.closed).toBe(true);
});

it("reads a list of lines", async () => {
  expect(await openLines(file("ids", Buffer.from("\ufeffa b\r\n\r\n é", "utf16le")))).toEqual([
    "a b",
    "é",
  ]);
});

describe("parts of a file", () => {
  const planted = [...plantedSets({ sets: 4000, items: 300, maxCost: 5 })];
  const lines = (line) =>
    planted.map((set, i) => line(set) + (i % 97 ? "\n" : "\n\n# note\n")).join("");
  const CASES = [
    [
      "sets",
      "JSON Lines",
      `\ufeffTitle\n${lines(({ items, cost }) => JSON.stringify({ cost, items }))}`,
    ],
    ["sets", "FIMI", lines(({ items }) => items.join(" ")).replaceAll("\n", "\r")],
    [
      "sets",
      "rail",
      `300 4000\n${lines(({ cost, items }) => [cost, items.length, ...items].join(" "))}`,
    ],
    [
      "vectors",
      "CSV",
      `Title\r\n${textOf(clusteredPoints({ points: 3000 }))
        .replace(/^\w+,/gm, "")
        .replaceAll("\n", "\r\n,,\r\n")}`,
    ],
  ];

  async function split(kind, path, count) {
    const ranges = await splitFile(kind, path, {}, count);
    const counts = await Promise.all(
      ranges.slice(0, -1).map((range) => countRange(kind, path, {}, range)),
    );
    return Promise.all(partsOf(ranges, counts).map((part) => openPart(kind, path, {}, part)));
  }

  it.each(CASES)("add up to the whole: %s as %s", async (kind, name, text) => {
    const path = file(name, text);
    const whole = JSON.stringify(await (await openPart(kind, path, {})).toArray());
    for (const count of [1, 2, 9]) {
      const parts = await split(kind, path, count);
      expect(parts).toHaveLength(count);
      expect(JSON.stringify((await Promise.all(parts.map((part) => part.toArray()))).flat())).toBe(
        whole,
      );
    }
  });

  it.each(CASES)("can start after any batch: %s as %s", async (kind, name, text) => {
    for (const path of [file(name, text), file(`${name}.gz`, gzipSync(text))]) {
      const dataset = await openPart(kind, path, {});
      const whole = await dataset.toArray();
      let read = 0;
      for await (const batch of dataset.batches()) {
        const rest = await (await openPart(kind, path, {}, { from: dataset.place })).toArray();
        expect(JSON.stringify(rest)).toBe(JSON.stringify(whole.slice((read += batch.length))));
      }
    }
  });

  it("may be more than the lines, and may start in the header", async () => {
    const parts = await split("vectors", file("tiny.csv", "A long title\nx,y\n1,2\n3,4\n"), 20);
    const points = (await Promise.all(parts.map((part) => part.toArray()))).flat();
    expect(points).toEqual([
      { id: 1, vector: [1, 2] },
      { id: 2, vector: [3, 4] },
    ]);
  });

  it("name the whole file's line in an error", async () => {
    const parts = await split("sets", file("bad.jsonl", `${"[1,2]\n".repeat(999)}[x]\n`), 4);
    expect(await refusal(parts[3].toArray())).toMatch(/line 1000: /);
  });

  it("take a prefix for ids that are positions", async () => {
    const dataset = await openPart("sets", file("b.dat", "1 2\n3\n"), {}, { idPrefix: "b:" });
    expect(brief(await dataset.toArray())).toBe("b:1=1,2 b:2=3");
  });

  it("are not offered where an element is not one line of plain text", async () => {
    for (const content of [
      gzipSync("1 2 3\n4\n"),
      "[[1],\n[2]]",
      "element,item\na,x\n",
      Buffer.from("1 2 3\n4\n", "utf16le"),
    ]) {
      expect(await splitFile("sets", file("whole", content), {}, 2)).toBeUndefined();
    }
  });
});

describe.skipIf(!dataDir)("public data sets", () => {
  const listed = dataDir
    ? readFileSync(dataFile("files.tsv"), "utf8").trim().split("\n").slice(1)
    : [];
  const open = { coverage: openSets, dominating: openGraph, "facility-location": openVectors };

  it.each(listed.map((row) => row.split("\t")).filter(([, oracle]) => oracle))(
    "%s has its published counts, with its name and without",
    async (name, oracle, elements, also) => {
      const [field, count] = also.split(/[= ]/);
      for (const options of [{ weighted: false }, { weighted: false, name: "input" }]) {
        const summary = await (await open[oracle](dataFile(name), options)).inspect();
        expect(summary).toMatchObject({ elements: Number(elements), [field]: Number(count) });
      }
    },
  );

  it.each(["scp41", "scpe1", "scpcyc06", "scpnrg1", "rail507"])(
    "%s is refused when cut or swapped",
    async (name) => {
      const text = readFileSync(dataFile(`scp/${name}.txt`), "utf8");
      const cuts = [0.01, 0.1, 0.5, 0.99].map((share) => text.slice(0, share * text.length));
      for (const damaged of [...cuts, text.replace(/(\d+) (\d+)/, "$2 $1")]) {
        expect(await refusal(readSets(damaged).then((dataset) => dataset.toArray()))).toMatch(
          /line \d+: expected/,
        );
      }
    },
  );
});
