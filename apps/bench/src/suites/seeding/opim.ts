// Runs OPIM-C (Tang, Tang, Xiao and Yuan, 2018; github.com/tangj90/OPIM, version 1.1).
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import type { Timed } from "../../measure/race";

/** Milliseconds between looks at its memory. */
const POLL = 20;

export interface OpimRun extends Timed {
  readonly seeds: readonly number[];
  /** The seconds of its last step, which estimates the spread of its answer. */
  readonly evaluating: number;
  /** 0 where the system does not show it. */
  readonly peakBytes: number;
}

/** The lines of a graph as it reads them: the two counts, then the arcs. */
export function opimLines(neighbors: readonly (readonly number[])[]): string {
  const arcs = neighbors.flatMap((ends, tail) => ends.map((head) => `${tail} ${head}\n`));
  return `${neighbors.length} ${arcs.length}\n${arcs.join("")}`;
}

function peakBytesOf(pid: number | undefined): number {
  try {
    const status = readFileSync(`/proc/${pid}/status`, "utf8");
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0);
  } catch {
    return 0;
  }
}

/** One process formats the graph and chooses the seeds. It seeds itself from the time of day. */
export async function runOpim(binary: string, file: string, budget: number): Promise<OpimRun> {
  const [folder, name] = [dirname(file), basename(file)];
  const flags = { func: 2, dir: folder, gname: name, outpath: folder, alg: "opim-c" };
  const args = Object.entries({ ...flags, seedsize: budget, eps: 0.01, pdist: "WC" });
  const start = performance.now();
  const child = spawn(
    binary,
    args.map(([flag, value]) => `-${flag}=${value}`),
    { stdio: ["ignore", "pipe", "inherit"] },
  );
  let peakBytes = 0;
  const timer = setInterval(() => (peakBytes = Math.max(peakBytes, peakBytesOf(child.pid))), POLL);
  const [output] = await Promise.all([text(child.stdout), once(child, "close")]).finally(() =>
    clearInterval(timer),
  );
  const seconds = (performance.now() - start) / 1000;
  const run = /---The End of (.*)---/.exec(output)?.[1];
  if (child.exitCode !== 0 || run === undefined) throw new Error(`OPIM-C failed: ${output}`);
  const listed = readFileSync(join(folder, "seed", `seed_${run}`), "utf8");
  const evaluating = Number(/influence: \S+ time used \(sec\): (\S+)/.exec(output)?.[1]);
  return { seconds, seeds: listed.trim().split(/\s+/).map(Number), evaluating, peakBytes };
}
