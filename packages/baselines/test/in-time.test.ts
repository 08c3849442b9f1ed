import * as baselines from "@subcover/baselines";
import { removeRedundant } from "@subcover/baselines/internal";
import { createRandom } from "@subcover/core";
import { Clock, openInMemory } from "@subcover/core/internal";
import { coverage } from "@subcover/oracles";
import { expect, test } from "vitest";
import { sortInTime } from "../src/in-time";

const random = createRandom(1);
const sets = Array.from({ length: 70_000 }, (_, id) => ({
  id,
  cost: 1 + random.below(9),
  items: [id % 100, 100 + (id % 77)],
}));

/** Coverage that counts the calls after the one at which it aborts. `arm` starts the count. */
function aborting(withView) {
  const controller = new AbortController();
  const inner = coverage();
  let calls = -Infinity;
  const counted = (object, name) => (prepared) => {
    if (++calls === 100) controller.abort();
    return object[name](prepared);
  };
  const oracle = {
    ...{ name: "counted", monotone: true, omega: 1, work: 10, prepare: inner.prepare },
    coverage: withView ? { ...inner.coverage, items: counted(inner.coverage, "items") } : undefined,
    select() {
      const selection = inner.select();
      const methods = ["gain", "loss", "add", "remove"].map((m) => [m, counted(selection, m)]);
      return Object.defineProperty(Object.fromEntries(methods), "value", {
        get: () => selection.value,
      });
    },
  };
  return { oracle, signal: controller.signal, arm: () => (calls = 0), calls: () => calls };
}

test.each([
  ["greedy", true],
  ["greedy", false],
  ["greedyAdd", true],
  ["stochasticGreedy", false],
  ["doubleGreedy", false],
  ["greedySubtract", false],
])("%s, with a coverage view %s, ends soon after an abort", async (name, withView) => {
  const { oracle, signal, arm, calls } = aborting(withView);
  const onProgress = ({ phase }) => phase === "searching" && arm();
  const result = await baselines[name](sets, { oracle, target: 177, signal, onProgress });
  expect(result.stopped).toBe("aborted");
  // A result's value is always worked out anew.
  expect(calls() - result.selected.length).toBeLessThan(10_000);
});

test("the removal of redundant elements ends soon after an abort, and loses no value", async () => {
  const { oracle, signal, arm, calls } = aborting(false);
  const { problem, candidates } = await openInMemory(sets, { oracle, target: 177 });
  arm();
  const kept = await removeRedundant(problem, new Clock({ signal }), candidates, 177);
  expect(calls()).toBeLessThan(10_000);
  expect(problem.select(kept).value).toBe(177);
});

test("the sort in pieces is stable, and can be stopped", async () => {
  const byCost = (a, b) => a.cost - b.cost;
  const ids = (list) => list.map(({ id }) => id).join();
  expect(ids(await sortInTime(sets, new Clock({}), byCost))).toBe(ids(sets.toSorted(byCost)));
  expect(await sortInTime(sets, new Clock({ signal: AbortSignal.abort() }), byCost)).toBe(
    undefined,
  );
});
