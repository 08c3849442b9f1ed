// From a squared distance d to a similarity, rounding to 32 bits wherever assembly/kernels.ts does.

/** 1 − d, or else 0. */
export const QUADRATIC = 0;
/** 2⁻ᵈ. */
export const GAUSSIAN = 1;
/** 1 − √d, or else 0. */
export const LINEAR = 2;

export type Decay = typeof QUADRATIC | typeof GAUSSIAN | typeof LINEAR;

const TAYLOR = /* @__PURE__ */ [720, 120, 24, 6, 2, 1, 1].map((n) => Math.fround(1 / n));

/** Rounds a number that is not negative, a half to the even side. */
function nearest(x: number): number {
  return x + 2 ** 52 - 2 ** 52;
}

function oneMinus(distance: number): number {
  const cosine = Math.fround(1 - distance);
  return cosine >= 2 ** -20 ? cosine : 0;
}

function halved(distance: number): number {
  const exponent = Math.min(distance, 30);
  const rounded = nearest(exponent);
  const rest = Math.fround((rounded - exponent) * Math.fround(Math.LN2));
  let series = Math.fround(1 / 5040);
  for (let i = 0; i < TAYLOR.length; i++) {
    series = Math.fround(Math.fround(series * rest) + TAYLOR[i]);
  }
  return series / (1 << rounded);
}

/** The similarity as a whole number, where `one` stands for 1. */
export function similarityAt(distance: number, decay: Decay, one: number): number {
  const share =
    decay === GAUSSIAN
      ? halved(distance)
      : oneMinus(decay === LINEAR ? Math.fround(Math.sqrt(distance)) : distance);
  return nearest(Math.fround(share * one));
}
