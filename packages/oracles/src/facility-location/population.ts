import { createRandom, type Random } from "@subcover/core";
import { shuffle } from "@subcover/core/internal";
import { Scatter } from "../point";
import { similarityAt } from "./decay";
import { geometryOf, typicalBandwidth, type Geometry } from "./geometry";
import { Codes, range } from "./nearest/codes";

type Vector = ArrayLike<number>;

/** Sets these random numbers apart from the others that are drawn from the same seed. */
const STREAM = 0x70b1a7;
/** However little memory is allowed, and however much. */
const FEWEST_HELD = 2000;
const MOST_HELD = 4e6;
/** So many points decide where the others are placed. */
const PLACING_POINTS = 255;
/** When the points no longer fit, their chance to stay falls by this factor. */
const THINNING = 0.85;

/** The points that a value is the sum over, as far as they are held. */
export interface Population {
  /** How many there are, held or not, without those that are similar to nothing. */
  readonly count: number;
  readonly geometry: Geometry;
  /** Multiplies squared distances. The points were placed before the bandwidth was known. */
  readonly scale: number;
  /** The whole number that stands for a similarity of 1. */
  readonly one: number;
  readonly codes: Codes;
  /**
   * Two uniform samples that are independent of each other, as indexes into `codes` in a random
   * order: one to choose on and one to judge by. Each has all of the points if they fit.
   */
  readonly choosing: Int32Array;
  readonly judging: Int32Array;
}

/** The similarity, from 0 to 1, of two placed points. */
export function similarityOf({ geometry, scale, one }: Population, distance: number): number {
  return similarityAt(Math.fround(Math.max(0, distance) * scale), geometry.decay, one) / one;
}

function shuffled(indexes: Int32Array, random: Random): Int32Array {
  shuffle(indexes, random);
  return indexes;
}

/** The population of points that are all at hand, and all count. */
export function wholePopulation(
  vectors: readonly Vector[],
  geometry: Geometry,
  dimensions: number,
  one: number,
): Population {
  const count = vectors.length;
  const codes = new Codes({ dimensions, integers: false }, count);
  vectors.forEach((vector, i) => geometry.place(vector, codes.floats, i * dimensions, 1));
  const random = createRandom(1, STREAM);
  const [choosing, judging] = [0, 1].map(() => shuffled(range(0, count), random));
  return { count, geometry, scale: 1, one, codes, choosing, judging };
}

/**
 * Takes the population from a stream, in bounded memory. Each point draws a lot for each of the two
 * samples, and is held while either is below a threshold that falls whenever the room runs out.
 */
export class PopulationSampler {
  private count: number = 0;
  private held: number = 0;
  private threshold: number = 1;
  private readonly geometry: Geometry;
  private readonly codes: Codes;
  private readonly lots: Float64Array;
  private readonly random: Random;
  /** For a default bandwidth. */
  private readonly scatter: Scatter | undefined;

  /** @param first - The stream so far, of one point or more. */
  constructor(
    private readonly similarity: string,
    { bandwidth, cacheSize }: { readonly bandwidth?: number; readonly cacheSize: number },
    first: readonly Vector[],
    seed: number,
  ) {
    const dimensions = first[0].length;
    const step = Math.ceil(first.length / PLACING_POINTS);
    const some = first.filter((_, i) => i % step === 0);
    this.geometry = geometryOf(similarity, some, { bandwidth });
    const room = Math.floor(Math.min(cacheSize * 1e6, 2e9) / (4 * dimensions));
    const capacity = Math.min(MOST_HELD, Math.max(FEWEST_HELD, room));
    this.codes = new Codes({ dimensions, integers: false }, capacity);
    this.lots = new Float64Array(2 * capacity);
    this.random = createRandom(seed, STREAM);
    if (similarity !== "cosine" && bandwidth === undefined) this.scatter = new Scatter();
    for (const vector of first) this.see(vector);
  }

  see(vector: Vector): void {
    const { geometry, codes, lots, random } = this;
    if (!geometry.counts(vector)) return;
    this.count++;
    this.scatter?.add(vector);
    while (this.held === codes.size) this.thin();
    lots[2 * this.held] = random.next();
    lots[2 * this.held + 1] = random.next();
    if (this.stays(this.held)) geometry.place(vector, codes.floats, codes.stride * this.held++, 1);
  }

  finish(): Population {
    const { count, geometry, codes, lots, threshold, random, scatter } = this;
    const { bandwidth = 1 } = geometry;
    const wanted = scatter ? typicalBandwidth(this.similarity, scatter.variance) : bandwidth;
    const [choosing, judging] = [0, 1].map((side) => {
      const indexes = new Int32Array(this.held);
      let size = 0;
      for (let i = 0; i < indexes.length; i++)
        if (lots[2 * i + side] < threshold) indexes[size++] = i;
      return shuffled(indexes.subarray(0, size), random);
    });
    const scale = (bandwidth / wanted) ** 2;
    return { count, geometry, scale, one: 2 ** 24, codes, choosing, judging };
  }

  private stays(index: number): boolean {
    return Math.min(this.lots[2 * index], this.lots[2 * index + 1]) < this.threshold;
  }

  private thin(): void {
    const { lots, held } = this;
    const { words, stride } = this.codes;
    this.threshold *= THINNING;
    this.held = 0;
    for (let i = 0; i < held; i++) {
      if (!this.stays(i)) continue;
      const to = this.held++;
      lots[2 * to] = lots[2 * i];
      lots[2 * to + 1] = lots[2 * i + 1];
      words.copyWithin(to * stride, i * stride, (i + 1) * stride);
    }
  }
}
