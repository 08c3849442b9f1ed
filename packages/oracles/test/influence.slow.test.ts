import { greedy } from "@subcover/baselines";
import { createRandom, verify } from "@subcover/core";
import { capped, influence, simulateSpread } from "@subcover/oracles";
import { atOnce, blockCount, blockSampler, influenceWith } from "@subcover/oracles/internal";
import { checkOracle } from "@subcover/oracles/testing";
import { solve } from "@subcover/solver";
import { describe, expect, test } from "vitest";
import { dataDir } from "../../../test/support/data";
import { forSeeds } from "../../../test/support/instances";
import {
  digraph,
  graph,
  numbersIn,
  prepared,
  randomArcs,
  range,
  sum,
  surveyed,
  valueOf,
} from "./support";

const IC = "independent-cascade";
const LT = "linear-threshold";

/** Every way that the arcs can be live, each with its probability. */
function worlds(n, arcs, model) {
  const choices =
    model === IC
      ? arcs.map((arc) => [
          [[arc], arc[2]],
          [[], 1 - arc[2]],
        ])
      : range(n).map((v) => {
          const into = arcs.filter(([, to]) => to === v);
          return [...into.map((arc) => [[arc], arc[2]]), [[], 1 - sum(into.map((arc) => arc[2]))]];
        });
  return choices.reduce(
    (all, options) =>
      all.flatMap(([live, p]) => options.map(([more, q]) => [[...live, ...more], p * q])),
    [[[], 1]],
  );
}

function exactSpread(n, arcs, model, seeds) {
  return sum(
    worlds(n, arcs, model).map(([live, probability]) => {
      const reached = new Set(seeds);
      for (const vertex of reached)
        for (const [from, to] of live) if (from === vertex) reached.add(to);
      return probability * reached.size;
    }),
  );
}

function withProbability(arcs, probability) {
  if (probability === "weights") return arcs;
  const inDegree = (vertex) => arcs.filter(([, to]) => to === vertex).length;
  return arcs.map(([from, to]) => [
    from,
    to,
    probability === "weighted-cascade" ? 1 / inDegree(to) : probability,
  ]);
}

/** The textbook weighted cascade, with one draw for each arc or vertex. */
function plainSpread(vertices, selected, model, runs) {
  const random = createRandom(99);
  const numbers = new Map(vertices.map(({ id }, i) => [id, i]));
  const out = vertices.map(({ neighbors }) => neighbors.map((id) => numbers.get(id)));
  const inDegrees = new Int32Array(out.length);
  for (const head of out.flat()) inDegrees[head]++;
  let total = 0;
  for (let run = 0; run < runs; run++) {
    const active = new Set(selected.map(({ id }) => numbers.get(id)));
    const thresholds = new Map();
    for (const vertex of active) {
      for (const head of out[vertex]) {
        const left = (thresholds.get(head) ?? random.next()) - 1 / inDegrees[head];
        if (model === LT) thresholds.set(head, left);
        if (left < 0) active.add(head);
      }
    }
    total += active.size;
  }
  return total / runs;
}

const sparse = (n, arcs) => digraph(n, randomArcs(createRandom(5), n, arcs));

describe.each([IC, LT])("%s", (model) => {
  test.each(["weighted-cascade", "weights", 0.2])(
    "matches exact enumeration with %s",
    (probability) =>
      forSeeds(5, async (random, seed) => {
        const arcs = randomArcs(random, 6, 12);
        const vertices = digraph(6, arcs);
        const options = { model, probability, confidence: 0.9999, accuracy: 0.1 };
        const oracle = await surveyed(
          influence({ ...options, samples: 120_000 + (seed % 2) }),
          vertices,
          seed,
        );
        for (const seeds of [[0], [1, 4]]) {
          const exact = exactSpread(6, withProbability(arcs, probability), model, seeds);
          const set = seeds.map((id) => vertices[id]);
          expect(Math.abs(valueOf(oracle, set) / exact - 1)).toBeLessThan(0.025);
          const simulated = simulateSpread(vertices, seeds, { ...options, runs: 50_000, seed });
          for (const { low, high } of [oracle.estimate(prepared(oracle, set)), simulated]) {
            expect(low).toBeLessThanOrEqual(exact + 1e-9);
            expect(high).toBeGreaterThanOrEqual(exact - 1e-9);
            expect(high - low).toBeLessThan(0.05 * exact);
          }
        }
      }),
  );

  test("passes the kit", async () => {
    const { checks } = await checkOracle(influence({ model, accuracy: 0.3 }), sparse(40, 120), {
      rounds: 10,
    });
    expect(checks).toEqual(
      expect.arrayContaining(["omega", "coverage", "tally", "estimate", "storage"]),
    );
  });

  test("gives a result that verifies, for its own seed only", async () => {
    const vertices = sparse(200, 600);
    const oracle = influence({ model, accuracy: 0.2 });
    const result = await greedy(vertices, { oracle, target: "40%", seed: 7 });
    expect(result).toMatchObject({ status: "reached", target: 80, basis: "sample" });
    expect(result.estimate.low).toBeGreaterThanOrEqual(80);
    expect(result.notes.join()).toMatch(/lower bound and guarantee are for that sample/);
    const reversed = { ...result, selected: result.selected.toReversed() };
    expect(await verify(vertices, reversed, { oracle })).toMatchObject({
      ok: true,
      value: result.value,
    });
    expect((await verify(vertices, { ...result, seed: 8 }, { oracle })).ok).toBe(false);
  });

  test("reaches 100% with certainty", async () => {
    const result = await greedy(sparse(60, 150), { oracle: influence({ model }), target: "100%" });
    expect(result).toMatchObject({ status: "reached", estimate: { low: 60, high: 60 } });
    expect(result.cost).toBeLessThan(60);
  });
});

