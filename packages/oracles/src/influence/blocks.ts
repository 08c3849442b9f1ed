import { createRandom, type Random } from "@subcover/core";
import { grown } from "@subcover/core/internal";
import { hasChances, type Adjacency, type Backward } from "./adjacency";
import { Frontier, WALKS } from "./frontier";
import type { Steps } from "./steps";
import { Walker } from "./walker";

/** The reverse-reachable sets in a block. Changing it changes every sample. */
const BLOCK_SIZE = 4096;
/** The random streams that each batch has for its blocks. */
const BATCH_STREAMS = 2 ** 22;
/** The members drawn between two yields. */
const STRIDE = 50_000;

/** Everything that decides a sample. It is plain data, which can be sent to another thread. */
export interface SamplingPlan<Arcs extends Backward = Backward> {
  /** The arcs into each vertex. */
  readonly arcs: Arcs;
  readonly seed: number;
  /** How many sets to draw. */
  readonly samples: number;
  /** Plans of different batches give independent sets. Default: 0. */
  readonly batch?: number;
}

/** Consecutive reverse-reachable sets. */
export interface Block {
  readonly sizes: Int32Array;
  /** The vertices of one set after another. */
  readonly members: Uint16Array | Int32Array;
}

/** Draws some of a block's sets, from its set `i` on, and gives the number of the next. */
type Stride = (i: number, first: number, sizes: Int32Array, random: Random) => number;

export function blockCount({ samples }: SamplingPlan): number {
  return Math.ceil(samples / BLOCK_SIZE);
}

/**
 * Draws the vertices that reach `root` in one outcome, into the walker. It ends early, and returns
 * true, if one of them is marked in `stops`.
 */
export function reverseWalk(
  walker: Walker,
  { model }: Adjacency,
  root: number,
  random: Random,
  draw: number,
  stops?: Uint8Array,
): boolean {
  walker.begin();
  walker.reach(root);
  return model === "independent-cascade"
    ? walker.cascade(random, draw, stops)
    : walker.trace(random, draw, stops);
}

/**
 * Makes a function that draws a block, given its number from 0. A block depends on nothing but the
 * plan and that number.
 *
 * When the samples are a multiple of the vertices, each vertex is the root equally often, and its
 * first random numbers are spread evenly. The sets stay independent, and their mean varies less.
 */
export function blockSampler(plan: SamplingPlan): (block: number) => Steps<Block> {
  const { arcs, seed, samples, batch = 0 } = plan;
  const vertices = arcs.starts.length - 1;
  const each = samples % vertices === 0 ? samples / vertices : 0;
  let members: Int32Array = new Int32Array(BLOCK_SIZE);
  let length = 0;
  const rootOf = (set: number, random: Random): number =>
    each > 0 ? (set / each) | 0 : random.below(vertices);
  const drawOf = (set: number, random: Random): number =>
    each > 0 ? ((set % each) + random.next()) / each : random.next();

  const oneByOne = (adjacency: Adjacency, walker: Walker): Stride =>
    function (i, first, sizes, random) {
      for (const end = length + STRIDE; i < sizes.length && length < end; i++) {
        const root = rootOf(first + i, random);
        reverseWalk(walker, adjacency, root, random, drawOf(first + i, random));
        const { reached, size } = walker;
        const into = (members = grown(members, length + size));
        for (let j = 0, at = length; j < size; j++) into[at++] = reached[j];
        length += size;
        sizes[i] = size;
      }
      return i;
    };

  const together = (frontier: Frontier, next: Int32Array): Stride =>
    function (i, first, sizes, random) {
      const count = Math.min(WALKS, sizes.length - i);
      for (let walk = 0; walk < count; walk++) {
        frontier.roots[walk] = rootOf(first + i + walk, random);
        frontier.draws[walk] = drawOf(first + i + walk, random);
        frontier.keys[walk] = random.next() * 2 ** 32;
      }
      frontier.run(count);
      // A counting sort puts each walk's visits together.
      const { vertices: visited, walks, length: visits } = frontier;
      for (let j = 0; j < visits; j++) sizes[i + walks[j]]++;
      for (let walk = 0; walk < count; length += sizes[i + walk++]) next[walk] = length;
      const into = (members = grown(members, length));
      for (let j = 0; j < visits; j++) into[next[walks[j]]++] = visited[j];
      return i + count;
    };

  const drawFrom = hasChances(arcs)
    ? oneByOne(arcs, new Walker(arcs))
    : together(new Frontier(arcs), new Int32Array(WALKS));
  return function* (block) {
    const random = createRandom(seed, batch * BATCH_STREAMS + block + 1);
    const first = block * BLOCK_SIZE;
    const sizes = new Int32Array(Math.min(BLOCK_SIZE, samples - first));
    length = 0;
    for (let i = 0; i < sizes.length; i = drawFrom(i, first, sizes, random)) yield;
    const drawn = members.subarray(0, length);
    return { sizes, members: vertices <= 65_536 ? new Uint16Array(drawn) : drawn.slice() };
  };
}

/** Draws every block of a plan, on this thread. */
export function* drawBlocks(plan: SamplingPlan): Steps<Block[]> {
  const draw = blockSampler(plan);
  const blocks: Block[] = [];
  while (blocks.length < blockCount(plan)) blocks.push(yield* draw(blocks.length));
  return blocks;
}
