import { SubcoverError } from "@subcover/core";
import { badOption } from "@subcover/core/internal";
import {
  closeSync,
  createReadStream,
  fstatSync,
  open,
  openSync,
  readSync,
  statSync,
  type BigIntStats,
  type Stats,
} from "node:fs";
import type { Readable } from "node:stream";
import type { Opener } from "../opened";
import type { Bytes, Origin } from "../text/origin";

const READ_SIZE = 2 ** 18;
const STANDARD_INPUT = ["-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"];

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "this is a folder, not a file; for a set in each of its files, see `eachFile`",
  EACCES: "there is no permission to read it",
};

/**
 * For a path that may be a pipe. Without `bigint`, a look at a pipe stays in the buffer that Node's
 * `realpathSync` reads, and the next import stops following links.
 */
export const statOf = (path: string): BigIntStats => statSync(path, { bigint: true });

export function unreadable(cause: unknown, file: string): unknown {
  if (!(cause instanceof Error) || !("syscall" in cause)) return cause;
  const { code = "" } = cause as NodeJS.ErrnoException;
  return new SubcoverError("input", CAUSES[code] ?? `it cannot be read (${code})`, { file, cause });
}

async function* explaining(bytes: Bytes, name: string): Bytes {
  try {
    yield* bytes;
  } catch (error) {
    throw unreadable(error, name);
  }
}

async function* gunzip(bytes: Bytes): Bytes {
  const [{ createGunzip }, { pipeline }] = await Promise.all([
    import("node:zlib"),
    import("node:stream"),
  ]);
  async function* copies(): Bytes {
    for await (const chunk of bytes) yield chunk.slice();
  }
  // A failure on either side ends the iteration with its error.
  yield* pipeline(copies(), createGunzip({ chunkSize: 2 ** 16 }), () => undefined) as Bytes;
}

/** Reads a file into one reused buffer. Between reads, timers and signals get their turn. */
async function* fileBytes(path: string, name: string, opened: Stats, offset: number): Bytes {
  const descriptor = openSync(path, "r");
  try {
    const { size, mtimeMs } = fstatSync(descriptor);
    if (size !== opened.size || mtimeMs !== opened.mtimeMs) {
      throw new SubcoverError("source", "the file changed while it was in use", { file: name });
    }
    const buffer = new Uint8Array(Math.min(READ_SIZE, size + 4096));
    for (let length; (length = readSync(descriptor, buffer, 0, buffer.length, offset)) > 0;) {
      offset += length;
      yield buffer.subarray(0, length);
      if (length === READ_SIZE) await new Promise(setImmediate);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** A pipe is watched, not waited on, so that a stalled one holds up neither signals nor exit. */
async function pipeAt(path: string, stats: BigIntStats): Promise<Readable> {
  if (!stats.isFIFO()) return createReadStream(path);
  const { Socket } = await import("node:net");
  const fd = await new Promise<number>((resolve, reject) => {
    open(path, "r", (error, descriptor) => (error ? reject(error) : resolve(descriptor)));
  });
  return new Socket({ fd, readable: true, writable: false });
}

function readOnce(name: string, start: () => Readable | Promise<Readable>): Origin {
  let stream: Readable | undefined;
  async function* bytes(): Bytes {
    yield* (stream = await start()) as Bytes;
  }
  const close = (): void => void stream?.destroy();
  return {
    name,
    rereadable: false,
    seekable: false,
    open: () => explaining(bytes(), name),
    gunzip,
    close,
  };
}

function originAt(path: string, name: string): Origin {
  const kind = statOf(path);
  if (kind.isDirectory()) throw new SubcoverError("input", CAUSES.EISDIR, { file: name });
  if (!kind.isFile()) return readOnce(name, () => pipeAt(path, kind));
  const stats = statSync(path);
  const open = (offset: number): Bytes => explaining(fileBytes(path, name, stats, offset), name);
  return { name, rereadable: true, seekable: true, size: stats.size, open, gunzip };
}

/** Opens a path, or standard input for "-". */
export function atPath(path: string): Opener {
  return (name) => {
    if (typeof path !== "string" || path === "" || path.includes("\0")) {
      throw badOption("path", 'a path, or "-" for standard input', path);
    }
    if (STANDARD_INPUT.includes(path))
      return readOnce(name ?? "standard input", () => process.stdin);
    try {
      return originAt(path, name ?? path);
    } catch (error) {
      throw unreadable(error, name ?? path);
    }
  };
}

/** The bytes in a plain file; undefined for anything else. */
export function sizeOf(path: string): number | undefined {
  const stats = STANDARD_INPUT.includes(path)
    ? undefined
    : statSync(path, { throwIfNoEntry: false, bigint: true });
  return stats?.isFile() ? Number(stats.size) : undefined;
}
