import { SubcoverError } from "@subcover/core";
import { MAX_DOCUMENT, MAX_LINE, mebibytes } from "../limits";
import type { ReadOptions } from "../options";
import { CR, HASH, LF, OPEN_ARRAY, OPEN_OBJECT, PERCENT, startsWith } from "./ascii";
import { GZIP_MARK } from "./binary";
import { afterLine, mendLineEnds } from "./blocks";
import { abortable, between, peek, pieces, type Peeked } from "./chunks";
import { checkEncoding, decode, markedEncoding, transcoded, UTF8, UTF8_MARK } from "./encoding";
import type { Bytes, Origin } from "./origin";

/** Detection sees this many bytes, or more if they hold fewer than `HEAD_LINES` lines. */
const HEAD_BYTES = 65_536;
const HEAD_LINES = 32;
/** Beyond this, detection makes do with a few lines. */
const LONG_HEAD_BYTES = 2 ** 20;
/** Nor does it wait for lines if a zero among so many bytes shows that there is no text. */
const BINARY_BYTES = 256;
/** Detection decodes at most this many lines of data. */
const SAMPLE_LINES = 2000;
/** Milliseconds of reading between turns of the event loop, in which an abort can arrive. */
const SLICE = 100;

/** Bytes that can be read in any order. */
export interface RandomAccess {
  readonly size: number;
  /** A copy of the bytes from `start` up to `end`. */
  read(start: number, end: number): Promise<Uint8Array>;
}

/** Raw bytes on their way to UTF-8. */
interface Decoding {
  readonly bytes: Bytes;
  readonly gzip: boolean;
  readonly encoding: string;
  /** The raw bytes before the first decoded one; undefined if the two differ in other ways. */
  readonly shift: number | undefined;
}

function rawBytes(origin: Origin, offset: number, { signal }: ReadOptions): Bytes {
  const bytes = origin.open(offset);
  return pieces(signal ? abortable(bytes, signal) : bytes);
}

async function* gunzipped(origin: Origin, bytes: Bytes, { signal }: ReadOptions): Bytes {
  try {
    yield* pieces(origin.gunzip(bytes));
  } catch (cause) {
    if (cause instanceof SubcoverError || signal?.aborted) throw cause;
    const message = "the gzip data is damaged or cut short";
    throw new SubcoverError("input", message, { file: origin.name, cause });
  }
}

async function startDecoding(origin: Origin, options: ReadOptions): Promise<Decoding> {
  const given = options.encoding === undefined ? UTF8 : checkEncoding(options.encoding);
  const marked = (head: Uint8Array): boolean => head.length >= 4;
  let start = await peek(rawBytes(origin, 0, options), marked);
  const gzip = startsWith(start.head, GZIP_MARK);
  if (gzip) start = await peek(gunzipped(origin, start.all, options), marked);
  const encoding = markedEncoding(start.head) ?? given;
  if (encoding !== UTF8) {
    return { bytes: transcoded(start.all, encoding), gzip, encoding, shift: undefined };
  }
  const shift = startsWith(start.head, UTF8_MARK) ? UTF8_MARK.length : 0;
  const bytes = shift > 0 ? between(start.all, shift, Infinity) : start.all;
  return { bytes, gzip, encoding, shift: gzip ? undefined : shift };
}

