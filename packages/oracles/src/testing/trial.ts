import type { Element, Oracle, Selection } from "@subcover/core";
import { isAmount, show } from "@subcover/core/internal";
import { valueOf, type Member } from "../members";

/** What stays the same through all the trials of one oracle. */
export interface Subject<E extends Element = Element> {
  readonly oracle: Oracle<E>;
  readonly seed: number;
  readonly tolerance: number;
  definition?(this: void, elements: readonly E[]): number;
  /** What a second survey with the same seed made, if the oracle was pending. */
  readonly twin?: Oracle<E>;
}

/** One property of the contract. */
export interface Check {
  readonly name: string;
  /** The most elements of a trial, for a check that does not go through every subset. */
  readonly size?: number;
  /** The most trials, for a check that is slow. */
  readonly rounds?: number;
  applies?(subject: Subject): boolean;
  /** Throws a `Violation` if the property does not hold. */
  run(trial: Trial): void;
}

/** A broken promise, as opposed to a crash. */
export class Violation extends Error {}

export function demand(holds: boolean, problem: () => string): void {
  if (!holds) throw new Violation(problem());
}

/** Writes a set as `{"a", "b"}`. */
export function spell(set: readonly Member[]): string {
  return `{${set.map(({ element }) => show(element.id)).join(", ")}}`;
}

/** A few elements to check an oracle on. */
export class Trial {
  readonly oracle: Oracle;
  /** The largest value seen, which rounding errors are in proportion to. */
  private scale: number = 0;

  constructor(
    readonly subject: Subject,
    readonly members: readonly Member[],
    /** For a check's random choices. It stays the same while a counterexample shrinks. */
    readonly seed: number,
  ) {
    this.oracle = subject.oracle;
  }

  /** How far two numbers may be apart and count as equal. */
  get slack(): number {
    return this.subject.tolerance * this.scale;
  }

  /** Subset number `mask` holds member `i` when bit `i` of `mask` is set. */
  subsets(): Member[][] {
    const { members } = this;
    return Array.from({ length: 2 ** members.length }, (_, mask) =>
      members.filter((_, i) => mask & (1 << i)),
    );
  }

  outside(set: readonly Member[]): Member[] {
    return this.members.filter((member) => !set.includes(member));
  }

  select(set: readonly Member[]): Selection<unknown> {
    const selection = this.oracle.select();
    for (const { prepared } of set) selection.add(prepared);
    return selection;
  }

  /** f(set), recomputed from nothing. */
  value(set: readonly Member[]): number {
    const value = valueOf(this.oracle, set);
    if (isAmount(value)) this.scale = Math.max(this.scale, value);
    return value;
  }

  /** Demands that `actual` is `expected`. `what` names the one, and `source` the other. */
  same(actual: number, expected: number, what: () => string, source: string): void {
    const close = typeof actual === "number" && Math.abs(actual - expected) <= this.slack;
    demand(
      close || Object.is(actual, expected),
      () => `${what()} is ${show(actual)}, but ${source} gives ${show(expected)}`,
    );
  }
}

/** What a capability is compared with. */
export const PLAIN = "a plain selection";
