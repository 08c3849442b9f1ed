type Numbers = Int32Array | Uint8Array | Float64Array;

/** Returns `array` if it has `length` places, or else a longer copy padded with `fill`. */
export function grown<T extends Numbers>(array: T, length: number, fill: number = 0): T {
  if (length <= array.length) return array;
  const Kind = array.constructor as new (length: number) => T;
  const larger = new Kind(Math.max(length, 2 * array.length));
  larger.set(array);
  if (fill !== 0) larger.fill(fill, array.length);
  return larger;
}
