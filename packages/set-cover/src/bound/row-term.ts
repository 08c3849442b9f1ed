// The row side of the Lagrangian bound: the cheapest way to buy enough rows at given prices, when
// rows that weigh `slack` together may be skipped, in fractions too.

/** The rounding error allowed for in a bound, as a share of the sums that it is made of. */
export const ROUNDING = 1e-12;

/** The price per weight above which rows are skipped; Infinity if none can be. */
export function skipRate(prices: Float64Array, weights: Float64Array, slack: number): number {
  if (slack === 0) return Infinity;
  const rates = prices.map((price, row) =>
    isOptional(weights[row], slack) ? price / weights[row] : 0,
  );
  const sorted = rates.slice().sort();
  const skipsTooMuch = (rate: number): boolean => {
    let skipped = 0;
    for (let row = 0; row < rates.length; row++) if (rates[row] > rate) skipped += weights[row];
    return skipped > slack;
  };
  if (!skipsTooMuch(0)) return 0;
  let low = 0;
  for (let high = sorted.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (skipsTooMuch(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return sorted[low];
}

function isOptional(weight: number, slack: number): boolean {
  return weight > 0 && weight <= slack;
}

/** A lower bound on the purchase for any `rate`, and its exact price for `skipRate`'s. */
export function purchase(
  prices: Float64Array,
  weights: Float64Array,
  slack: number,
  rate: number,
): number {
  let paid = 0;
  for (let row = 0; row < weights.length; row++) {
    if (weights[row] > slack) paid += prices[row];
    else if (weights[row] > 0) paid += Math.min(prices[row], rate * weights[row]);
  }
  return paid * (1 - ROUNDING) - (slack > 0 ? rate * slack : 0);
}
