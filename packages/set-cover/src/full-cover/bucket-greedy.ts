// Greedy for a full cover with buckets in place of a heap, after Cormode, Karloff and Wirth (2010).
//   Move       takes a column whose gain per cost is in the highest bucket, which spans about 2%
//   Pruning    then drops the redundant columns, the last taken first
//   Guarantee  every row is covered, and no column can be left out
//   Work       a few passes over the matrix, mostly in the order in which it lies in memory
import type { Lists } from "../model/model";
import { Meter } from "../meter";
import type { Stages } from "../search/effort";

const BUCKETS_AN_OCTAVE = 32;
/** Ratios further below the highest share the last bucket. */
const OCTAVES = 64;

/** Queues of columns, of which the first holds the highest ratios. */
class Buckets {
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly next: Int32Array;

  /** The two logarithms are those of the highest and the lowest finite ratio that may occur. */
  constructor(
    width: number,
    private readonly highest: number,
    lowest: number,
  ) {
    const octaves = Math.max(0, Math.min(OCTAVES, highest - lowest));
    this.first = new Int32Array(1 + Math.ceil(octaves * BUCKETS_AN_OCTAVE)).fill(-1);
    this.last = new Int32Array(this.first.length);
    this.next = new Int32Array(width);
  }

  get count(): number {
    return this.first.length;
  }

  of(ratio: number): number {
    const depth = (this.highest - Math.log2(ratio)) * BUCKETS_AN_OCTAVE;
    return depth > 0 ? Math.min(this.count - 1, Math.floor(depth)) : 0;
  }

  push(bucket: number, column: number): void {
    if (this.first[bucket] < 0) this.first[bucket] = column;
    else this.next[this.last[bucket]] = column;
    this.last[bucket] = column;
    this.next[column] = -1;
  }

  /** −1 if the bucket is empty. */
  shift(bucket: number): number {
    const column = this.first[bucket];
    if (column >= 0) this.first[bucket] = this.next[column];
    return column;
  }
}

function bucketsFor({ start }: Lists, costs: Float64Array): Buckets {
  let highest = 0;
  let dearest = 0;
  for (let column = 0; column < costs.length; column++) {
    const ratio = (start[column + 1] - start[column]) / costs[column];
    if (ratio > highest && ratio < Infinity) highest = ratio;
    if (costs[column] > dearest) dearest = costs[column];
  }
  if (highest === 0) return new Buckets(costs.length, 0, 0);
  return new Buckets(costs.length, Math.log2(highest), -Math.log2(dearest));
}

/** How many of a column's rows have exactly `n` covers. */
function rowsWith({ start, items }: Lists, column: number, counts: Int32Array, n: number): number {
  let found = 0;
  for (let p = start[column], end = start[column + 1]; p < end; p++) {
    if (counts[items[p]] === n) found++;
  }
  return found;
}

function count({ start, items }: Lists, column: number, counts: Int32Array, change: number): void {
  for (let p = start[column], end = start[column + 1]; p < end; p++) counts[items[p]] += change;
}

export function* bucketGreedy(
  columns: Lists,
  costs: Float64Array,
  height: number,
): Stages<number[]> {
  const { start } = columns;
  const meter = new Meter();
  const buckets = bucketsFor(columns, costs);
  for (let column = 0; column < costs.length; column++) {
    buckets.push(buckets.of((start[column + 1] - start[column]) / costs[column]), column);
    if (meter.due(4)) yield;
  }
  const counts = new Int32Array(height);
  const picks: number[] = [];
  for (let bucket = 0, open = height; bucket < buckets.count && open > 0; bucket++) {
    for (let column = buckets.shift(bucket); column >= 0; column = buckets.shift(bucket)) {
      if (meter.due(4 + start[column + 1] - start[column])) yield;
      const gain = rowsWith(columns, column, counts, 0);
      if (gain === 0) continue;
      const own = buckets.of(gain / costs[column]);
      if (own > bucket) buckets.push(own, column);
      else {
        picks.push(column);
        count(columns, column, counts, 1);
        open -= gain;
      }
    }
  }
  const cover: number[] = [];
  for (const column of picks.reverse()) {
    if (rowsWith(columns, column, counts, 1) > 0) cover.push(column);
    else count(columns, column, counts, -1);
    if (meter.due(4 + start[column + 1] - start[column])) yield;
  }
  return cover;
}
