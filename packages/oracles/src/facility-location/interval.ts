import type { Estimate } from "@subcover/core";

/**
 * Each interval fails once in a thousand times, which the normal distribution does beyond this many
 * standard errors. A run looks at up to ten sets, so it claims less.
 */
const RISK = 0.001;
const ERRORS = 3.3;
const CONFIDENCE = 0.99;

/**
 * The sum of `count` numbers from 0 to 1, from a uniform sample of m of them, drawn without
 * replacement. The second term allows for a kind of point that is too rare to be in the sample:
 *
 *     mean ± (z·s ÷ √m + ln(1/risk) ÷ m) · √(1 − m ÷ count)
 */
export class SampleSum {
  size: number = 0;
  private sum: number = 0;
  private squares: number = 0;

  constructor(private readonly count: number) {}

  add(x: number): void {
    this.size++;
    this.sum += x;
    this.squares += x * x;
  }

  estimate(): Estimate {
    const { size, sum, count } = this;
    if (size === count) return { value: sum, low: sum, high: sum, confidence: 1 };
    const mean = sum / size || 0;
    const variance = size > 1 ? Math.max(0, this.squares - sum * mean) / (size - 1) : 0;
    const error = ERRORS * Math.sqrt(variance / size || 0) - Math.log(RISK) / size;
    const margin = count * error * Math.sqrt(1 - size / count);
    const value = count * mean;
    // What the sample itself scores, and what it falls short by, is certain.
    const low = Math.min(value, Math.max(sum, value - margin));
    const high = Math.max(value, Math.min(count - size + sum, value + margin));
    return { value, low, high, confidence: CONFIDENCE };
  }
}

/** An estimate less an amount that is known. A value is never negative. */
export function lessened({ value, low, high, confidence }: Estimate, amount: number): Estimate {
  const less = (figure: number): number => Math.max(0, figure - amount);
  return { value: less(value), low: less(low), high: less(high), confidence };
}
