import type { Estimate } from "@subcover/core";
import type { InfluenceSettings } from "./options";
import type { Reach } from "./sample";
import type { Enough, Simulator } from "./simulator";

const FEWEST_RUNS = 200;
/** The steps, times 1 ÷ accuracy², that are worth spending on an error of a tenth of the accuracy. */
const STEP_BUDGET = 1e5;
/** An error this far below that is not worth any more steps. */
const FINEST = 0.4;

/** The error allowed rises with the work done, so that easy sets get more and hard ones still end. */
function enoughFor(accuracy: number): Enough {
  const budget = STEP_BUDGET / accuracy ** 2;
  return (runs, error, steps) =>
    runs >= FEWEST_RUNS && error <= (accuracy / 10) * Math.max(FINEST, Math.sqrt(steps / budget));
}

function seedsOf(selected: readonly Reach[]): Int32Array {
  return Int32Array.from(selected, ({ vertex }) => vertex)
    .filter((vertex) => vertex >= 0)
    .sort();
}

/** Makes an oracle's `refine` and `estimate`. The latter remembers the last set. */
export function estimator(
  simulator: () => Simulator,
  { accuracy, confidence }: InfluenceSettings,
  seed: number,
): {
  refine: (selected: readonly Reach[]) => Iterable<Estimate>;
  estimate: (selected: readonly Reach[]) => Estimate;
} {
  const enough = enoughFor(accuracy);
  let last: { key: string; estimate: Estimate } | undefined;
  return {
    // The empty set needs no simulator, which a run that was stopped early has not yet made.
    refine: (selected) =>
      selected.length === 0
        ? [{ value: 0, low: 0, high: 0, confidence }]
        : simulator().refine(seedsOf(selected), seed, enough),
    estimate(selected) {
      const seeds = seedsOf(selected);
      const key = seeds.join();
      if (last?.key !== key) last = { key, estimate: simulator().estimate(seeds, seed, enough) };
      return last.estimate;
    },
  };
}
