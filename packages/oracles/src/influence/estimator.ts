import type { Estimate } from "@subcover/core";
import type { InfluenceSettings } from "./options";
import type { ReverseTrials } from "./reverse-trials";
import type { Reach } from "./sample";
import type { Enough, Simulator } from "./simulator";
import { atOnce, type Steps } from "./steps";

const FEWEST_RUNS = 200;
/** The steps, times 1 ÷ accuracy², that are worth spending on an error of a tenth of the accuracy. */
const STEP_BUDGET = 1e5;
/** An error this far below that is not worth any more steps. */
const FINEST = 0.4;

/** For a task, an error of this share of one seed's mean part will do, up to `most`. */
const AMPLE = { share: 0.3, most: 0.006 };

/**
 * The error allowed rises with the work done, so that easy sets get more and hard ones still end.
 * An `ample` error is enough whatever the work.
 */
function enoughFor(accuracy: number, ample: number): Enough {
  const budget = STEP_BUDGET / accuracy ** 2;
  const allowed = (steps: number): number =>
    (accuracy / 10) * Math.max(FINEST, Math.sqrt(steps / budget));
  return (runs, error, steps) => runs >= FEWEST_RUNS && error <= Math.max(ample, allowed(steps));
}

function seedsOf(selected: readonly Reach[]): Int32Array {
  return Int32Array.from(selected, ({ vertex }) => vertex)
    .filter((vertex) => vertex >= 0)
    .sort();
}

/** Work that is done once, in steps. Every caller takes as many, whether or not it was done before. */
function once<T>(work: Steps<T>): () => Steps<T> {
  let taken = 0;
  let end: { readonly value: T } | undefined;
  return function* () {
    for (let step = 0; ; step++) {
      if (step === taken && !end) {
        const next = work.next();
        if (next.done) end = next;
        else taken++;
      }
      if (step === taken && end) return end.value;
      yield;
    }
  };
}

/**
 * Makes an oracle's `refine` and `estimate`. The latter remembers the last set. Only an oracle that
 * knows its task has `reverse` trials. Without them, the estimates are those that 0.1 stored.
 */
export function estimator(
  making: Steps<Simulator>,
  { accuracy, confidence }: InfluenceSettings,
  seed: number,
  reverse?: ReverseTrials,
): {
  refine: (selected: readonly Reach[]) => Iterable<Estimate>;
  estimate: (selected: readonly Reach[]) => Estimate;
} {
  const simulator = once(making);
  function* refine(seeds: Int32Array): Generator<Estimate, void, void> {
    // The empty set needs no simulator, which a run that was stopped early has not yet made.
    if (seeds.length === 0) {
      return yield { value: 0, low: 0, high: 0, confidence, ...(reverse && { trials: 0 }) };
    }
    const ample = reverse ? Math.min(AMPLE.most, AMPLE.share / seeds.length) : 0;
    if (reverse?.suit(seeds)) return yield* reverse.refine(seeds, ample);
    // While the simulator is being made, a run that must stop has a rough estimate to give.
    const [rough] = reverse?.refine(seeds, ample) ?? [];
    for (const steps = simulator(); rough && !steps.next().done;) yield rough;
    yield* atOnce(simulator()).refine(seeds, seed, enoughFor(accuracy, ample));
  }
  let last: { key: string; estimate: Estimate } | undefined;
  return {
    refine: (selected) => refine(seedsOf(selected)),
    estimate(selected) {
      const seeds = seedsOf(selected);
      const key = seeds.join();
      if (last?.key !== key) last = { key, estimate: [...refine(seeds)].pop() as Estimate };
      return last.estimate;
    },
  };
}
