import { createRandom } from "@subcover/core";
import { cut } from "@subcover/oracles";
import * as maximizers from "@subcover/unconstrained";
import { maximizeInSteps } from "@subcover/unconstrained/internal";
import { expect, test } from "vitest";
import { cutInstance } from "../../../test/support/instances";

function inputOf(size, submodular) {
  const oracle = cut({ directed: true });
  const { elements } = cutInstance(createRandom(3), size);
  const input = {
    ...{ elements: elements.map(oracle.prepare), monotone: false, submodular, calls: 0 },
    random: createRandom(1),
    select: () =>
      new Proxy(oracle.select(), {
        get(selection, name) {
          if (name === "value") return selection.value;
          return (element) => (input.calls++, selection[name](element));
        },
      }),
  };
  return input;
}

test.each([
  ["doubleGreedyMaximizer", 400, true],
  ["randomDoubleGreedyMaximizer", 400, true],
  ["localSearchMaximizer", 400, true],
  ["exactMaximizer", 60, true],
  ["exactMaximizer", 22, false],
])("%s on %i elements can be stopped at each of its first steps", (name, size, submodular) => {
  for (let allowed = 0; allowed < 5; allowed++) {
    const input = inputOf(size, submodular);
    const steps = maximizeInSteps(maximizers[name](), input);
    for (let step = 0; step <= allowed; step++) expect(steps.next(true).done).toBe(false);
    const before = input.calls;
    const { done, value } = steps.next(false);
    expect(done).toBe(true);
    expect(before).toBeLessThan(5000 * (allowed + 1));
    expect(input.calls - before).toBeLessThan(5 * size);
    expect(input.elements.filter((element) => value.includes(element))).toHaveLength(value.length);
  }
});

test("a copy of a maximiser with another method runs that method", () => {
  const own = { ...maximizers.doubleGreedyMaximizer(), maximize: () => ["own"] };
  expect(maximizeInSteps(own, inputOf(3, true)).next()).toEqual({ done: true, value: ["own"] });
});
