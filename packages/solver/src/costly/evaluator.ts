import type { Element } from "@subcover/core";
import type { Clock, Entry, Problem, CostlyFunction } from "@subcover/core/internal";

/** A set, without the required elements, and its value with them. */
export interface Valued<E extends Element> {
  readonly entries: readonly Entry<E>[];
  readonly value: number;
}

/** Asks a costly function for values, until the clock, the limit on calls or a failure ends that. */
export class Evaluator<E extends Element> {
  /** True once the function has refused a call as one too many. */
  exhausted: boolean = false;
  failure: { readonly cause: unknown } | undefined;
  private readonly running: Set<Promise<unknown>> = new Set();
  private readonly callsBefore: number;

  constructor(
    private readonly problem: Problem<E>,
    private readonly clock: Clock,
    private readonly costly: CostlyFunction<unknown>,
  ) {
    this.callsBefore = costly.calls;
  }

  get calls(): number {
    return this.costly.calls - this.callsBefore;
  }

  get ended(): boolean {
    return this.exhausted || this.failure !== undefined || this.clock.stopped !== null;
  }

  /**
   * The value of a set; undefined if the run has ended. `likely` are the sets that may be wanted next,
   * which are started beside it while there is room. They change no answer.
   */
  async of(
    entries: readonly Entry<E>[],
    likely: Iterable<readonly Entry<E>[]> = [],
  ): Promise<Valued<E> | undefined> {
    const { clock, costly, running } = this;
    while (running.size >= costly.concurrency && !clock.expired())
      await clock.within(Promise.race(running));
    if ((await clock.pause()) || this.ended) return undefined;
    const wanted = this.start(entries);
    for (const set of likely) {
      if (running.size >= costly.concurrency) break;
      void this.start(set);
    }
    const value = await clock.within(wanted);
    this.exhausted ||= value === undefined && !this.ended;
    return value === undefined ? undefined : { entries, value };
  }

  /** Waits for the calls that were started ahead, so that none outlasts a run that was not stopped. */
  async drain(): Promise<void> {
    await this.clock.within(Promise.all(this.running));
  }

  private start(entries: readonly Entry<E>[]): Promise<number | undefined> {
    const { costly, running } = this;
    const calls = costly.calls;
    const set = [...this.problem.required, ...entries].sort((a, b) => a.position - b.position);
    const value: Promise<number | undefined> = costly
      .value(set.map((entry) => entry.prepared))
      .catch((cause: unknown) => void (this.failure ??= { cause }))
      .finally(() => running.delete(value));
    if (costly.calls > calls) running.add(value);
    return value;
  }
}
