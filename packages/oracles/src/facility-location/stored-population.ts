// What a sketch keeps of a population, so that a merge can judge its answer without the input.
import { badOption, checkCount } from "@subcover/core/internal";
import { checkPositive } from "../option-checks";
import { geometryOf } from "./geometry";
import { Codes } from "./nearest/codes";
import type { Population } from "./population";

/** Each of the two samples keeps about this many coordinates, within these numbers of points. */
const COORDINATES = 500_000;
const FEWEST_POINTS = 2000;
const MOST_POINTS = 20_000;

export type StoredPopulation = {
  readonly count: number;
  readonly bandwidth?: number;
  readonly centre?: readonly number[];
  readonly scale: number;
  /** Each placed point, as 32-bit floats in base 64. */
  readonly points: readonly string[];
  readonly choosing: readonly number[];
  readonly judging: readonly number[];
};

export function storePopulation(population: Population): StoredPopulation {
  const { count, geometry, scale, codes } = population;
  const most = Math.min(
    MOST_POINTS,
    Math.max(FEWEST_POINTS, Math.floor(COORDINATES / codes.stride)),
  );
  const numbers = new Map<number, number>();
  const renumbered = (sample: Int32Array): number[] =>
    Array.from(sample.subarray(0, most), (index) => {
      if (!numbers.has(index)) numbers.set(index, numbers.size);
      return numbers.get(index) as number;
    });
  const [choosing, judging] = [population.choosing, population.judging].map(renumbered);
  const points = Array.from(numbers.keys(), (index) => {
    const bytes = new Uint8Array(codes.words.buffer, 4 * index * codes.stride, 4 * codes.stride);
    return btoa(bytes.reduce((text, byte) => text + String.fromCharCode(byte), ""));
  });
  const { bandwidth, centre } = geometry;
  return { count, bandwidth, centre, scale, points, choosing, judging };
}

export function restorePopulation(
  stored: StoredPopulation,
  similarity: string,
  dimensions: number,
): Population {
  const { count, scale, points, bandwidth } = stored;
  const codes = new Codes({ dimensions, integers: false }, points.length);
  const bytes = new Uint8Array(codes.words.buffer);
  points.forEach((point, i) => {
    const text = atob(point);
    if (text.length !== 4 * dimensions)
      throw badOption("freshPoints", "as long as `vectors`", text.length / 4);
    for (let k = 0; k < text.length; k++) bytes[4 * dimensions * i + k] = text.charCodeAt(k);
  });
  const [choosing, judging] = [stored.choosing, stored.judging].map((indexes) => {
    checkCount("count", count, indexes.length);
    const sample = Int32Array.from(indexes);
    for (const index of sample)
      if (!(index in points)) throw badOption("freshPoints", "complete", index);
    return sample;
  });
  if (bandwidth !== undefined) checkPositive("bandwidth", bandwidth);
  const geometry = geometryOf(similarity, [], stored);
  return {
    count,
    geometry,
    scale: checkPositive("scale", scale),
    one: 2 ** 24,
    codes,
    choosing,
    judging,
  };
}
