import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { fixture, folder, start, write } from "./support/command";

let runs = 0;

/** Starts a run whose oracle, at its first query, holds the main thread until `release`. */
async function blocked() {
  const flag = `released-${++runs}`;
  write(
    `blocking-${runs}.cjs`,
    `const fs = require("node:fs");
     const select = () => ({
       value: 0,
       gain() {
         if (!fs.existsSync("${flag}")) fs.writeSync(2, "busy");
         while (!fs.existsSync("${flag}"));
         // Every query is slow, so that the run does not end before the abort can arrive.
         for (const end = Date.now() + 60; Date.now() < end; );
         return 1;
       },
       loss: () => 1,
       add() { this.value++; },
       remove() { this.value--; },
     });
     module.exports = { name: "blocking", survey: () => ({ see() {}, finish: () => ({ name: "blocking", monotone: true, omega: 1, select }) }) };`,
  );
  const line = `--oracle=blocking-${runs}.cjs --target=2 --algorithm=greedy --json`.split(" ");
  const run = start(["solve", fixture("tests.jsonl"), ...line]);
  onTestFinished(() => void run.child.kill("SIGKILL"));
  while (!run.output.stderr.includes("busy")) await once(run.child.stderr, "data");
  return { ...run, release: () => write(flag, "") };
}

describe.skipIf(process.platform === "win32")("while the main thread is busy", () => {
  test("a second Ctrl-C ends the command", async () => {
    const { child } = await blocked();
    const exit = once(child, "exit");
    child.kill("SIGINT");
    await sleep(600);
    expect([child.exitCode, child.signalCode]).toEqual([null, null]);
    child.kill("SIGINT");
    expect(await exit).toEqual([null, "SIGINT"]);
  });

  test("one Ctrl-C, though a wrapper repeats it, still gives a result", async () => {
    const { child, ended, release } = await blocked();
    child.kill("SIGINT");
    await sleep(1);
    child.kill("SIGINT");
    await sleep(400);
    release();
    const { code, json } = await ended;
    expect([code, json.stopped]).toEqual([130, "aborted"]);
  });
});

test.skipIf(process.platform === "win32")("a long run starts the thread by itself", async () => {
  const block = write(
    "block.cjs",
    `process.on("worker", (thread) => thread.on("online", () => setTimeout(() => {
       require("node:fs").writeSync(2, "busy");
       for (;;);
     }, 1000)));`,
  );
  const env = { ...process.env, NODE_OPTIONS: `--require ${block}` };
  const { child } = start("solve - --oracle coverage --target 1 --out never.json", { env });
  onTestFinished(() => void child.kill("SIGKILL"));
  const exit = once(child, "exit");
  await once(child.stderr, "data");
  child.kill("SIGINT");
  await sleep(500);
  child.kill("SIGINT");
  expect(await exit).toEqual([null, "SIGINT"]);
  expect(existsSync(join(folder, "never.json"))).toBe(false);
});
