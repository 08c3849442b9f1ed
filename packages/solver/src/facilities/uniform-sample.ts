import { createRandom, type Element, type Random } from "@subcover/core";
import {
  costOf,
  isId,
  MaxHeap,
  sizeOf,
  type CommonOptions,
  type Push,
  type Spool,
} from "@subcover/core/internal";

/** Sets these random numbers apart from the others that are drawn from the same seed. */
const STREAM = 0x5a3f1e;

/**
 * The candidates of a stream with the lowest lots, and its required elements. A lot is a random number
 * times the cost, so the sample is uniform where costs are equal, and otherwise favours the cheap.
 */
export class UniformSample<E extends Element> {
  /** True while nothing has been dropped. */
  whole: boolean = true;
  /** The ids of `excluded` that the stream has had. */
  readonly met: Set<string> = new Set();
  private readonly elements: (E | undefined)[] = [];
  private readonly positions: number[] = [];
  private readonly sizes: number[] = [];
  private readonly vacant: number[] = [];
  /** The places that may be given up, with the highest lot on top. */
  private readonly lots: MaxHeap = new MaxHeap();
  private cutoff: number = Infinity;
  private bytes: number = 0;
  private readonly required: Set<string>;
  private readonly excluded: Set<string>;
  private readonly random: Random;

  constructor(
    private readonly most: Spool,
    { required, excluded, seed = 1 }: CommonOptions<E>,
  ) {
    // `Problem` refuses what is no list, once the oracle is ready.
    const idsOf = (list: unknown): Set<string> =>
      new Set(
        Array.isArray(list) ? list.map((given: E) => String(isId(given) ? given : given?.id)) : [],
      );
    this.required = idsOf(required);
    this.excluded = idsOf(excluded);
    this.random = createRandom(seed, STREAM);
  }

  push(element: E, position: number): void {
    const { elements, sizes, lots, most, required, excluded } = this;
    const id = required.size + excluded.size > 0 ? String(element.id) : "";
    if (excluded.has(id)) this.met.add(id);
    const lot = excluded.has(id)
      ? Number.MAX_VALUE
      : (costOf(element) || 1e-200) * this.random.next();
    if (lot >= this.cutoff && !required.has(id)) return;
    const place = this.vacant.pop() ?? elements.length;
    elements[place] = element;
    this.positions[place] = position;
    sizes[place] = most.bytes < Infinity ? sizeOf(element) : 0;
    if (required.has(id)) return;
    lots.push(place, lot);
    this.bytes += sizes[place];
    while (
      lots.size > Math.max(0, most.elements - required.size) ||
      (lots.size > 1 && this.bytes > most.bytes)
    ) {
      this.whole = false;
      this.cutoff = lots.topKey;
      const dropped = lots.pop();
      this.bytes -= sizes[dropped];
      elements[dropped] = undefined;
      this.vacant.push(dropped);
    }
  }

  /** Gives the elements that were kept, in the order of the stream. */
  replay(push: Push<E>): void {
    const { elements, positions } = this;
    const places = Int32Array.from(elements.keys());
    if (!this.whole) places.sort((a, b) => positions[a] - positions[b]);
    for (const place of places)
      if (elements[place] !== undefined) push(elements[place], positions[place]);
  }
}
