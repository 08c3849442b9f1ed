/** Moves the `rank + 1` lowest values to the front, by Hoare's selection, and returns their highest. */
function select(list: Float64Array, rank: number): number {
  if (rank >= list.length) return Infinity;
  for (let left = 0, right = list.length - 1; left < right;) {
    const [a, b, c] = [list[left], list[(left + right) >> 1], list[right]];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    let i = left;
    let j = right;
    while (i <= j) {
      while (list[i] < pivot) i++;
      while (list[j] > pivot) j--;
      if (i > j) break;
      const held = list[i];
      list[i++] = list[j];
      list[j--] = held;
    }
    if (rank <= j) right = j;
    else if (rank >= i) left = i;
    else break;
  }
  return list[rank];
}

/**
 * Marks the `wanted` lowest scores among those not marked yet, and returns the next lowest. Of equal
 * scores it takes the first.
 */
export function markLowest(scores: ArrayLike<number>, wanted: number, marks: Uint8Array): number {
  const count = Math.max(0, wanted);
  // Whenever it fills up, only the `count + 1` lowest stay, and no higher score need be looked at.
  const low = new Float64Array(Math.min(scores.length + 1, 4 * count + 64));
  let size = 0;
  let limit = Infinity;
  for (let i = 0; i < scores.length; i++) {
    if (!(scores[i] < limit) || marks[i] !== 0) continue;
    low[size++] = scores[i];
    if (size < low.length) continue;
    limit = select(low, count);
    size = count + 1;
  }
  const cutoff = select(low.subarray(0, size), count);
  let ties = count;
  for (let i = 0; i < size; i++) if (low[i] < cutoff) ties--;
  for (let i = 0; i < scores.length; i++) {
    if (scores[i] <= cutoff && marks[i] === 0 && (scores[i] < cutoff || ties-- > 0)) marks[i] = 1;
  }
  return cutoff;
}
