import { createHash } from "node:crypto";
import { createReadStream, statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { SubcoverError, type Id } from "@subcover/core";
import { badOption } from "@subcover/core/internal";
import type {
  FormatName,
  GraphOptions,
  PlaceOptions,
  SetOptions,
  VectorOptions,
} from "@subcover/datasets";
import { FORMATS, type AnyOptions, type Kind, type Part } from "@subcover/datasets/internal";
import { fileFault } from "../file-fault";

const STANDARD_INPUT = /^(-|\/dev\/stdin|\/(dev|proc\/self)\/fd\/0)$/;

/** How files are read. */
export interface FileOptions {
  /** What the files hold. Default: `sets`. */
  readonly reads?: "sets" | "graph" | "vectors" | "records";
  /** The options of `openSets`, `openGraph`, `openVectors` or `openRecords`. Default: none. */
  readonly reading?: Omit<SetOptions & GraphOptions & VectorOptions, "name" | "signal">;
}

/** `FileOptions` with every kind of input and every format. Later releases add to both. */
export interface AnyFileOptions {
  /** What the files hold. Default: `sets`. */
  readonly reads?: FileOptions["reads"] | "places";
  /** The options of the function that opens one such file. Default: none. */
  readonly reading?: Omit<
    SetOptions<FormatName> & GraphOptions<FormatName> & VectorOptions<FormatName> & PlaceOptions,
    "name" | "signal"
  >;
}

/** The same options with `AnyFileOptions` in place of `FileOptions`. */
export type ForAnyFiles<Options> = Omit<Options, keyof FileOptions> & AnyFileOptions;

/** `AnyFileOptions` as plain JSON. */
export interface Reader {
  readonly reads: Kind;
  readonly options: Omit<AnyOptions, "costs">;
  readonly costs?: readonly (readonly [Id, number])[];
}

/** A file or a part of one, as plain JSON. */
export interface Piece extends Part {
  readonly path: string;
  /** The path as it was given, for messages. */
  readonly name: string;
  /** The whole file's bytes; undefined for what can be read only once. */
  readonly size?: number;
}

const isKind = (name: string): name is Kind => Object.hasOwn(FORMATS, name);

export function readerOf({ reads = "sets", reading = {} }: AnyFileOptions): Reader {
  if (!isKind(reads)) throw badOption("reads", `one of ${Object.keys(FORMATS).join(", ")}`, reads);
  const { costs, ...given } = reading;
  if (costs !== undefined && !(costs instanceof Map))
    throw badOption("costs", "a Map from id to cost", costs);
  const options = Object.fromEntries(Object.entries(given).sort(([a], [b]) => (a < b ? -1 : 1)));
  return { reads, options, costs: costs && [...costs] };
}

export function optionsFor({ options, costs }: Reader, { name }: Piece): AnyOptions {
  return { ...options, name, costs: costs && new Map(costs) };
}

/** Each file's path from the folder that holds them all, with a colon. One file alone has none. */
export function idPrefixesOf(paths: readonly string[]): string[] {
  if (paths.length === 1) return [""];
  const files = paths.map((path) => resolve(path));
  let folder = dirname(files[0]);
  const outside = (file: string): boolean => relative(folder, file).startsWith(`..${sep}`);
  while (files.some(outside)) folder = dirname(folder);
  return files.map((file) => `${relative(folder, file).replaceAll(sep, "/")}:`);
}

function pieceAt(name: string, idPrefix: string): Piece {
  if (STANDARD_INPUT.test(name)) return { path: name, name: "standard input", idPrefix };
  try {
    const stats = statSync(name);
    return { path: resolve(name), name, size: stats.isFile() ? stats.size : undefined, idPrefix };
  } catch (error) {
    throw fileFault(error, "read", name);
  }
}

/** The whole files that paths name. */
export function piecesAt(
  paths: readonly string[],
  { reads }: Reader,
  idPrefixes?: readonly string[],
): Piece[] {
  if (
    !Array.isArray(paths) ||
    paths.length === 0 ||
    paths.some((path) => typeof path !== "string")
  ) {
    throw badOption("paths", "an array of at least one path", paths);
  }
  if (reads === "graph" && paths.length > 1) {
    const reason = "a vertex needs all of its edges, which may lie in any of them";
    throw new SubcoverError(
      "input",
      `a graph cannot come in several files, since ${reason}; join them first`,
    );
  }
  const prefixes = idPrefixes ?? idPrefixesOf(paths);
  const pieces = (paths as readonly string[]).map((path, index) => pieceAt(path, prefixes[index]));
  const seen = new Set<string>();
  for (const { path, name } of pieces) {
    if (seen.size === seen.add(path).size)
      throw new SubcoverError("input", "it is given twice", { file: name });
  }
  return pieces;
}

/** A hash of every byte of the files; undefined if one can be read only once, or on an abort. */
export async function fingerprintOf(
  files: readonly Piece[],
  signal?: AbortSignal,
): Promise<string | undefined> {
  if (files.some(({ size }) => size === undefined)) return undefined;
  const hash = createHash("sha256");
  for (const { path, name, size, idPrefix } of files) {
    hash.update(JSON.stringify([size, idPrefix]));
    try {
      for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) {
        if (signal?.aborted) return undefined;
        hash.update(chunk as Buffer);
      }
    } catch (error) {
      throw fileFault(error, "read", name);
    }
  }
  return hash.digest("hex");
}
