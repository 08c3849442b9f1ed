import type { BudgetResult, CoverResult, Element, Source } from "@subcover/core";
import { drive, SourceFeed } from "@subcover/core/internal";
import { settingsOf, type AnyResult } from "@subcover/solver/internal";
import { CheckpointFeed, type Seekable } from "./checkpoint/checkpoint-feed";
import { CheckpointFile, type Identity } from "./checkpoint/checkpoint-file";
import type { AnyGoal, RunOptions, WithBudget } from "./options";
import { openRun } from "./run";
import { withTask } from "./task";
import { termsOf } from "./terms";

/** A checkpoint, with what is known of an input that is a file. */
export interface Saving extends Pick<Identity, "input" | "reading"> {
  readonly file: CheckpointFile;
  readonly seekable?: Seekable;
}

/** Runs on a source in this process. */
export async function solveWhole<E extends Element>(
  source: Source<E>,
  options: AnyGoal<RunOptions<E>>,
  saving?: Saving,
): Promise<AnyResult<E>> {
  const { maxRetained, passes } = settingsOf(options);
  const feed = new SourceFeed(source, options);
  const run = await openRun(feed, withTask(options, saving?.file));
  if (saving === undefined) return (await drive(run, feed))[0];
  const { file, seekable, ...known } = saving;
  const identity = {
    ...known,
    ...termsOf(run.problem.oracle, options),
    maxRetained,
    passes,
    shards: 1,
  };
  const [result] = await drive(
    run,
    new CheckpointFeed(feed, run.problem, file, identity, seekable),
  );
  return file.end(result);
}

/** `solveBudget` with a checkpoint. */
export function solveWithCheckpoint<E extends Element>(
  source: Source<E>,
  options: WithBudget<RunOptions<E>> & { readonly checkpoint: string },
): Promise<BudgetResult<E>>;
/**
 * `solve` or `singlePass` with a checkpoint. However often it is stopped or killed, the call that
 * ends gives the answer of an undisturbed run. A later call reads the source from its start, and
 * refuses it unless the elements that the checkpoint covers come again.
 */
export function solveWithCheckpoint<E extends Element>(
  source: Source<E>,
  options: RunOptions<E> & { readonly checkpoint: string },
): Promise<CoverResult<E>>;
export async function solveWithCheckpoint<E extends Element>(
  source: Source<E>,
  options: AnyGoal<RunOptions<E>> & { readonly checkpoint: string },
): Promise<AnyResult<E>> {
  return solveWhole(source, options, { file: new CheckpointFile(options.checkpoint, options) });
}
