import type { Element } from "@subcover/core";
import {
  allowance,
  holdable,
  pack,
  unpack,
  type Clock,
  type Entry,
  type Goal,
  type Problem,
  type SavedState,
} from "@subcover/core/internal";
import {
  ANY_DIVISOR,
  commonDivisor,
  finish,
  withAmount,
  type Stages,
} from "@subcover/set-cover/internal";
import type { Capacity } from "./capacity";

/** The part of a saved pool that both kinds share. */
export interface SavedPool<State = unknown> {
  readonly whole: boolean;
  /** The cost divisor. */
  readonly grain: number;
  readonly refusals: number;
  /** Version 1 lacks it. */
  readonly meanBytes?: number;
  /** The first of the saved elements are the pool's; the rest are required ones found in the input. */
  readonly size: number;
  readonly state: State;
}

/**
 * The candidates kept from a stream. It keeps all of them while they fit. From then on a subclass
 * says which newcomers are worth a place, and frees places when none is left.
 */
export abstract class Pool<E extends Element, State = unknown> {
  entries: Entry<E>[] = [];
  /** True while no candidate has been dropped. */
  whole: boolean = true;
  /** Every cost is a multiple of this. */
  divisor: number = ANY_DIVISOR;
  /** Newcomers to turn away before the next compaction. */
  private refusals: number = 0;
  /** An element that costs more is in no answer. */
  private readonly costLimit: number;
  /** A compaction that has begun. It ends before the pool next changes or is saved. */
  private compaction: Stages<void> | undefined;

  /** @param clock - If given, its pauses do the compactions, so that an abort can arrive during one. */
  constructor(
    readonly problem: Problem<E>,
    readonly goal: Goal,
    protected readonly capacity: Capacity,
    private readonly clock?: Clock,
  ) {
    this.costLimit = goal.budget ? allowance(goal.amount) : Infinity;
  }

  abstract get limit(): number;

  /** The candidates held, without the newcomer for which a compaction is making room. */
  get size(): number {
    return this.compaction ? Math.min(this.entries.length, this.limit) : this.entries.length;
  }

  /** Takes any element of the input. */
  push(entry: Entry<E>, candidate: boolean): void {
    this.settle();
    if (!candidate || entry.cost > this.costLimit) return this.note(entry);
    if (entry.cost !== this.divisor) this.divisor = withAmount(this.divisor, entry.cost);
    const { limit } = this;
    if (this.refusals > 0 && this.entries.length >= limit) {
      this.refusals--;
      return this.refuse(entry);
    }
    if (!this.welcome(entry)) return;
    const held = holdable(entry);
    this.capacity.hold(held, this.entries.push(held));
    if (this.entries.length <= limit) return;
    this.whole = false;
    this.compaction = this.makingRoom();
    if (this.clock) this.clock.withGrace().defer(this.compaction);
    else this.settle();
  }

  /** Ends any compaction that has begun. */
  settle(): void {
    if (this.compaction) finish(this.compaction);
  }

  /** Takes back elements that a later pass found. The caller has left room for them. */
  abstract adopt(entries: readonly Entry<E>[]): void;

  /** A held set that may reach the target where greedy does not. */
  fallback(): readonly Entry<E>[] {
    return [];
  }

  save(): SavedState<E, SavedPool<State>> {
    this.settle();
    const { whole, divisor, refusals, entries } = this;
    const saved: SavedPool<State> = {
      whole,
      grain: divisor,
      refusals,
      meanBytes: this.capacity.meanBytes,
      size: entries.length,
      state: this.state(),
    };
    const found = this.problem.required.filter((entry) => entry.position >= 0);
    return pack(saved, [...entries, ...found]);
  }

  /** Makes a new pool go on exactly as the saved one would. */
  restore(saved: SavedState<E, SavedPool>): void {
    const { state, refusals, meanBytes = 0 } = saved.data as SavedPool<State>;
    this.absorbState(state);
    this.entries = this.open(saved);
    this.refusals = refusals;
    this.capacity.meanBytes = meanBytes;
    this.resume(state);
  }

  /** Adds the saved pool of a shard that has no element in common with this one. It drops nothing. */
  merge(saved: SavedState<E, SavedPool>): void {
    const { state, meanBytes = 0 } = saved.data as SavedPool<State>;
    this.absorbState(state);
    this.capacity.meanBytes = Math.max(this.capacity.meanBytes, meanBytes);
    this.adopt(this.open(saved));
  }

  /** Sees an element that is required, excluded or over the budget. */
  protected abstract note(entry: Entry<E>): void;
  /** Sees a candidate. Returns true if it is worth a place, or else accounts for its loss. */
  protected abstract welcome(entry: Entry<E>): boolean;
  /** Accounts for the loss of a candidate that there is no place for. */
  protected abstract refuse(entry: Entry<E>): void;
  /** Shrinks the pool to its limit at most, and usually to well below. */
  protected abstract compact(): Iterable<void> | undefined;
  protected abstract state(): State;
  /** Takes in what a saved pool knows of the input as a whole. */
  protected abstract absorbState(state: State): void;
  /** Takes in the rest of a saved pool's state, once its entries are back. */
  protected abstract resume(state: State): void;

  private *makingRoom(): Stages<void> {
    yield* this.compact() ?? [];
    // A compaction that frees little must not come again at once, or time would grow with the square.
    this.refusals = Math.floor(this.limit / 32 - (this.limit - this.entries.length));
    this.compaction = undefined;
  }

  private open(saved: SavedState<E, SavedPool>): Entry<E>[] {
    const { whole, grain, size } = saved.data;
    this.whole &&= whole;
    this.divisor = commonDivisor(this.divisor, grain);
    return unpack(this.problem, saved).filter((entry, i) => this.problem.admits(entry) && i < size);
  }
}
