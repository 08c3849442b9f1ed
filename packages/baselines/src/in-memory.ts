import type { CoverOptions, CoverResult, Element, Source } from "@subcover/core";
import {
  conclude,
  confirmed,
  openInMemory,
  reaches,
  type Entry,
  type LoadedRun,
  type Outcome,
} from "@subcover/core/internal";
import { selectInTime } from "./in-time";

export type { LoadedRun };

/** Makes the result. A miss is `infeasible` when a monotone f falls short with every candidate. */
export async function concludeInMemory<E extends Element>(
  run: LoadedRun<E>,
  outcome: Omit<Outcome<E>, "target">,
): Promise<CoverResult<E>> {
  const { problem, clock, passes, aim, list } = run;
  const result = conclude(problem, run, { ...aim, ...outcome });
  if (result.status !== "unreached" || !problem.monotone || !passes.complete) return result;
  const everything = await selectInTime(problem, clock, list);
  const infeasible = everything !== undefined && !reaches(everything.value, aim.target);
  return infeasible ? conclude(problem, run, { ...aim, ...outcome, infeasible }) : result;
}

/** Reads the whole input, and runs a method that chooses a set worth `target`. */
export async function runInMemory<E extends Element>(
  algorithm: string,
  source: Source<E>,
  options: CoverOptions<E>,
  choose: (run: LoadedRun<E>, target: number) => Promise<Entry<E>[]>,
  ownOptions: readonly string[] = [],
): Promise<CoverResult<E>> {
  const run = await openInMemory(source, options, ownOptions);
  options.onProgress?.({ phase: "searching", passes: 1, elements: run.passes.elements });
  const chosen = await confirmed(run, run.aim.target, (target) => choose(run, target));
  return concludeInMemory(run, { algorithm, chosen });
}
