import { checkNumber } from "@subcover/core/internal";
import {
  countRange,
  partsOf,
  splitFile,
  type ByteRange,
  type RangeCount,
} from "@subcover/datasets/internal";
import { optionsFor, type Piece, type Reader } from "./input-files";

const MEBIBYTE = 2 ** 20;
const MOST_SHARDS = 100_000;
/** By default there are this many shards, unless that would make them smaller or larger than this. */
const USUAL = { shards: 8, least: MEBIBYTE, most: 256 * MEBIBYTE };

/** A file, and the ranges that it is cut into if it is. */
interface Cut {
  readonly file: Piece;
  readonly ranges?: readonly ByteRange[];
}

/** A range whose lines must be counted, so that the ranges after it know their positions. */
export interface Uncounted {
  readonly file: Piece;
  readonly range: ByteRange;
}

export function checkShards(shards: unknown): number {
  const test = (n: number): boolean => Number.isInteger(n) && n >= 1 && n <= MOST_SHARDS;
  return checkNumber("shards", shards, `a whole number from 1 to ${MOST_SHARDS}`, test);
}

const bytesOf = (files: readonly Piece[]): number =>
  files.reduce((sum, { size = 0 }) => sum + size, 0);

/** It follows from the files alone, never from the workers, since the answer depends on it. */
export function usualShards(files: readonly Piece[]): number {
  const bytes = bytesOf(files);
  const few = Math.min(USUAL.shards, Math.max(files.length, Math.floor(bytes / USUAL.least)));
  return Math.min(MOST_SHARDS, Math.max(few, Math.ceil(bytes / USUAL.most)));
}

/** Puts neighbouring files into `count` groups of about one size. */
function grouped(files: readonly Piece[], count: number): Piece[][] {
  const groups: Piece[][] = [];
  const total = bytesOf(files);
  let before = 0;
  files.forEach((file, index) => {
    const needed = files.length - index <= count - groups.length;
    const filled = groups.length < count && before >= (total * groups.length) / count;
    if (needed || filled) groups.push([]);
    groups[groups.length - 1].push(file);
    before += file.size ?? 0;
  });
  return groups;
}

/** One range for each file, and each of the rest for the file whose ranges are then the largest. */
function shares(files: readonly Piece[], count: number): number[] {
  const counts = files.map(() => 1);
  const length = (index: number): number => (files[index].size ?? 0) / counts[index];
  for (let left = count - files.length; left > 0; left--) {
    counts[counts.reduce((best, _, index) => (length(index) > length(best) ? index : best), 0)]++;
  }
  return counts;
}

export function countOf(reader: Reader, { file, range }: Uncounted): Promise<RangeCount> {
  return countRange(reader.reads, file.path, optionsFor(reader, file), range);
}

/** Files cut into shards. */
export class Split {
  private constructor(
    private readonly cuts: readonly Cut[],
    /** How many shards there are. */
    readonly count: number,
    /** The names of the files that should have been cut, and cannot be. */
    readonly uncut: readonly string[],
  ) {}

  /** At most `wanted` shards. The files named in `whole` are not cut. */
  static async of(
    reader: Reader,
    files: readonly Piece[],
    wanted: number,
    whole: ReadonlySet<string> = new Set(),
  ): Promise<Split> {
    const cuts: Cut[] = [];
    const uncut: string[] = [];
    for (const [index, share] of shares(files, wanted).entries()) {
      const file = files[index];
      const tried = share > 1 && !whole.has(file.name);
      const ranges = tried
        ? await splitFile(reader.reads, file.path, optionsFor(reader, file), share)
        : undefined;
      if (share > 1 && ranges === undefined) uncut.push(file.name);
      cuts.push({ file, ranges: ranges?.length === 1 ? undefined : ranges });
    }
    const pieces = cuts.reduce((count, { ranges }) => count + (ranges?.length ?? 1), 0);
    return new Split(cuts, Math.min(wanted, pieces), uncut);
  }

  get uncounted(): Uncounted[] {
    return this.cuts.flatMap(({ file, ranges = [] }) =>
      ranges.slice(0, -1).map((range) => ({ file, range })),
    );
  }

  /** Each shard's pieces, given the count of each of `uncounted`. */
  shards(counts: readonly RangeCount[]): Piece[][] {
    let used = 0;
    const pieces = this.cuts.flatMap(({ file, ranges }) => {
      if (ranges === undefined) return [file];
      const own = counts.slice(used, (used += ranges.length - 1));
      return partsOf(ranges, own).map((part) => ({ ...file, ...part }));
    });
    return grouped(pieces, this.count);
  }

  /** One shard's pieces, found without workers. Only the lines before it in its file are counted. */
  async shard(reader: Reader, index: number): Promise<Piece[]> {
    const { uncounted } = this;
    const counts = uncounted.map(() => ({ lines: 0, elements: 0 }));
    const [first] = this.shards(counts)[index] ?? [];
    if (first === undefined) return [];
    for (const [k, one] of uncounted.entries()) {
      const before = one.file.path === first.path && one.range.start < (first.from?.offset ?? 0);
      if (before) counts[k] = await countOf(reader, one);
    }
    return this.shards(counts)[index];
  }
}

export function uncutNote(name: string): string {
  const rule = "only uncompressed files of sets, vectors or records with one element a line can";
  return `${name} cannot be split, so one worker reads all of it: ${rule}.`;
}
