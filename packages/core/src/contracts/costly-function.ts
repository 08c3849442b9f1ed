/**
 * A value function whose every call is dear, and may be asynchronous. The oracle's selections need
 * answer only for the sets whose value has been given here.
 */
export interface CostlyFunction<P> {
  /** How many calls may be under way at once. */
  readonly concurrency: number;
  /** The calls made so far. A set that is asked for again takes none. */
  readonly calls: number;
  /** Resolves to undefined if the set is new and no more calls are allowed. */
  value(set: readonly P[]): Promise<number | undefined>;
}
