import { reaches, type FacilityView } from "@subcover/core/internal";
import type { Pause } from "./pacing";

const POINTS = 1000;
/** Standard errors by which a set must pass the target here, to be likely to pass it everywhere. */
const ERRORS = 6;
/** Once the target is passed, a safe set is looked for up to this many times as far. */
const FURTHEST = 8;
/** What the similarities of a sample that is not exact may be off by. */
const ROUNDING = 1e-6;
const SMALLEST_BATCH = 8;
const GROWTH = 1.2;

/** How many of the facilities, taken in their order, reach a target. */
export interface Pilot {
  /** About this many do, or else this many were tried. */
  readonly likely: number;
  /** This many do with room to spare. Undefined if no such number was found. */
  readonly safe?: number;
}

/** Scores ever more of the facilities on a few points. That sizes the search, and is a first answer. */
export async function runPilot(
  view: FacilityView<unknown>,
  facilities: readonly unknown[],
  fixed: readonly unknown[],
  target: number,
  pause: Pause,
): Promise<Pilot> {
  const sample = view.sample(POINTS);
  const best = new Float32Array(sample.size);
  let likely: number | undefined;
  let taken = 0;
  for (let batch = fixed; ;) {
    const found = await sample.nearest(batch, 1, pause);
    if (found === undefined) break;
    found.similarities.forEach((similarity, i) => (best[i] = Math.max(best[i], similarity)));
    const sum = best.reduce((a, b) => a + b, 0);
    const error = Math.sqrt(best.reduce((squares, x) => squares + (x - sum / best.length) ** 2, 0));
    if (reaches(sample.weight * (sum + ROUNDING * sample.size), target)) likely ??= taken;
    if (likely !== undefined && sample.weight * (sum - ERRORS * error) >= target)
      return { likely, safe: taken };
    if (taken === facilities.length || taken > FURTHEST * (likely ?? Infinity)) break;
    batch = facilities.slice(taken, Math.max(taken + SMALLEST_BATCH, Math.ceil(GROWTH * taken)));
    taken += batch.length;
  }
  return { likely: likely ?? taken };
}

/** Operations in a second, as this machine does them now. */
export async function measureSpeed(
  view: FacilityView<unknown>,
  facilities: readonly unknown[],
  pause: Pause,
): Promise<number> {
  const sample = view.sample(POINTS);
  const some = facilities.slice(0, Math.ceil(5e4 / view.work));
  // The first call also compiles the code and prepares the points.
  await sample.nearest(some, 1, pause);
  const started = Date.now();
  await sample.nearest(some, 1, pause);
  return (1000 * sample.size * some.length * view.work) / Math.max(1, Date.now() - started);
}
