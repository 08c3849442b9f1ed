import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createRandom } from "@subcover/core";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { folder, start, subcover, write } from "./support/command";
import { until } from "./support/redis";

const PLAIN =
  "solve sets.jsonl --oracle coverage --target 100% --max-retained 1000 --effort 0.01 --json";
const SAVING = `${PLAIN} --checkpoint run.ck --checkpoint-interval 0.002`;
const checkpoint = join(folder, "run.ck");
const stamp = () => statSync(checkpoint, { throwIfNoEntry: false })?.mtimeMs;

let expected;
beforeAll(() => {
  subcover(
    "generate sets --sets 200000 --items 100 --planted 10 --max-size 5 --max-cost 20 --out sets.jsonl",
  );
  expected = subcover(PLAIN).stdout;
  expect(JSON.parse(expected)).toMatchObject({ status: "reached" });
});
beforeEach(() => rmSync(checkpoint, { force: true }));

/** Starts the command, and waits until it has saved. */
async function saving(line = SAVING) {
  const before = stamp();
  const run = start(line);
  await until(() => stamp() !== before || run.child.exitCode !== null);
  return run;
}

test("a run that is killed at 20 random moments ends with the plain run's bytes", async () => {
  const random = createRandom(1);
  const reached = new Set();
  for (let kills = 0; kills < 20;) {
    const run = await saving();
    await sleep(random.below(25));
    run.child.kill("SIGKILL");
    const { code, stdout } = await run.ended;
    if (code === null) kills++;
    else expect(stdout).toBe(expected);
    if (existsSync(checkpoint))
      reached.add(
        readFileSync(checkpoint, "utf8")
          .match(/"visited":\d+/g)
          .join(),
      );
  }
  expect(reached.size).toBeGreaterThan(10);
  const { stdout } = subcover(`${PLAIN} --checkpoint run.ck`);
  expect(stdout).toBe(expected);
  expect([checkpoint, `${checkpoint}.partial`].filter((path) => existsSync(path))).toEqual([]);
}, 300_000);

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s saves what standard input has sent, and the same command goes on", async (signal, code) => {
  const lines = readFileSync(join(folder, "sets.jsonl"), "utf8").split("\n", 30_000);
  const input = `${lines.join("\n")}\n`;
  const plain = PLAIN.replace("sets.jsonl", "-");
  const line = `${plain} --checkpoint run.ck --checkpoint-interval 1000`;
  const run = start(line);
  // More than a pipe holds, so the write ends only when most of it has been read.
  await new Promise((resolve) => run.child.stdin.write(input.slice(0, -5000), resolve));
  run.child.kill(signal);
  expect((await run.ended).code).toBe(code);

  const other = subcover(line, { input: input.replace('"items":[', '"items":["new",') });
  expect([other.code, other.stderr]).toEqual([2, expect.stringMatching(/input has changed/)]);
  const resumed = subcover(line, { input });
  expect(resumed.stderr).toMatch(/Going on from the checkpoint run.ck/);
  expect(resumed.stdout).toBe(subcover(plain, { input }).stdout);
});

test("other flags, a cut-short file and a file that is no checkpoint are refused", async () => {
  const run = await saving();
  run.child.kill("SIGKILL");
  await run.ended;
  expect(subcover(`${SAVING} --seed 2`).stderr).toMatch(
    /run.ck: .* differ in --seed \(1 against 2\)/,
  );
  write("run.ck", readFileSync(checkpoint).subarray(0, -10));
  expect(subcover(SAVING)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/cut short or altered/),
  });
  expect(subcover(`${PLAIN} --checkpoint sets.jsonl`).stderr).toMatch(/it is an input/);
  write("other.txt", "some notes\n");
  expect(subcover(`${PLAIN} --checkpoint other.txt`).stderr).toMatch(/this is not a checkpoint/);
  expect(existsSync(join(folder, "sets.jsonl"))).toBe(true);
});
