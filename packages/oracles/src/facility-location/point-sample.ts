import type { Point } from "@subcover/core";
import type { PointSample } from "@subcover/core/internal";
import { Codes, range } from "./nearest/codes";
import { Finder, type NearestThreads } from "./nearest/finder";
import { partitionedQueries } from "./nearest/partition";
import { similarityOf, type Population } from "./population";
import type { Facility } from "./rows";
import { PlacedSites } from "./scorer";

type Neighbors = Awaited<ReturnType<PointSample<unknown>["nearest"]>>;

/** With fewer coordinates, integers save little. */
const INTEGERS_FROM = 12;
/** Integers lose too many digits where points are this far from the centre, squared, in bandwidths. */
const FARTHEST_FOR_INTEGERS = 100;
const POINTS_MEASURED = 100;
/** With fewer facilities, comparing them all is as quick as finding out which to compare. */
const PARTITION_FROM = 3000;

function suitsIntegers({ codes, choosing, scale }: Population): boolean {
  const sums = new Float32Array(codes.stride);
  const some = choosing.subarray(0, POINTS_MEASURED);
  const squares = some.reduce((sum, point) => sum + codes.addTo(point, sums, 0) ** 2, 0);
  return codes.stride >= INTEGERS_FROM && squares * scale <= FARTHEST_FOR_INTEGERS * some.length;
}

/** The first points of the population's sample for choosing. */
export class PopulationSample implements PointSample<Facility<Point>> {
  readonly weight: number;
  private readonly codes: Codes;
  /** The points that are in `codes` so far. */
  private written: number = 0;

  constructor(
    private readonly population: Population,
    readonly size: number,
    exact: boolean,
    private readonly threads?: NearestThreads,
  ) {
    this.weight = size > 0 ? population.count / size : 1;
    const integers = !exact && suitsIntegers(population);
    this.codes = new Codes({ ...population.codes.coding, integers }, size);
  }

  async nearest(
    facilities: readonly Facility<Point>[],
    count: number,
    pause: () => Promise<boolean>,
    comparisons: number = Infinity,
  ): Promise<Neighbors> {
    const { population, codes, size } = this;
    const finder = new Finder(pause, this.threads);
    const { floats, stride } = population.codes;
    await finder.inSlices(size - this.written, stride, (start, end) => {
      for (let i = start; i < end; i++, this.written++) {
        codes.write(this.written, floats, stride * population.choosing[this.written]);
      }
    });
    const placed = new PlacedSites(population, facilities, codes.coding);
    await finder.inSlices(placed.codes.size, stride, (start, end) => placed.place(start, end));
    if (finder.ended) return undefined;
    const queries =
      comparisons < Infinity &&
      size > 0 &&
      Math.min(comparisons, PARTITION_FROM) < placed.codes.size
        ? await partitionedQueries(finder, codes, placed.codes, count, comparisons)
        : [{ points: range(0, size), panels: await finder.panelsOf(placed.codes) }];

    const indexes = new Int32Array(size * count).fill(-1);
    const similarities = new Float32Array(size * count);
    await finder.find(codes, queries, count, (points, { places, distances }) => {
      for (let i = 0; i < points.length; i++) {
        for (
          let k = i * count, to = points[i] * count;
          k < (i + 1) * count && places[k] >= 0;
          k++
        ) {
          indexes[to] = placed.indexes[places[k]];
          similarities[to++] = similarityOf(population, distances[k]);
        }
      }
    });
    return finder.ended ? undefined : { indexes, similarities };
  }
}
