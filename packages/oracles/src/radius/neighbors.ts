/**
 * Fixed-radius near neighbours: the points within a distance r of a centre.
 *
 * Sorted strips give the points in and near a box around the centre, and the exact distance decides.
 * Memory: linear in the points. No pair is stored.
 */
import type { Demand } from "./demand";
import { Strips } from "./strips";

/**
 * Writes into `found`, which has a place for every point, the number of each point that is near enough
 * to `centre`, once. Returns how many those are.
 */
export type Search = (centre: ArrayLike<number>, found: Int32Array) => number;

/** The mean radius of the Earth, in metres. */
export const EARTH = 6_371_008.8;

const RADIANS = Math.PI / 180;
/** Boxes are this many degrees too wide, so that rounding cannot leave a point outside. */
const MARGIN = 1e-7;
/** The rounding error of a chord between unit vectors. */
const CHORD_ERROR = 1e-15;
/** The coordinates of each vector that are kept together for a first, quick test. */
const HEAD = 16;

/** A longitude from −180 up to 180. */
const wrapped = (longitude: number): number => (longitude >= 180 ? longitude - 360 : longitude);

function stripsOf(
  { count, coordinates }: Demand,
  height: number,
  east: (x: number) => number,
): Strips {
  const [xs, ys] = [new Float64Array(count), new Float64Array(count)];
  for (let point = 0; point < count; point++) {
    xs[point] = east(coordinates[2 * point]);
    ys[point] = coordinates[2 * point + 1];
  }
  return new Strips(xs, ys, height);
}

/** The points in the order of their strips, in which those near any centre lie in a few runs. */
export function stripOrder(demand: Demand, radius: number, onSphere: boolean): Int32Array {
  if (!onSphere) return stripsOf(demand, radius, (x) => x).points;
  return stripsOf(demand, radius / EARTH / RADIANS, wrapped).points;
}

/** On a plane: √(Δx² + Δy²) ≤ r, or |Δx| + |Δy| ≤ r. */
export function planeSearch(demand: Demand, radius: number, manhattan: boolean): Search {
  const strips = stripsOf(demand, radius, (x) => x);
  const { points, xs, runs } = strips;
  const ys = xs.map((_, place) => demand.coordinates[2 * points[place] + 1]);
  const limit = manhattan ? radius : radius * radius;
  return (centre, found) => {
    const x = centre[0];
    const y = centre[1];
    const length = strips.find(x - radius, y - radius, x + radius, y + radius);
    let count = 0;
    for (let run = 0; run < length; run += 2) {
      for (let place = runs[run], end = runs[run + 1]; place < end; place++) {
        const dx = Math.abs(xs[place] - x);
        const dy = Math.abs(ys[place] - y);
        // Writing each point and counting only the near ones spares an unpredictable branch.
        found[count] = points[place];
        count += +((manhattan ? dx + dy : dx * dx + dy * dy) <= limit);
      }
    }
    return count;
  };
}

function putOnSphere(longitude: number, latitude: number, into: Float64Array, at: number): void {
  const across = Math.cos(latitude * RADIANS);
  into[at] = across * Math.cos(longitude * RADIANS);
  into[at + 1] = across * Math.sin(longitude * RADIANS);
  into[at + 2] = Math.sin(latitude * RADIANS);
}

/**
 * The longitudes that a cap of angular radius θ spans: all if it holds a pole, and else those
 * within asin(sin θ / cos φ) of its centre, in two ranges if they cross the date line.
 */
function spansOf(longitude: number, latitude: number, angle: number): [number, number][] {
  if (Math.abs(latitude) + angle / RADIANS + MARGIN >= 90) return [[-180, 180]];
  const sine = Math.min(1, Math.sin(angle) / Math.cos(latitude * RADIANS));
  const half = (Math.asin(sine) / RADIANS) * (1 + MARGIN) + MARGIN;
  const turns = [-360, 0, 360].map((turn): [number, number] => [
    longitude + turn - half,
    longitude + turn + half,
  ]);
  return turns.filter(([west, east]) => east >= -180 && west <= 180);
}

