import type { Element } from "@subcover/core";
import type { Dataset } from "../dataset";
import { GRAPH, RECORDS, SETS, VECTORS } from "../families";
import type { Family } from "../family";
import { open, START, type Opened, type Part, type Place } from "../opened";
import type { FormatName, GraphOptions, SetOptions, VectorOptions } from "../options";
import { PLACES } from "../places";
import type { PlaceOptions } from "../places/options";
import { isStreamed } from "../plan";
import { CR, LF } from "../text/ascii";
import { afterLine, blocks, LINES } from "../text/blocks";
import type { Input } from "../text/input";
import { Reading } from "../text/reading";
import { atPath, sizeOf } from "./file";

/** What a file holds. */
export type Kind = "sets" | "graph" | "vectors" | "records" | "places";

export type AnyOptions = SetOptions & GraphOptions & VectorOptions & PlaceOptions;

const FAMILIES: Readonly<Record<Kind, Family<Element, AnyOptions>>> = {
  sets: SETS,
  graph: GRAPH,
  vectors: VECTORS,
  records: RECORDS,
  places: PLACES,
};

/** The formats of each kind of input. */
export const FORMATS: Readonly<Record<Kind, readonly FormatName[]>> = {
  sets: SETS.formats,
  graph: GRAPH.formats,
  vectors: VECTORS.formats,
  records: RECORDS.formats,
  places: PLACES.formats,
};

/** Whole lines of a file. The last range has no `end`. */
export interface ByteRange {
  readonly start: number;
  readonly end?: number;
}

export interface RangeCount {
  readonly lines: number;
  readonly elements: number;
}

/** A dataset that says where its last batch ended. */
export interface PartDataset<E> extends Dataset<E> {
  readonly fileFormat: FormatName;
  /** Give it as `from` to go on after that batch. Undefined where a pass cannot start. */
  readonly place: Place | undefined;
}

/** Opens a file or standard input, and reads only a part of it. */
export function openPart(
  kind: Kind,
  path: string,
  options: AnyOptions,
  part: Part = {},
): Promise<PartDataset<Element>> {
  return openAny(kind, path, options, part);
}

export function openAny(
  kind: Kind,
  path: string,
  options: AnyOptions,
  part?: Part,
): Promise<Opened<Element, AnyOptions>> {
  return open(FAMILIES[kind], atPath(path), options, part);
}

/** The offset of the first line that starts after `offset`; undefined if there is none. */
async function nextLine(input: Input, offset: number): Promise<number | undefined> {
  let previous = 0;
  for await (const chunk of input.bytes(offset)) {
    for (const byte of chunk) {
      if (previous === LF || (previous === CR && byte !== LF)) return offset;
      previous = byte;
      offset++;
    }
  }
  return undefined;
}

/**
 * Cuts a file into at most `count` ranges of about one size. Undefined unless it is uncompressed
 * UTF-8 with one element a line.
 */
export async function splitFile(
  kind: Kind,
  path: string,
  options: AnyOptions,
  count: number,
): Promise<ByteRange[] | undefined> {
  const size = sizeOf(path);
  if (size === undefined || kind === "graph" || kind === "places") return undefined;
  const { plan, subject } = await openAny(kind, path, options);
  if (!isStreamed(plan) || !plan.isElement || !subject.input.seekable) return undefined;
  const starts = [0];
  for (let part = 1; part < count; part++) {
    const start = await nextLine(subject.input, Math.floor((size * part) / count));
    if (start !== undefined && start > starts[starts.length - 1]) starts.push(start);
  }
  return starts.map((start, index) =>
    index + 1 < starts.length ? { start, end: starts[index + 1] } : { start },
  );
}

/** Where a plan's elements begin, in bytes. */
async function dataOffset(input: Input, skip: number, reading: Reading): Promise<number> {
  let offset = 0;
  for await (const block of blocks(input.bytes(), LINES, reading)) {
    offset += block.length - afterLine(block, skip, reading).length;
    if (reading.line >= skip) break;
  }
  return offset;
}

/** Counts the lines and elements in one of `splitFile`'s ranges, without parsing them. */
export async function countRange(
  kind: Kind,
  path: string,
  options: AnyOptions,
  { start, end }: ByteRange,
): Promise<RangeCount> {
  const { plan, subject } = await openAny(kind, path, options);
  const { input, account } = subject;
  if (!isStreamed(plan) || !plan.isElement) throw account.misuse("this file cannot be split");
  const { isElement } = plan;
  let data = (await dataOffset(input, plan.skip, new Reading(account))) - start;
  const count = { lines: 0, elements: 0 };
  for await (const block of blocks(input.bytes(start, end), LINES, new Reading(account))) {
    // A Buffer searches with memchr.
    const bytes = Buffer.from(block.buffer, block.byteOffset, block.length);
    for (let at = 0; at < block.length; at = bytes.indexOf(LF, at) + 1) {
      count.lines++;
      if (at >= data && isElement(block, at)) count.elements++;
    }
    data -= block.length;
  }
  return count;
}

/** The part to open for each range, given the counts of all ranges but the last. */
export function partsOf(ranges: readonly ByteRange[], counts: readonly RangeCount[]): Part[] {
  let { lines, elements } = START;
  return ranges.map(({ start, end }, index) => {
    const part = { from: { offset: start, lines, elements }, end, split: true };
    lines += counts[index]?.lines;
    elements += counts[index]?.elements;
    return part;
  });
}
