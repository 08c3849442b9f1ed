// An oracle's estimate of a set can take seconds. Where the oracle can `refine`, a run takes only as
// many steps as its clock allows, and records their number so that `verify` can repeat them.
import type { Element } from "../contracts/element";
import type { Estimate, Oracle } from "../contracts/oracle";
import type { Clock } from "./clock";
import type { Entry } from "./entry";
import type { Problem } from "./problem";

/** One estimate may take this share of the time left, and these seconds in any case. */
const SHARE = 1 / 5;
const LEAST_SECONDS = 0.1;
const MOST_REMEMBERED = 32;

/** A run gives a set one estimate, so that what it has confirmed stays confirmed. */
const remembered = /* @__PURE__ */ new WeakMap<object, Map<string, Estimate>>();

/** Yields between the oracle's steps. */
function* estimating<E extends Element>(
  problem: Problem<E>,
  clock: Clock,
  entries: readonly Entry<E>[],
): Generator<void, Estimate | undefined> {
  const oracle = problem.stated;
  if (!oracle.estimate) return undefined;
  const prepared = entries.map((entry) => entry.prepared);
  if (!oracle.refine) return oracle.estimate(prepared);
  const known = remembered.get(problem) ?? new Map<string, Estimate>();
  remembered.set(problem, known);
  const key = Float64Array.from(entries, (entry) => entry.position)
    .sort()
    .join();
  let estimate = known.get(key);
  if (estimate) return estimate;

  const started = Date.now();
  const allowed = Math.max(LEAST_SECONDS, SHARE * clock.secondsLeft);
  const overdue = (seconds: number): boolean =>
    clock.stopped ? seconds > LEAST_SECONDS || clock.withGrace().expired() : seconds > allowed;
  let steps = 0;
  for (estimate of oracle.refine(prepared)) {
    steps++;
    if (overdue((Date.now() - started) / 1000)) {
      estimate = { ...estimate, steps };
      break;
    }
    yield;
  }
  if (known.size === MOST_REMEMBERED) known.delete([...known.keys()][0]);
  if (estimate) known.set(key, estimate);
  return estimate;
}

/** The estimate of `entries`, the required ones among them. An abort can arrive meanwhile. */
export async function estimateInTime<E extends Element>(
  problem: Problem<E>,
  clock: Clock,
  entries: readonly Entry<E>[],
): Promise<Estimate | undefined> {
  const work = estimating(problem, clock, entries);
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
    if (clock.due()) await clock.pause();
  }
}

/** The same without a turn of the event loop. It is immediate after `estimateInTime`. */
export function estimateNow<E extends Element>(
  problem: Problem<E>,
  clock: Clock,
  entries: readonly Entry<E>[],
): Estimate | undefined {
  const work = estimating(problem, clock, entries);
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** Repeats an estimate that ended after so many `steps`, or that was not cut short. */
export function estimateAgain<E extends Element>(
  oracle: Oracle<E>,
  prepared: readonly unknown[],
  steps: number | undefined,
): Estimate | undefined {
  if (steps !== undefined) {
    for (const estimate of oracle.refine?.(prepared) ?? []) if (--steps <= 0) return estimate;
  }
  return oracle.estimate?.(prepared);
}