/** On the globe: the arc is at most r exactly when the chord is at most 2·sin(r / 2R). */
export function sphereSearch(demand: Demand, metres: number): Search {
  const { count, coordinates } = demand;
  const angle = Math.min(Math.PI, metres / EARTH);
  const limit = (2 * Math.sin(angle / 2) + CHORD_ERROR) ** 2;
  const height = angle / RADIANS + MARGIN;
  const strips = stripsOf(demand, height, wrapped);
  const { points, runs } = strips;
  const units = new Float64Array(3 * count);
  points.forEach((i, place) =>
    putOnSphere(coordinates[2 * i], coordinates[2 * i + 1], units, 3 * place),
  );
  const own = new Float64Array(3);
  return (centre, found) => {
    const [longitude, latitude] = [wrapped(centre[0]), centre[1]];
    putOnSphere(longitude, latitude, own, 0);
    const [x, y, z] = own;
    let near = 0;
    for (const [west, east] of spansOf(longitude, latitude, angle)) {
      const length = strips.find(west, latitude - height, east, latitude + height);
      for (let run = 0; run < length; run += 2) {
        for (let place = runs[run], end = runs[run + 1]; place < end; place++) {
          const dx = units[3 * place] - x;
          const dy = units[3 * place + 1] - y;
          const dz = units[3 * place + 2] - z;
          if (dx * dx + dy * dy + dz * dz <= limit) found[near++] = points[place];
        }
      }
    }
    return near;
  };
}

/** The axes, with those along which the rows vary most first. */
function axesByVariance(rows: Float64Array, count: number, dimensions: number): number[] {
  const sums = new Float64Array(dimensions);
  const squares = new Float64Array(dimensions);
  for (let at = 0; at < count * dimensions; at += dimensions) {
    for (let k = 0; k < dimensions; k++) {
      sums[k] += rows[at + k];
      squares[k] += rows[at + k] ** 2;
    }
  }
  const variance = (k: number): number => squares[k] - sums[k] ** 2 / count;
  return [...sums.keys()].sort((a, b) => variance(b) - variance(a) || a - b);
}

/** Scales a vector to length 1. One of zeros stays, and so is near only to another of zeros. */
function normalize(vector: Float64Array): void {
  const largest = vector.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  if (largest === 0) return;
  const length = largest * Math.sqrt(vector.reduce((sum, x) => sum + (x / largest) ** 2, 0));
  for (let k = 0; k < vector.length; k++) vector[k] /= length;
}

/**
 * Among vectors, where strips stop helping. Points are sorted along the axis of most variance, and
 * those in the slab around the centre are tested by partial distances, which give up as soon as
 * the sum passes r (Bei and Gray, 1985). For unit vectors, 1 − cos ≤ r is ‖a − b‖² ≤ 2r.
 */
export function vectorSearch(
  { count, dimensions, coordinates }: Demand,
  radius: number,
  metric: "euclidean" | "manhattan" | "cosine",
): Search {
  const [cosine, squared] = [metric === "cosine", metric !== "manhattan"];
  const reach = cosine ? Math.sqrt(2 * radius) + 1e-7 : radius;
  const limit = squared ? reach * reach : reach;
  const rows = cosine ? coordinates.slice(0, count * dimensions) : coordinates;
  for (let i = 0; cosine && i < count; i++)
    normalize(rows.subarray(i * dimensions, (i + 1) * dimensions));
  const axes = axesByVariance(rows, count, dimensions).slice(0, HEAD);
  const key = (point: number): number => rows[point * dimensions + axes[0]];
  const order = Int32Array.from({ length: count }, (_, i) => i).sort((a, b) => key(a) - key(b));
  const heads = new Float64Array(count * HEAD);
  order.forEach((point, i) =>
    axes.forEach((axis, k) => (heads[i * HEAD + k] = rows[point * dimensions + axis])),
  );
  const head = new Float64Array(HEAD);

  function within(a: Float64Array, b: Float64Array, start: number): boolean {
    let sum = 0;
    for (let k = 0; k < a.length && sum <= limit;) {
      for (const end = Math.min(k + HEAD, a.length); k < end; k++) {
        const difference = a[k] - b[start + k];
        sum += squared ? difference * difference : Math.abs(difference);
      }
    }
    return sum <= limit;
  }

  return (centre, found) => {
    const own = Float64Array.from(centre);
    if (cosine) normalize(own);
    axes.forEach((axis, k) => (head[k] = own[axis]));
    let first = 0;
    for (let end = count; first < end;) {
      const middle = (first + end) >>> 1;
      if (heads[middle * HEAD] < head[0] - reach) first = middle + 1;
      else end = middle;
    }
    let near = 0;
    for (let i = first; i < count && heads[i * HEAD] <= head[0] + reach; i++) {
      if (within(head, heads, i * HEAD) && within(own, rows, order[i] * dimensions))
        found[near++] = order[i];
    }
    return near;
  };
}
