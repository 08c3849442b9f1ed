import { createRandom } from "@subcover/core";
import { Clock } from "@subcover/core/internal";
import { describe, expect, it, vi } from "vitest";
import { solveModel } from "../src/driver";
import { Model } from "../src/model/model";
import { balance } from "../src/threads/lanes";
import { performerOf } from "../src/threads/performer";

// So that small models are worth a thread.
vi.mock("../src/threads/lanes", async (original) => ({
  ...(await original()),
  STEPS_A_THREAD: 1000,
}));

/** Lanes in this thread that see only copies, as those on other threads do. */
function copyingThreads(count, onOrder = () => {}) {
  const kinds = [];
  const threads = {
    count,
    kinds,
    open: 0,
    async start(task) {
      const controller = new AbortController();
      const lane = performerOf(structuredClone(task), new Clock({ signal: controller.signal }));
      kinds.push(task.kind);
      threads.open++;
      return {
        async perform(order) {
          onOrder(order);
          return structuredClone(await lane.perform(structuredClone(order)));
        },
        stop: () => controller.abort(),
        close: async () => void threads.open--,
      };
    },
  };
  return threads;
}

/** Blocks that share no row, of which each has `perRow` columns of four rows for each of its rows. */
function blocks(heights, { perRow = 1, maxCost = 1, goal = () => ({}) } = {}) {
  const random = createRandom(7);
  const start = [0];
  const items = [];
  let height = 0;
  for (const own of heights) {
    for (let k = 0; k < perRow * own; k++) {
      const rows = new Set([k % own]);
      while (rows.size < 4) rows.add(random.below(own));
      for (const row of rows) items.push(height + row);
      start.push(items.length);
    }
    height += own;
  }
  return new Model({
    columns: { start: Int32Array.from(start), items: Int32Array.from(items) },
    costs: Float64Array.from(start.slice(1), () => maxCost + random.below(maxCost)),
    weights: new Float64Array(height).fill(1),
    slack: 0,
    ...goal(height),
  });
}

const solve = (model, options) =>
  solveModel(model, { clock: new Clock({}), seed: 3, effort: 0.02, divisor: 1, ...options });

describe("a search on threads", () => {
  const components = () => blocks([200, 90, 150, 120, 10], { perRow: 2 });

  it("gives components the same answer and progress in any number of lanes", async () => {
    const alone = [];
    const expected = await solve(components(), { report: (cost) => alone.push(cost) });
    expect(alone.length).toBeGreaterThan(2);
    for (const count of [2, 3, 64]) {
      const [threads, costs] = [copyingThreads(count), []];
      const report = (cost) => costs.push(cost);
      expect(await solve(components(), { threads, report })).toEqual(expected);
      expect(costs).toEqual(alone);
      expect(threads.kinds).toEqual(Array(Math.min(count, 4) - 1).fill("components"));
      expect(threads.open).toBe(0);
    }
  });

  it.each([
    ["a partial cover", (height) => ({ slack: 0.1 * height })],
    ["a budget", () => ({ slack: Infinity, budget: 300 })],
    ["demands", (height) => ({ demands: new Int32Array(height).fill(2) })],
    [
      "groups",
      (height) => ({
        groups: {
          of: Int32Array.from({ length: height }, (_, row) => row % 3),
          slacks: Float64Array.of(2, 3, 4),
        },
      }),
    ],
  ])("gives the rounds of %s the same answer in any number of lanes", async (_, goal) => {
    const model = () => blocks([120], { perRow: 4, maxCost: 10, goal });
    const options = { effort: 4, steps: 2.5e6 };
    const expected = await solve(model(), options);
    const first = await solve(model(), { effort: 0 });
    expect(model().objectiveOf(expected.columns)).toBeLessThan(model().objectiveOf(first.columns));
    for (const count of [2, 3]) {
      const threads = copyingThreads(count);
      expect(await solve(model(), { ...options, threads })).toEqual(expected);
      expect(threads.kinds.filter((kind) => kind === "rounds")).toHaveLength(count - 1);
      expect(threads.open).toBe(0);
    }
  });

  it("stops every lane with the clock, and keeps what they have found", async () => {
    const controller = new AbortController();
    const threads = copyingThreads(3, ({ stage }) => {
      if (stage.kind === "weigh" && stage.steps > 200) controller.abort();
    });
    const clock = new Clock({ signal: controller.signal });
    const [model, costs] = [components(), []];
    const report = (cost) => costs.push(cost);
    const { columns } = await solve(model, { clock, threads, effort: 1e6, report });
    expect(clock.stopped).toBe("aborted");
    expect(model.objectiveOf(columns)).toBe(costs.at(-1));
    expect(threads.open).toBe(0);
  });

  it("ends the other threads when one fails", async () => {
    const failing = copyingThreads(3, () => {
      throw new Error("out of memory");
    });
    await expect(solve(components(), { threads: failing })).rejects.toThrow("out of memory");
    expect(failing.open).toBe(0);

    const threads = copyingThreads(3);
    const start = (task) =>
      threads.open === 0 ? threads.start(task) : Promise.reject(new Error("no thread"));
    const refused = solve(components(), { threads: { count: 3, start } });
    await expect(refused).rejects.toThrow("no thread");
    expect(threads.open).toBe(0);
  });

  it("gives the lanes about equal shares", () => {
    expect(balance([3, 9, 4, 2, 1], 2)).toEqual([1, 0, 1, 1, 0]);
  });
});
