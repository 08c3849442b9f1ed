import { expect, test } from "vitest";
import { figure } from "../src/results/figures";
import { gapWords, guaranteeWords, valueWords } from "../src/results/wording";

const result = (fields) => ({
  ...{ status: "reached", value: 10, target: 10, cost: 100, lowerBound: null },
  ...{ basis: "proved", guarantee: null, estimate: null, ...fields },
});

test.each([
  [{ lowerBound: 100 }, "optimal"],
  [{ lowerBound: 0, cost: 0 }, "optimal"],
  [{ cost: 174, lowerBound: 171 }, "at most 1.8% above the cheapest possible"],
  [{ cost: 101.01, lowerBound: 100 }, "at most 1.1% above the cheapest possible"],
  [{ cost: 110, lowerBound: 100 }, "at most 10% above the cheapest possible"],
  [{ lowerBound: 99.9999 }, "at most 0.00011% above the cheapest possible"],
  [{ lowerBound: 30 }, "no useful bound is known"],
  [{ lowerBound: 50 }, "at most 100% above the cheapest possible"],
  [{ status: "solved", budget: 3, valueBound: 21 }, "no useful bound is known"],
  [{ status: "solved", budget: 3, valueBound: 20 }, "at most 50% below the best possible"],
  [{ lowerBound: 100, basis: "sample" }, "optimal for the sample"],
  [
    { lowerBound: 80, basis: "assumed" },
    "at most 25% above the cheapest possible if the assumed ω holds",
  ],
  [{ lowerBound: 0 }, "no useful bound is known"],
  [{ lowerBound: 100, status: "bicriteria" }, undefined],
])("the gap of %j never flatters", (fields, words) => {
  expect(gapWords(result(fields))).toBe(words);
});

test("a guarantee is rounded against itself, and names its probability", () => {
  const guarantee = {
    valueRatio: 0.44999,
    costRatio: 485.1,
    relativeTo: "optimum",
    probability: 0.99999,
  };
  expect(guaranteeWords(result({ status: "bicriteria", guarantee }))).toBe(
    "With probability 99.9%, the value is at least 44.9% of the target, " +
      "and the cost at most 486 times that of the cheapest set that meets it.",
  );
  expect(guaranteeWords(result({}))).toMatch(/^None/);
});

test("a value just short of its target does not look equal to it", () => {
  expect(valueWords(result({ status: "unreached", value: 9.9999999 }))).toBe(
    "9.9999999 for a target of 10 (99.9%)",
  );
});

test("figures keep whole numbers whole", () => {
  expect([1234567891, 0.1 + 0.2, 1234.56789, 1e-7].map((value) => figure(value))).toEqual([
    "1,234,567,891",
    "0.3",
    "1,234.57",
    "1e-7",
  ]);
});
