import type { AnyOracle, Element, Source } from "@subcover/core";
import { openGraph, openSets } from "@subcover/datasets/node";
import { coverage, dominating } from "@subcover/oracles";
import { insist } from "../../measure/checks";
import { checkedAnswer, runSolve } from "../../measure/command";
import { withProcessorTime } from "../../measure/processor-time";

/** A covering problem in a file. */
export interface Job {
  readonly path: string;
  readonly oracle: "coverage" | "dominating";
  readonly target: string;
}

/** What a whole process answered, and what it took. */
export interface Outcome {
  readonly cost: number;
  readonly bound: number;
  readonly target: number;
  readonly seconds: number;
  readonly cpu: number;
  readonly peakBytes: number;
}

export function fullCoverOf(path: string): Job {
  return { path, oracle: /\.gr(\.gz)?$/.test(path) ? "dominating" : "coverage", target: "100%" };
}

export async function problemOf({ path, oracle }: Job): Promise<[Source<Element>, AnyOracle]> {
  if (oracle === "coverage") return [await openSets(path), coverage()];
  return [await openGraph(path), dominating()];
}

/** Runs this checkout's command, or another `command`, and checks the answer. */
export async function outcomeOf(
  job: Job,
  flags: { seed: number; effort?: number },
  command?: string,
): Promise<Outcome> {
  const { path, oracle } = job;
  const run = await withProcessorTime(() =>
    runSolve(path, { oracle, target: job.target, ...flags }, { memory: true, command }),
  );
  const { status, cost, lowerBound, target } = await checkedAnswer(
    [run],
    ...(await problemOf(job)),
  );
  insist(status === "reached", `the target was missed on ${path}`);
  const { seconds, cpu, peakBytes } = run;
  return { cost, bound: lowerBound ?? 0, target, seconds, cpu, peakBytes };
}
