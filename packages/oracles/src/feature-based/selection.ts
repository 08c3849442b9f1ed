import type { Selection } from "@subcover/core";

export const CONCAVE = ["sqrt", "log", "sigmoid"] as const;

export type Concave = (typeof CONCAVE)[number];

const FUNCTIONS: Readonly<Record<Concave, (sum: number) => number>> = {
  sqrt: (sum) => Math.sqrt(sum),
  log: (sum) => Math.log1p(sum),
  sigmoid: (sum) => sum / (1 + sum),
};

/** A point's features, and where they are not 0 if that is at few places. */
export interface Features {
  readonly vector: ArrayLike<number>;
  readonly present: Int32Array | undefined;
}

/**
 * Each feature's sum over the members. A square root would magnify what rounding leaves behind when a
 * member goes, so each sum carries its rounding error, and is exactly 0 when no member has the feature.
 */
export class FeatureSelection implements Selection<Features> {
  private readonly concave: (sum: number) => number;
  private sums: Float64Array = new Float64Array();
  private errors: Float64Array = this.sums;
  /** φ of each sum. */
  private scores: Float64Array = this.sums;
  private holders: Int32Array = new Int32Array();
  private total: number | undefined = 0;

  constructor(concave: Concave) {
    this.concave = FUNCTIONS[concave];
  }

  get value(): number {
    return (this.total ??= this.scores.reduce((a, b) => a + b, 0));
  }

  gain({ vector, present }: Features): number {
    this.makeRoom(vector.length);
    const { sums, scores, concave } = this;
    let gain = 0;
    if (present) for (const j of present) gain += concave(sums[j] + vector[j]) - scores[j];
    else for (let j = 0; j < sums.length; j++) gain += concave(sums[j] + vector[j]) - scores[j];
    return gain;
  }

  loss({ vector, present }: Features): number {
    const { sums, errors, scores, holders, concave } = this;
    let loss = 0;
    for (let k = 0, count = (present ?? sums).length; k < count; k++) {
      const j = present ? present[k] : k;
      if (vector[j] === 0) continue;
      loss +=
        scores[j] - (holders[j] === 1 ? 0 : concave(Math.max(0, sums[j] - vector[j] + errors[j])));
    }
    return loss;
  }

  add(features: Features): void {
    this.makeRoom(features.vector.length);
    this.change(features, 1);
  }

  remove(features: Features): void {
    this.change(features, -1);
  }

  private change({ vector, present }: Features, sign: 1 | -1): void {
    const { sums, errors, scores, holders, concave } = this;
    this.total = undefined;
    for (let k = 0, count = (present ?? sums).length; k < count; k++) {
      const j = present ? present[k] : k;
      const x = sign * vector[j];
      if (x === 0) continue;
      // Knuth's two-sum, after which the sum is again the nearest number to the true one.
      const sum = sums[j] + x;
      const taken = sum - sums[j];
      const error = errors[j] + (sums[j] - (sum - taken) + (x - taken));
      const empty = (holders[j] += sign) === 0;
      sums[j] = empty ? 0 : Math.max(0, sum + error);
      errors[j] = empty ? 0 : error - (sums[j] - sum);
      scores[j] = concave(sums[j]);
    }
  }

  private makeRoom(length: number): void {
    if (this.sums.length > 0) return;
    [this.sums, this.errors, this.scores] = [0, 1, 2].map(() => new Float64Array(length));
    this.holders = new Int32Array(length);
  }
}
