import type { Id } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { MAX_DEPTH, MAX_FIELD, mebibytes } from "../limits";
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  isBlank,
  isDigit,
} from "../text/ascii";
import { isPlainInteger, LF, MINUS, OPEN_ARRAY, OPEN_OBJECT, PLUS, POINT } from "../text/ascii";
import { QUOTE, SPACE, startsWith, ZERO } from "../text/ascii";
import { decode, UTF8_MARK } from "../text/encoding";
import { plainNumber, writtenNumber } from "../text/numbers";
import type { Reading } from "../text/reading";
import { Spellings } from "../text/spellings";

/** What `peek` gives at the end of the bytes. */
export const END = -1;

/** True for a byte of a number, or of a word such as `null` or Python's `NaN`. */
function isBare(byte: number): boolean {
  const lower = byte | 32;
  return (
    isDigit(byte) ||
    (lower >= 97 && lower <= 122) ||
    byte === POINT ||
    byte === MINUS ||
    byte === PLUS
  );
}

/**
 * Reads JSON straight from bytes. Unlike `JSON.parse` it keeps the spelling of a number that is an
 * id, knows its line, and builds only what is asked for.
 */
export class Cursor {
  bytes: Uint8Array = new Uint8Array(0);
  at: number = 0;
  private readonly spellings: Spellings;
  private readonly idList: Id[] = [];
  private readonly numberList: number[] = [];

  /** With `lined`, a line feed is no white space, so a value must lie on one line. */
  constructor(
    readonly reading: Reading,
    private readonly lined: boolean,
  ) {
    this.spellings = new Spellings(reading);
  }

  load(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.at = 0;
  }

