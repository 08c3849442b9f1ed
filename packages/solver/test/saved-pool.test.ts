import { createRandom } from "@subcover/core";
import { parseTarget, Problem } from "@subcover/core/internal";
import { expect, test } from "vitest";
import { coverageInstance, cutInstance, forSeeds } from "../../../test/support/instances";
import { createPool } from "../src/pipeline/methods";
import { Capacity } from "../src/pools/capacity";

test.each([
  ["a priced pool", coverageInstance, "80%"],
  ["a sieve's pool", cutInstance, 900],
])("%s that is saved and restored goes on exactly", async (_, make, target) => {
  await forSeeds(30, (random, seed) => {
    const { elements } = make(createRandom(seed), 80);
    const open = () => {
      const problem = new Problem(make(createRandom(seed), 80).oracle, { excluded: [3, "s3"] });
      const capacity = new Capacity(problem, { maxRetained: 24 });
      return createPool(problem, parseTarget(target), capacity, {
        epsilon: 0.5,
      });
    };
    const straight = open();
    let resumed = open();
    elements.forEach((element, position) => {
      if (random.below(10) === 0) {
        const saved = JSON.parse(JSON.stringify(resumed.save()));
        (resumed = open()).restore(saved);
      }
      for (const pool of [straight, resumed]) {
        const entry = pool.problem.entry(element, position);
        pool.push(entry, pool.problem.admits(entry));
      }
    });
    expect(straight.whole).toBe(false);
    expect(JSON.stringify(resumed.save())).toBe(JSON.stringify(straight.save()));
  });
});
