import { expect, test } from "vitest";
import { runSuite } from "../src/run-suite";
import { small } from "../src/suites/small";

test("every algorithm gives right answers within its budget of queries", async () => {
  const { goals, skipped } = await runSuite("small", small, { seed: 1, log: () => undefined });
  expect(goals.length).toBeGreaterThan(0);
  expect(goals.filter((goal) => !goal.met)).toEqual([]);
  expect(skipped).toEqual([]);
});
