import { SubcoverError } from "@subcover/core";
import { BLOCK, cellsOf, type Kernels, type Layout } from "./kernels";
import { plainMachine } from "./plain-kernels";
import { simdMachine } from "./simd-kernels";

/** Every address must fit a signed 32-bit integer. */
const MOST_BYTES = 2e9;
/**
 * From this many reference points on, a similarity has 16 bits in place of 24. That halves the time
 * and the memory, and in a sum so long the rounding errors mostly cancel.
 */
const NARROW_FROM = 2000;

/** What a workspace is for. */
export interface Demand extends Pick<Layout, "dimensions" | "decay"> {
  readonly points: number;
  /** The most rows worth keeping, and the most bytes to keep them in. */
  readonly rows: number;
  readonly cacheBytes: number;
}

function padded(count: number): number {
  return 2 * BLOCK * Math.max(1, Math.ceil(count / (2 * BLOCK)));
}

/** The first two rows are left for `zeros` and `scratch`, and the point comes last. */
function layoutFor({ points, dimensions, decay }: Demand): Layout {
  const [width, one] = points < NARROW_FROM ? ([4, 2 ** 24] as const) : ([2, 2 ** 16 - 1] as const);
  const length = padded(points);
  const [best, second, list] = [2, 3, 4].map((rows) => rows * width * length);
  const reference = list + 4 * length;
  const point = reference + 4 * length * dimensions;
  return { width, one, length, dimensions, decay, best, second, list, reference, point };
}

/** The one buffer that the kernels work in. */
export class Workspace {
  readonly layout: Layout;
  readonly kernels: Kernels;
  readonly floats: Float32Array;
  /** How many rows the cache holds. */
  readonly slots: number;
  /** A row that stays all 0, and one for passing use. */
  readonly zeros: number = 0;
  readonly scratch: number;
  /** The rows `best` and `second`. */
  readonly leading: Uint16Array | Int32Array;
  private readonly cells: Uint16Array | Int32Array;
  private readonly cache: number;

  constructor(demand: Demand) {
    const layout = (this.layout = layoutFor(demand));
    const row = (this.scratch = layout.width * layout.length);
    this.cache = layout.point + 4 * padded(layout.dimensions);
    if (this.cache + row > MOST_BYTES) {
      const size = `${demand.points} reference points of ${demand.dimensions} coordinates`;
      throw new SubcoverError("limit", `${size} take over 2 GB; use a smaller \`sampleSize\``);
    }
    const room = Math.min(demand.cacheBytes, MOST_BYTES - this.cache);
    this.slots = Math.max(1, Math.min(demand.rows, Math.floor(room / row)));
    const bytes = this.slot(this.slots);
    const { kernels, buffer } =
      simdMachine<Kernels>(layout.width, layout, bytes) ?? plainMachine(layout, bytes);
    this.kernels = kernels;
    this.cells = cellsOf(buffer, layout);
    this.leading = this.rowsAt(layout.best, 2);
    this.floats = new Float32Array(buffer);
  }

  /** The address of a row in the cache. */
  slot(number: number): number {
    return this.cache + this.layout.width * this.layout.length * number;
  }

  /** Sets a row to 0, from a place on. */
  clear(row: number, from: number): void {
    const { width, length } = this.layout;
    this.cells.fill(0, row / width + from, row / width + length);
  }

  /** The similarities in `count` rows from an address on. */
  rowsAt(address: number, count: number = 1): Uint16Array | Int32Array {
    const first = address / this.layout.width;
    return this.cells.subarray(first, first + count * this.layout.length);
  }

  /** The first `count` places of the list. */
  listed(count: number): Int32Array {
    return new Int32Array(this.floats.buffer, this.layout.list, count);
  }
}