/** True if the first line is plainly a record of JSON Lines. */
function startsWithRecord(head: Uint8Array): boolean {
  if (head[0] !== OPEN_OBJECT) return false;
  const line = decode(head.subarray(0, head.indexOf(LF) + 1)).trimEnd();
  return line.endsWith("}") && /^\{ ?"(id|items|vector)"/.test(line);
}

/** XML and coverage.py's JSON are often one long line, whose start tells all that detection needs. */
const ONE_DOCUMENT = /^(<\?xml|\{"meta": ?\{[^}]*"show_contexts")/;

/** Says when detection has seen enough. A live stream of JSON Lines is not kept waiting. */
function headTest({ skipLines = 0, format = "jsonl" }: ReadOptions): (head: Uint8Array) => boolean {
  let seen = 0;
  let lines = -skipLines;
  let initial: number | undefined;
  return (head) => {
    const before = lines;
    for (; seen < head.length; seen++) {
      const ends = head[seen] === LF || head[seen] === CR;
      if (ends && initial !== undefined && initial !== HASH && initial !== PERCENT) lines++;
      initial = ends ? undefined : (initial ?? head[seen]);
    }
    if (
      before === 0 &&
      lines > 0 &&
      format === "jsonl" &&
      skipLines === 0 &&
      startsWithRecord(head)
    )
      return true;
    if (head.length < LONG_HEAD_BYTES) return head.length >= HEAD_BYTES && lines >= HEAD_LINES;
    if (head[0] === OPEN_ARRAY || head.subarray(0, BINARY_BYTES).includes(0)) return true;
    if (ONE_DOCUMENT.test(decode(head.subarray(0, 256)))) return true;
    return lines > 2 || head.length > MAX_LINE + LONG_HEAD_BYTES;
  };
}

/** An input as UTF-8 without compression or byte-order mark, with its start read for detection. */
export class Input {
  readonly name: string;
  /** The file's own name in lower case, without ".gz". */
  readonly baseName: string;
  readonly gzip: boolean;
  readonly encoding: string;
  /** The first bytes. */
  readonly head: Uint8Array;
  /** True if `head` is the whole input. */
  readonly whole: boolean;
  /** The lines that the caller asked to pass over. */
  readonly skipped: number;
  /** The whole lines of `head` after those. */
  readonly sample: Uint8Array;
  /** True if it is not text, as far as `head` shows. */
  readonly binary: boolean;
  private decoded: readonly string[] | undefined;
  private lastTurn: number = Date.now();
  private readonly shift: number | undefined;
  private unread: Peeked | undefined;

  private constructor(
    private readonly origin: Origin,
    private readonly options: ReadOptions,
    decoding: Decoding,
    start: Peeked,
  ) {
    this.name = origin.name;
    this.baseName = origin.name.toLowerCase().replace(/^.*[\\/]|\.gz$/g, "");
    this.gzip = decoding.gzip;
    this.encoding = decoding.encoding;
    this.shift = decoding.shift;
    this.head = start.head;
    this.whole = start.ended;
    this.skipped = options.skipLines ?? 0;
    this.sample = afterLine(wholeLines(start), this.skipped, { line: 0 });
    this.binary = start.head.includes(0);
    if (origin.rereadable) start.close();
    else this.unread = start;
  }

  static async open(origin: Origin, options: ReadOptions): Promise<Input> {
    const decoding = await startDecoding(origin, options);
    return new Input(origin, options, decoding, await peek(decoding.bytes, headTest(options)));
  }

  /** The first lines of `sample`, trimmed. A binary input has none. */
  get lines(): readonly string[] {
    return (this.decoded ??= decode(this.binary ? new Uint8Array(0) : this.sample)
      .split("\n", SAMPLE_LINES)
      .map((line) => line.trim()));
  }

  /** The places of the first `count` of `lines` that `skipped` does not match. */
  firstLines(count: number, skipped: RegExp): number[] {
    const { lines } = this;
    const places: number[] = [];
    for (let at = 0; at < lines.length && places.length < count; at++)
      if (!skipped.test(lines[at])) places.push(at);
    return places;
  }

  get rereadable(): boolean {
    return this.origin.rereadable;
  }

  /** True if reading from an offset does not read what lies before it. */
  get seekable(): boolean {
    return this.origin.seekable && this.shift !== undefined;
  }

  /** Starts a pass over the bytes from `start` up to `end`. */
  async *bytes(start: number = 0, end: number = Infinity): Bytes {
    for await (const chunk of await this.range(start, end)) {
      if (this.due) await this.turn();
      yield chunk;
    }
  }

  /** True when it is time to call `turn`. */
  get due(): boolean {
    return Date.now() - this.lastTurn >= SLICE;
  }

  /** Gives the event loop a turn if one is due. Throws the signal's reason once it has aborted. */
  async turn(): Promise<void> {
    if (this.due) {
      await new Promise((resolve) => setTimeout(resolve));
      this.lastTurn = Date.now();
    }
    this.options.signal?.throwIfAborted();
  }

  /** Reads by position: from the file if it is a plain one, or else from memory. */
  async random(): Promise<RandomAccess> {
    const { size } = this.origin;
    if (!this.seekable || size === undefined) {
      const all = await this.document("an input of this format that is not a plain file");
      return { size: all.length, read: (start, end) => Promise.resolve(all.slice(start, end)) };
    }
    const length = size - (this.shift ?? 0);
    const read = async (start: number, end: number): Promise<Uint8Array> => {
      const bytes = new Uint8Array(Math.max(0, Math.min(end, length) - start));
      let at = 0;
      for await (const chunk of this.bytes(start, start + bytes.length)) {
        bytes.set(chunk, at);
        at += chunk.length;
      }
      return bytes;
    };
    return { size: length, read };
  }

  /** All the bytes at once. `what` completes "… is held in memory". */
  async document(what: string): Promise<Uint8Array> {
    const all = await peek(this.bytes(), (head) => head.length > MAX_DOCUMENT - HEAD_BYTES);
    if (all.ended) return all.head;
    all.close();
    const message = `${what} is held in memory, and may be at most ${mebibytes(MAX_DOCUMENT)}`;
    throw new SubcoverError("limit", message, { file: this.name });
  }

  close(): void {
    this.unread?.close();
    this.unread = undefined;
    this.origin.close?.();
  }

  private async range(start: number, end: number): Promise<Bytes> {
    if (this.seekable) {
      const bytes = rawBytes(this.origin, start + (this.shift ?? 0), this.options);
      return end === Infinity ? bytes : between(bytes, 0, end - start);
    }
    const all = this.rereadable ? (await startDecoding(this.origin, this.options)).bytes : null;
    return between(all ?? this.takeUnread(), start, end);
  }

  private takeUnread(): Bytes {
    const { unread } = this;
    this.unread = undefined;
    if (unread) return unread.all;
    throw new SubcoverError("source", "this input can be read only once", { file: this.name });
  }
}

function wholeLines({ head, ended }: Peeked): Uint8Array {
  const bytes = new Uint8Array(head.length + 1);
  bytes.set(head);
  if (ended && head.length > 0 && head[head.length - 1] !== LF) bytes[head.length] = LF;
  mendLineEnds(bytes.subarray(0, ended ? undefined : -1), 0);
  return bytes.subarray(0, bytes.lastIndexOf(LF) + 1);
}
