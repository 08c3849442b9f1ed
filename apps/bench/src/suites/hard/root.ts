// Root, a solver of the PACE 2025 heuristic tracks. It reads a PACE file from standard input, and
// prints its best cover when it gets SIGTERM. It takes its seed from the time of day.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import type { Id } from "@subcover/core";
import { openSets } from "@subcover/datasets/node";
import { linesOf } from "../../inputs/text";
import { check } from "../../measure/checks";
import { processorSecondsOf, withProcessorTime } from "../../measure/processor-time";
import { problemOf, type Job, type Outcome } from "./jobs";

/** Milliseconds between looks at its processor time. */
const POLL = 20;

async function paceTextOf(path: string): Promise<string | Buffer> {
  if (/\.h?gr\.gz$/.test(path)) return gunzipSync(await readFile(path));
  const sets = await (await openSets(path)).toArray();
  const rows = new Map<Id, number[]>();
  sets.forEach(({ items }, k) => {
    for (const item of items) rows.set(item, [...(rows.get(item) ?? []), k + 1]);
  });
  return linesOf([["p hs", sets.length, rows.size], ...rows.values()]);
}

/** Gives Root the processor time that `ours` took, and checks its cover. */
export async function runRoot(
  binary: string,
  job: Job,
  { cpu: allowed, target }: Outcome,
): Promise<{ cost: number; cpu: number }> {
  const input = await paceTextOf(job.path);
  const { output, cpu } = await withProcessorTime(async () => {
    const child = spawn(binary, { stdio: ["pipe", "pipe", "inherit"] });
    await once(child, "spawn");
    child.stdin.on("error", () => undefined).end(input);
    const timer = setInterval(() => {
      if (child.pid && !child.killed && processorSecondsOf(child.pid) >= allowed) child.kill();
    }, POLL);
    child.once("exit", () => clearInterval(timer));
    return { output: (await Promise.all([text(child.stdout), once(child, "close")]))[0] };
  });
  const [count, ...selected] = output.trim().split(/\s+/);
  if (selected.length === 0) throw new Error(`${binary} printed no cover for ${job.path}`);
  const cost = Number(count);
  const [source, oracle] = await problemOf(job);
  await check(source, { status: "reached", selected, cost, value: target, target }, oracle);
  return { cost, cpu };
}
