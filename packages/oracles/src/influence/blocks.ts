import { createRandom, type Random } from "@subcover/core";
import { grown } from "@subcover/core/internal";
import type { Adjacency } from "./adjacency";
import type { Steps } from "./steps";
import { Walker } from "./walker";

/** The reverse-reachable sets in a block. Changing it changes every sample. */
const BLOCK_SIZE = 4096;
/** The members drawn between two yields. */
const STRIDE = 50_000;

/** Everything that decides a sample. It is plain data, which can be sent to another thread. */
export interface SamplingPlan {
  /** The arcs into each vertex. */
  readonly arcs: Adjacency;
  readonly seed: number;
  /** How many sets to draw. */
  readonly samples: number;
}

/** Consecutive reverse-reachable sets. */
export interface Block {
  readonly sizes: Int32Array;
  /** The vertices of one set after another. */
  readonly members: Uint16Array | Int32Array;
}

export function blockCount({ samples }: SamplingPlan): number {
  return Math.ceil(samples / BLOCK_SIZE);
}

/** Draws the vertices that reach `root` in one outcome, into the walker. */
export function reverseWalk(
  walker: Walker,
  { model }: Adjacency,
  root: number,
  random: Random,
  draw: number,
): void {
  walker.begin();
  walker.reach(root);
  if (model === "independent-cascade") walker.cascade(random, draw);
  else walker.trace(random, draw);
}

/**
 * Makes a function that draws a block, given its number from 0. A block depends on nothing but the
 * plan and that number.
 *
 * When the samples are a multiple of the vertices, each vertex is the root equally often, and its
 * first random numbers are spread evenly. The sets stay independent, and their mean varies less.
 */
export function blockSampler(plan: SamplingPlan): (block: number) => Steps<Block> {
  const { arcs, seed, samples } = plan;
  const walker = new Walker(arcs);
  const vertices = walker.reached.length;
  const each = samples % vertices === 0 ? samples / vertices : 0;
  let members: Int32Array = new Int32Array(BLOCK_SIZE);
  let length = 0;

  /** Draws a stride of a block's sets, from its set `i` on, and gives the number of the next. */
  function drawFrom(i: number, first: number, sizes: Int32Array, random: Random): number {
    for (const end = length + STRIDE; i < sizes.length && length < end; i++) {
      const root = each > 0 ? ((first + i) / each) | 0 : random.below(vertices);
      const draw = each > 0 ? (first + i - root * each + random.next()) / each : random.next();
      reverseWalk(walker, arcs, root, random, draw);
      const { reached, size } = walker;
      const into = (members = grown(members, length + size));
      for (let j = 0, at = length; j < size; j++) into[at++] = reached[j];
      length += size;
      sizes[i] = size;
    }
    return i;
  }

  return function* (block) {
    const random = createRandom(seed, block + 1);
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
