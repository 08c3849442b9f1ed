import { basename } from "node:path";
import type { Element } from "@subcover/core";
import { badOption } from "@subcover/core/internal";
import type { AnyGoal, SketchOptions } from "../options";
import { sketchWith, surveyed } from "../sketch/sketch";
import { sha256 } from "../stored/envelope";
import { FileSource } from "./file-source";
import { piecesAt, readerOf, type AnyFileOptions } from "./input-files";
import { checkShards, Split, uncutNote } from "./split";

export interface SketchFilesOptions extends AnyGoal<SketchOptions<Element>>, AnyFileOptions {
  /** For each file. */
  readonly idPrefixes: readonly string[];
  /** Sketch only this shard, counted from 1, of so many. */
  readonly shard?: { readonly index: number; readonly count: number };
}

/** Sketches files, or one shard of them. An oracle's survey sees all of them either way. */
export async function sketchFiles(
  paths: readonly string[],
  { shard, idPrefixes, ...options }: SketchFilesOptions,
): Promise<{ bytes: Uint8Array; notes: readonly string[] }> {
  const reader = readerOf(options);
  const files = piecesAt(paths, reader, idPrefixes);
  if (shard && checkShards(shard.count) < shard.index) {
    throw badOption("shard", `at most ${shard.count}`, shard.index);
  }
  const whole = await FileSource.open(reader, files);
  const oracle = await surveyed(whole, options);
  if (shard === undefined) {
    return { bytes: await sketchWith(oracle, whole, options), notes: whole.remarks.notes };
  }
  const split = await Split.of(reader, files, shard.count);
  const pieces = await split.shard(reader, shard.index - 1);
  const source =
    split.count === 1 && shard.index === 1 ? whole : await FileSource.open(reader, pieces);
  const input = sha256(
    JSON.stringify([shard.count, files.map(({ path, size }) => [basename(path), size])]),
  );
  const bytes = await sketchWith(oracle, source, options, { input, ...shard });
  return { bytes, notes: [...split.uncut.map(uncutNote), ...source.remarks.notes] };
}
