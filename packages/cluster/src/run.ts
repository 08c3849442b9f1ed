// Starts the run that a method names, on a source or on shards.
import type { Element } from "@subcover/core";
import {
  checkAimable,
  checkMethod,
  findAim,
  noteUnknownOptions,
  parseGoal,
  type Aim,
  type Clock,
  type Problem,
  type SourceFeed,
  type StreamRun,
} from "@subcover/core/internal";
import {
  openPoolRun,
  PoolRun,
  SETTING_NAMES,
  settingsOf,
  type AnyResult,
  type SearchThreads,
} from "@subcover/solver/internal";
import { LadderRun } from "@subcover/streaming/internal";
import { OPTION_NAMES, type AnyGoal, type RunOptions } from "./options";
import type { RunState } from "./stored/states";
import { methodOf, tuningOf, type Terms } from "./terms";

/** A run of either algorithm. Its terms say which of the two states it takes. */
export type StorableRun<E extends Element> = StreamRun<E, AnyResult<E>, RunState>;

/** What `solveFiles` adds to the options when it has `workers`. */
export interface OnThreads {
  readonly searchThreads?: SearchThreads;
}

/** How a run over shards differs from one shard's. */
export interface Role
  extends
    OnThreads,
    Pick<RunOptions<Element>, "maxRetained" | "passes" | "effort" | "prove" | "onProgress"> {
  /** If given, the run sees one of so many shards, and is only saved. */
  readonly shards?: number;
  /** What a pass before the shards found of the goal. */
  readonly aim?: Aim;
}

export function noteUnknown(problem: Problem<Element>, options: object): void {
  noteUnknownOptions(problem, options, [...SETTING_NAMES, ...OPTION_NAMES]);
}

/** Makes the passes that must come first, and starts a run on the whole of a source. */
export async function openRun<E extends Element>(
  feed: SourceFeed<E>,
  options: AnyGoal<RunOptions<E>> & OnThreads,
): Promise<StorableRun<E>> {
  const goal = parseGoal(options);
  const method = methodOf(options);
  const repeatable = options.checkpoint !== undefined;
  if (method.algorithm === "auto") {
    const caller = { ownOptions: OPTION_NAMES, repeatable, threads: options.searchThreads };
    return openPoolRun(feed, [goal], options, caller);
  }
  checkAimable(feed, goal, options.required);
  const problem = await feed.open(options, { repeatable });
  checkMethod(problem, options, [...SETTING_NAMES, ...OPTION_NAMES]);
  return new LadderRun(problem, await findAim(feed, problem, goal), tuningOf(method));
}

/** Starts the run of one shard, or the one that the shards are merged into. */
export function createRun<E extends Element>(
  problem: Problem<E>,
  clock: Clock,
  terms: Terms,
  { shards, aim, onProgress, searchThreads, ...settings }: Role,
): StorableRun<E> {
  const goal = parseGoal(terms);
  if (terms.algorithm === "single-pass") {
    checkMethod(problem, {}, []);
    const tuning = { ...tuningOf(terms), shard: shards !== undefined };
    return new LadderRun(problem, aim ?? { target: goal.amount }, tuning);
  }
  const options = {
    ...settingsOf({ ...settings, epsilon: terms.epsilon }),
    shards,
    aim,
    onProgress,
  };
  return new PoolRun({ problem, clock, threads: searchThreads }, [goal], options);
}
