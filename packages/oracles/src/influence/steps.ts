import type { Clock } from "@subcover/core/internal";

/** Work that yields every few milliseconds, so that it serves callers with and without a clock. */
export type Steps<T> = Generator<void, T>;

const RANGE = 65_536;

/** Covers the numbers from 0 up to `count` in ranges. */
export function* inRanges(count: number, work: (from: number, to: number) => void): Steps<void> {
  for (let from = 0; from < count; from += RANGE) {
    work(from, Math.min(count, from + RANGE));
    yield;
  }
}

export function atOnce<T>(steps: Steps<T>): T {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** Does the work until the clock ends the run. Undefined if that comes first. */
export async function unlessStopped<T>(steps: Steps<T>, clock: Clock): Promise<T | undefined> {
  while (!(clock.due() && (await clock.pause()))) {
    const { done, value } = steps.next();
    if (done) return value;
  }
  return undefined;
}
