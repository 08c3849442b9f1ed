import { createRandom, SubcoverError } from "@subcover/core";
import { arcsOf, inflowsOf, type Adjacency, type Backward } from "./adjacency";
import { blockSampler, reverseWalk } from "./blocks";
import type { Network } from "./network";
import type { InfluenceSettings } from "./options";
import type { Steps } from "./steps";
import { Walker } from "./walker";

/** The vertices that all the sets may hold together, unless `samples` asks for more. */
const DEFAULT_ENTRIES = 32e6;
const MOST_ENTRIES = 1e9;
/** The vertices in the first batch of a sample that grows, at most. */
const FIRST_ENTRIES = 2e5;
const PILOT_SETS = 4096;
const PILOT_ENTRIES = 1e6;
/** A sample of 2³¹ sets has far fewer batches. */
const PILOT_BATCH = 255;
/** Larger sets are drawn one by one, since many at a time would take too much memory. */
const LARGEST_TOGETHER = 200;
const FEWEST_SETS = 64;

/** The spread from which the accuracy holds: 1% of the vertices, kept between 1 and 100. */
export function smallestSpread(vertices: number): number {
  return Math.min(100, Math.max(1, Math.floor(vertices / 100)));
}

/** By Bernstein's inequality, (2 + 2ε/3) ÷ ε² times this many sets have the relative error ε. */
function baseCount(vertices: number, confidence: number): number {
  return (Math.log(2 / (1 - confidence)) * vertices) / smallestSpread(vertices);
}

/** The relative error that a sample of this size keeps to, for any one set. */
export function accuracyOf(samples: number, vertices: number, confidence: number): number {
  const ratio = samples / baseCount(vertices, confidence);
  return (1 / 3 + Math.sqrt(1 / 9 + 2 * ratio)) / ratio;
}

function* meanSetSize(arcs: Adjacency, seed: number): Steps<number> {
  const walker = new Walker(arcs);
  const random = createRandom(seed, 0);
  let sets = 0;
  let entries = 0;
  for (; sets < PILOT_SETS && (entries < PILOT_ENTRIES || sets < FEWEST_SETS); sets++) {
    reverseWalk(walker, arcs, random.below(walker.reached.length), random, random.next());
    entries += walker.size;
    if (walker.size > PILOT_SETS) yield;
  }
  return entries / sets;
}

function neededCount(vertices: number, { accuracy, confidence }: InfluenceSettings): number {
  return (baseCount(vertices, confidence) * (2 + (2 * accuracy) / 3)) / accuracy ** 2;
}

/** The mean size of a set, from batches that no sample has. More are drawn only of small sets. */
function* pilotSize(arcs: Backward, seed: number): Steps<number> {
  let size = 0;
  for (const samples of [FEWEST_SETS / 8, FEWEST_SETS, PILOT_SETS]) {
    if (size * samples > PILOT_ENTRIES) break;
    const { members } = yield* blockSampler({ arcs, seed, samples, batch: PILOT_BATCH })(0);
    size = members.length / samples;
  }
  return size;
}

/** The arcs for a sample that grows, in the form that suits the mean `size` of its sets. */
export function* backwardOf(
  network: Network,
  settings: InfluenceSettings,
  seed: number,
): Steps<{ arcs: Backward; size: number }> {
  if (settings.probability === "weighted-cascade") {
    const arcs = yield* inflowsOf(network, settings);
    const size = yield* pilotSize(arcs, seed);
    if (size <= LARGEST_TOGETHER) return { arcs, size };
  }
  const arcs = yield* arcsOf(network, settings, "in");
  return { arcs, size: yield* pilotSize(arcs, seed) };
}

/** Refuses so many sets of this mean size if they cannot be held. */
export function checkFits(samples: number, size: number): number {
  if (samples * size <= MOST_ENTRIES) return samples;
  const most = Math.floor(MOST_ENTRIES / size);
  throw new SubcoverError("limit", `\`samples\` can be at most about ${most} for this graph`);
}

/**
 * Where a sample that grows by doubling starts, and the size that it never doubles beyond: about what
 * the accuracy needs, as far as memory allows. The first is the vertices times a power of 2.
 */
export function growthRange(
  vertices: number,
  size: number,
  settings: InfluenceSettings,
): { first: number; most: number } {
  const most = Math.min(2 * neededCount(vertices, settings), DEFAULT_ENTRIES / size);
  const wanted = Math.max(FEWEST_SETS, Math.min(most / 4, FIRST_ENTRIES / size));
  return { first: Math.ceil(vertices * 2 ** Math.floor(Math.log2(wanted / vertices))), most };
}

/** How many reverse-reachable sets to draw: what the accuracy needs, as far as memory allows. */
export function* sampleSize(
  arcs: Adjacency,
  settings: InfluenceSettings,
  seed: number,
): Steps<number> {
  const { samples } = settings;
  const vertices = arcs.starts.length - 1;
  if (vertices === 0) return 0;
  const size = yield* meanSetSize(arcs, seed);
  if (samples !== undefined) return checkFits(samples, size);
  const needed = neededCount(vertices, settings);
  const affordable = Math.max(FEWEST_SETS, Math.floor(DEFAULT_ENTRIES / size));
  const each = Math.min(Math.ceil(needed / vertices), Math.floor(affordable / vertices));
  return each > 0 ? each * vertices : Math.min(affordable, Math.ceil(needed));
}

/** The sets that this machine draws in a second, timed on at most so many sets and seconds. */
export function setsPerSecond(arcs: Adjacency, most: number, seconds: number): number {
  const walker = new Walker(arcs);
  const random = createRandom(1);
  const started = performance.now();
  let sets = 0;
  do {
    // The time is read only after some thousand members.
    for (let entries = 0; entries < PILOT_SETS; entries += walker.size, sets++) {
      reverseWalk(walker, arcs, random.below(walker.reached.length), random, random.next());
    }
  } while (sets < most && performance.now() - started < 1000 * seconds);
  return (1000 * sets) / (performance.now() - started);
}

/** About so many sets. A multiple of the vertices is best, since each is then a root equally often. */
export function roundedSize(sets: number, vertices: number): number {
  return sets < vertices ? Math.max(1, Math.floor(sets)) : Math.floor(sets / vertices) * vertices;
}
