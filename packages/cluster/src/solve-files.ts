import type { BudgetResult, CoverResult, Element } from "@subcover/core";
import { badOption, Clock, parseGoal } from "@subcover/core/internal";
import { UnsplittableError } from "@subcover/datasets/internal";
import { settingsOf, type AnyResult } from "@subcover/solver/internal";
import { CheckpointFile } from "./checkpoint/checkpoint-file";
import { FileSource, type Remarks } from "./files/file-source";
import {
  fingerprintOf,
  piecesAt,
  readerOf,
  type FileOptions,
  type ForAnyFiles,
  type Piece,
  type Reader,
} from "./files/input-files";
import { checkShards, Split, uncutNote, usualShards } from "./files/split";
import type { AnyGoal, OracleModule, RunOptions, WithBudget } from "./options";
import { builtInOracle, ownOracle } from "./oracle-for";
import { searchThreads } from "./search-threads";
import { keeping, perform } from "./shards/job";
import { localRunner, type Runner } from "./shards/runner";
import { solveShards } from "./shards/solve-shards";
import { checkWorkers, performerOn, startThreads } from "./shards/threads";
import { solveWhole, type Saving } from "./solve-whole";
import { lineOf, sha256 } from "./stored/envelope";
import { methodOf } from "./terms";

/** The options of a run over files, wherever its shards are read. */
export interface ShardOptions extends RunOptions<Element>, FileOptions {
  /**
   * How many shards to cut the files into. The answer depends on it. `maxRetained` is for all of
   * them together. Default: 8, fewer for under 8 MiB in under 8 files, and one for each 256 MiB
   * above 2 GiB.
   */
  readonly shards?: number;
  /** Where shards get `oracle` from, unless it is built in. Default: none. */
  readonly oracleModule?: OracleModule;
}

/** The options of `solveFiles`. */
export interface SolveFilesOptions extends ShardOptions {
  /**
   * How many threads read shards, and then search a cover. The answer does not depend on it.
   * Default: only this one.
   */
  readonly workers?: number;
}

type Options = AnyGoal<ForAnyFiles<SolveFilesOptions>>;

/** A result, with what the command line says of how it came about. */
export interface Solved {
  readonly result: AnyResult<Element>;
  readonly shards: number;
  readonly formats: readonly string[];
  /** The input, if it is one file that this process read. */
  readonly dataset: FileSource["lone"];
}

/** An input whose files have been found. */
interface Input {
  readonly reader: Reader;
  readonly files: readonly Piece[];
  readonly whole: FileSource;
  readonly saving?: Saving;
}

/** A hash of all that decides what is read. The cost table's name does not. */
function digestOf(reader: Reader): string {
  const options = { ...reader.options, costsSource: undefined };
  return sha256(lineOf({ ...reader, options }));
}

async function openInput(paths: readonly string[], options: Options): Promise<Input> {
  const { checkpoint, signal } = options;
  const reader = readerOf(options);
  const files = piecesAt(paths, reader);
  const file = checkpoint === undefined ? undefined : new CheckpointFile(checkpoint, options);
  const input = file && (await fingerprintOf(files, signal));
  // Standard input may stall before its format is known. An aborted run reads nothing anyway.
  const timeLimit = files.some(({ size }) => size === undefined) ? options.timeLimit : undefined;
  const opened = await new Clock({ signal, timeLimit }).within(FileSource.open(reader, files));
  const whole = opened ?? FileSource.stalled(reader);
  const seekable = input ? whole : undefined;
  return {
    reader,
    files,
    whole,
    saving: file && { file, input, reading: digestOf(reader), seekable },
  };
}

async function runnerFor({ workers, oracleModule }: Options, shards: number): Promise<Runner> {
  if (workers !== undefined) {
    const lanes = Math.min(workers, shards);
    const threads = await startThreads(lanes, oracleModule);
    return localRunner(lanes, performerOn(threads), () => threads.destroy());
  }
  const supply = keeping(({ terms }) =>
    oracleModule ? ownOracle(terms, oracleModule) : builtInOracle(terms),
  );
  return localRunner(
    1,
    (job, signal) => perform(job, supply, signal),
    () => Promise.resolve(),
  );
}

async function solveSplit(
  input: Input,
  split: Split,
  options: Options,
  remote?: Runner,
): Promise<{ result: AnyResult<Element>; remarks: readonly Remarks[] }> {
  const searching = { ...options, searchThreads: searchThreads(options.workers) };
  // One shard is read here, since nothing is gained by sending it to a thread.
  if (split.count === 1 && !remote) {
    return { result: await solveWhole(input.whole, searching, input.saving), remarks: [] };
  }
  const runner = remote ?? (await runnerFor(options, split.count));
  const own = options.oracleModule !== undefined;
  try {
    return await solveShards({ ...input, split, runner, own }, searching);
  } finally {
    if (!remote) await runner.close();
  }
}

/** Solves files on this machine, or with the jobs run by `remote`. */
export async function solvePaths(
  paths: readonly string[],
  options: Options,
  remote?: Runner,
): Promise<Solved> {
  parseGoal(options);
  methodOf(options);
  settingsOf(options);
  if (options.shards !== undefined) checkShards(options.shards);
  if (options.workers !== undefined) checkWorkers(options.workers);
  const input = await openInput(paths, options);
  const { reader, files, whole } = input;
  // The time limit has gone on waiting for the input to open.
  if (whole.overdue) options = { ...options, timeLimit: 0.001 };
  const once = files.find(({ size }) => size === undefined);
  if (once && remote) throw badOption("redis", "left out for what workers cannot open", once.name);
  const wanted = once ? 1 : (options.shards ?? usualShards(files));
  // A file that is gathered has been read by now, and need not be opened again to learn that.
  const unsplit = new Set(whole.gathered ? [files[0].name] : []);
  for (;;) {
    const split = await Split.of(reader, files, wanted, unsplit);
    try {
      const { result, remarks } = await solveSplit(input, split, options, remote);
      const all = [whole.remarks, ...remarks];
      new Set(all.flatMap(({ notes }) => notes)).forEach((note) => options.onNote?.(note));
      return {
        result: { ...result, notes: [...result.notes, ...splitNotes(split, once, options)] },
        shards: split.count,
        formats: [...new Set(all.flatMap(({ formats }) => formats))],
        dataset: remarks.length === 0 ? whole.lone : undefined,
      };
    } catch (error) {
      const file = error instanceof UnsplittableError ? error.file : undefined;
      if (file === undefined || unsplit.has(file)) throw error;
      unsplit.add(file);
    }
  }
}

function splitNotes(
  { uncut }: Split,
  once: Piece | undefined,
  { shards, workers }: Options,
): string[] {
  const asked = (shards ?? workers ?? 1) > 1;
  return (once && asked ? [once.name] : uncut).map(uncutNote);
}

/** `solveFiles` for a budget. */
export function solveFiles(
  paths: readonly string[],
  options: WithBudget<ForAnyFiles<SolveFilesOptions>>,
): Promise<BudgetResult<Element>>;
/**
 * Solves one or more files as one input, in shards that threads can read at once. Several files are
 * shards by themselves, and a large file with one element a line is cut by byte range. Ids that are
 * positions stay those of the whole file, and get the file's name in front when there are several.
 */
export function solveFiles(
  paths: readonly string[],
  options: ForAnyFiles<SolveFilesOptions>,
): Promise<CoverResult<Element>>;
export async function solveFiles(
  paths: readonly string[],
  options: Options,
): Promise<AnyResult<Element>> {
  return (await solvePaths(paths, options)).result;
}
