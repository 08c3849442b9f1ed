import type { Clock } from "@subcover/core/internal";

/**
 * Work that yields before and during each run of the maximiser, and is told whether it may go on.
 * One piece of code then serves callers that are synchronous and callers that can be aborted.
 */
export type Steps<T> = Generator<void, T, boolean>;

export function runAtOnce<T>(steps: Steps<T>, allowed = (): boolean => true): T {
  for (;;) {
    const step = steps.next(allowed());
    if (step.done) return step.value;
  }
}

/** Lets an abort arrive between steps, and refuses every step after the clock has stopped. */
export async function runByClock<T>(steps: Steps<T>, clock: Clock): Promise<T> {
  let step = steps.next(true);
  while (!step.done) step = steps.next(!(await clock.pause()));
  return step.value;
}
