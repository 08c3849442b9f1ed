/** How placed points are written as 32-bit words. */
export interface Coding {
  readonly dimensions: number;
  /**
   * False: a float for each coordinate. True: a 16-bit integer for each, then two floats: √2 times
   * the length that the integer 1 stands for, and the squared length. That is three times as fast.
   */
  readonly integers: boolean;
}

/** The length of every vector of integers. The product of two then fits 31 bits. */
const LENGTH = 32_000;
/** Keeps squared lengths finite in 32 bits. */
const LONGEST = 1e18;

/** The words that hold a point's coordinates. */
export function wordsOf({ dimensions, integers }: Coding): number {
  return integers ? Math.ceil(dimensions / 2) : dimensions;
}

/** The words that hold a point. */
export function strideOf(coding: Coding): number {
  return wordsOf(coding) + (coding.integers ? 2 : 0);
}

/** Placed points, one after another. */
export class Codes {
  readonly stride: number;
  readonly words: Int32Array;
  readonly floats: Float32Array;
  private readonly halves: Int16Array;

  constructor(
    readonly coding: Coding,
    readonly size: number,
  ) {
    this.stride = strideOf(coding);
    this.words = new Int32Array(size * this.stride);
    this.floats = new Float32Array(this.words.buffer);
    this.halves = new Int16Array(this.words.buffer);
  }

  /** Writes the point whose coordinates are in `source` from `start` on. */
  write(index: number, source: Float32Array, start: number = 0): void {
    const { coding, stride, floats, halves } = this;
    const { dimensions } = coding;
    const first = index * stride;
    if (!coding.integers) {
      for (let k = 0; k < dimensions; k++) floats[first + k] = source[start + k];
      return;
    }
    let squares = 0;
    for (let k = start; k < start + dimensions; k++) squares += source[k] * source[k];
    const factor = squares > 0 ? LENGTH / Math.sqrt(squares) : 0;
    let rounded = 0;
    for (let k = 0; k < dimensions; k++) {
      const integer = ((source[start + k] * factor + 32_768.5) | 0) - 32_768;
      halves[2 * first + k] = integer;
      rounded += integer * integer;
    }
    const unit = Math.min(Math.sqrt(squares), LONGEST) / LENGTH;
    floats[first + stride - 2] = Math.SQRT2 * unit;
    floats[first + stride - 1] = rounded * unit * unit;
  }

  /** Adds a point's coordinates to those in `sums` from `start` on, and returns its length. */
  addTo(index: number, sums: Float32Array, start: number): number {
    const { coding, stride, floats, halves } = this;
    const first = index * stride;
    const unit = floats[first + stride - 2] * Math.SQRT1_2;
    let squares = 0;
    for (let k = 0; k < coding.dimensions; k++) {
      const x = coding.integers ? halves[2 * first + k] * unit : floats[first + k];
      sums[start + k] += x;
      squares += x * x;
    }
    return Math.sqrt(squares);
  }

  /** A copy of the listed points' words. */
  gather(indexes: Int32Array): Int32Array {
    const { stride, words } = this;
    const gathered = new Int32Array(indexes.length * stride);
    for (let i = 0; i < indexes.length; i++) {
      const from = indexes[i] * stride;
      if (stride > 48) gathered.set(words.subarray(from, from + stride), i * stride);
      else for (let k = 0; k < stride; k++) gathered[i * stride + k] = words[from + k];
    }
    return gathered;
  }
}

/** The whole numbers from `start` up to `end`. */
export function range(start: number, end: number): Int32Array {
  const numbers = new Int32Array(end - start);
  for (let i = 0; i < numbers.length; i++) numbers[i] = start + i;
  return numbers;
}
