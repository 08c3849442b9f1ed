import type { Element } from "@subcover/core";
import {
  badOption,
  drive,
  findAim,
  parseGoal,
  SourceFeed,
  type Problem,
} from "@subcover/core/internal";
import { settingsOf, type AnyResult } from "@subcover/solver/internal";
import type { FileSource, Remarks } from "../files/file-source";
import type { Reader } from "../files/input-files";
import type { Split } from "../files/split";
import type { AnyGoal, RunOptions } from "../options";
import { createRun, noteUnknown, type OnThreads } from "../run";
import type { Saving } from "../solve-whole";
import { storageOf } from "../stored/states";
import { withTask } from "../task";
import { methodOf, needsNoTotals, termsOf } from "../terms";
import { Rounds } from "./rounds";
import type { Runner } from "./runner";
import { ShardFeed } from "./shard-feed";

/** The input and the means of a sharded run. */
export interface Sharding {
  readonly reader: Reader;
  /** All of the input, for the passes that cannot be shared out. */
  readonly whole: FileSource;
  readonly split: Split;
  readonly runner: Runner;
  /** True if the oracle is the user's own. */
  readonly own: boolean;
  readonly saving?: Saving;
}

/** Each shard's part of `maxRetained`, so that the merged pool keeps to the whole. */
function shareFor(problem: Problem<Element>, maxRetained: number, shards: number): number {
  const reserved = problem.required.length + problem.missing.size;
  const share = Math.floor((maxRetained - reserved) / shards);
  if (share >= 1) return reserved + share;
  const expected = `at least ${reserved + shards}, since ${shards} shards share it (see \`shards\`)`;
  throw badOption("maxRetained", expected, maxRetained);
}

/** A survey, and a pass for the total and the required elements, need the whole input in one place. */
export async function solveShards(
  { reader, whole, split, runner, own, saving }: Sharding,
  options: AnyGoal<RunOptions<Element>> & OnThreads,
): Promise<{ result: AnyResult<Element>; remarks: readonly Remarks[] }> {
  const { maxRetained, passes, effort } = settingsOf(options);
  const { prove, onProgress, searchThreads } = options;
  const goal = parseGoal(options);
  const local = new SourceFeed(whole, options);
  const { clock } = local;
  const problem = await local.open(withTask(options, saving?.file), {
    repeatable: saving !== undefined,
  });
  const { oracle } = problem;
  storageOf(oracle);
  noteUnknown(problem, options);
  const surveys = local.passes.count;
  const aim = needsNoTotals(oracle, methodOf(options))
    ? undefined
    : await findAim(local, problem, goal);
  const found = aim && {
    required: problem.required.map((entry) => entry.element),
    ...(!goal.budget && { target: aim.target }),
  };
  const terms = termsOf(oracle, { ...options, ...found });
  const share = maxRetained && shareFor(problem, maxRetained, split.count);
  const passesLeft = passes - (local.passes.count - surveys);
  if (passesLeft < 1 && terms.algorithm === "auto") {
    const reason = "since shards need the total and the required elements first";
    throw badOption("passes", `at least 2, ${reason}`, passes);
  }

  const rounds = new Rounds(runner, clock, saving?.file);
  const known = { input: saving?.input, reading: saving?.reading };
  if (!clock.expired())
    rounds.resume({ ...known, shards: split.count, ...terms, maxRetained, passes });
  const feed = new ShardFeed(problem, clock, {
    split,
    rounds,
    reading: { reader, terms, own },
    maxRetained: share,
    earlierPasses: local.passes.count,
    onProgress,
  });
  const role = { maxRetained, passes: Math.max(1, passesLeft), effort, prove, aim, onProgress };
  const [result] = await drive(createRun(problem, clock, terms, { ...role, searchThreads }), feed);
  return { result: saving?.file.end(result) ?? result, remarks: feed.remarks };
}
