import * as fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { fileError, misuse } from "../terminal/messages";

type Pieces = Iterable<string | Uint8Array>;

const DESCRIPTOR = /^\/(dev\/std(out|err)|(dev|proc\/self)\/fd\/\d+)$/;

/**
 * What is at a path or behind a descriptor, if anything. Without `bigint`, a look at a pipe stays in
 * the buffer that Node's `realpathSync` reads, and the next import stops following links.
 */
function statOf(place: string | number): fs.BigIntStats | undefined {
  const options = { bigint: true } as const;
  try {
    return typeof place === "number" ? fs.fstatSync(place, options) : fs.statSync(place, options);
  } catch {
    return undefined;
  }
}

function isSame(a: fs.BigIntStats | undefined, b: fs.BigIntStats | undefined): boolean {
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

/** The path without its links, whether or not the file exists yet. */
export function realPath(path: string): string {
  if (!statOf(dirname(path)) || DESCRIPTOR.test(path)) return resolve(path);
  if (statOf(path)?.isFile()) return fs.realpathSync(path);
  return join(fs.realpathSync(dirname(path)), basename(path));
}

/** The input that a file is, by any name or as standard input, or the input folder that holds it. */
function inputAt(path: string, inputs: readonly string[]): "file" | "folder" | undefined {
  const existing = statOf(path);
  if (existing && !existing.isFile()) return undefined;
  for (const name of inputs) {
    const input = statOf(name === "-" ? 0 : name);
    if (isSame(input, existing)) return "file";
    if (input?.isDirectory() && realPath(path).startsWith(join(fs.realpathSync(name), sep)))
      return "folder";
  }
  return undefined;
}

/** Refuses a path that cannot be written, or is one of `inputs`, before any long work starts. */
export function checkWritable(path: string, inputs: readonly string[] = []): void {
  const existing = statOf(path);
  if (existing?.isDirectory()) throw misuse(`${path}: cannot write it: it is a folder`);
  const input = inputAt(path, inputs);
  if (input) {
    const what = input === "file" ? "it" : "a folder that holds it";
    throw misuse(`${path}: cannot write it: ${what} is an input of this command`);
  }
  try {
    fs.accessSync(existing ? path : dirname(path), fs.constants.W_OK);
  } catch (error) {
    throw fileError(error, "write", path);
  }
}

async function fill(path: string, pieces: Pieces, flags: "w" | "a", mode?: number): Promise<void> {
  const file = await fs.promises.open(path, flags, mode);
  try {
    await fs.promises.writeFile(file, pieces);
    if ((await file.stat()).isFile()) await file.sync();
  } finally {
    await file.close();
  }
}

async function replace(path: string, pieces: Pieces, mode?: number): Promise<void> {
  const draft = join(dirname(path), `.${basename(path).slice(0, 50)}.${process.pid}.tmp`);
  const discard = (): void => fs.rmSync(draft, { force: true });
  process.once("exit", discard);
  try {
    await fill(draft, pieces, "w", mode);
    fs.renameSync(draft, path);
  } finally {
    process.off("exit", discard);
    discard();
  }
}

/** Writes a file so that readers see the old one or the whole new one. Links are followed. */
export async function writeAtomically(path: string, pieces: Pieces): Promise<void> {
  try {
    const existing = statOf(path);
    // A device, a named pipe or an open descriptor must be written to, not replaced.
    if (existing && (!existing.isFile() || DESCRIPTOR.test(path))) await fill(path, pieces, "a");
    else
      await replace(
        existing ? fs.realpathSync(path) : path,
        pieces,
        existing && Number(existing.mode),
      );
  } catch (error) {
    throw error instanceof Error && "syscall" in error ? fileError(error, "write", path) : error;
  }
}
