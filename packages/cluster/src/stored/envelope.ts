// What sketches and checkpoints share: a line with the kind, version and checksum, then lines of JSON.
import { createHash } from "node:crypto";
import { SubcoverError } from "@subcover/core";

export type StoredKind = "sketch" | "checkpoint";

/** Raise it whenever what is stored changes, here or in a pool or a ladder. Jobs carry it too. */
export const VERSION = 2;

const FIRST_LINE = /^subcover (sketch|checkpoint) (\d{1,9})( [^\n]*)?\n/;
const LONGEST_FIRST_LINE = 200;
const LINE_FEED = 10;

export function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

/** JSON on one line. */
export function lineOf(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    const message = "the state to store is over 500 MB, or nests too deeply; lower `maxRetained`";
    throw new SubcoverError("limit", message, { cause });
  }
}

export function seal(kind: StoredKind, lines: readonly string[]): Uint8Array {
  const body = Buffer.concat(lines.map((line) => Buffer.from(`${line}\n`)));
  return Buffer.concat([Buffer.from(`subcover ${kind} ${VERSION} ${sha256(body)}\n`), body]);
}

/** What was sealed, and by which version. */
export interface Unsealed {
  readonly version: number;
  readonly lines: string[];
}

/** Refuses anything but an unaltered file of this kind, from this version or an earlier one. */
export function unseal(kind: StoredKind, data: Uint8Array, file: string): Unsealed {
  const refusal = (message: string): Error => new SubcoverError("stored", message, { file });
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  const first = FIRST_LINE.exec(bytes.toString("latin1", 0, LONGEST_FIRST_LINE));
  if (first === null) throw refusal(`this is not a ${kind}, or its start is damaged or cut short`);
  const [whole, found, version, checksum] = first;
  if (found !== kind) throw refusal(`this is a ${found}, not a ${kind}`);
  if (!(Number(version) >= 1 && Number(version) <= VERSION)) {
    throw refusal(
      `this ${kind} has version ${version}, and this release reads versions 1 to ${VERSION}`,
    );
  }
  if (checksum !== ` ${sha256(bytes.subarray(whole.length))}`) {
    throw refusal(`this ${kind} is cut short or altered: its checksum does not match`);
  }
  const lines: string[] = [];
  for (let at = whole.length, end; (end = bytes.indexOf(LINE_FEED, at)) >= 0; at = end + 1) {
    lines.push(bytes.toString("utf8", at, end));
  }
  return { version: Number(version), lines };
}

/** Runs work on stored data. A checksum is no signature, so the data may still make no sense. */
export function trusting<T>(kind: StoredKind, file: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof SubcoverError && cause.file !== undefined) throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new SubcoverError("stored", `this ${kind} cannot be used: ${reason}`, { file, cause });
  }
}
