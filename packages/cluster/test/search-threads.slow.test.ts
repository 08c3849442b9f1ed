// Threads run the built thread.js, so these tests use the built package in a process of its own.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { createRandom } from "@subcover/core";
import { describe, expect, test } from "vitest";
import { jsonLines, write } from "./support";

/** Blocks that share no item, each with twice as many sets of four as it has items. */
function blocks(count, items) {
  const random = createRandom(2);
  return Array.from({ length: 2 * count * items }, (_, k) => {
    const block = k % count;
    const first = Math.floor(k / count) % items;
    const own = [first, random.below(items), random.below(items), random.below(items)];
    return { id: `s${k}`, items: own.map((item) => `${block}.${item}`) };
  });
}

/** Runs `solveFiles` with each of the options. The process must end by itself. */
function solveEach(path, list) {
  const script = `
    import { solveFiles } from "@subcover/cluster";
    import { coverage } from "@subcover/oracles";
    let threads = 0;
    process.on("worker", () => threads++);
    const runs = [];
    for (const { abortAfter, ...options } of ${JSON.stringify(list)}) {
      threads = 0;
      const signal = abortAfter && AbortSignal.timeout(abortAfter);
      const result = await solveFiles([${JSON.stringify(path)}], { oracle: coverage(), signal, ...options });
      const { status, cost, lowerBound, stopped, notes } = result;
      const ids = result.selected.map(({ id }) => id);
      runs.push({ threads, answer: { status, cost, lowerBound, stopped, notes, ids } });
    }
    console.log(JSON.stringify(runs));`;
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  const options = { cwd, input: script, timeout: 110_000 };
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module"], options).toString());
}

describe("a search with workers", () => {
  const components = write("components.jsonl", jsonLines(blocks(3, 1500)));
  const whole = write("whole.jsonl", jsonLines(blocks(1, 400)));

  test.each([
    ["components", components, { target: "100%", effort: 0.1 }],
    ["rounds", whole, { budget: 90, effort: 4 }],
  ])("shares its %s, and gives the answer of a run without them", (_, path, goal) => {
    const list = [undefined, 1, 2, 3].map((workers) => ({ ...goal, workers }));
    const runs = solveEach(path, list);
    expect(runs.map(({ threads }) => threads)).toEqual([0, 0, 1, 2]);
    for (const { answer } of runs) expect(answer).toEqual(runs[0].answer);
  });

  test("searches the merged pool of shards on threads too", () => {
    const goal = { target: "100%", effort: 0.1, shards: 2 };
    const [alone, shared] = solveEach(components, [goal, { ...goal, workers: 2 }]);
    expect(shared).toEqual({ threads: 3, answer: alone.answer });
  });

  test.each([
    ["time-limit", { timeLimit: 3 }],
    ["aborted", { abortAfter: 3000 }],
  ])("ends its threads when it is stopped: %s", (stopped, how) => {
    const [{ answer }] = solveEach(components, [
      { target: "100%", effort: 1e6, workers: 2, ...how },
    ]);
    expect(answer).toMatchObject({ status: "reached", stopped });
  });
});
