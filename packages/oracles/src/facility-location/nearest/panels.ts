import type { Codes } from "./codes";
import { PANEL } from "./scanner";

/** Facilities as the kernels read them, in cells that each start a new panel. */
export class Panels {
  readonly words: Int32Array;
  /** For each place, the facility's index in the codes. */
  readonly indexes: Int32Array;
  /** Each cell's first panel, and then the number of panels. */
  readonly starts: number[] = [0];

  /** @param shared - Lets other threads read the words without a copy. */
  constructor(
    private readonly codes: Codes,
    private readonly cells: readonly Int32Array[],
    shared: boolean,
  ) {
    let panels = 0;
    for (const cell of cells) this.starts.push((panels += Math.ceil(cell.length / PANEL)));
    const bytes = 4 * PANEL * panels * codes.stride;
    this.words = new Int32Array(shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
    this.indexes = new Int32Array(PANEL * panels).fill(-1);
    cells.forEach((cell, number) => this.indexes.set(cell, PANEL * this.starts[number]));
  }

  get count(): number {
    return this.starts[this.cells.length];
  }

  /** Fills the panels from `start` up to `end`. */
  pack(start: number, end: number): this {
    const { words, indexes } = this;
    const { stride, words: source } = this.codes;
    const floats = new Float32Array(words.buffer);
    for (let place = PANEL * start; place < PANEL * end; place++) {
      const to = (place - (place % PANEL)) * stride + (place % PANEL);
      const from = indexes[place] * stride;
      // An empty place is infinitely far from every point, in either coding.
      if (from < 0) floats[to + PANEL * (stride - 1)] = Infinity;
      else for (let k = 0; k < stride; k++) words[to + PANEL * k] = source[from + k];
    }
    return this;
  }
}
