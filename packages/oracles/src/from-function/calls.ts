import type { CostlyFunction } from "@subcover/core/internal";

/** Calls a function at most once for each set, and at most `maxCalls` times. */
export class Calls<E extends object> implements CostlyFunction<E> {
  calls: number = 0;
  private readonly numbers: WeakMap<E, number> = new WeakMap();
  private numbered: number = 0;
  private readonly begun: Map<string, Promise<number>> = new Map();
  private readonly ended: Map<string, number> = new Map();

  constructor(
    private readonly call: (set: readonly E[]) => Promise<number>,
    readonly concurrency: number,
    private readonly maxCalls: number,
  ) {}

  value(set: readonly E[]): Promise<number | undefined> {
    const key = this.keyOf(set);
    const known = this.begun.get(key);
    if (known || this.calls >= this.maxCalls) return known ?? Promise.resolve(undefined);
    this.calls++;
    const value = this.call(set);
    this.begun.set(key, value);
    // A failure is not kept, so that a later run may try again.
    value.then(
      (found) => this.ended.set(key, found),
      () => this.begun.delete(key),
    );
    return value;
  }

  /** The value of a set whose call has ended. */
  known(set: readonly E[]): number | undefined {
    return this.ended.get(this.keyOf(set));
  }

  /** Elements are told apart as objects, since two inputs may share ids. */
  private keyOf(set: readonly E[]): string {
    const numberOf = (element: E): number => {
      if (!this.numbers.has(element)) this.numbers.set(element, this.numbered++);
      return this.numbers.get(element) ?? 0;
    };
    return Int32Array.from(set, numberOf).sort().join();
  }
}
