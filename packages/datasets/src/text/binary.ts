import { SubcoverError } from "@subcover/core";
import { startsWith } from "./ascii";
import type { Input } from "./input";

export const GZIP_MARK = "\x1f\x8b";

/** Files that people mistake for data that can be read, by their first bytes. */
const FOREIGN: readonly (readonly [mark: string, advice: string, at?: number])[] = [
  [
    "PK\x03\x04",
    "a zip archive, such as .npz or .ods; unpack it, or save the sheet as .xlsx or CSV",
  ],
  ["\xd0\xcf\x11\xe0", "an old or encrypted Excel workbook; save it as .xlsx without a password"],
  ["BZh91AY", "compressed with bzip2; unpack it, or pipe it through bzcat"],
  ["\xfd7zXZ", "compressed with xz; unpack it, or pipe it through xzcat"],
  ["\x28\xb5\x2f\xfd", "compressed with zstd; unpack it, or pipe it through zstdcat"],
  [GZIP_MARK, "gzipped twice; unpack it once"],
  ["ustar\0", "a tar archive; unpack it", 257],
  ["ustar  \0", "a tar archive; unpack it", 257],
  ["<?xml", "XML, but neither GraphML nor GEXF; export it as CSV or JSON"],
  ["<!DOCTYPE", "a web page, not data; a download may have failed"],
  ["<!doctype", "a web page, not data; a download may have failed"],
  ["<html", "a web page, not data; a download may have failed"],
  ["<table", "a table in HTML; save it as CSV"],
  ["\x80\x04\x95", "a Python pickle; save the data as CSV, JSON or .npy"],
  ["\x80\x05\x95", "a Python pickle; save the data as CSV, JSON or .npy"],
  ["MATLAB 5", "a MATLAB file; save the matrix as Matrix Market, CSV or .npy"],
  ["Default title   ", "a Harwell-Boeing matrix; save it as Matrix Market"],
  [">>graph6<<", "a graph in graph6; export it as an edge list"],
  [">>sparse6<<", "a graph in sparse6; export it as an edge list"],
  ["version https://git-lfs", "a Git LFS pointer; fetch the file that it stands for"],
];

/** What an input is, if it is not plain text. Completes "this is …". */
export function foreignKind({ head, binary }: Input): string | undefined {
  const known = FOREIGN.find(([mark, , at]) => startsWith(head, mark, at));
  return known?.[1] ?? (binary ? "not text, or its `encoding` must be given" : undefined);
}

/** Refuses an input that is not plain text, saying what it is. */
export function refuseForeign(input: Input): void {
  const kind = foreignKind(input);
  if (kind !== undefined) throw new SubcoverError("input", `this is ${kind}`, { file: input.name });
}
