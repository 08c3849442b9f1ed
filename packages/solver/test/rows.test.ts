// A dataset hands its sets and graphs over in compressed rows. A wrapper of it gives objects, and
// every method must make the same of both.
import { describe, expect, test } from "vitest";
import { exact, greedy, greedyAdd, greedySubtract, stochasticGreedy } from "@subcover/baselines";
import { isRows, rowOracles, rowSources } from "@subcover/core/internal";
import { readGraph, readSets } from "@subcover/datasets";
import { coverage, dominating } from "@subcover/oracles";
import { solve, solveBudget, sweep } from "@subcover/solver";

let state = 7;
const below = (n) =>
  Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n);
const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");
const basket = (items, name = String) =>
  Array.from({ length: 1 + below(7) }, () => name(below(items))).join(" ");
const prices = (count) => new Map(Array.from({ length: count }, (_, id) => [id, 1 + below(5)]));

/** Gives a text in small pieces, so that it makes many batches. */
const inPieces = (text) => () => text.match(/[^]{1,700}/g);

const FIMI = lines(400, () => basket(90));
const INPUTS = {
  "FIMI with repeated items": [coverage, () => readSets(inPieces(FIMI), { format: "fimi" })],
  "FIMI without repeats": [
    coverage,
    () =>
      readSets(inPieces(FIMI.replace(/.+/g, (line) => [...new Set(line.split(" "))].join(" "))), {
        format: "fimi",
      }),
  ],
  "FIMI with costs, from 0": [
    coverage,
    (costs = prices(400)) => readSets(inPieces(FIMI), { format: "fimi", firstId: 0, costs }),
  ],
  "baskets with some words": [
    coverage,
    (
      (text) => () =>
        readSets(inPieces(text), { format: "fimi" })
    )(
      lines(
        400,
        (i) => basket(90, (item) => (i % 150 === 70 ? `w${item}` : item)) + (i % 99 ? "" : "\n"),
      ),
    ),
  ],
  "pairs in any order": [
    coverage,
    (
      (text) => () =>
        readSets(text, { format: "csv" })
    )(`set,item\n${lines(1500, () => `${below(300)},x${below(90)}`)}`),
  ],
  "a graph with numbers": [
    dominating,
    (
      (text, costs) => () =>
        readGraph(text, { format: "edges", costs })
    )(
      lines(2500, () => `${below(900)} ${below(900)}`),
      prices(900),
    ),
  ],
  "a directed graph with names and weights": [
    dominating,
    (
      (text) => () =>
        readGraph(text, { format: "edges", directed: true, repeats: "sum" })
    )(`3 5 1\n8 9 1\n${lines(600, () => `v${below(200)} v${below(200)} ${1 + below(3)}`)}`),
  ],
};

const asObjects = (dataset) => ({
  rereadable: dataset.rereadable,
  gathered: dataset.gathered,
  batches: () => dataset.batches(),
});

const constraints = { required: [3, "5"], excluded: [8, 9, "nowhere"] };
const RUNS = {
  greedy: (source, oracle) => greedy(source, { oracle: oracle(), target: "95%" }),
  "greedy with constraints": (source, oracle) =>
    greedyAdd(source, { oracle: oracle(), target: 60, ...constraints }),
  "greedy beyond the total": (source, oracle) => greedy(source, { oracle: oracle(), target: 1e4 }),
  "listed items": (source, oracle) =>
    greedy(source, { oracle: oracle({ items: ["4", 5, 6, "x7", "v8", "w9"] }), target: "100%" }),
  "light items": (source, oracle) =>
    greedy(source, { oracle: oracle({ weights: { 5: 1e-14, x5: 1e-14 } }), target: "100%" }),
  subtraction: (source, oracle) => greedySubtract(source, { oracle: oracle(), target: "50%" }),
  sampling: (source, oracle) => stochasticGreedy(source, { oracle: oracle(), target: "50%" }),
  "the solver": (source, oracle) =>
    solve(source, { oracle: oracle(), target: "90%", effort: 0, ...constraints }),
  demands: (source, oracle) =>
    solve(source, { oracle: oracle({ times: 2 }), target: "50%", effort: 0 }),
  "a small pool": (source, oracle) =>
    solve(source, { oracle: oracle(), target: 40, effort: 0, maxRetained: 120, ...constraints }),
  "a budget": (source, oracle) => solveBudget(source, { oracle: oracle(), budget: 4, effort: 0 }),
  "a sweep": (source, oracle) =>
    sweep(source, { oracle: oracle(), targets: [20, 30], effort: 0, maxRetained: 150 }),
};

