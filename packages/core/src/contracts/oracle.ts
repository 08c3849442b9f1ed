import type { CostlyFunction } from "./costly-function";
import type { CoverageView, CoveringView } from "./coverage-view";
import type { Element } from "./element";
import type { FacilityView } from "./facility-view";
import type { LinearBound } from "./linear-bound";

/** Plain data that survives `JSON.stringify`. */
export type Json =
  null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json | undefined };

/**
 * What a claim rests on. `proved`: nothing else. `sample`: it is true of a sampled function.
 * `assumed`: it is true if a given or estimated ω is.
 */
export type Basis = "proved" | "sample" | "assumed";

/**
 * A set of elements with its value f(S), updated one element at a time. Selections of one oracle
 * do not affect each other.
 *
 * Callers pass `gain` and `add` only elements that are not in the set, and `loss` and `remove`
 * only the very objects that they added.
 */
export interface Selection<P> {
  /** f(S), which is never negative. */
  readonly value: number;
  /** f(S + x) − f(S). */
  gain(element: P): number;
  add(element: P): void;
  /** f(S) − f(S − x). */
  loss(element: P): number;
  remove(element: P): void;
}

/**
 * A value function. Only `name` and `select` are needed. The declarations decide what a result may
 * claim, and the capabilities make runs faster or their answers stronger.
 *
 * @typeParam E - The elements that users pass in.
 * @typeParam P - What `prepare` turns them into; the element itself when there is no `prepare`.
 */
export interface Oracle<E extends Element = Element, P = unknown> {
  readonly name: string;
  /** True if adding an element never lowers the value. Leave it out when unknown. */
  readonly monotone?: boolean;
  /**
   * An ω in (0, 1] with ω·f(x|B) ≤ f(x|A) whenever A ⊂ B; 1 means submodular. Leave it out when
   * unknown: algorithms then claim nothing that needs it.
   */
  readonly omega?: number;
  /** Default: `proved`. */
  readonly basis?: Basis;
  /** A sentence for every result's `notes`, such as the size of a sample. */
  readonly note?: string;
  /**
   * Roughly how many arithmetic operations a query takes. Searches divide their effort by it.
   * Default: 1000.
   */
  readonly work?: number;

  /** Checks an element and turns it into the form that selections read. Runs once in each pass. */
  prepare?(element: E): P;
  /** Makes an empty selection. */
  select(): Selection<P>;

  /** Capability: f is the total weight of the items that the selection covers. */
  readonly coverage?: CoverageView<P>;
  /** Capability, in place of `coverage`: f is coverage with demands or caps. */
  readonly covering?: CoveringView<P>;
  /** Capability: f is the sum of each point's highest similarity to the selection. @internal */
  readonly facilities?: FacilityView<P>;
  /**
   * Capability: a linear bound on f that is low near the fractional set in which each of `elements`
   * has its weight, from 0 to 1. It gives a result a much closer bound than gains do.
   */
  relaxation?(elements: readonly P[], weights: ArrayLike<number>): LinearBound<P>;
  /** Capability, for a summary: the share of the points that each of its elements stands for. */
  shares?(selected: readonly P[]): number[];
  /** Capability: makes the first, empty set of a bank, in which many similar sets are cheap. */
  bank?(): BankedSet<P>;
  /** Capability: what a percentage is of. A monotone oracle without it uses f(everything). */
  tally?(): Tally<P>;
  /**
   * Capability, for an f that is computed on a sample: the true value of a set, estimated on a
   * sample that played no part in choosing it. The same set gives the same estimate.
   */
  estimate?(selected: readonly P[]): Estimate;
  /**
   * Capability, with `estimate` or `facilities`: ever narrower estimates, a few milliseconds apart, so
   * that a run can stop in time. The last is that of `estimate`, or else the value.
   */
  refine?(selected: readonly P[]): Iterable<Estimate>;
  /** Capability: each call of f is dear, so the solver makes few, and can wait for them. @internal */
  readonly costly?: CostlyFunction<P>;
  /** Capability: elements can be stored in sketches and checkpoints. */
  readonly storage?: OracleStorage<E>;
}

/** An oracle that must see the whole input before it can answer. That takes one counted pass. */
export interface PendingOracle<E extends Element = Element> {
  readonly name: string;
  /** True if it will have `facilities`, for which a uniform sample of a long input is a good pool. @internal */
  readonly representative?: boolean;
  survey(context: SurveyContext): Survey<E>;
}

/** The run that a survey is part of. */
export interface SurveyContext {
  readonly seed: number;
  /** Once it is aborted, `finish` should make do with the work done so far. */
  readonly signal?: AbortSignal;
  /** The seconds that the run has left as the survey starts, if it has a limit. */
  readonly timeLimit?: number;
}

/** The first pass of a {@link PendingOracle}. */
export interface Survey<E extends Element> {
  see(element: E): void;
  finish(): Oracle<E> | Promise<Oracle<E>>;
  /** True if the user fixed how much `finish` does, so that its time comes on top of the limit. @internal */
  readonly untimed?: boolean;
}

/** What the algorithms accept as `oracle`. */
export type AnyOracle<E extends Element = Element> = Oracle<E> | PendingOracle<E>;

/**
 * A set that only grows, and answers as a selection does. It and its copies form a bank: they may
 * share work, since each element is offered to many of them before the next element comes.
 */
export interface BankedSet<P> extends Pick<Selection<P>, "value" | "gain" | "add"> {
  /** Another set of the bank with the same elements. Adding to one does not change the other. */
  copy(): BankedSet<P>;
  /** Says that the set will not be used again. */
  release(): void;
}

/** Adds up what a percentage is of, in little memory. */
export interface Tally<P> {
  add(element: P): void;
  /**
   * The total of the elements added, which no set of them is worth more than. Undefined when they
   * have no meaningful total.
   */
  total(): number | undefined;
}

/** A value with its confidence interval. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
  /** The probability that the interval holds the true value. */
  readonly confidence: number;
  /** If the clock cut the estimate short: how many steps of `refine` it took. */
  readonly steps?: number;
  /** If the oracle fitted its work to the run's goals: how many random trials the estimate rests on. */
  readonly trials?: number;
}

/** How an oracle and its elements are stored. */
export interface OracleStorage<E> {
  /** Everything besides the name that decides the values. Sketches merge only if it is equal. */
  settings(): Json;
  encode(element: E): Json;
  /** Gives back an element that this oracle values as it did the encoded one. */
  decode(stored: Json): Element;
}
