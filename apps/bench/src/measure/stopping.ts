import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { script, subcoverScript } from "./command";

/** A time without a turn of the event loop, in seconds from the start of the process. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

export interface WatchedRun {
  /** From the start to the exit. */
  readonly seconds: number;
  readonly output: string;
  readonly stretches: readonly Stretch[];
}

/** Runs the command, and sends it SIGINT after `interruptAt` seconds if it is still running. */
export async function runWatched(
  args: readonly string[],
  interruptAt?: number,
): Promise<WatchedRun> {
  const preload = ["--import", pathToFileURL(script("blocking")).href];
  const start = performance.now();
  const child = spawn(process.execPath, [...preload, subcoverScript(), ...args], {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const timer = interruptAt && setTimeout(() => child.kill("SIGINT"), 1000 * interruptAt);
  const [output, errors, stretches] = await Promise.all([
    text(child.stdout as Readable),
    text(child.stderr as Readable),
    text(child.stdio[3] as Readable),
    once(child, "close"),
  ]);
  const seconds = (performance.now() - start) / 1000;
  clearTimeout(timer);
  if (output === "") {
    throw new Error(`subcover ${args.join(" ")} failed: ${errors.trim() || child.signalCode}`);
  }
  return { seconds, output, stretches: JSON.parse(stretches) as Stretch[] };
}
