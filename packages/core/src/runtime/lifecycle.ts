// The one lifecycle of a run over a stream. A `StreamRun` is a method's state, and a `Feed` is where
// its elements come from: a source, a source with a checkpoint, shards, or sketches.
import type { Element } from "../contracts/element";
import type { Reading } from "./conclude";
import type { Clock } from "./clock";
import type { RowVisitor } from "./passes";
import type { Problem } from "./problem";
import type { SavedState } from "./saved-state";

/** Sees an element and its position from 0. */
export type Push<E> = (element: E, position: number) => void;

export interface StreamRun<E extends Element, Result = unknown, State = unknown> {
  readonly problem: Problem<E>;
  /** The candidates held. */
  readonly size: number;
  /** Takes the next element of the input. */
  push(element: E, position: number): void;
  /** If given, it may take rows in place of `push`. */
  readonly pushRows?: RowVisitor<E>;
  save(): SavedState<E, State>;
  /** Makes a new run go on exactly as the saved one would. `finished`: its pass had ended. */
  restore(saved: SavedState<E, State>, finished: boolean): void;
  /** A tally cannot be saved. If this is given after `restore`, show it the earlier elements again. */
  readonly recount?: Push<E>;
  /** Adds the state of a disjoint shard, whose first element has the position `base`. */
  merge(saved: SavedState<E, State>, base: number): void;
  /** Says that a pass has ended. Returns true if the input must be pushed once more. */
  endPass(complete: boolean): boolean;
  /** One result for each goal. */
  result(feed: Feed<E>): Promise<Result[]>;
}

/** A further pass, which prices every element for a bound and brings the best ones back. */
export interface PricingPass<E extends Element> {
  readonly requests: readonly SavedState<E>[];
  /** Starts to answer the requests in this process. */
  start(): {
    readonly push: Push<E>;
    readonly pushRows?: RowVisitor<E>;
    replies(): SavedState<E>[];
  };
}

export interface Feed<E extends Element> extends Reading {
  readonly clock: Clock;
  /** Gives a run the input, by `push`, `restore` or `merge`. Resolves to true if that was all of it. */
  fill(run: StreamRun<E>): Promise<boolean>;
  /**
   * For an input that can be read again. Resolves to each request's replies, which together answer
   * for the whole input, or to undefined if the pass was cut short.
   */
  price?(pass: PricingPass<E>): Promise<SavedState<E>[][] | undefined>;
}

/** Takes a run from its first element to its results. */
export async function drive<E extends Element, Result>(
  run: StreamRun<E, Result>,
  feed: Feed<E>,
): Promise<Result[]> {
  while (run.endPass(await feed.fill(run)));
  return run.result(feed);
}
