import type { Element } from "@subcover/core";
import {
  noteUnknownOptions,
  type CommonOptions,
  type Goal,
  type SourceFeed,
} from "@subcover/core/internal";
import type { SearchThreads } from "@subcover/set-cover/internal";
import { SETTING_NAMES, settingsOf, type Settings } from "../options";
import { DEFAULT_BYTES, DEFAULT_POOL } from "../pools/capacity";
import { solverFor } from "../proof/load-highs";
import { PoolRun } from "./pool-run";

/** What the caller of `openPoolRun` adds to the solver. */
export interface Caller {
  /** The names of its own options, its goal's among them. */
  readonly ownOptions: readonly string[];
  /** True if a later run must make the same oracle. */
  readonly repeatable?: boolean;
  readonly threads?: SearchThreads;
}

/** Makes the oracle ready, and starts a run of the solver on the whole of a source. */
export async function openPoolRun<E extends Element>(
  feed: SourceFeed<E>,
  goals: readonly Goal[],
  options: CommonOptions<E> & Partial<Settings>,
  { ownOptions, repeatable, threads }: Caller,
): Promise<PoolRun<E>> {
  const settings = settingsOf(options);
  const { maxRetained, prove } = settings;
  // A missing package is reported before the input is read.
  if (prove) await solverFor(prove);
  const spool = {
    elements: maxRetained ?? DEFAULT_POOL,
    bytes: maxRetained ? Infinity : DEFAULT_BYTES,
  };
  const problem = await feed.open(options, { spool, repeatable });
  noteUnknownOptions(problem, options, [...SETTING_NAMES, ...ownOptions]);
  const { inMemory, rereadable } = feed.passes;
  const { onProgress } = options;
  const hurried = settings.effort === 0 && !prove && (options.passes ?? maxRetained) === undefined;
  const run = { problem, clock: feed.clock, threads };
  return new PoolRun(run, goals, { ...settings, inMemory, rereadable, hurried, onProgress });
}
