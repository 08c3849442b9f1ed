import { SubcoverError } from "@subcover/core";
import { startsWith } from "./ascii";
import type { Input } from "./input";

export const GZIP_MARK = "\x1f\x8b";

/** Files that people mistake for data that can be read, by their first bytes. */
const FOREIGN: readonly (readonly [mark: string, advice: string, at?: number])[] = [
  ["PK\x03\x04", "a zip archive, such as .xlsx or .npz; unpack it, or save the sheet as CSV"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"],
  ["PAR1\x15", "a Parquet file; save it as CSV or JSON Lines"],
  ["BZh91AY", "compressed with bzip2; unpack it, or pipe it through bzcat"],
  ["\xfd7zXZ", "compressed with xz; unpack it, or pipe it through xzcat"],
  ["\x28\xb5\x2f\xfd", "compressed with zstd; unpack it, or pipe it through zstdcat"],
  [GZIP_MARK, "gzipped twice; unpack it once"],
  ["ustar\0", "a tar archive; unpack it", 257],
  ["ustar  \0", "a tar archive; unpack it", 257],
  ["<?xml", "XML, which is not read; export it as CSV or JSON"],
  ["<!DOCTYPE", "a web page, not data; a download may have failed"],
  ["<!doctype", "a web page, not data; a download may have failed"],
  ["<html", "a web page, not data; a download may have failed"],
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
