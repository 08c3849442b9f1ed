/**
 * Fixed-radius near neighbours: the points within a distance r of a centre.
 *
 * Source: Bentley, "Multidimensional binary search trees used for associative searching" (1975).
 * A k-d tree gives the points in a box around the centre, and the exact distance decides.
 * Memory: linear in the points. No pair is stored.
 */
import KDBush from "kdbush";
import type { Demand } from "./demand";

/** Appends to `found` the number of each point that is near enough to `centre`, once. */
export type Search = (centre: ArrayLike<number>, found: number[]) => void;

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

function treeOf({ count, coordinates }: Demand, east: (x: number) => number): KDBush {
  const tree = new KDBush(count);
  for (let i = 0; i < count; i++) tree.add(east(coordinates[2 * i]), coordinates[2 * i + 1]);
  return tree.finish();
}

/** On a plane: √(Δx² + Δy²) ≤ r, or |Δx| + |Δy| ≤ r. */
export function planeSearch(demand: Demand, radius: number, manhattan: boolean): Search {
  const tree = treeOf(demand, (x) => x);
  const { coordinates } = demand;
  return (centre, found) => {
    const [x, y] = [centre[0], centre[1]];
    for (const point of tree.range(x - radius, y - radius, x + radius, y + radius)) {
      const dx = Math.abs(coordinates[2 * point] - x);
      const dy = Math.abs(coordinates[2 * point + 1] - y);
      if (manhattan ? dx + dy <= radius : dx * dx + dy * dy <= radius * radius) found.push(point);
    }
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
  const tree = treeOf(demand, wrapped);
  const units = new Float64Array(3 * count);
  for (let i = 0; i < count; i++)
    putOnSphere(coordinates[2 * i], coordinates[2 * i + 1], units, 3 * i);
  const angle = Math.min(Math.PI, metres / EARTH);
  const limit = (2 * Math.sin(angle / 2) + CHORD_ERROR) ** 2;
  const height = angle / RADIANS + MARGIN;
  const own = new Float64Array(3);
  return (centre, found) => {
    const [longitude, latitude] = [wrapped(centre[0]), centre[1]];
    putOnSphere(longitude, latitude, own, 0);
    const [x, y, z] = own;
    for (const [west, east] of spansOf(longitude, latitude, angle)) {
      for (const point of tree.range(west, latitude - height, east, latitude + height)) {
        const dx = units[3 * point] - x;
        const dy = units[3 * point + 1] - y;
        const dz = units[3 * point + 2] - z;
        if (dx * dx + dy * dy + dz * dz <= limit) found.push(point);
      }
    }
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
 * Among vectors, where a tree stops helping. Points are sorted along the axis of most variance, and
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
    for (let i = first; i < count && heads[i * HEAD] <= head[0] + reach; i++) {
      if (within(head, heads, i * HEAD) && within(own, rows, order[i] * dimensions))
        found.push(order[i]);
    }
  };
}
