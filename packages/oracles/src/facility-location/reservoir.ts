import { createRandom, type Random } from "@subcover/core";
import { randomGroup } from "../groups";

/** The default sample keeps the similarities of all points to it within this count. */
const SIMILARITIES = 1e8;
export const LARGEST_DEFAULT = 10_000;
const SMALLEST_DEFAULT = 2000;
/** Sets the sample's random numbers apart from those that an algorithm draws from the same seed. */
const STREAM = 0x5a3b1e;

/** Draws a uniform sample from a stream whose length is not known. */
export class Reservoir<T> {
  seen: number = 0;
  private readonly kept: T[] = [];
  private readonly random: Random;

  /** @param copy - Makes what is kept of an item. */
  constructor(
    private readonly size: number | undefined,
    seed: number,
    private readonly copy: (item: T) => T,
    stream: number = STREAM,
  ) {
    this.random = createRandom(seed, stream);
  }

  /** The whole stream so far, if the next item is the first that there is no room for. */
  get brimful(): readonly T[] | undefined {
    return this.seen === (this.size ?? LARGEST_DEFAULT) ? this.kept : undefined;
  }

  offer(item: T): void {
    const capacity = this.size ?? LARGEST_DEFAULT;
    const place = this.seen++ < capacity ? this.kept.length : this.random.below(this.seen);
    if (place < capacity) this.kept[place] = this.copy(item);
  }

  sample(): T[] {
    const { kept, random } = this;
    const size = this.size ?? Math.max(SMALLEST_DEFAULT, Math.floor(SIMILARITIES / this.seen));
    return size < kept.length ? randomGroup(kept, size, random) : kept;
  }
}
