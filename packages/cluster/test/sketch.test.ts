import { merge, sketch } from "@subcover/cluster";
import { verify } from "@subcover/core";
import {
  coverage,
  cut,
  design,
  dominating,
  facilityLocation,
  fromFunction,
} from "@subcover/oracles";
import { describe, expect, test } from "vitest";
import { idsOf, randomPoints, randomSets, randomVertices, resealed } from "./support";

const sets = randomSets(400, 40);
const halves = (elements) => [
  elements.slice(0, elements.length / 2),
  elements.slice(elements.length / 2),
];
const sketchOf = (elements, options = {}) =>
  sketch(elements, { oracle: coverage(), target: 30, ...options });
const stored = (pattern) => ({ code: "stored", message: expect.stringMatching(pattern) });

describe("merge", () => {
  const points = randomPoints(200);
  test.each([
    ["coverage", sets, coverage, "100%"],
    ["dominating", randomVertices(200), dominating, "40%"],
    ["cut", randomVertices(200), cut, 100],
    ["facility location", points, () => facilityLocation({ reference: points }), 190],
    ["design", points, () => design({ maxEigenvalue: 500 }), 2],
  ])("rebuilds %s from the sketches alone", async (_, elements, make, target) => {
    const options = { target, maxRetained: 50 };
    const sketches = await Promise.all(
      halves(elements).map((half) => sketch(half, { ...options, oracle: make() })),
    );
    const result = await merge(sketches, { effort: 0.01 });
    expect(result.status).toBe("reached");
    expect(result.stats.elements).toBe(elements.length);
    expect(result.stats.peakRetained).toBeLessThanOrEqual(100);
    expect((await verify(elements, result, { oracle: make() })).problems).toEqual([]);
  });

  test("gives ids back as they were spelled", async () => {
    const ids = ["007", "7", "9007199254740993", "__proto__", "a\nb\u2028\ud800"];
    const sketches = await Promise.all(
      ids.map((id) => sketchOf([{ id, items: [id] }], { target: "100%" })),
    );
    expect(idsOf(await merge(sketches)).sort()).toEqual(ids.toSorted());
  });

  test("thins a merged pool that has no limit of its own, and still bounds the optimum", async () => {
    // Each item has one set of cost 1 somewhere, so the optimum is the number of items.
    const setAt = (id) => ({ id, cost: id % 2901 === 0 ? 1 : 2 + (id % 7), items: [id % 100] });
    const shard = (k) => Array.from({ length: 75_000 }, (_, i) => setAt(75_000 * k + i));
    const sketches = [];
    for (let k = 0; k < 4; k++) sketches.push(await sketchOf(shard(k), { target: "100%" }));
    const result = await merge(sketches, { effort: 0 });
    expect(result).toMatchObject({ status: "reached", cost: 100 });
    expect(result.lowerBound).toBeLessThanOrEqual(100);
    expect(result.stats.peakRetained).toBeLessThan(result.stats.elements);
  });

  test("takes a user's oracle only from the caller", async () => {
    const storage = (settings) => ({
      settings: () => settings,
      encode: (e) => e,
      decode: (e) => e,
    });
    const size = (settings = 1) => ({
      ...fromFunction((set) => set.length, { name: "size" }),
      storage: storage(settings),
    });
    const bytes = await sketch([{ id: "a" }, { id: "b" }], { oracle: size(), target: 2 });
    expect(idsOf(await merge([bytes], { oracle: size() }))).toEqual(["a", "b"]);
    await expect(merge([bytes])).rejects.toMatchObject(stored(/"size" is not a built-in oracle/));
    await expect(merge([bytes], { oracle: size(2) })).rejects.toMatchObject(
      stored(/oracle's settings/),
    );
  });

  test("says that sketches overlap", async () => {
    const result = await merge([
      await sketchOf(sets.slice(0, 30)),
      await sketchOf(sets.slice(20, 60)),
    ]);
    expect(result.notes.join()).toMatch(/overlap/);
  });
});

describe("refusals", () => {
  test.each([
    [{ target: 31 }, /`target` \(30 against 31\)/],
    [{ seed: 2 }, /`seed` \(1 against 2\)/],
    [{ omega: 0.5 }, /`omega` \(none against 0.5\)/],
    [{ excluded: ["s1"] }, /`excluded`/],
    [{ algorithm: "single-pass" }, /`algorithm`/],
    [{ oracle: coverage({ defaultWeight: 2 }) }, /the oracle's settings/],
  ])("sketches that differ in %o", async (other, pattern) => {
    const sketches = [await sketchOf(sets.slice(0, 9)), await sketchOf(sets.slice(9), other)];
    await expect(merge(sketches)).rejects.toMatchObject(stored(pattern));
  });

  test("two elements with one id, even if both shards have dropped them", async () => {
    const shards = halves(sets).map((half, k) => [
      { id: 1, cost: 1000, items: [`item${k}`] },
      ...half,
    ]);
    const sketches = await Promise.all(
      shards.map((shard) => sketchOf(shard, { maxRetained: 20, target: 10 })),
    );
    await expect(merge(sketches)).rejects.toMatchObject(
      stored(/different elements with the id "1"/),
    );
  });

  test("every cut and every changed byte of a sketch", async () => {
    const bytes = await sketchOf(sets.slice(0, 3));
    for (let at = 0; at < bytes.length; at++) {
      const altered = Uint8Array.from(bytes);
      altered[at] ^= 1;
      await expect(merge([altered])).rejects.toMatchObject(stored(/^sketch 1: /));
      await expect(merge([bytes.subarray(0, at)])).rejects.toMatchObject(stored(/cut short/));
    }
  });

  test("a later version", async () => {
    const later = Buffer.from(
      Buffer.from(await sketchOf(sets))
        .toString()
        .replace("sketch 2", "sketch 3"),
    );
    await expect(merge([later])).rejects.toMatchObject(
      stored(/has version 3, and this release reads versions 1 to 2/),
    );
  });

  test.each([
    ["no summary", (lines) => lines.pop()],
    ["no terms", ([heading]) => delete heading.terms],
    ["another algorithm", ([heading]) => (heading.terms.algorithm = "greedy")],
    ["a position outside it", ([, summary]) => (summary.state.positions[0] = -1)],
    ["no pool", ([, summary]) => (summary.state.data = null)],
    ["an element that is none", ([, summary]) => (summary.state.elements[0] = null)],
    ["a negative cost", ([, summary]) => (summary.state.elements[0].cost = -1)],
  ])("a sketch with a right checksum and %s", async (_, edit) => {
    const bytes = resealed(await sketchOf(sets), edit);
    await expect(merge([bytes])).rejects.toMatchObject(
      stored(/^sketch 1: this sketch cannot be used/),
    );
  });

  test.each([
    [{ oracle: cut(), target: "50%" }, /needs a number as `target`/],
    [{ algorithm: "single-pass", target: "50%" }, /needs a number as `target`/],
    [{ algorithm: "single-pass", required: ["s1"] }, /ids in `required`/],
    [{ algorithm: "single-pass", maxRetained: 5 }, /`maxRetained` must be left out/],
    [{ algorithm: "single-pass", maximizer: "constructor" }, /`maximizer` must be one of/],
    [{ oracle: fromFunction(() => 1) }, /has no "storage"/],
    [{ signal: AbortSignal.abort(new Error("stopped")) }, /stopped/],
  ])("to sketch with %o", async (options, pattern) => {
    await expect(sketchOf(sets, options)).rejects.toThrow(pattern);
  });
});
