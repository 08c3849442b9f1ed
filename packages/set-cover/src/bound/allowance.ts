/** The steps for the relaxation: so many a unit of size, at most. */
const STEPS = { each: 3000, most: 1.2e9 };
/** At an effort of 0 it gets fewer, and above this size none. `quickBound` then stands in. */
const QUICK = { most: 2e8, size: 1e6 };

/** The steps of primal-dual rounds that a model of this size gets for its bound. */
export function boundSteps(size: number, effort: number): number {
  if (effort === 0 && size > QUICK.size) return 0;
  return Math.min(STEPS.each * size, effort === 0 ? QUICK.most : STEPS.most);
}
