// The first pass, which takes the points that selections are scored against.
import { createRandom, type Point, type Survey } from "@subcover/core";
import { shuffle } from "@subcover/core/internal";
import { VectorReader } from "../point";
import type { NearestThreads } from "./nearest/finder";
import type { FacilitySettings } from "./options";
import { PopulationSampler } from "./population";
import { Reservoir } from "./reservoir";
import { scoredOracle } from "./scored-oracle";

/** The elements that are kept to judge by, for a user's similarity, and their random numbers. */
const FRESH_ELEMENTS = 50_000;
const FRESH_STREAM = 0xf4e5b;

/** A vector may be a view of a whole batch of the input, which a sample must not keep alive. */
function detached({ id, vector }: Point): Point {
  return { id, vector: new Float64Array(vector) };
}

function samplingVectors(
  settings: FacilitySettings<Point>,
  similarity: string,
  seed: number,
  threads?: NearestThreads,
): Survey<Point> {
  const reader = new VectorReader();
  const reservoir = new Reservoir(settings.sampleSize, seed, detached);
  let sampler: PopulationSampler | undefined;
  return {
    see(point) {
      const vector = reader.read(point);
      const first = reservoir.brimful?.map((kept) => kept.vector);
      if (first) sampler = new PopulationSampler(similarity, settings, first, seed);
      sampler?.see(vector);
      reservoir.offer(point);
    },
    finish: () =>
      scoredOracle(settings, {
        points: reservoir.sample(),
        given: false,
        population: reservoir.seen,
        held: sampler?.finish(),
        threads,
      }),
  };
}

function samplingElements(settings: FacilitySettings<Point>, seed: number): Survey<Point> {
  const choosing = new Reservoir<Point>(settings.sampleSize, seed, (own) => own);
  const judging = new Reservoir<Point>(FRESH_ELEMENTS, seed, (own) => own, FRESH_STREAM);
  return {
    see(element) {
      choosing.offer(element);
      judging.offer(element);
    },
    finish() {
      const fresh = judging.sample();
      shuffle(fresh, createRandom(seed, FRESH_STREAM + 1));
      const population = choosing.seen;
      return scoredOracle(settings, { points: choosing.sample(), given: false, population, fresh });
    },
  };
}

/** Takes the input, or a sample of it for selections and other points to judge them by. */
export function sampling(
  settings: FacilitySettings<Point>,
  seed: number,
  threads?: NearestThreads,
): Survey<Point> {
  const { similarity, sampleSize } = settings;
  const survey =
    typeof similarity === "function"
      ? samplingElements(settings, seed)
      : samplingVectors(settings, similarity, seed, threads);
  return { ...survey, untimed: sampleSize !== undefined };
}

/** Redundancy is relative to the size of the input, which a given reference does not tell. */
export function counting(
  settings: FacilitySettings<Point>,
  points: readonly Point[],
): Survey<Point> {
  let population = 0;
  return {
    see: () => void population++,
    finish: () => scoredOracle(settings, { points, given: true, population }),
  };
}
