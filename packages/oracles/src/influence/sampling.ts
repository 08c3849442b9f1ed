import type { Clock } from "@subcover/core/internal";
import type { Adjacency } from "./adjacency";
import { drawBlocks, type Block, type SamplingPlan } from "./blocks";
import { indexBlocks, type Sample } from "./sample";
import { roundedSize, setsPerSecond } from "./sample-size";
import { atOnce, unlessStopped, type Steps } from "./steps";

/** The share of the time left that drawing may take. Choosing on the sample takes several times more. */
export const SHARE = 1 / 8;
/** The seconds of drawing that even a run with no time left gets. */
const LEAST_SECONDS = 0.02;
/** The most seconds spent on timing the sampler. */
const MOST_TIMING = 0.15;

/**
 * Draws off this thread what `blockSampler(plan)` gives for 0 up to `blockCount(plan)`, in that
 * order. It resolves to undefined if the clock ends the run first.
 */
export type BlockSource = (
  plan: SamplingPlan,
  clock: Clock,
) => Promise<readonly Block[] | undefined>;

const verticesOf = ({ arcs }: SamplingPlan): number => arcs.starts.length - 1;

export function* drawSample(plan: SamplingPlan): Steps<Sample> {
  return yield* indexBlocks(verticesOf(plan), yield* drawBlocks(plan));
}

/** The plan with no more sets than can be drawn in so many seconds. */
function fitted(plan: SamplingPlan<Adjacency>, seconds: number): SamplingPlan<Adjacency> {
  if (seconds === Infinity || plan.samples === 0) return plan;
  const allowed = Math.max(seconds, LEAST_SECONDS);
  const timing = Math.min(allowed / 2, MOST_TIMING);
  const sets = allowed * setsPerSecond(plan.arcs, plan.samples / 4, timing);
  return sets >= plan.samples ? plan : { ...plan, samples: roundedSize(sets, verticesOf(plan)) };
}

/**
 * Draws the plan's sample, or a smaller one that fits the clock. The first sets of a plan are no
 * fair sample, since their roots come in order, so a draw that is stopped begins again, very small.
 */
export async function sampleInTime(
  full: SamplingPlan<Adjacency>,
  clock: Clock,
  source: BlockSource = (plan) => unlessStopped(drawBlocks(plan), clock),
): Promise<Sample> {
  const plan = clock.expired() ? undefined : fitted(full, SHARE * clock.secondsLeft);
  const blocks = plan && (await source(plan, clock));
  const sample = blocks && (await unlessStopped(indexBlocks(verticesOf(full), blocks), clock));
  return sample ?? atOnce(drawSample(fitted(plan ?? full, 0)));
}
