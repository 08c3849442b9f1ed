// The best fractional set for a linear bound.
//   Source   Dantzig (1957), with the median search of Balas and Zemel (1980)
//   Formula  take the elements by falling slope per cost, and a part of the last one
//   Time     linear in the elements, on average

/** What is asked of the slopes: that they add up to `need` cheaply, or to most within `budget`. */
export type Quota = { readonly need: number } | { readonly budget: number };

export interface Knapsack {
  /** The share taken of each element. */
  readonly weights: Float64Array;
  readonly cost: number;
  readonly gain: number;
  /** The slope per cost of the last element taken, or of the best if none is; 0 if all are taken. */
  readonly price: number;
}

function medianOf(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

/** The ratio at which the amounts, taken by falling ratio, first come to `room`; 0 if they never do. */
function criticalRatio(ratios: Float64Array, amounts: Float64Array, room: number): number {
  const open = new Int32Array(ratios.length);
  let count = 0;
  for (let i = 0; i < ratios.length; i++) if (ratios[i] > 0) open[count++] = i;
  // Sums in another order can differ, so the last pivot that was too low stands in for "never".
  let reached = 0;
  for (let left = room; count > 0;) {
    const pivot = medianOf(ratios[open[0]], ratios[open[count >> 1]], ratios[open[count - 1]]);
    let [above, at] = [0, 0];
    for (let k = 0; k < count; k++) {
      if (ratios[open[k]] > pivot) above += amounts[open[k]];
      else if (ratios[open[k]] === pivot) at += amounts[open[k]];
    }
    const higher = above > left;
    if (above + at > left) reached = pivot;
    if (!higher && reached === pivot) break;
    if (!higher) left -= above + at;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      if (higher ? ratios[open[k]] > pivot : ratios[open[k]] < pivot) open[kept++] = open[k];
    }
    count = kept;
  }
  return reached;
}

/** Elements of one ratio are taken in equal shares. If a need is not met, all that gains is taken. */
export function knapsack(slopes: Float64Array, costs: Float64Array, quota: Quota): Knapsack {
  const ratios = new Float64Array(slopes.length);
  for (let i = 0; i < ratios.length; i++) ratios[i] = slopes[i] > 0 ? slopes[i] / costs[i] : 0;
  const amounts = "need" in quota ? slopes : costs;
  const room = Math.max(0, "need" in quota ? quota.need : quota.budget);
  const price = criticalRatio(ratios, amounts, room);
  let [above, at] = [0, 0];
  for (let i = 0; i < ratios.length; i++) {
    if (ratios[i] > price) above += amounts[i];
    else if (ratios[i] === price && price > 0) at += amounts[i];
  }
  const share = at > 0 ? Math.max(0, Math.min(1, (room - above) / at)) : 0;
  const weights = new Float64Array(ratios.length);
  let [cost, gain] = [0, 0];
  for (let i = 0; i < ratios.length; i++) {
    if (ratios[i] < price || ratios[i] === 0) continue;
    weights[i] = ratios[i] > price ? 1 : share;
    cost += weights[i] * costs[i];
    gain += weights[i] * slopes[i];
  }
  return { weights, cost, gain, price };
}
