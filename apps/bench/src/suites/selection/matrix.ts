import { clusteredPoints } from "@subcover/datasets";
import { figure } from "../../report/format";
import type { Context } from "../../suite";

/** Generated points, in memory and as a NumPy file. */
export interface Matrix {
  readonly name: string;
  readonly points: number;
  readonly dimensions: number;
  readonly numbers: Float32Array;
  readonly file: string;
}

export interface Shape {
  readonly points: number;
  readonly dimensions: number;
  readonly clusters: number;
  /** True to set negative coordinates to 0. */
  readonly clipped?: boolean;
}

/** Points of one cluster then have a cosine of about two thirds. */
const SPREAD = 0.4;
const HEADER_BYTES = 128;

function headerOf({ points, dimensions }: Shape): Uint8Array {
  const text = `{'descr': '<f4', 'fortran_order': False, 'shape': (${points}, ${dimensions}), }`;
  const length = String.fromCharCode(HEADER_BYTES - 10, 0);
  return Buffer.from(`${`\x93NUMPY\x01\x00${length}${text}`.padEnd(HEADER_BYTES - 1)}\n`, "latin1");
}

export async function generate({ inputs, seed }: Context, shape: Shape): Promise<Matrix> {
  const { points, dimensions, clusters } = shape;
  const numbers = new Float32Array(points * dimensions);
  let row = 0;
  for (const { vector } of clusteredPoints({
    points,
    dimensions,
    clusters,
    spread: SPREAD,
    seed,
  })) {
    numbers.set(vector, dimensions * row++);
  }
  if (shape.clipped) numbers.forEach((x, i) => (numbers[i] = Math.max(0, x)));
  const file = await inputs.write("points.npy", [headerOf(shape), new Uint8Array(numbers.buffer)]);
  return { name: `${figure(points)} × ${dimensions}`, points, dimensions, numbers, file };
}

export function rowOf({ numbers, dimensions }: Matrix, row: number): Float32Array {
  return numbers.subarray(row * dimensions, (row + 1) * dimensions);
}

export function pointsOf(matrix: Matrix): { id: number; vector: Float32Array }[] {
  return Array.from({ length: matrix.points }, (_, id) => ({ id, vector: rowOf(matrix, id) }));
}
