import type { Facts } from "./account";
import type { FormatName, ReadOptions } from "./options";
import type { Plan } from "./plan";
import type { Subject } from "./subject";

/** Watches the first elements of the first pass. */
export interface Observer<E> {
  /** False once it has seen enough. */
  see(element: E): boolean;
  /** `whole` is true if it has seen every element of the input. */
  conclude(whole: boolean): void;
}

/** How one kind of element is read. */
export interface Family<E, O extends ReadOptions> {
  readonly noun: readonly [one: string, many: string];
  readonly formats: readonly FormatName[];
  /** Detects the format, and gathers the input if it cannot stream. */
  plan(subject: Subject<O>): Promise<Plan<E>>;
  /** Says how an element was understood, between its id and its cost: "covers x, y". */
  show?(element: E, facts: Facts): string;
  /** Notes what looks like a misreading. */
  doubts?(subject: Subject<O>): Observer<E>;
  /** Counts for a summary what a plain pass does not. */
  counter?(facts: Facts): { add(element: E): void; finish(): void };
}