describe.each([
  ["greedy", greedy],
  ["solve", solve],
])("%s", (_, algorithm) => {
  test("reaches 100% where the sample cannot tell that a set falls short", async () => {
    const clique = graph(
      12,
      range(12).flatMap((u) => range(u).map((v) => [u, v])),
    );
    const oracle = influence({ probability: 0.9, samples: 1200 });
    const result = await algorithm(clique, { oracle, target: "100%" });
    expect(result).toMatchObject({ status: "reached", value: 12, cost: 12 });
  });

  test("reaches a cap, which the sample meets before the estimate does", async () => {
    const oracle = capped(influence({ samples: 400, accuracy: 0.2 }), 60);
    const result = await algorithm(sparse(200, 400), { oracle, target: 60 });
    expect(result.status).toBe("reached");
    expect(result.cost).toBeLessThan(30);
  });
});

test("the interval holds the true spread about as often as it says", () => {
  const arcs = randomArcs(createRandom(2), 6, 14);
  const exact = exactSpread(6, arcs, IC, [0, 1]);
  const held = range(400).filter((seed) => {
    const options = { probability: "weights", confidence: 0.8, runs: 1000, seed };
    const { low, high } = simulateSpread(digraph(6, arcs), [0, 1], options);
    return low <= exact && exact <= high;
  });
  expect(held.length).toBeGreaterThan(295);
  expect(held.length).toBeLessThan(350);
});

test("an arc that nearly always works is not taken for a certain one", () => {
  const { low, high } = simulateSpread(digraph(2, [[0, 1]]), [0], {
    probability: 1 - 1e-7,
    runs: 100,
  });
  expect(low).toBeLessThan(2 - 1e-7);
  expect(high).toBe(2);
});

test("weighted cascade counts distinct arcs into the target, and no loops", async () => {
  const vertices = digraph(3, [
    [0, 2],
    [0, 2],
    [1, 2],
    [2, 2],
  ]);
  const oracle = await surveyed(influence(), vertices);
  expect(valueOf(oracle, [vertices[0]])).toBeCloseTo(1.5, 1);
  expect(valueOf(oracle, [vertices[2]])).toBe(1);
});

test("a vertex that is only a neighbour can be reached", async () => {
  const result = await greedy([{ id: "a", neighbors: ["b", "c"] }], {
    oracle: influence(),
    target: "100%",
  });
  expect(result).toMatchObject({ status: "reached", value: 3, cost: 1 });
});

test("the sample grows with the accuracy and the confidence", async () => {
  const vertices = sparse(20, 40);
  const sizeFor = async (options) =>
    +(await surveyed(influence(options), vertices)).note.match(/\d+/)[0];
  const base = await sizeFor({ accuracy: 0.2 });
  // (2 + 2ε/3)·ln(2/δ)/ε² = 196.7 for each vertex.
  expect(base).toBe(197 * 20);
  expect(await sizeFor({ accuracy: 0.1 })).toBeGreaterThan(3.5 * base);
  expect(await sizeFor({ accuracy: 0.2, confidence: 0.999 })).toBeGreaterThan(2 * base);
});

test("blocks drawn elsewhere, in any order, give the same sample", async () => {
  const vertices = sparse(50, 150);
  const drawBlocks = async (plan) =>
    range(blockCount(plan))
      .reverse()
      .map((block) => atOnce(blockSampler(structuredClone(plan))(block)))
      .reverse();
  const here = await surveyed(influence({ samples: 10_000 }), vertices);
  const there = await surveyed(influenceWith({ samples: 10_000 }, drawBlocks), vertices);
  const setsOf = (oracle) =>
    prepared(oracle, vertices).map((vertex) => oracle.coverage.items(vertex).join());
  expect(setsOf(there)).toEqual(setsOf(here));
});

