import type { Element, Json, Source } from "@subcover/core";
import {
  Clock,
  isAmount,
  parseTarget,
  Passes,
  type Entry,
  type Problem,
} from "@subcover/core/internal";
import { createShardPool, pack, type SavedState } from "@subcover/solver/internal";
import { Ladder } from "@subcover/streaming/internal";
import type { SketchOptions } from "../options";
import { encodeState, storageOf, type StoredState } from "../stored/states";
import { tuningOf, type Terms } from "../terms";

/** How many of its first elements a summary keeps, whatever they are worth. */
const FIRST = 4;

/** The work of one pass over one shard. */
export interface Effort {
  readonly elements: number;
  readonly queries: number;
  readonly peakRetained: number;
  /** False if the pass was stopped. */
  readonly complete: boolean;
}

/** What one pass leaves of one shard. Its positions count from the shard's start. */
export interface Summary extends Effort {
  readonly gathered: boolean;
  readonly maxRetained?: number;
  /** The shard's first elements. They show up shards that each number their ids from 1. */
  readonly first: readonly Json[];
  readonly state: StoredState;
}

interface PassOptions extends Pick<
  SketchOptions<Element>,
  "maxRetained" | "signal" | "onProgress"
> {
  /** How many shards the input has, if that is known. */
  readonly shards?: number;
}

interface Collector<E extends Element> {
  push(entry: Entry<E>, candidate: boolean): void;
  save(): SavedState<E>;
}

export function saveLadder<E extends Element>(ladder: Ladder<E>): SavedState<E> {
  return pack(ladder.save(), ladder.retained());
}

function collector<E extends Element>(
  problem: Problem<E>,
  terms: Terms,
  { maxRetained, shards = 1 }: PassOptions,
): Collector<E> {
  const goal = parseTarget(terms.target);
  if (terms.algorithm === "single-pass") {
    const ladder = new Ladder(problem, { ...tuningOf(terms), target: goal.amount });
    return {
      push: (entry, candidate) => void (candidate && ladder.push(entry)),
      save: () => saveLadder(ladder),
    };
  }
  const pool = createShardPool(problem, goal, { epsilon: terms.epsilon, maxRetained, shards });
  return {
    push(entry, candidate) {
      pool.push(entry, candidate);
      problem.retain(pool.entries.length);
    },
    save: () => pool.save(),
  };
}

export async function summarize<E extends Element>(
  source: Source<E>,
  problem: Problem<E>,
  terms: Terms,
  options: PassOptions,
): Promise<Summary> {
  const storage = storageOf(problem.oracle);
  const { maxRetained, signal, onProgress } = options;
  const held = collector(problem, terms, options);
  const passes = new Passes(source, new Clock({ signal }), onProgress);
  const first: Json[] = [];
  const complete = await passes.read((element, position) => {
    const entry = problem.entry(element, position);
    if (position < FIRST) first.push(storage.encode(element));
    held.push(entry, problem.admits(entry));
  });
  const { elements, gathered } = passes;
  const { queries, peakRetained } = problem;
  const state = encodeState(problem.oracle, held.save());
  return { elements, queries, peakRetained, complete, gathered, maxRetained, first, state };
}

/** Reads a summary that came from outside this process. */
export function parseSummary(line: string): Summary {
  const summary = JSON.parse(line) as Summary;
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