  /** The next byte that is not white space. */
  peek(): number {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte > 32 && byte < 128) return byte;
      if (byte === LF && !this.lined) this.reading.line++;
      else if (byte > SPACE && startsWith(bytes, UTF8_MARK, this.at)) this.at += 2;
      else if (!isBlank(byte)) return byte;
    }
    return END;
  }

  /** Steps over the next byte if it is `byte`. */
  take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  expect(byte: number, what: string = `"${String.fromCharCode(byte)}"`): void {
    if (!this.take(byte)) throw this.unexpected(what);
  }

  /** After an entry of an array or object that ends with `close`: true if another follows. */
  more(close: number): boolean {
    if (this.take(COMMA)) return !this.take(close);
    if (this.take(close)) return false;
    throw this.unexpected(`"," or "${String.fromCharCode(close)}"`);
  }

  /** Calls `visit` at each entry of an array, to read it. */
  entries(visit: (index: number) => void): void {
    this.expect(OPEN_ARRAY);
    if (this.take(CLOSE_ARRAY)) return;
    let index = 0;
    do visit(index++);
    while (this.more(CLOSE_ARRAY));
  }

  /** Calls `visit` at each value of an object, to read it. */
  members(visit: (key: string) => void): void {
    this.expect(OPEN_OBJECT);
    if (this.take(CLOSE_OBJECT)) return;
    do visit(this.key());
    while (this.more(CLOSE_OBJECT));
  }

  /** A field's name and its colon. */
  key(): string {
    if (this.peek() !== QUOTE) throw this.unexpected("a field's name in double quotes");
    const key = this.string(true);
    this.expect(COLON);
    return key;
  }

  /** A string, or a number as it is spelled. With `repeats`, it is likely to appear again. */
  id(what: string, repeats: boolean): Id {
    const first = this.peek();
    if (first === QUOTE) return this.string(repeats);
    const { bytes, at: start } = this;
    let at = start;
    let value = 0;
    for (let byte = first; isDigit(byte); byte = bytes[++at])
      value = (value * 10 + byte - ZERO) | 0;
    if (isPlainInteger(first, at - start) && !isBare(bytes[at])) {
      this.at = at;
      return value;
    }
    const end = this.bareEnd();
    if (Number.isNaN(plainNumber(bytes, start, end)))
      throw this.unexpected(`${what} as text or a number`);
    this.at = end;
    return this.spellings.fresh(bytes, start, end);
  }

  /** An array of ids. */
  ids(what: string): Id[] {
    const list = this.idList;
    let count = 0;
    this.expect(OPEN_ARRAY, "an array");
    if (this.take(CLOSE_ARRAY)) return [];
    do {
      count = this.integerRun(count);
      list[count++] = this.id(what, true);
    } while (this.more(CLOSE_ARRAY));
    return list.slice(0, count);
  }

  /** A number, in quotes or not. Any other value is stepped over, and gives NaN. */
  number(): number {
    const first = this.peek();
    if (first === QUOTE) {
      const text = this.string(false).trim();
      return writtenNumber(text, text.includes(",") ? undefined : ".") ?? NaN;
    }
    const start = this.at;
    this.skip();
    return isBare(first) ? plainNumber(this.bytes, start, this.at) : NaN;
  }

  /** An array of finite numbers. */
  numbers(): number[] {
    const list = this.numberList;
    let count = 0;
    this.expect(OPEN_ARRAY, "an array");
    if (this.take(CLOSE_ARRAY)) return [];
    do {
      count = this.numberRun(count);
      const start = this.at;
      const value = this.number();
      if (!Number.isFinite(value)) {
        throw this.reading.refusal(
          `expected a finite number, but found ${show(this.since(start))}`,
        );
      }
      list[count++] = value;
    } while (this.more(CLOSE_ARRAY));
    return list.slice(0, count);
  }

  /** Any value, as `JSON.parse` gives it. */
  value(): unknown {
    if (this.peek() === QUOTE) return this.string(false);
    const start = this.at;
    this.skip();
    if (this.at - start > MAX_FIELD) {
      throw this.reading.overLimit(`a field is longer than the limit of ${mebibytes(MAX_FIELD)}`);
    }
    const text = this.since(start);
    if (/^(NaN|-?Infinity)$/.test(text)) return Number(text);
    return this.parsed(text);
  }

  /** The text from `start` up to the cursor, without the quotes of a string. */
  since(start: number): string {
    return this.spellings
      .fresh(this.bytes, start, this.at)
      .trim()
      .replace(/^"(.*)"$/, "$1");
  }

  /** Steps over any value. */
  skip(depth: number = 1): void {
    const first = this.peek();
    if (first === QUOTE) {
      this.at = this.stringEnd() + 1;
    } else if (first === OPEN_ARRAY || first === OPEN_OBJECT) {
      this.skipNested(first, depth);
    } else {
      if (!isBare(first)) throw this.unexpected("a value");
      this.at = this.bareEnd();
    }
  }

  unexpected(expected: string): Error {
    const next = this.peek();
    const rest = decode(this.bytes.subarray(this.at, this.at + 24)).split(/[\r\n]/)[0];
    const found =
      next === END ? "the end of the input" : next === LF ? "the end of the line" : show(rest);
    return this.reading.refusal(`expected ${expected} in JSON, but found ${found}`);
  }

  /** The hot loop: adds to the list of ids each small whole number that has another entry after it. */
  private integerRun(count: number): number {
    const { bytes, idList } = this;
    for (let start = this.at; ; count++) {
      let at = start;
      let value = 0;
      let byte = bytes[at];
      for (; isDigit(byte); byte = bytes[++at]) value = (value * 10 + byte - 48) | 0;
      const next = bytes[at + 1] === /* space */ 32 ? at + 2 : at + 1;
      if (
        byte !== /* comma */ 44 ||
        !isPlainInteger(bytes[start], at - start) ||
        !isDigit(bytes[next])
      ) {
        this.at = start;
        return count;
      }
      idList[count] = value;
      start = next;
    }
  }

  /** Adds to the list of numbers each plain one that has another entry after it. */
  private numberRun(count: number): number {
    const { bytes, numberList } = this;
    for (let start = this.at; ; count++) {
      let end = start;
      // From "+" to "9" are the signs, the comma, the point and the digits.
      for (
        let byte = bytes[end];
        byte !== 44 && ((byte > 42 && byte < 58) || byte === /* e */ 101);
      )
        byte = bytes[++end];
      const next = bytes[end + 1] === /* space */ 32 ? end + 2 : end + 1;
      const more = bytes[end] === /* comma */ 44 && bytes[next] > 44 && bytes[next] < 58;
      const value = more ? plainNumber(bytes, start, end) : NaN;
      if (value - value !== 0) {
        this.at = start;
        return count;
      }
      numberList[count] = value;
      start = next;
    }
  }

  private skipNested(first: number, depth: number): void {
    if (depth > MAX_DEPTH) {
      throw this.reading.overLimit(`JSON is nested deeper than the limit of ${MAX_DEPTH} levels`);
    }
    const inner = (): void => this.skip(depth + 1);
    if (first === OPEN_ARRAY) this.entries(inner);
    else this.members(inner);
  }

  private bareEnd(): number {
    let { at } = this;
    while (isBare(this.bytes[at])) at++;
    return at;
  }

  private stringEnd(): number {
    const { bytes } = this;
    for (let at = this.at + 1; at < bytes.length && bytes[at] !== LF; at++) {
      if (bytes[at] === QUOTE) return at;
      if (bytes[at] === BACKSLASH && bytes[at + 1] !== LF) at++;
    }
    throw this.reading.refusal("a JSON string is never closed");
  }

  private string(repeats: boolean): string {
    const { bytes, spellings } = this;
    const start = this.at + 1;
    let end = start;
    for (let byte = bytes[end]; byte !== QUOTE && byte !== BACKSLASH && byte > LF;)
      byte = bytes[++end];
    if (bytes[end] === QUOTE) {
      this.at = end + 1;
      return repeats ? spellings.shared(bytes, start, end) : spellings.fresh(bytes, start, end);
    }
    this.at = this.stringEnd() + 1;
    return this.parsed(spellings.fresh(bytes, start - 1, this.at)) as string;
  }

  private parsed(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch {
      throw this.reading.refusal(`${show(text)} is not valid JSON`);
    }
  }
}
