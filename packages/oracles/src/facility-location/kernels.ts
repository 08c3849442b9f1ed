import type { Decay } from "./decay";

/** Reference points are laid out in blocks of this many: all their first coordinates, and so on. */
export const BLOCK = 16;

/**
 * Where the kernels find things: byte addresses in one buffer. A row holds a similarity for each
 * reference point, as a whole number, so that sums are exact and the same in any order.
 */
export interface Layout {
  /** The bytes of a similarity. */
  readonly width: 2 | 4;
  /** The whole number that stands for a similarity of 1. */
  readonly one: number;
  /** The places in a row, a multiple of two blocks. Those past the reference points stay 0. */
  readonly length: number;
  readonly dimensions: number;
  readonly decay: Decay;
  /** The reference points and the point to compare with them, as 32-bit floats. */
  readonly reference: number;
  readonly point: number;
  /** The rows of the highest and second highest similarities. `second` follows `best` directly. */
  readonly best: number;
  readonly second: number;
  /** A list of places in a row, as 32-bit integers. */
  readonly list: number;
}

/** The inner loops. `count` is the length of the list. */
export interface Kernels {
  /** Fills a row with the point's similarities. */
  similarities(row: number): void;
  /** The same, for at least the listed places. */
  similaritiesAt(row: number, count: number): void;
  /** The sum of what a row has above another. */
  excess(row: number, floor: number): number;
  /** Takes a row into `best` and `second`. */
  raise(row: number): void;
  /** The same, for just the listed places. */
  raiseAt(row: number, count: number): void;
  /** Lists the places where a row is above 0 and not below `second`, and returns their count. */
  contenders(row: number): number;
}

/** Kernels with the zeroed buffer that they work in. */
export interface Machine {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
}

/** A buffer seen as similarities. That at an address has the index address ÷ width. */
export function cellsOf(buffer: ArrayBuffer, { width }: Layout): Uint16Array | Int32Array {
  return width === 2 ? new Uint16Array(buffer) : new Int32Array(buffer);
}
