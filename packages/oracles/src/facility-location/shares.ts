/** For each of `size` facilities, the share of the points to which it is the most similar. */
export function sharesOf(
  size: number,
  points: number,
  similaritiesOf: (index: number) => ArrayLike<number>,
): number[] {
  const best = new Float64Array(points);
  const nearest = new Int32Array(points).fill(-1);
  for (let index = 0; index < size; index++) {
    const similarities = similaritiesOf(index);
    for (let point = 0; point < points; point++) {
      if (similarities[point] <= best[point]) continue;
      best[point] = similarities[point];
      nearest[point] = index;
    }
  }
  const counts = new Int32Array(size);
  for (const index of nearest) if (index >= 0) counts[index]++;
  return Array.from(counts, (count) => count / points || 0);
}
