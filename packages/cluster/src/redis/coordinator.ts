import type { BudgetResult, CoverResult, Element } from "@subcover/core";
import { Clock } from "@subcover/core/internal";
import type { ForAnyFiles } from "../files/input-files";
import type { Runner } from "../shards/runner";
import type { AnyResult } from "@subcover/solver/internal";
import type { AnyGoal, WithBudget } from "../options";
import { solvePaths, type ShardOptions, type Solved } from "../solve-files";
import { connect } from "./connection";
import { FlowRunner } from "./flow-runner";

/** The options of `solveOnRedis`. */
export interface RedisOptions extends ShardOptions {
  /** The server's URL, as `redis://[user:password@]host[:port][/database]`. There is no default. */
  readonly redis: string;
}

/** For a run that was stopped before it had a connection. */
const IDLE: Runner = { run: () => Promise.resolve(), close: () => Promise.resolve() };

export async function solvePathsOnRedis(
  paths: readonly string[],
  options: AnyGoal<ForAnyFiles<RedisOptions>>,
): Promise<Solved> {
  const { redis, onNote, timeLimit = Infinity } = options;
  const started = Date.now();
  const clock = new Clock(options);
  const connecting = connect(redis, onNote);
  const connection = await clock.within(connecting);
  if (connection === undefined) {
    onNote?.("The run was stopped before Redis answered.");
    connecting.then(
      (late) => late.close(),
      () => undefined,
    );
  }
  const runner = connection ? new FlowRunner(connection, onNote) : IDLE;
  const left = clock.stopped === "time-limit" ? 0 : timeLimit - (Date.now() - started) / 1000;
  const limit = timeLimit < Infinity && { timeLimit: Math.max(left, Number.MIN_VALUE) };
  try {
    return await solvePaths(paths, { ...options, ...limit }, runner);
  } finally {
    await runner.close();
  }
}

/** `solveOnRedis` for a budget. */
export function solveOnRedis(
  paths: readonly string[],
  options: WithBudget<ForAnyFiles<RedisOptions>>,
): Promise<BudgetResult<Element>>;
/**
 * `solveFiles`, with the shards read by the workers of a Redis server. They must see the files under
 * the same paths. It waits for as long as there is no worker, and says so to `onNote`.
 */
export function solveOnRedis(
  paths: readonly string[],
  options: ForAnyFiles<RedisOptions>,
): Promise<CoverResult<Element>>;
export async function solveOnRedis(
  paths: readonly string[],
  options: AnyGoal<ForAnyFiles<RedisOptions>>,
): Promise<AnyResult<Element>> {
  return (await solvePathsOnRedis(paths, options)).result;
}
