// The one way from the command line into a run: in this process, or through the cluster.
import type { Element } from "@subcover/core";
import { Clock, type CommonOptions } from "@subcover/core/internal";
import { chooseAlgorithm } from "../flags/algorithms";
import type { Values } from "../flags/flag";
import type { Goal, Goals } from "../flags/goal";
import { usesCluster } from "../flags/scale";
import { commonOptions } from "../flags/search";
import { load, type Input, type Loaded } from "../input/load";
import { recipeOf } from "../input/recipe";
import { withOracle } from "../oracles/implied";
import type { Origin } from "../results/deliver";
import type { Result } from "../results/result";
import { collectIfLarge } from "../terminal/exit";
import { interruptSignal } from "../terminal/interrupt";
import { withProgress } from "../terminal/progress";
import { withinHeap } from "./heap-limit";

/** A problem that is ready to run. */
export interface Request {
  readonly files: readonly string[];
  readonly values: Values;
  readonly loaded: Loaded;
  readonly options: CommonOptions<Element> & (Goal | Goals);
}

export interface Answer extends Pick<Origin, "reading" | "notes"> {
  readonly results: Result[];
  /** Undefined if other threads read the input. */
  readonly dataset: Input | undefined;
}

/** Stands for an input that was given up on while it was being opened. It never delivers. */
const UNOPENED: Input = {
  rereadable: true,
  notes: [],
  describe: () => "not read",
  batches: () => ({ [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => undefined) }) }),
};

async function runHere({ files, values, loaded, options }: Request): Promise<Answer> {
  const algorithm = await chooseAlgorithm(values, options);
  // A file opens in the end, but standard input may stall, so the time limit holds for it.
  const timeLimit = files.includes("-") ? options.timeLimit : undefined;
  const opened = await new Clock({ signal: options.signal, timeLimit }).within(loaded.open());
  const dataset = opened ?? UNOPENED;
  const source = withinHeap(dataset);
  const given = opened ? options : { ...options, timeLimit: 0.001 };
  const solved =
    values.by === undefined
      ? { results: await algorithm(source, given) }
      : await (await import("../classes/solve-by-class")).solveByClass(source, given, algorithm);
  return {
    ...solved,
    dataset: opened,
    reading: () => dataset.describe(),
    notes: () => dataset.notes,
  };
}

/** Loads a problem and solves it, with progress. Ctrl-C ends the run with its answer so far. */
export function runOn(
  files: readonly string[],
  given: Values,
  goal: Goal | Goals,
): Promise<[Result[], Origin]> {
  const clustered = usesCluster(files, given);
  return withProgress(async (onProgress) => {
    const values = await withOracle(files, given);
    const common = await commonOptions(values);
    const loaded = await load(files, values);
    const { oracle, readyOracle } = loaded;
    const options = { ...common, ...goal, oracle, signal: interruptSignal(), onProgress };
    const run = clustered ? (await import("./run-on-cluster")).runOnCluster : runHere;
    const { results, ...answer } = await run({ files, values, loaded, options });
    // A run that was stopped must end within a second.
    if (!results.some(({ stopped }) => stopped)) collectIfLarge();
    const recipe = recipeOf(files[0], values, common.required);
    return [results, { ...answer, files, recipe, readyOracle }];
  });
}
