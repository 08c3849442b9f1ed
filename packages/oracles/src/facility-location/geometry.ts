import { dot, lengthOf, squaredDistance } from "../point";
import { GAUSSIAN, LINEAR, QUADRATIC, type Decay } from "./decay";
import { selectLowest } from "./nearest/select-lowest";

type Vector = ArrayLike<number>;

/** A built-in similarity, as a placing of the points that makes it a function of their distance. */
export interface Geometry {
  readonly decay: Decay;
  /** For a similarity of distances: its width, and the point that is placed at the origin. */
  readonly bandwidth?: number;
  readonly centre?: readonly number[];
  /** False for a point that is similar to nothing, not even to itself. */
  counts(vector: Vector): boolean;
  /** Writes a point's place to `floats`, from `start` in steps of `stride`. */
  place(vector: Vector, floats: Float32Array, start: number, stride: number): void;
  between(a: Vector, b: Vector): number;
}

/** Keeps the difference of two places finite in 32 bits. */
const FARTHEST = 1e38;

/** On a sphere of radius √½, the cosine is 1 − the squared distance, so exactly 1 for twins. */
function cosineGeometry(): Geometry {
  return {
    decay: QUADRATIC,
    counts(vector) {
      for (let k = 0; k < vector.length; k++) if (vector[k] !== 0) return true;
      return false;
    },
    place(vector, floats, start, stride) {
      const length = lengthOf(vector) * Math.SQRT2;
      for (let k = 0; k < vector.length; k++) floats[start + k * stride] = vector[k] / length;
    },
    between(a, b) {
      const product = dot(a, b);
      return product > 0 ? Math.min(1, product / lengthOf(a) / lengthOf(b)) : 0;
    },
  };
}

/** The mean squared distance from the mean. */
function varianceOf(vectors: readonly Vector[]): number {
  if (vectors.every((vector) => squaredDistance(vector, vectors[0]) === 0)) return 0;
  const sums = new Float64Array(vectors[0].length);
  for (const vector of vectors) for (let k = 0; k < sums.length; k++) sums[k] += vector[k];
  const mean = sums.map((sum) => sum / vectors.length);
  return vectors.reduce((sum, vector) => sum + squaredDistance(vector, mean), 0) / vectors.length;
}

function medianOf(vectors: readonly Vector[]): number[] {
  const column = new Float64Array(vectors.length);
  const unused = new Int32Array(vectors.length);
  const middle = vectors.length >> 1;
  return Array.from(vectors[0] ?? [], (_, k) => {
    for (let i = 0; i < vectors.length; i++) column[i] = vectors[i][k];
    return selectLowest(column, unused, 0, vectors.length, middle + 1);
  });
}

/** The default for points with the given mean squared distance from their mean; 1 if all are alike. */
export function typicalBandwidth(similarity: string, variance: number): number {
  return Math.sqrt(similarity === "gaussian" ? variance / 2 : 4 * variance) || 1;
}

function distanceGeometry(decay: Decay, bandwidth: number, centre: readonly number[]): Geometry {
  const unit = decay === GAUSSIAN ? bandwidth * Math.sqrt(2 * Math.LN2) : bandwidth;
  return {
    decay,
    bandwidth,
    centre,
    counts: () => true,
    place(vector, floats, start, stride) {
      for (let k = 0; k < vector.length; k++) {
        const offset = (vector[k] - centre[k]) / unit;
        floats[start + k * stride] = Math.min(FARTHEST, Math.max(-FARTHEST, offset));
      }
    },
    between(a, b) {
      const distance = squaredDistance(a, b) / bandwidth / bandwidth;
      return decay === GAUSSIAN ? Math.exp(-distance / 2) : Math.max(0, 1 - Math.sqrt(distance));
    },
  };
}

/**
 * The geometry of a built-in similarity. Those of distances place the points around the reference's
 * median, where 32 bits keep the most of their digits.
 */
export function geometryOf(
  similarity: string,
  reference: readonly Vector[],
  { bandwidth, centre }: Pick<Geometry, "bandwidth" | "centre">,
): Geometry {
  if (similarity === "cosine") return cosineGeometry();
  return distanceGeometry(
    similarity === "gaussian" ? GAUSSIAN : LINEAR,
    bandwidth ?? typicalBandwidth(similarity, varianceOf(reference)),
    centre ?? medianOf(reference),
  );
}
