import {
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { solveFiles, solveWithCheckpoint } from "@subcover/cluster";
import { openSets } from "@subcover/datasets/node";
import { coverage, cut, design, facilityLocation, influence } from "@subcover/oracles";
import { solve } from "@subcover/solver";
import { singlePass } from "@subcover/streaming";
import { beforeEach, describe, expect, test } from "vitest";
import {
  answerOf,
  folder,
  jsonLines,
  randomPoints,
  randomSets,
  randomVertices,
  resealed,
  write,
} from "./support";

const checkpoint = join(folder, "run.checkpoint");
beforeEach(() => {
  for (const path of [checkpoint, `${checkpoint}.partial`])
    rmSync(path, { force: true, recursive: true });
});

const sets = randomSets(3000, 60);
const vertices = randomVertices(1500);
const points = randomPoints(1200);
const usual = () => ({
  oracle: coverage(),
  target: "100%",
  maxRetained: 150,
  effort: 0.01,
  checkpoint,
});
const stored = (pattern) => ({ code: "stored", message: expect.stringMatching(pattern) });

/** A source that aborts a signal once it has given so many elements, over all its passes. */
function abortingAfter(elements, count) {
  const controller = new AbortController();
  function* source() {
    for (const element of elements) {
      if (count-- === 0) controller.abort();
      yield element;
    }
  }
  return { source, signal: controller.signal };
}

async function stopHalfWay(options = usual(), after = 1500) {
  const { source, signal } = abortingAfter(sets, after);
  expect((await solveWithCheckpoint(source, { ...options, signal })).stopped).toBe("aborted");
  return readFileSync(checkpoint);
}

describe("a run that is stopped again and again gives the plain answer", () => {
  test.each([
    ["coverage", sets, coverage, { target: "100%", maxRetained: 150 }],
    [
      "coverage with constraints",
      sets,
      coverage,
      { target: 50, maxRetained: 100, required: ["s9", "s2900"], excluded: ["s5"] },
    ],
    ["a cut", vertices, cut, { target: 600, maxRetained: 200 }],
    ["a share of a cut", vertices, cut, { target: "15%", maxRetained: 200, required: ["v1400"] }],
    ["a share of a cut in one pass", vertices, cut, { target: "15%", maxRetained: 200, passes: 1 }],
    [
      "influence",
      vertices.slice(0, 700),
      () => influence({ samples: 700, probability: 0.02 }),
      { target: 10, maxRetained: 100 },
    ],
    [
      "facility location",
      points,
      () => facilityLocation({ sampleSize: 40 }),
      { target: "97%", maxRetained: 100 },
    ],
    ["design", points, design, { target: "70%", maxRetained: 100 }],
    ["the single pass", sets, coverage, { target: "90%", algorithm: "single-pass" }],
    [
      "the single pass on a cut",
      vertices,
      cut,
      { target: 900, epsilon: 0.5, algorithm: "single-pass" },
    ],
    ["the single pass out of reach", sets, coverage, { target: 61, algorithm: "single-pass" }],
  ])("%s", async (_, elements, make, given) => {
    const options = given.algorithm ? given : { ...given, effort: 0.01 };
    const plain = await (given.algorithm ? singlePass : solve)(() => elements, {
      ...options,
      algorithm: undefined,
      oracle: make(),
    });
    const notes = [];
    let result;
    for (let after = 300; result?.stopped !== null; after += 700) {
      const { source, signal } = abortingAfter(elements, after);
      const onNote = (note) => notes.push(note);
      result = await solveWithCheckpoint(source, {
        ...options,
        oracle: make(),
        checkpoint,
        signal,
        onNote,
      });
    }
    expect(answerOf(result)).toEqual(answerOf(plain));
    expect(notes.join()).toMatch(/Going on from the checkpoint/);
    expect(existsSync(checkpoint)).toBe(false);
  });
});

describe("a file", () => {
  const many = randomSets(30_000, 60);
  const text = jsonLines(many);

  /** Aborts once the oracle has prepared so many elements, and counts them. */
  function watched(after) {
    const controller = new AbortController();
    const inner = coverage();
    const watch = { prepared: 0, signal: controller.signal };
    const prepare = (element) => {
      if (watch.prepared++ === after) controller.abort();
      return inner.prepare(element);
    };
    Object.defineProperty(watch, "prepared", { enumerable: false });
    return Object.assign(watch, { oracle: { ...inner, prepare } });
  }
  const PLAIN = { checkpoint: undefined, shards: undefined };
  const options = (watch) => ({ ...usual(), maxRetained: 2000, passes: 1, shards: 1, ...watch });

  test.each([
    ["plain.jsonl", text],
    ["packed.jsonl.gz", gzipSync(text)],
    [
      "positions.dat",
      many.map(({ items }) => `${items.join(" ").replaceAll("item", "")}\n`).join(""),
    ],
  ])("%s goes on where it was stopped", async (name, content) => {
    const path = write(name, content);
    const plain = await solve(await openSets(path), options(PLAIN));
    await solveFiles([path], options(watched(12_000)));
    await solveFiles([path], options(watched(12_000)));
    const last = watched(Infinity);
    expect(answerOf(await solveFiles([path], options(last)))).toEqual(answerOf(plain));
    expect(last.prepared).toBeLessThan(12_000);
  });

  test("is not read again for passes that are finished", async () => {
    const path = write("searched.jsonl", text);
    const controller = new AbortController();
    const onProgress = ({ phase }) => phase === "searching" && controller.abort();
    const stopped = await solveFiles(
      [path],
      options({ passes: 3, onProgress, signal: controller.signal }),
    );
    expect(stopped.stopped).toBe("aborted");
    const watch = watched(Infinity);
    const result = await solveFiles([path], options({ passes: 3, ...watch }));
    expect(answerOf(result)).toEqual(
      answerOf(await solve(await openSets(path), options({ ...PLAIN, passes: 3 }))),
    );
    expect(result.stats.passes).toBeGreaterThan(1);
    expect(watch.prepared).toBeLessThan(10_000);
  });

  test("is refused if one byte has changed, and accepted if only its date has", async () => {
    const path = write("changing.jsonl", text);
    await solveFiles([path], options(watched(9000)));
    const { atime, mtime } = statSync(path);
    writeFileSync(path, text.replace('"s29000"', '"t29000"'));
    utimesSync(path, atime, mtime);
    await expect(solveFiles([path], options())).rejects.toMatchObject(
      stored(/the input has changed/),
    );
    writeFileSync(path, text);
    const reading = { unitCosts: true };
    await expect(solveFiles([path], options({ reading }))).rejects.toMatchObject(
      stored(/options for reading/),
    );
    expect((await solveFiles([path], options())).status).toBe("reached");
  });

  test("in shards keeps those that are finished", async () => {
    const path = write("sharded.jsonl", text);
    const sharded = (more) => options({ shards: 6, passes: 2, ...more });
    const undisturbed = await solveFiles([path], sharded());
    let result;
    let starts = 0;
    for (; result?.stopped !== null; starts++) {
      const controller = new AbortController();
      let finished = 0;
      const onProgress = ({ phase, elements }) =>
        phase === "reading" && elements > 0 && ++finished === 4 && controller.abort();
      result = await solveFiles([path], sharded({ onProgress, signal: controller.signal }));
    }
    expect(starts).toBeGreaterThan(2);
    expect(answerOf(result)).toEqual(answerOf(undisturbed));
  });
});

describe("saving", () => {
  test("goes on while a source is stalled", async () => {
    const controller = new AbortController();
    async function* stalling() {
      yield* sets.slice(0, 10);
      while (!existsSync(checkpoint)) await sleep(20);
      controller.abort();
    }
    await solveWithCheckpoint(stalling(), {
      ...usual(),
      checkpointInterval: 0.05,
      signal: controller.signal,
    });
    expect(readFileSync(checkpoint, "utf8")).toContain('"visited":10,');
  });

  test("that fails leaves the last checkpoint whole, and says so", async () => {
    const before = await stopHalfWay();
    mkdirSync(`${checkpoint}.partial`);
    const { source, signal } = abortingAfter(sets, 2500);
    const result = await solveWithCheckpoint(source, { ...usual(), signal });
    expect(result.notes.join()).toMatch(/could not be saved/);
    expect(readFileSync(checkpoint)).toEqual(before);
  });
});

describe("refusals", () => {
  const resumed = (elements = sets, other = {}) =>
    solveWithCheckpoint(() => elements, { ...usual(), ...other });

  test("a checkpoint that is cut short, altered or of a later version, which is left as it is", async () => {
    const bytes = await stopHalfWay();
    const text = bytes.toString();
    for (const [content, pattern] of [
      ["", /not a checkpoint/],
      [text.slice(0, -1), /cut short or altered/],
      [text.replace('"cost":1,', '"cost":2,'), /cut short or altered/],
      [text.replace("checkpoint 2", "checkpoint 7"), /has version 7/],
      [text.replace("checkpoint 2", "sketch 2"), /a sketch, not a checkpoint/],
      [resealed(bytes, ([, step]) => (step.state.data = {})).toString(), /cannot be used/],
    ]) {
      writeFileSync(checkpoint, content);
      await expect(resumed()).rejects.toMatchObject(stored(pattern));
      expect(readFileSync(checkpoint, "utf8")).toBe(content);
    }
  });

  test.each([
    [{ target: "99%" }, /`target` \("100%" against "99%"\)/],
    [{ maxRetained: 151 }, /`maxRetained`/],
    [{ seed: 3 }, /`seed`/],
    [{ oracle: coverage({ weights: { item1: 2 } }) }, /the oracle's settings/],
  ])("a run with %o", async (other, pattern) => {
    await stopHalfWay();
    await expect(resumed(sets, other)).rejects.toMatchObject(stored(pattern));
  });

  test.each([
    ["another element", 1500, sets.with(700, { ...sets[700], cost: 99 })],
    ["fewer elements", 1500, sets.slice(0, 900)],
    ["more elements than a finished pass had", 4000, [...sets, { id: "late", items: [] }]],
  ])("a source with %s", async (_, after, changed) => {
    await stopHalfWay(usual(), after);
    await expect(resumed(changed)).rejects.toMatchObject(stored(/the input has changed/));
  });

  test("a path that cannot be written, before any work", async () => {
    await expect(resumed(sets, { checkpoint: join(folder, "none", "x") })).rejects.toThrow(
      /cannot write it/,
    );
    await expect(resumed(sets, { checkpoint: folder })).rejects.toThrow(/not a plain file/);
  });
});
