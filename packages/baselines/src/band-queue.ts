import { grown } from "@subcover/core/internal";

/** A band is a key's sign, exponent and first four binary digits, as a 32-bit float has them. */
const BAND_BITS = 13;
const BANDS = 2 ** BAND_BITS;

const NONE = /* @__PURE__ */ new Int32Array(0);

const float = /* @__PURE__ */ new Float32Array(1);
const bits = /* @__PURE__ */ new Int32Array(float.buffer);

/** Never lower for a higher key. Keys of one band differ by about 6% at most. */
function bandOf(key: number): number {
  float[0] = key;
  const top = bits[0] >> (32 - BAND_BITS);
  // Among negative floats, the higher bits stand for the lower number.
  return top < 0 ? -1 - top : top + BANDS / 2;
}

/** Sorts integers roughly, by bands of keys that only fall. Each step takes constant time. */
export class BandQueue {
  /** The highest band that may hold anything. Those above it have been opened. */
  private closed: number = BANDS - 1;
  private readonly bands: Int32Array[] = new Array<Int32Array>(BANDS).fill(NONE);
  private readonly sizes: Int32Array = new Int32Array(BANDS);

  /** Files an integer under its key. False, with nothing filed, if that band is open already. */
  file(index: number, key: number): boolean {
    const band = bandOf(key);
    if (band > this.closed) return false;
    const size = this.sizes[band]++;
    let held = this.bands[band];
    if (size === held.length) held = this.bands[band] = grown(held, Math.max(16, size + 1));
    held[size] = index;
    return true;
  }

  /** Opens the highest band that holds anything, and hands its integers over. Empty if none does. */
  open(): Int32Array {
    while (this.closed >= 0) {
      const band = this.closed--;
      if (this.sizes[band] === 0) continue;
      const held = this.bands[band].subarray(0, this.sizes[band]);
      this.bands[band] = NONE;
      return held;
    }
    return NONE;
  }
}
