// A sample that doubles until its fresh half bears out the choice made on the old one, and the other
// way round. Its size depends on the graph, the seed and the goals, and on the time only at a limit.
import type { Clock, Goal } from "@subcover/core/internal";
import { drawBlocks, type SamplingPlan } from "./blocks";
import { indexBlocks, type Sample } from "./sample";
import { drawSample, SHARE, type BlockSource } from "./sampling";
import { unlessStopped, type Steps } from "./steps";
import { trial, type Choices } from "./trial";

/** The doubt allowed rises with the sample's entries: it is 1% at so many, within these limits. */
const DOUBT = { entries: 7e5, least: 0.002, most: 0.05 };
/** Each set costs the solver a row. Past so many, the mean part of so many seeds is allowed too. */
const LARGE = { sets: 2e5, seeds: 1.5, most: 0.03 };
/** A batch with fewer entries is drawn sooner here than threads start. */
const SHARED_ENTRIES = 2e6;

/** What a sample grows for, and how far at most. */
export interface Growth {
  readonly goals: readonly Goal[];
  readonly choices: Choices;
  readonly most: number;
}

export interface Grown {
  readonly sample: Sample;
  /** The sets in each batch. */
  readonly batches: readonly number[];
  /** True if the clock ended the growth. */
  readonly cut: boolean;
}

function* borneOut(old: Sample, fresh: Sample, growth: Growth): Steps<boolean> {
  const { goals, choices } = growth;
  const rising = (0.01 * (old.entries + fresh.entries)) / DOUBT.entries;
  const allowed = Math.min(DOUBT.most, Math.max(DOUBT.least, rising));
  const large = old.count + fresh.count > LARGE.sets;
  for (const goal of goals) {
    const { doubt, seeds } = yield* trial(old, fresh, choices, goal);
    const ample = large ? Math.min(LARGE.most, LARGE.seeds / seeds) : 0;
    if (doubt > Math.max(allowed, ample)) return false;
  }
  return true;
}

/** Grows the sample of the plan `first`. */
export async function grow(
  first: SamplingPlan,
  sample: Sample,
  growth: Growth,
  clock: Clock,
  source?: BlockSource,
): Promise<Grown> {
  const [started, allowed] = [Date.now(), 1000 * SHARE * clock.secondsLeft];
  const batches = [sample.count];
  const ended = (cut: boolean): Grown => ({ sample, batches, cut });
  for (let enough = growth.goals.length === 0; !enough && 2 * sample.count <= growth.most;) {
    if (2 * (Date.now() - started) >= allowed) return ended(true);
    const plan = { ...first, samples: nextBatch(sample), batch: batches.length };
    const blocks = await (source && sample.entries > SHARED_ENTRIES
      ? source(plan, clock)
      : unlessStopped(drawBlocks(plan), clock));
    const fresh = blocks && (await unlessStopped(indexBlocks(sample.vertices, blocks), clock));
    const old = sample;
    const joined = fresh && (await unlessStopped(old.joined(fresh), clock));
    if (!joined) return ended(true);
    sample = joined;
    batches.push(fresh.count);
    if (2 * sample.count > growth.most) break;
    const verdict = await unlessStopped(borneOut(old, fresh, growth), clock);
    if (verdict === undefined) return ended(true);
    enough = verdict;
  }
  return ended(false);
}

/** As many sets again, or the nearest multiple of the vertices, which are then roots equally often. */
function nextBatch({ count, vertices }: Sample): number {
  return count < vertices ? count : Math.round(count / vertices) * vertices;
}

/** Draws a grown sample again. */
export function* regrow(
  plan: Omit<SamplingPlan, "samples">,
  batches: readonly number[],
): Steps<Sample> {
  let sample = yield* drawSample({ ...plan, samples: batches[0] });
  for (let batch = 1; batch < batches.length; batch++) {
    sample = yield* sample.joined(yield* drawSample({ ...plan, samples: batches[batch], batch }));
  }
  return sample;
}
