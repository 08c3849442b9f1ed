import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { jsonLines, start, subcover, write } from "./support/command";

/** Each cell of a square grid covers itself and its neighbours. */
function grid(side) {
  const cells = Array.from({ length: side * side }, (_, k) => [k % side, Math.floor(k / side)]);
  const near = ([x, y]) => cells.filter(([a, b]) => Math.abs(a - x) + Math.abs(b - y) <= 1);
  const sets = cells.map((cell) => ({ id: cell.join("-"), items: near(cell).map(String) }));
  write(`grid${side}.jsonl`, jsonLines(sets));
  return `grid${side}.jsonl --oracle coverage`;
}

// The optima are 20 and 200.
const [EASY, HARD] = [grid(9), grid(30)];
const PROVE = "--effort 0 --prove --json";

test.each(["", " --checkpoint saved", " --shards 2 --workers 2"])("solve%s proves", (path) => {
  const { json } = subcover(`solve ${EASY} --target 100% ${PROVE}${path}`);
  expect(json).toMatchObject({ cost: 20, lowerBound: 20, stopped: null, notes: [] });
});

test("so does merge, and it says optimal", () => {
  expect(subcover(`sketch ${EASY} --target 100% --out whole.sketch`).code).toBe(0);
  expect(subcover("merge whole.sketch --effort 0").stdout).not.toMatch(/optimal/);
  expect(subcover("merge whole.sketch --effort 0 --prove").stdout).toMatch(/optimal/);
});

test("a time limit gives the answer and the bound so far", () => {
  const { code, json } = subcover(`solve ${HARD} --target 100% ${PROVE} --time-limit 2`);
  expect([code, json.status, json.stopped]).toEqual([0, "reached", "time-limit"]);
  expect(json.lowerBound).toBeLessThan(200);
});

test.skipIf(process.platform === "win32")("and so does Ctrl-C", async () => {
  const { child, ended } = start(`solve ${HARD} --target 100% ${PROVE}`);
  await sleep(3000);
  child.kill("SIGINT");
  const { code, json } = await ended;
  expect([code, json.status, json.stopped]).toEqual([130, "reached", "aborted"]);
});

test("another algorithm is refused", () => {
  const { code, stderr } = subcover(`solve ${EASY} --target 100% --prove --algorithm greedy`);
  expect(code).toBe(2);
  expect(stderr).toMatch(/--prove works with --algorithm auto, not greedy/);
});
