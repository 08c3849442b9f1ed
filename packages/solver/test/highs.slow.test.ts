import { coverage } from "@subcover/oracles";
import { solve } from "@subcover/solver";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { forSeeds } from "../../../test/support/instances";

const highs = await loadHighs();

/** Partial set cover as an integer program, or as its linear relaxation. */
function solveWithHighs(sets, weights, target, integer) {
  const terms = (list) => list.join(" + ");
  const rows = weights.map((_, item) => {
    const covering = sets.filter((set) => set.items.includes(item)).map((set) => `x${set.id}`);
    return `${terms(covering)} - y${item} >= 0`;
  });
  const model = [
    `Minimize\n${terms(sets.map((set) => `${set.cost} x${set.id}`))}`,
    `Subject To\n${rows.join("\n")}\n${terms(weights.map((w, i) => `${w} y${i}`))} >= ${target}`,
    `Bounds\n${weights.map((_, item) => `y${item} <= 1`).join("\n")}`,
    sets.map((set) => `x${set.id} <= 1`).join("\n"),
    integer ? `General\n${sets.map((set) => `x${set.id}`).join(" ")}\nEnd` : "End",
  ];
  return highs.solve(model.join("\n"), { mip_rel_gap: 0 }).ObjectiveValue;
}

function instance(random) {
  const weights = Array.from({ length: 40 }, () => 1 + random.below(4));
  const whole = random.below(2) === 0;
  const sets = Array.from({ length: 300 }, (_, id) => ({
    id,
    cost: whole ? 1 + random.below(30) : 10 ** (2 * random.next()),
    items: [id % 40, ...[...weights.keys()].filter(() => random.next() < 0.06)],
  }));
  const total = weights.reduce((sum, weight) => sum + weight);
  const target = Math.ceil(total * [1, 0.95, 0.6][random.below(3)]);
  return { sets, weights, target, oracle: coverage({ weights: { ...weights } }) };
}

test("cost and bound stand on either side of the optimum, and close to it", async () => {
  await forSeeds(20, async (random) => {
    const { sets, weights, target, oracle } = instance(random);
    const best = solveWithHighs(sets, weights, target, true);
    const relaxation = solveWithHighs(sets, weights, target, false);

    const inMemory = await solve(sets, { oracle, target, effort: 0.3 });
    expect(inMemory.cost).toBeLessThanOrEqual(best * (1 + 1e-6));
    expect(inMemory.lowerBound).toBeGreaterThanOrEqual(0.99 * relaxation);

    const small = { oracle, target, maxRetained: 80, effort: 0.3 };
    const once = await solve(sets.values(), small);
    const again = await solve(() => sets.values(), { ...small, passes: 5 });
    expect(once.cost).toBeLessThanOrEqual(1.05 * best);
    expect(again.cost).toBeLessThanOrEqual(1.02 * best);
    expect(again.lowerBound).toBeGreaterThanOrEqual(0.97 * relaxation);
    for (const result of [inMemory, once, again]) {
      expect(result.status).toBe("reached");
      expect(result.lowerBound).toBeLessThanOrEqual(best * (1 + 1e-6));
    }
  });
});