test("each vertex covers exactly the sets that hold it", async () => {
  const vertices = sparse(1500, 5000);
  const expected = vertices.map(() => []);
  const drawBlocks = async (plan) => {
    const blocks = range(blockCount(plan)).map(blockSampler(plan)).map(atOnce);
    const members = blocks.flatMap((block) => [...block.members]).values();
    blocks
      .flatMap((block) => [...block.sizes])
      .forEach((size, set) => range(size).forEach(() => expected[members.next().value].push(set)));
    return blocks;
  };
  const oracle = await surveyed(influenceWith({ samples: 9000 }, drawBlocks), vertices);
  const found = prepared(
    oracle,
    oracle.storage.settings().ids.map((id) => ({ id })),
  );
  expect(found.map((vertex) => [...oracle.coverage.items(vertex)])).toEqual(expected);
});

test("vertices numbered past 16 bits stay themselves", async () => {
  const vertices = digraph(70_000, [[69_998, 69_999]]);
  const oracle = await surveyed(influence({ samples: 70_000 }), vertices);
  expect(valueOf(oracle, [vertices[69_998]])).toBe(2);
});

test("a run that is stopped at once still ends", async () => {
  const vertices = sparse(10, 20);
  const options = {
    oracle: influence(),
    target: 5,
    required: [vertices[0]],
    signal: AbortSignal.abort(),
  };
  expect(await greedy(vertices, options)).toMatchObject({
    status: "unreached",
    stopped: "aborted",
  });
});

describe("refuses", () => {
  test("threshold weights that sum above 1, naming the vertex, but not rounded ones", async () => {
    const star = (weight) =>
      digraph(
        7,
        range(6).map((from) => [from, 6, weight]),
      );
    const oracle = influence({ model: LT, probability: "weights" });
    await expect(surveyed(oracle, star(0.17))).rejects.toThrow(/into vertex 6 sum to 1.02/);
    const rounded = await surveyed(oracle, star(0.166667));
    expect(valueOf(rounded, star(0.166667).slice(0, 6))).toBe(7);
  });

  test.each([
    [[{ id: "a", neighbors: ["b"], weights: [2] }], /"a" has the weight 2 on its edge to "b"/],
    [[{ id: "a", neighbors: ["b"] }], /"a" has no edge weights/],
    [[{ id: "a", neighbors: ["b", "b"], weights: [0.1, 0.2] }], /"a" lists "b" twice/],
    [
      [
        { id: 1, neighbors: [] },
        { id: "1", neighbors: [] },
      ],
      /appears twice/,
    ],
  ])("bad vertices %#", async (vertices, message) => {
    await expect(surveyed(influence({ probability: "weights" }), vertices)).rejects.toThrow(
      message,
    );
  });

  test.each([
    { model: "ic" },
    { probability: 1.5 },
    { accuracy: 0 },
    { confidence: 1 },
    { samples: 0.5 },
  ])("%o", (options) => expect(() => influence(options)).toThrow(`\`${Object.keys(options)[0]}\``));

  test("a sample that cannot fit, and a seed that is no vertex", async () => {
    const pair = graph(2, [[0, 1]]);
    await expect(surveyed(influence({ samples: 1e12 }), pair)).rejects.toMatchObject({
      code: "limit",
    });
    expect(() => simulateSpread(pair, ["x"])).toThrow(/"x" is not a vertex/);
  });
});

function publicGraph(name, { directed = false, header = 0 }) {
  const neighbors = new Map();
  const at = (id) => neighbors.get(id) ?? neighbors.set(id, new Set()).get(id);
  for (const [u, v] of numbersIn(`graphs/${name}`).slice(header)) {
    const [from, to] = [at(u), at(v)];
    if (u !== v) from.add(v);
    if (u !== v && !directed) to.add(u);
  }
  return [...neighbors].map(([id, set]) => ({ id, neighbors: [...set] }));
}

describe.skipIf(!dataDir)("agrees with a plain forward simulation", () => {
  test.each([
    ["facebook_combined.txt.gz", {}, IC, "25%", 1000],
    ["wiki-Vote.txt", { directed: true }, IC, "10%", 1000],
    ["NetHEPT.txt", { header: 1 }, IC, 50, 40_000],
    ["NetHEPT.txt", { header: 1 }, LT, "20%", 400],
  ])("on %s %o, %s, target %s", async (name, format, model, target, runs) => {
    const vertices = publicGraph(name, format);
    const result = await greedy(vertices, { oracle: influence({ model }), target });
    const spread = plainSpread(vertices, result.selected, model, runs);
    expect(result.status).toBe("reached");
    expect(Math.abs(result.value / spread - 1)).toBeLessThan(0.02);
    expect(spread).toBeGreaterThan(0.99 * result.target);
  });
});
