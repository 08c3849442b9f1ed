/** The value that has `rank` others before it in sorted order, by Hoare's selection. */
function smallest(values: Float64Array, rank: number): number {
  if (rank >= values.length) return Infinity;
  const list = values.slice();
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

/** Marks the `count` lowest scores among those not marked yet, and returns the next lowest. */
export function markLowest(scores: ArrayLike<number>, count: number, marks: Uint8Array): number {
  const open = new Float64Array(scores.length);
  let size = 0;
  for (let i = 0; i < scores.length; i++) if (marks[i] === 0) open[size++] = scores[i];
  const cutoff = smallest(open.subarray(0, size), count);
  let ties = count;
  for (let i = 0; i < size; i++) if (open[i] < cutoff) ties--;
  for (let i = 0; i < scores.length; i++) {
    if (marks[i] === 0 && (scores[i] < cutoff || (scores[i] === cutoff && ties-- > 0)))
      marks[i] = 1;
  }
  return cutoff;
}
