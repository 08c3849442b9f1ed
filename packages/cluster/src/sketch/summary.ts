import type { Element, Json, Source } from "@subcover/core";
import { isAmount, SourceFeed, type Problem } from "@subcover/core/internal";
import type { SketchOptions } from "../options";
import { createRun } from "../run";
import { encodeState, storageOf, type RunState, type StoredState } from "../stored/states";
import type { Terms } from "../terms";

/** How many of its first elements a summary keeps, whatever they are worth. */
const FIRST = 4;

/** The work of one pass over one shard. */
export interface Work {
  readonly elements: number;
  readonly queries: number;
  readonly peakRetained: number;
  /** False if the pass was stopped. */
  readonly complete: boolean;
}

/** What one pass leaves of one shard. Its positions count from the shard's start. */
export interface Summary extends Work {
  readonly gathered: boolean;
  readonly maxRetained?: number;
  /** The shard's first elements. They show up shards that each number their ids from 1. */
  readonly first: readonly Json[];
  /** The excluded ids that are not in this shard. Version 1 lacks it. */
  readonly unseen?: readonly string[];
  readonly state: StoredState<RunState>;
}

interface PassOptions extends Pick<
  SketchOptions<Element>,
  "maxRetained" | "signal" | "onProgress"
> {
  /** How many shards the input has, if that is known. */
  readonly shards?: number;
}

export async function summarize<E extends Element>(
  source: Source<E>,
  problem: Problem<E>,
  terms: Terms,
  { maxRetained, signal, onProgress, shards = 1 }: PassOptions,
): Promise<Summary> {
  const storage = storageOf(problem.oracle);
  const feed = new SourceFeed(source, { signal, onProgress });
  const run = createRun(problem, feed.clock, terms, { maxRetained, shards });
  const first: Json[] = [];
  const complete = await feed.read((element, position) => {
    run.push(element, position);
    if (position < FIRST) first.push(storage.encode(element));
  });
  const { elements, gathered } = feed.passes;
  const { queries, peakRetained } = problem;
  const work = { elements, queries, peakRetained, complete };
  const state = encodeState(problem.oracle, run.save());
  return { ...work, gathered, maxRetained, first, unseen: [...problem.unseen], state };
}

/** Refuses a summary from outside this process whose counts make no sense. */
export function checkSummary<S extends Summary>(summary: S): S {
  const { elements, queries, peakRetained, maxRetained = 1, first, state } = summary;
  const inside = (position: number): boolean =>
    Number.isInteger(position) && position >= 0 && position < elements;
  const sound =
    [elements, queries, peakRetained, maxRetained].every(isAmount) &&
    Array.isArray(first) &&
    state.positions.length === state.elements.length &&
    state.positions.every(inside);
  if (!sound) throw new TypeError("its counts do not fit together");
  return summary;
}