describe.each(Object.entries(INPUTS))("%s", (_, [oracle, read]) => {
  const costs = prices(400);

  test("comes in rows, which the oracle takes", async () => {
    const taken = [];
    for await (const batch of rowSources.get(await read(costs))())
      taken.push(isRows(batch) && rowOracles.get(oracle())(batch) !== undefined);
    expect(taken).toContain(true);
  });

  test.each(Object.entries(RUNS))("%s gives the same from rows and objects", async (_, run) => {
    const [flat, wrapped] = [await read(costs), await read(costs)];
    expect(await run(flat, oracle)).toStrictEqual(await run(asObjects(wrapped), oracle));
    expect([flat.notes, flat.examples, flat.totalCost, flat.describe()]).toEqual([
      wrapped.notes,
      wrapped.examples,
      wrapped.totalCost,
      wrapped.describe(),
    ]);
  });
});

test("a chosen set comes back as its line has it", async () => {
  const sets = await readSets("7 7 2\n\n2\n9 1\n", { format: "fimi" });
  const { selected } = await exact(sets, { oracle: coverage({ items: [7, 9] }), target: "100%" });
  expect(selected).toStrictEqual([
    { id: 1, items: [7, 7, 2] },
    { id: 3, items: [9, 1] },
  ]);
});

test("only the chosen rows become objects", async () => {
  const dataset = await readSets(FIMI, { format: "fimi" });
  const [source, pass] = [asObjects(dataset), rowSources.get(dataset)];
  let made = 0;
  rowSources.set(source, async function* () {
    for await (const rows of pass())
      yield { ...rows, element: (row) => (made++, rows.element(row)) };
  });
  const { selected } = await greedy(source, { oracle: coverage(), target: "90%" });
  expect(made).toBe(selected.length);
});

test("a copy of an oracle with its own `prepare` is given every element", async () => {
  const inner = coverage();
  const prepare = ({ id, items }) =>
    inner.prepare({ id, items: items.filter((item) => item < 10) });
  const oracle = { ...inner, prepare };
  const result = await greedy(await readSets(FIMI, { format: "fimi" }), { oracle, target: "100%" });
  expect(result.value).toBe(10);
});

test("rows of the wrong kind are refused as their elements are", async () => {
  const graph = await readGraph("1 2\n", { format: "edges" });
  await expect(solve(graph, { oracle: coverage(), target: 1 })).rejects.toThrow(
    "element 1 needs a list as its items",
  );
});

test("an abort arrives in the middle of the rows", async () => {
  const controller = new AbortController();
  const sets = await readSets("1 2\n".repeat(40_000), { format: "fimi" });
  const { stopped, stats } = await solve(sets, {
    oracle: coverage(),
    target: 2,
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  expect([stopped, stats.elements]).toEqual(["aborted", 16_384]);
});

test.each([2 ** 16, 2 ** 16 + 1])("greedy tells %i items apart", async (count) => {
  const text = lines(Math.ceil(count / 256), (set) =>
    Array.from({ length: Math.min(256, count - 256 * set) }, (_, i) => 256 * set + i).join(" "),
  );
  const sets = await readSets(text, { format: "fimi" });
  const { value, cost } = await greedy(sets, { oracle: coverage(), target: "100%" });
  expect([value, cost]).toEqual([count, Math.ceil(count / 256)]);
});
