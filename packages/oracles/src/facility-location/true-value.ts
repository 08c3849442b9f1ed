// The value on the whole input, for an oracle whose selections see only a sample of it.
import type { Element, Estimate, Point } from "@subcover/core";
import type { FacilityView } from "@subcover/core/internal";
import { lessened, SampleSum } from "./interval";
import type { NearestThreads } from "./nearest/finder";
import { PopulationSample } from "./point-sample";
import type { Population } from "./population";
import type { Facility } from "./rows";
import { Scorer } from "./scorer";

/** A step calls a user's similarity about this often, for at least this many points. */
const STEP = { calls: 1e5, points: 32 };
/** An estimate calls it about this often in all, for at least this many points. */
const PATIENCE = { calls: 3e7, points: 2000 };

/** Ever narrower estimates of a set's value. There is at least one. */
export type Refiner<E extends Element> = (selected: readonly Facility<E>[]) => Iterable<Estimate>;

export function lastOf(estimates: Iterable<Estimate>): Estimate {
  return [...estimates].at(-1) as Estimate;
}

/** The view of a population, which a small view makes only when it is first needed. */
export function viewOf(
  make: () => Population,
  facts: Omit<FacilityView<never>, "sample" | "score">,
  { exhaustive, threads }: { readonly exhaustive: boolean; readonly threads?: NearestThreads },
): { view: FacilityView<Facility<Point>>; refine: Refiner<Point> } {
  let population = facts.large ? make() : undefined;
  let scorer: Scorer | undefined;
  const scoring = (): Scorer =>
    (scorer ??= new Scorer((population ??= make()), exhaustive, threads));
  const view: FacilityView<Facility<Point>> = {
    ...facts,
    sample: (size, exact = false) =>
      new PopulationSample((population ??= make()), Math.min(size, facts.points), exact, threads),
    score: (selected, pause) => scoring().score(selected, pause),
  };
  return { view, refine: (selected) => scoring().refine(selected) };
}

/** For a user's similarity. `fresh` is a uniform sample of `count` points, in a random order. */
export function customRefiner<E extends Element>(
  similarity: (point: E, representative: E) => number,
  fresh: readonly E[],
  count: number,
): Refiner<E> {
  return function* (selected) {
    const points = fresh.slice(0, Math.max(PATIENCE.points, PATIENCE.calls / selected.length));
    const step = Math.max(STEP.points, Math.floor(STEP.calls / selected.length));
    const sum = new SampleSum(count);
    for (const point of points) {
      sum.add(
        selected.reduce((best, { element }) => Math.max(best, similarity(point, element)), 0),
      );
      if (sum.size % step === 0 || sum.size === points.length) yield sum.estimate();
    }
  };
}

/** Takes `penalty` times the similarities of all ordered pairs of members off each estimate. */
export function withRedundancy<E extends Element>(
  refine: Refiner<E>,
  between: (a: E, b: E) => number,
  penalty: number,
): Refiner<E> {
  if (penalty === 0) return refine;
  return function* (selected) {
    let sum = 0;
    selected.forEach(({ element }, i) => {
      sum += between(element, element);
      for (let j = 0; j < i; j++) sum += 2 * between(element, selected[j].element);
    });
    for (const estimate of refine(selected)) yield lessened(estimate, penalty * sum);
  };
}
