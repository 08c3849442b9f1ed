import { resolve, sep } from "node:path";
import type { AnyFileOptions } from "@subcover/cluster";
import { FileSource, idPrefixesOf, piecesAt, readerOf } from "@subcover/cluster/internal";
import type { Json } from "@subcover/core";

/** Gives each file the recorded prefix that is its name, or failing that the one in its place. */
function prefixesFor(files: readonly string[], recorded: Json | undefined): string[] {
  if (!Array.isArray(recorded)) return idPrefixesOf(files);
  const prefixes = recorded.map(String);
  const longestFirst = prefixes.toSorted((a, b) => b.length - a.length);
  return files.map((file, index) => {
    const path = `${resolve(file).replaceAll(sep, "/")}:`;
    return longestFirst.find((prefix) => path.endsWith(`/${prefix}`)) ?? prefixes[index] ?? "";
  });
}

/** Opens files as one input. `recorded` is what a merged result says of the ids' prefixes. */
export function openFiles(
  files: readonly string[],
  options: AnyFileOptions,
  recorded?: Json,
): Promise<FileSource> {
  const reader = readerOf(options);
  return FileSource.open(reader, piecesAt(files, reader, prefixesFor(files, recorded)));
}
