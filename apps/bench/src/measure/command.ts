import { spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { AnyOracle, Claim, Element, Source } from "@subcover/core";
import { check, figuresOf, insist, type Figures } from "./checks";
import type { Laps, Timed } from "./race";
import { spreadOf, type Spread } from "./statistics";

/** One run of a whole process. */
export interface Execution extends Timed {
  readonly output: string;
  /** 0 unless `memory` was asked for. */
  readonly peakBytes: number;
}

export interface ExecutionOptions {
  /** A file to pipe into standard input. */
  readonly pipe?: string;
  /** Measure the peak resident memory, which adds a few milliseconds. */
  readonly memory?: boolean;
  /** Variables to add to the environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** The script that `runSolve` runs in place of this checkout's, as `Context.release` gives it. */
  readonly command?: string;
}

/** The path of another of this app's built scripts. */
export const script = (name: string): string =>
  fileURLToPath(new URL(`${name}.js`, import.meta.url));

/** Times Node from its start to its exit. Exit code 1 with output is a missed target, not a fault. */
export async function runNode(args: string[], options: ExecutionOptions = {}): Promise<Execution> {
  const preload = options.memory ? ["--import", pathToFileURL(script("peak-memory")).href] : [];
  const start = performance.now();
  const child = spawn(process.execPath, [...preload, ...args], {
    stdio: ["pipe", "pipe", "pipe", "pipe"],
    env: { ...process.env, ...options.env },
  });
  // A command may finish without reading everything.
  child.stdin.on("error", () => undefined);
  if (options.pipe) createReadStream(options.pipe, { highWaterMark: 2 ** 20 }).pipe(child.stdin);
  else child.stdin.end();
  const [output, errors, peak] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    text(child.stdio[3] as Readable),
    once(child, "close"),
  ]);
  const seconds = (performance.now() - start) / 1000;
  if (child.exitCode !== 0 && !(child.exitCode === 1 && output !== "")) {
    throw new Error(`node ${args.join(" ")} failed: ${errors.trim() || child.signalCode}`);
  }
  return { seconds, output, peakBytes: Number(peak) };
}

/** The script of this checkout's command. */
export function subcoverScript(): string {
  const require = createRequire(import.meta.url);
  const manifest = require.resolve("@subcover/cli/package.json");
  return join(dirname(manifest), (require(manifest) as { bin: { subcover: string } }).bin.subcover);
}

/** Runs `subcover solve --json` on a file, or on "-". A flag that takes no value is `true`. */
export function runSolve(
  file: string,
  flags: Readonly<Record<string, string | number | true>>,
  options?: ExecutionOptions,
): Promise<Execution> {
  const given = Object.entries(flags).flatMap(([name, value]) =>
    value === true ? [`--${name}`] : [`--${name}`, String(value)],
  );
  return runNode(
    [options?.command ?? subcoverScript(), "solve", file, ...given, "--json"],
    options,
  );
}

/** Checks that repeats of a command gave one answer, and that it is right. */
export async function checkedAnswer<E extends Element>(
  executions: readonly Execution[],
  source: Source<E>,
  oracle: AnyOracle<E>,
): Promise<Figures> {
  const answers = executions.map(({ output }) => JSON.parse(output) as Claim & Figures);
  const distinct = new Set(answers.map((a) => JSON.stringify([a.selected, a.value, a.cost])));
  insist(distinct.size === 1, "repeats of one command disagree");
  await check(source, answers[0], oracle);
  return figuresOf(answers[0]);
}

/** The time of a command's runs, and their median peak memory. */
export interface Usage {
  readonly time: Spread;
  readonly peakBytes: number;
}

export function usageOf({ time, runs }: Laps<Execution>): Usage {
  return { time, peakBytes: spreadOf(runs.map((run) => run.peakBytes)).median };
}
