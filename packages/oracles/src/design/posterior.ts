import { Factor } from "./factor";

/** The variance that some measurements remove from a prior whose covariance is I. */
export class Posterior {
  /** d − tr(A⁻¹), as a sum of gains, which stays accurate when it is tiny. */
  reduction: number = 0;
  /** Made for the first vector, which tells the size. */
  private made: Factor | undefined;

  constructor(vectors: Iterable<ArrayLike<number>> = []) {
    for (const x of vectors) this.add(x);
  }

  factorFor(x: ArrayLike<number>): Factor {
    return (this.made ??= new Factor(x.length));
  }

  add(x: ArrayLike<number>): void {
    const factor = this.factorFor(x);
    this.reduction += factor.gain(x);
    factor.update(x);
  }
}
