// Estimates a wide spread backwards. A forward cascade costs as much as it reaches, while a reverse
// walk is short and ends at the first seed that it meets.
//   Formula    spread = n · P(a walk from a random root meets a seed), with Wilson's (1927) interval
//   Assumes    seeds that were chosen without these walks
//   Looks      every set meets the same walks, so one that holds another is met at least as often.
//              Trying ever larger sets therefore gives luck hardly more chances than trying one
import { createRandom, type Estimate, type Random } from "@subcover/core";
import { mix } from "@subcover/core/internal";
import { hasChances, type Adjacency, type Backward } from "./adjacency";
import { reverseWalk } from "./blocks";
import { Frontier, WALKS } from "./frontier";
import { criticalValue } from "./normal";
import { Walker } from "./walker";

/** The vertices visited between two interim estimates: a few milliseconds' worth. */
const STRIDE = 50_000;
/** The relative error allowed rises with the vertices visited: it is 0.5% at so many. */
const ERROR = { visits: 2e6, least: 0.002 };
/** The vertices that are visited to tell which direction is cheaper. */
const PILOT_VISITS = 50_000;
/** Below this spread forward cascades are quick enough, and their interval is narrower. */
const LEAST_SPREAD = 5000;
/** Near the total, only forward cascades can show which vertices are reached for certain. */
const MOST_SHARE = 0.9;
/** For the same error, so many forward cascades cost as much as reverse walks with so many hits. */
const EQUAL = { cascades: 2000, hits: 150_000 };
/** Streams that no block has. */
const [PILOT_STREAM, TRIAL_STREAM] = [2 ** 31 - 1, 2 ** 31 - 2];

/** A Weyl sequence through `mix`, which starts afresh for each walk at next to no cost. */
class WalkRandom implements Random {
  state: number = 0;

  next(): number {
    return (mix((this.state = (this.state + 0x9e3779b9) | 0)) >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }
}

interface Counts {
  walks: number;
  hits: number;
  visits: number;
}

/** Makes a few more walks, and counts them. `starts` gives each its root and its outcome. */
type Walking = (stops: Uint8Array, starts: Random, counts: Counts) => void;

function oneByOne(arcs: Adjacency): Walking {
  const [walker, random] = [new Walker(arcs), new WalkRandom()];
  return (stops, starts, counts) => {
    random.state = (starts.next() * 2 ** 32) | 0;
    const root = starts.below(walker.reached.length);
    if (reverseWalk(walker, arcs, root, random, random.next(), stops)) counts.hits++;
    counts.walks++;
    counts.visits += walker.size;
  };
}

function together(frontier: Frontier): Walking {
  return (stops, starts, counts) => {
    for (let walk = 0; walk < WALKS; walk++) {
      frontier.roots[walk] = starts.below(stops.length);
      frontier.draws[walk] = starts.next();
      frontier.keys[walk] = starts.next() * 2 ** 32;
    }
    frontier.run(WALKS, stops);
    for (let walk = 0; walk < WALKS; walk++) counts.hits += frontier.met[walk];
    counts.walks += WALKS;
    counts.visits += frontier.length;
  };
}

export class ReverseTrials {
  private readonly walking: Walking;
  private readonly vertices: number;

  constructor(
    arcs: Backward,
    private readonly confidence: number,
    private readonly seed: number,
  ) {
    this.walking = hasChances(arcs) ? oneByOne(arcs) : together(new Frontier(arcs));
    this.vertices = arcs.starts.length - 1;
  }

  /** True if this way is the cheaper for the seeds. It is judged on walks of its own. */
  suit(seeds: Int32Array): boolean {
    if (this.vertices < LEAST_SPREAD) return false;
    const counts = { walks: 0, hits: 0, visits: 0 };
    this.walk(this.marked(seeds), createRandom(this.seed, PILOT_STREAM), counts, PILOT_VISITS);
    const share = counts.hits / counts.walks;
    const spread = share * this.vertices;
    if (spread < LEAST_SPREAD || share > MOST_SHARE) return false;
    return (EQUAL.hits * (1 - share) * counts.visits) / counts.hits < EQUAL.cascades * spread;
  }

  /** Ever narrower estimates for distinct seeds. An `ample` relative error ends them in any case. */
  *refine(seeds: Int32Array, ample: number): Generator<Estimate, void, void> {
    const { vertices, confidence } = this;
    const z = criticalValue(confidence);
    const stops = this.marked(seeds);
    const starts = createRandom(this.seed, TRIAL_STREAM);
    const counts = { walks: 0, hits: 0, visits: 0 };
    for (let done = false; !done;) {
      this.walk(stops, starts, counts, counts.visits + STRIDE);
      const { walks, hits, visits } = counts;
      const scale = vertices / (walks + z * z);
      const middle = scale * (hits + (z * z) / 2);
      const margin = scale * z * Math.sqrt((hits * (walks - hits)) / walks + (z * z) / 4);
      const value = Math.max(seeds.length, (vertices * hits) / walks);
      const low = Math.max(seeds.length, middle - margin);
      const high = Math.max(value, Math.min(vertices, middle + margin));
      const rising = 0.005 * Math.sqrt(visits / ERROR.visits);
      done = margin <= value * Math.max(ample, ERROR.least, rising);
      yield { value, low, high, confidence, trials: walks };
    }
  }

  private marked(seeds: Int32Array): Uint8Array {
    const stops = new Uint8Array(this.vertices);
    for (const vertex of seeds) stops[vertex] = 1;
    return stops;
  }

  /** Walks until so many vertices have been visited in all. */
  private walk(stops: Uint8Array, starts: Random, counts: Counts, until: number): void {
    while (counts.visits < until) this.walking(stops, starts, counts);
  }
}
