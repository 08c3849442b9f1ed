type Keys = Float32Array | Float64Array;

/**
 * Lomuto's partition, without a branch that depends on the keys. Moves those below `pivot`, or those
 * equal to it, to the front, and returns where the others start.
 */
function partition(
  keys: Keys,
  items: Int32Array,
  start: number,
  end: number,
  pivot: number,
  equal: boolean,
): number {
  let front = start;
  for (let i = start; i < end; i++) {
    const key = keys[i];
    const item = items[i];
    keys[i] = keys[front];
    items[i] = items[front];
    keys[front] = key;
    items[front] = item;
    front += equal ? +(key === pivot) : +(key < pivot);
  }
  return front;
}

/**
 * Hoare's selection. Reorders `keys` from `start` up to `end`, and `items` with them, so that the
 * `count` lowest come first. Returns the highest of those. No key may be NaN.
 */
export function selectLowest(
  keys: Keys,
  items: Int32Array,
  start: number,
  end: number,
  count: number,
): number {
  const last = start + count - 1;
  for (;;) {
    const a = keys[start];
    const b = keys[(start + end) >> 1];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), keys[end - 1]));
    const split = partition(keys, items, start, end, pivot, false);
    if (split > last) end = split;
    else if (split > start) start = split;
    else if ((start = partition(keys, items, start, end, pivot, true)) > last) return pivot;
  }
}
