import { knownKappa, multiPass, singlePass } from "@subcover/streaming";
import { describe, expect, it } from "vitest";
import { costOf, reaches } from "../../../test/support/brute-force";
import { cutInstance, families, forSeeds } from "../../../test/support/instances";
import { boundOf, ids, pick, scenario, uncertain } from "./scenarios";

const ROUNDING = 1 + 1e-8;

/** What must be true of every result, whatever it claims. */
function checkClaims(result, { f, options, best }) {
  const { selected, value, status, lowerBound } = result;
  expect(reaches(value, f(selected)) && reaches(f(selected), value)).toBe(true);
  expect(result.cost).toBeCloseTo(costOf(selected), 6);
  expect(selected).toEqual(expect.arrayContaining(options.required));
  expect(ids(selected).filter((id) => options.excluded.includes(id))).toEqual([]);
  expect(status === "reached").toBe(reaches(value, options.target));
  if (status === "infeasible") expect(best).toBe(Infinity);
  expect(lowerBound ?? 0).toBeLessThanOrEqual(best * ROUNDING);
}

function checkPromise(result, { f, options }, costRatio, reference) {
  const valueRatio = options.maximizer.ratio * (1 - options.epsilon);
  expect(f(result.selected) * ROUNDING).toBeGreaterThanOrEqual(valueRatio * options.target);
  expect(costOf(result.selected)).toBeLessThanOrEqual(costRatio * reference * ROUNDING);
  expect(result.guarantee.valueRatio).toBeCloseTo(valueRatio, 12);
  expect(result.guarantee.costRatio / costRatio).toBeCloseTo(1, 12);
  expect(result.guarantee.probability).toBe(1);
}

describe.each(Object.entries(families))("on %s", (_, family) => {
  it("Theorem 2 holds for known κ", () =>
    forSeeds(400, async (random) => {
      const given = scenario(random, family(random));
      const { elements, options, best } = given;
      const guess = best < Infinity ? best : costOf(elements);
      const kappa = guess * pick(random, [1, 1, 1.5, 100, 0.5, 0.001]);
      const result = await knownKappa(elements, { ...options, kappa });
      const bound = boundOf(options.epsilon, options.omega);
      checkClaims(result, given);
      expect(result.cost).toBeLessThanOrEqual(
        Math.max(bound * kappa, costOf(options.required)) * ROUNDING,
      );
      if (kappa < best) return;
      checkPromise(result, given, bound, kappa);
      expect(result.guarantee.relativeTo).toBe("kappa");
    }));

  it.each([
    ["Theorem 3 holds for multi-pass", multiPass],
    ["Theorem 4 holds for single-pass", singlePass],
  ])("%s", (_, algorithm) =>
    forSeeds(400, async (random) => {
      const given = scenario(random, family(random));
      const { elements, options, best } = given;
      const upperBound = best < Infinity ? pick(random, [undefined, best, 3 * best]) : undefined;
      const result = await algorithm(elements, { ...options, upperBound });
      checkClaims(result, given);
      expect(result.status).not.toBe("unreached");
      if (best === Infinity) return;
      const bound = (1 + options.epsilon) * boundOf(options.epsilon, options.omega);
      checkPromise(result, given, bound, best);
      expect(result.guarantee.relativeTo).toBe("optimum");
      // The run's own lower bound is enough to certify its cost.
      expect(result.cost).toBeLessThanOrEqual(bound * result.lowerBound * ROUNDING);
    }),
  );
});

describe("a maximiser whose ratio holds in expectation", () => {
  it.each([multiPass, singlePass])(
    "gives α − δ with its probability, and no bound: %o",
    (algorithm) =>
      forSeeds(150, async (random) => {
        const given = scenario(random, cutInstance(random), uncertain);
        const { elements, options, best } = given;
        const result = await algorithm(elements, options);
        checkClaims(result, given);
        expect(result.lowerBound).toBeNull();
        if (best === Infinity) return;
        const { valueRatio, costRatio, probability } = result.guarantee;
        expect(valueRatio).toBeCloseTo(0.9 * options.maximizer.ratio * (1 - options.epsilon), 12);
        expect(probability).toBeGreaterThanOrEqual(0.99);
        expect(probability).toBeLessThan(1);
        expect(result.cost).toBeLessThanOrEqual(costRatio * best * ROUNDING);
      }),
  );
});
