import type { Parser, Streamed } from "../plan";
import type { Subject } from "../subject";
import { CLOSE_ARRAY, COMMA, HASH, isBlank, LF } from "../text/ascii";
import { OPEN_ARRAY, startsWith } from "../text/ascii";
import { afterLine, blocks, LINES, mendLineEnds, type Boundaries } from "../text/blocks";
import { UTF8_MARK } from "../text/encoding";
import type { Reading } from "../text/reading";
import { Cursor, END } from "./cursor";
import { eachMember } from "./slices";
import type { JsonStart } from "./start";

const SLASH = 47;

/** Makes the function that reads the record at a cursor. */
export type RecordReader<E> = (cursor: Cursor) => () => E;

/** Cuts after any array or object that closes at the depth `level`. */
function valueBoundaries(level: number): Boundaries {
  const state = { depth: 0, quoted: false, escaped: false };
  return {
    unit: "a JSON value",
    last(bytes, fresh) {
      mendLineEnds(bytes, Math.max(0, fresh - 1));
      let { depth, quoted } = state;
      let cut = 0;
      let at = state.escaped ? fresh + 1 : fresh;
      // A hot loop, whose bytes are literals. With bit 5 set, "[" is "{" and "]" is "}".
      for (; at < bytes.length; at++) {
        const byte = bytes[at];
        if (byte === /* quote */ 34) quoted = !quoted;
        else if (quoted) at += byte === /* backslash */ 92 ? 1 : 0;
        else if ((byte | 32) === /* { */ 123) depth++;
        else if ((byte | 32) === /* } */ 125 && --depth <= level) cut = at + 1;
      }
      Object.assign(state, { depth, quoted, escaped: at > bytes.length });
      return cut;
    },
  };
}

function startsRecord(byte: number): boolean {
  return byte !== LF && byte !== HASH && byte !== SLASH;
}

function isRecordLine(block: Uint8Array, at: number): boolean {
  if (startsWith(block, UTF8_MARK, at)) at += UTF8_MARK.length;
  while (isBlank(block[at])) at++;
  return startsRecord(block[at]);
}

function lineParser<E>(reading: Reading, reader: RecordReader<E>): Parser<E> {
  const cursor = new Cursor(reading, true);
  const readRecord = reader(cursor);
  return {
    read(block) {
      const batch: E[] = [];
      cursor.load(block);
      while (cursor.at < block.length) {
        reading.line++;
        if (startsRecord(cursor.peek())) {
          batch.push(readRecord());
          reading.position++;
          cursor.take(COMMA);
          cursor.expect(LF, "the end of the line");
        } else {
          cursor.at = block.indexOf(LF, cursor.at) + 1;
        }
      }
      return batch;
    },
  };
}

/** Reads the entries of one array, or values that follow each other. */
function valueParser<E>(reading: Reading, reader: RecordReader<E>, array: boolean): Parser<E> {
  const cursor = new Cursor(reading, false);
  const readRecord = reader(cursor);
  let state: "before" | "entry" | "after" | "closed" = array ? "before" : "entry";
  let begun = false;
  const step = (batch: E[]): void => {
    if (state === "closed") throw cursor.unexpected("nothing after the array");
    if (state === "before") {
      cursor.expect(OPEN_ARRAY);
      state = "entry";
    } else if (array && cursor.take(CLOSE_ARRAY)) {
      state = "closed";
    } else if (state === "after") {
      cursor.expect(COMMA, '"," or "]"');
      state = "entry";
    } else {
      batch.push(readRecord());
      reading.position++;
      if (array) state = "after";
    }
  };
  return {
    read(block) {
      const batch: E[] = [];
      if (!begun) reading.line++;
      begun = true;
      cursor.load(block);
      while (cursor.peek() !== END) step(batch);
      return batch;
    },
    finish() {
      if (array && state !== "closed") throw cursor.unexpected('"]"');
    },
  };
}

/** Streams the records of a JSON input. */
export function jsonRecords<E>({ layout, skip }: JsonStart, reader: RecordReader<E>): Streamed<E> {
  if (layout === "lines") {
    const parser = (reading: Reading): Parser<E> => lineParser(reading, reader);
    return { skip, parser, resumable: true, isElement: isRecordLine };
  }
  return {
    skip,
    boundaries: () => valueBoundaries(layout === "array" ? 1 : 0),
    parser: (reading) => valueParser(reading, reader, layout === "array"),
  };
}

/** Makes a pass over the records of a JSON input, for what `reader` does with each. */
export async function scanRecords(
  { input }: Subject,
  start: JsonStart,
  reading: Reading,
  reader: RecordReader<void>,
): Promise<void> {
  const plan = jsonRecords(start, reader);
  const parser = plan.parser(reading);
  for await (const block of blocks(input.bytes(), plan.boundaries?.() ?? LINES, reading)) {
    parser.read(afterLine(block, plan.skip, reading));
  }
  parser.finish?.();
}

/** Reads an input that is one JSON object, and calls `visit` at each of its values. */
export async function scanDocument(
  subject: Subject,
  start: JsonStart,
  reading: Reading,
  visit: (cursor: Cursor, key: string) => unknown,
): Promise<void> {
  const { input, account } = subject;
  const bytes = await input.document("a JSON object");
  mendLineEnds(bytes, 0);
  const cursor = new Cursor(reading, false);
  cursor.load(afterLine(bytes, start.skip, reading));
  reading.line++;
  if (account.facts.format === "jsonl") account.facts.format = "json";
  await eachMember(subject, cursor, (key) => visit(cursor, key));
  if (cursor.peek() !== END) throw cursor.unexpected("nothing after the object");
}
