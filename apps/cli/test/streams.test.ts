// The faults that lie in how elements arrive, which only the library's callers can vary.
import { clusteredPoints, plantedSets, randomGraph } from "@subcover/datasets";
import { describe, expect, test } from "vitest";
import { chooseAlgorithm, ALGORITHM_FLAGS } from "../src/flags/algorithms";
import { chooseOracle } from "../src/oracles/choose";
import { ORACLES } from "../src/oracles/table";

const INPUTS = {
  sets: [...plantedSets({ sets: 12, items: 20, planted: 4, maxCost: 4 })],
  graph: [...randomGraph({ vertices: 12, degree: 3 })],
  vectors: [...clusteredPoints({ points: 12, dimensions: 3 })],
};

const NAMES = ["coverage", "cut", "dominating", "influence", "facility-location", "design"];

function inChunks(elements, size) {
  const count = Math.ceil(elements.length / size);
  const chunks = Array.from({ length: count }, (_, i) => elements.slice(i * size, (i + 1) * size));
  return { rereadable: true, batches: () => chunks };
}

describe.each(ALGORITHM_FLAGS.algorithm.choices)("%s", (algorithm) => {
  async function solve(name, source, target) {
    const kappa = algorithm === "known-kappa" ? 30 : undefined;
    const run = await chooseAlgorithm({ algorithm, kappa }, { target });
    const choice = await chooseOracle({
      oracle: name,
      samples: name === "influence" ? 2000 : undefined,
    });
    return (await run(source, { oracle: await choice.make(), target }))[0];
  }

  test.each(NAMES)("%s gives the same answer in chunks of 1, 2 and all", async (name) => {
    const elements = INPUTS[ORACLES[name].reads];
    const whole = await solve(name, inChunks(elements, elements.length), "60%");
    expect(whole.selected.length).toBeGreaterThan(0);
    for (const size of [1, 2])
      expect(await solve(name, inChunks(elements, size), "60%")).toEqual(whole);
  });

  test.each(NAMES)("%s hands back a generator's own elements", async (name) => {
    const elements = INPUTS[ORACLES[name].reads];
    const attempt = solve(name, elements.values(), 2);
    const surveys = ["influence", "facility-location", "design"].includes(name);
    if (
      algorithm === "multi-pass" ||
      (surveys && ["known-kappa", "single-pass"].includes(algorithm))
    ) {
      await expect(attempt).rejects.toThrow(/read only once/);
      return;
    }
    const { selected } = await attempt;
    expect(selected.length).toBeGreaterThan(0);
    for (const element of selected) expect(elements).toContain(element);
  });
});
