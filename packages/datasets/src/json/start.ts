import { SubcoverError } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { Account } from "../account";
import type { Subject } from "../subject";
import { CLOSE_ARRAY, LF, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "../text/ascii";
import { foreignKind } from "../text/binary";
import { afterLine, mendLineEnds } from "../text/blocks";
import type { Input } from "../text/input";
import { Reading } from "../text/reading";
import { Cursor, END } from "./cursor";

const MOST_TITLE_LINES = 3;

/** What a field holds. A `list` has plain values; `records` are arrays or objects in an array. */
export type Kind = "list" | "records" | "object" | "text" | "other";

/** The fields of a record. */
export type Kinds = ReadonlyMap<string, Kind>;

/** How a JSON input begins. */
export interface JsonStart {
  /** One value a line; one array of values; or values one after another, over many lines. */
  readonly layout: "lines" | "array" | "values";
  /** The lines before the JSON. */
  readonly skip: number;
  /** The fields of the first record, as far as the sample shows them. */
  readonly fields: Kinds;
  /** The keys of each of those fields that is an object without objects in it. */
  readonly inner: ReadonlyMap<string, readonly string[]>;
  /** True if no blank follows its first colon, as where a program wrote it for another. */
  readonly compact: boolean;
  /** True if the sample holds all of the first record. */
  readonly complete: boolean;
  /** True if the input is one object, as far as the sample shows. */
  readonly alone: boolean;
}

/** The index of the sample's line where JSON starts, or −1. */
function firstJsonLine({ input, options }: Subject): number {
  const { format } = options;
  const said = format === "json" || format === "jsonl";
  const filled = input.firstLines(1 + MOST_TITLE_LINES, /^(#|\/\/|$)/);
  const first = filled[0] ?? input.lines.length - 1;
  const start =
    filled.length > 0 ? input.lines[first] : String.fromCharCode(...input.head.subarray(0, 8));
  if (/^(\{\s*("|\}|$)|\[\s*([[\]{"\d-]|$))/.test(start)) return filled.length > 0 ? first : 0;
  const titled = filled
    .slice(1, 1 + MOST_TITLE_LINES)
    .find((at) => /^\{\s*".*\}$/.test(input.lines[at]));
  if (titled !== undefined && !start.includes("{")) return titled;
  return said || /\.(jsonl?|ndjson)$/.test(input.baseName) ? Math.max(0, first) : -1;
}

function kindAt(cursor: Cursor): Kind {
  const first = cursor.peek();
  if (first !== OPEN_ARRAY)
    return first === OPEN_OBJECT ? "object" : first === QUOTE ? "text" : "other";
  const { at } = cursor;
  const { line } = cursor.reading;
  cursor.at++;
  const inner = cursor.peek();
  cursor.at = at;
  cursor.reading.line = line;
  return inner === OPEN_ARRAY || inner === OPEN_OBJECT ? "records" : "list";
}

/** Reads the first record. False if it is broken or longer than the sample. */
function readFields(
  cursor: Cursor,
  fields: Map<string, Kind>,
  inner?: Map<string, string[]>,
): boolean {
  try {
    if (cursor.peek() !== OPEN_OBJECT) cursor.skip();
    else {
      cursor.members((key) => {
        fields.set(key, kindAt(cursor));
        if (!inner || cursor.peek() !== OPEN_OBJECT) return cursor.skip();
        const keys: string[] = [];
        inner.set(key, keys);
        cursor.members((name) => {
          if (cursor.peek() === OPEN_OBJECT) inner.delete(key);
          keys.push(name);
          cursor.skip(2);
        });
      });
    }
    return true;
  } catch (error) {
    if (error instanceof SubcoverError) return false;
    throw error;
  }
}

/** The fields of the record at the cursor, which does not move. */
export function fieldsAt(cursor: Cursor): Kinds {
  const { at } = cursor;
  const { line } = cursor.reading;
  const fields = new Map<string, Kind>();
  readFields(cursor, fields);
  cursor.at = at;
  cursor.reading.line = line;
  return fields;
}

/** True if an input is JSON, by its first lines or its name. */
export function isJson(subject: Subject): boolean {
  return firstJsonLine(subject) >= 0 && foreignKind(subject.input) === undefined;
}

const starts = new WeakMap<Input, JsonStart>();

/** Looks at the start of an input. Undefined unless it is JSON. */
export function jsonStart(subject: Subject): JsonStart | undefined {
  return isJson(subject) ? startOf(subject) : undefined;
}

/** The start of an input that is to be read as JSON. Records what that shows. */
export function openJson(subject: Subject): JsonStart {
  const { input, account } = subject;
  const start = startOf(subject);
  const above = input.lines.slice(0, start.skip - input.skipped);
  const title = above.find((line) => !/^(#|\/\/|$)/.test(line));
  if (title !== undefined) account.note(`Skipped as a title: ${show(title)}.`);
  account.facts.format = start.layout === "lines" ? "jsonl" : "json";
  return start;
}

function startOf(subject: Subject): JsonStart {
  const start = starts.get(subject.input) ?? readStart(subject);
  starts.set(subject.input, start);
  return start;
}

function readStart(subject: Subject): JsonStart {
  const { input, options } = subject;
  const first = Math.max(0, firstJsonLine(subject));
  const skip = input.skipped + first;
  const head = input.head.slice();
  mendLineEnds(head, 0);
  const cursor = new Cursor(new Reading(new Account(input.name)), false);
  cursor.load(afterLine(head, skip, { line: 0 }));
  const array =
    cursor.peek() === OPEN_ARRAY && (kindAt(cursor) === "records" || isEmptyArray(cursor));
  if (array) cursor.at++;
  const fields = new Map<string, Kind>();
  const inner = new Map<string, string[]>();
  const compact = /^[^:]*:\S/.test(String.fromCharCode(...cursor.bytes.subarray(0, 256)));
  const complete = readFields(cursor, fields, inner);
  const { line } = cursor.reading;
  // A record that lacks its closing brace runs into the next.
  const oneLine = line === 0 || (!complete && line === 1 && cursor.peek() === OPEN_OBJECT);
  const last = complete ? cursor.peek() === END : !oneLine || !cursor.bytes.includes(LF);
  const alone = !array && fields.size > 0 && last;
  const layout = array ? "array" : oneLine && options.format !== "json" ? "lines" : "values";
  return { layout, skip, fields, inner, compact, complete, alone };
}

/** True if the input is just "[]". */
function isEmptyArray(cursor: Cursor): boolean {
  const rest = cursor.bytes.subarray(cursor.at + 1).filter((byte) => byte > 32);
  return rest.length === 1 && rest[0] === CLOSE_ARRAY;
}
