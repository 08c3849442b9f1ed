import type { Element, Json, Point } from "@subcover/core";
import type { FacilityView } from "@subcover/core/internal";
import { VectorReader } from "../point";
import { QUADRATIC } from "./decay";
import { geometryOf } from "./geometry";
import { checkedSimilarity, customMeasure } from "./measure";
import type { NearestThreads } from "./nearest/finder";
import type { FacilitySettings } from "./options";
import { wholePopulation, type Population } from "./population";
import { LARGEST_DEFAULT } from "./reservoir";
import { Rows, type Facility } from "./rows";
import { storePopulation, type StoredPopulation } from "./stored-population";
import { customRefiner, viewOf, withRedundancy, type Refiner } from "./true-value";
import { vectorMeasure } from "./vector-measure";
import { Workspace, type Demand } from "./workspace";

/** The points that a selection is scored against. */
export interface Reference<E extends Element> {
  readonly points: readonly E[];
  /** True if the user gave them; false if they are the input, or a sample of it. */
  readonly given: boolean;
  /** The elements in the input, if they were counted. */
  readonly population?: number;
  /** If `points` are a sample: what is held of the input besides, for a built-in similarity. */
  readonly held?: Population;
  /** The same for a user's similarity: another sample, in a random order. */
  readonly fresh?: readonly E[];
  readonly threads?: NearestThreads;
}

/** The parts of an oracle that depend on the kind of similarity. */
export interface Binding<E extends Element> {
  readonly rows: Rows<E>;
  /** The reference points that are similar to something. */
  readonly counted: number;
  check(element: E): void;
  /** True if each of those is represented in full by an element of the input. */
  readonly attained?: boolean;
  /** What to store, if the similarity can be stored. */
  readonly settings?: () => Json;
  /** The view of the value without redundancy. */
  readonly view?: FacilityView<Facility<E>>;
  /** The value on all the points, of which the reference may be only a sample. */
  readonly refine?: Refiner<E>;
}

/** Rows beyond these would mostly be of elements that have streamed past. */
const MOST_ROWS = 200_000;

function cacheFor(
  cacheSize: number,
  population: number = MOST_ROWS,
): Pick<Demand, "rows" | "cacheBytes"> {
  return { rows: Math.min(population, MOST_ROWS), cacheBytes: cacheSize * 1e6 };
}

export function isSample({ points, given, population }: Reference<Element>): boolean {
  return !given && points.length !== population;
}

function bindVectors(
  settings: FacilitySettings<Point>,
  similarity: string,
  reference: Reference<Point>,
): Binding<Point> {
  const { points, given, population, held, threads } = reference;
  const { redundancy, cacheSize, sampleSize } = settings;
  const reader = new VectorReader();
  const vectors = points.map((point) => reader.read(point));
  const geometry = geometryOf(similarity, vectors, { bandwidth: settings.bandwidth });
  const counted = vectors.filter((vector) => geometry.counts(vector));
  const { dimensions } = reader;
  const space = new Workspace({
    points: counted.length,
    dimensions,
    decay: geometry.decay,
    ...cacheFor(cacheSize, population),
  });
  const measure = vectorMeasure(geometry, counted, space);
  let fresh: StoredPopulation | undefined;
  const binding: Binding<Point> = {
    rows: new Rows(space, measure),
    counted: counted.length,
    check: (point) => reader.read(point),
    attained: !given,
    settings: () => ({
      similarity,
      bandwidth: geometry.bandwidth,
      redundancy,
      given,
      population,
      vectors: vectors.map((vector) => Array.from(vector)),
      freshPoints: held && (fresh ??= storePopulation(held)),
    }),
  };
  const facts = { fixed: sampleSize !== undefined, work: 2 + dimensions / 8 };
  if (!isSample(reference)) {
    const make = (): Population => wholePopulation(counted, geometry, dimensions, space.layout.one);
    const large = counted.length > LARGEST_DEFAULT;
    const sizes = { large, total: counted.length, points: counted.length };
    const { view, refine } = viewOf(make, { ...facts, ...sizes }, { exhaustive: true, threads });
    return redundancy > 0 ? binding : { ...binding, view, refine };
  }
  if (held === undefined) return binding;
  const large = held.count > LARGEST_DEFAULT;
  const most = Math.min(held.choosing.length, sampleSize ?? Infinity);
  const sizes = { large, total: held.count, points: most };
  const { view, refine } = viewOf(
    () => held,
    { ...facts, ...sizes },
    { exhaustive: false, threads },
  );
  const bandwidth = (held.geometry.bandwidth ?? 1) / Math.sqrt(held.scale);
  const whole = geometryOf(similarity, [], { bandwidth });
  const between = (a: Point, b: Point): number => whole.between(a.vector, b.vector);
  const penalty = redundancy / (population ?? 1);
  return { ...binding, view, refine: withRedundancy(refine, between, penalty) };
}

/** Sets up the rows of similarities to a reference. */
export function bind<E extends Element>(
  settings: FacilitySettings<E>,
  reference: Reference<E>,
): Binding<E> {
  const { similarity, cacheSize, redundancy } = settings;
  if (typeof similarity !== "function") {
    // The built-in similarities check that each element is a point.
    const points = reference as Reference<Element> as Reference<Point>;
    const plain = { ...settings, similarity, reference: undefined };
    return bindVectors(plain, similarity, points) as Binding<Element>;
  }
  const { points, population, fresh } = reference;
  const space = new Workspace({
    points: points.length,
    dimensions: 0,
    decay: QUADRATIC,
    ...cacheFor(cacheSize, population),
  });
  const checked = checkedSimilarity(similarity);
  const measure = customMeasure(checked, points, space);
  const binding = {
    rows: new Rows(space, measure),
    counted: points.length,
    check: () => undefined,
  };
  if (!fresh || !population) return binding;
  const refine = customRefiner(checked, fresh, population);
  const between = (a: E, b: E): number => measure.between(a, b);
  return { ...binding, refine: withRedundancy(refine, between, redundancy / population) };
}
