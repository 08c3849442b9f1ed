import { similarityAt } from "./decay";
import { BLOCK, cellsOf, type Kernels, type Layout, type Machine } from "./kernels";

// This file repeats assembly/kernels.ts step for step, rounding to 32 bits wherever that does, so
// that a result found with the one verifies exactly with the other.

/** Makes a function from a reference point's place to its similarity to the point. */
function similarityIn(floats: Float32Array, layout: Layout): (index: number) => number {
  const { reference, point, dimensions, decay, one } = layout;
  return (index) => {
    const lane = index % BLOCK;
    const first = (reference >> 2) + (index - lane) * dimensions + lane;
    let sum = 0;
    for (let k = 0; k < dimensions; k++) {
      const difference = Math.fround(floats[first + k * BLOCK] - floats[(point >> 2) + k]);
      sum = Math.fround(sum + Math.fround(difference * difference));
    }
    return similarityAt(sum, decay, one);
  };
}

/** The kernels in plain JavaScript, for where WebAssembly SIMD is not to be had. */
export function plainMachine(layout: Layout, bytes: number): Machine {
  const { length } = layout;
  const buffer = new ArrayBuffer(bytes);
  const cells = cellsOf(buffer, layout);
  const rowAt = (address: number): typeof cells => cells.subarray(address / layout.width);
  const [best, second] = [rowAt(layout.best), rowAt(layout.second)];
  const list = new Int32Array(buffer, layout.list, length);
  const similarity = similarityIn(new Float32Array(buffer), layout);

  function offer(index: number, offered: number): void {
    if (offered <= second[index]) return;
    second[index] = Math.min(best[index], offered);
    best[index] = Math.max(best[index], offered);
  }

  const kernels: Kernels = {
    similarities(address) {
      for (let i = 0, row = rowAt(address); i < length; i++) row[i] = similarity(i);
    },
    similaritiesAt(address, count) {
      for (let i = 0, row = rowAt(address); i < count; i++) row[list[i]] = similarity(list[i]);
    },
    excess(address, floorAddress) {
      const [row, floor] = [rowAt(address), rowAt(floorAddress)];
      let sum = 0;
      for (let i = 0; i < length; i++) sum += Math.max(0, row[i] - floor[i]);
      return sum;
    },
    raise(address) {
      for (let i = 0, row = rowAt(address); i < length; i++) offer(i, row[i]);
    },
    raiseAt(address, count) {
      for (let i = 0, row = rowAt(address); i < count; i++) offer(list[i], row[list[i]]);
    },
    contenders(address) {
      let count = 0;
      for (let i = 0, row = rowAt(address); i < length; i++) {
        if (row[i] > 0 && row[i] >= second[i]) list[count++] = i;
      }
      return count;
    },
  };
  return { kernels, buffer };
}
