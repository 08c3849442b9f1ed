// Numbers JSON strings that repeat many times. A string that was seen before is recognised by its
// bytes, four at a time, so it is neither decoded nor allocated.
import { Interner } from "@subcover/core/internal";
import type { Cursor } from "../../json/cursor";

/** A string's bytes, with both its quotes. */
interface Spelling {
  readonly view: DataView;
  readonly number: number;
}

function sameBytes(view: DataView, start: number, other: DataView): boolean {
  const length = other.byteLength;
  let at = 0;
  for (; at + 4 <= length; at += 4)
    if (view.getInt32(start + at, true) !== other.getInt32(at, true)) return false;
  for (; at < length; at++) if (view.getUint8(start + at) !== other.getUint8(at)) return false;
  return true;
}

export class RepeatedNames extends Interner {
  /** The last spelling with each hash. */
  private readonly spellings: Map<number, Spelling> = new Map();
  private bytes: Uint8Array = new Uint8Array(0);
  private view: DataView = new DataView(this.bytes.buffer);
  /** Where the string that was last hashed ends. */
  private end: number = 0;

  /** Reads the name at the cursor, and gives its number. */
  read(cursor: Cursor, what: string): number {
    if (cursor.peek() !== /* " */ 34) return this.numberOf(cursor.id(what, false));
    const { bytes, at: start } = cursor;
    if (bytes !== this.bytes)
      this.view = new DataView((this.bytes = bytes).buffer, bytes.byteOffset, bytes.length);
    const hash = this.hashFrom(start + 1);
    const known = this.end <= bytes.length ? this.spellings.get(hash) : undefined;
    if (known?.view.byteLength === this.end - start && sameBytes(this.view, start, known.view)) {
      cursor.at = this.end;
      return known.number;
    }
    const number = this.numberOf(cursor.id(what, false));
    this.spellings.set(hash, { view: new DataView(bytes.slice(start, cursor.at).buffer), number });
    return number;
  }

  private hashFrom(at: number): number {
    const { bytes, view } = this;
    const { length } = bytes;
    let hash = 0;
    for (; at + 4 <= length; at += 4) {
      // (x − 0x01010101) & ~x has a byte's top bit set if and only if some byte of x is 0.
      const word = view.getInt32(at, true);
      const quotes = word ^ 0x22222222;
      const backslashes = word ^ 0x5c5c5c5c;
      if (
        (((quotes - 0x01010101) & ~quotes) | ((backslashes - 0x01010101) & ~backslashes)) &
        0x80808080
      )
        break;
      hash = Math.imul((hash >>> 15) ^ hash ^ word, 0x9e3779b1);
    }
    for (; at < length && bytes[at] !== /* " */ 34; at += bytes[at] === /* \ */ 92 ? 2 : 1) {
      hash = Math.imul((hash >>> 15) ^ hash ^ bytes[at], 0x9e3779b1);
    }
    this.end = at + 1;
    return hash >> 2;
  }
}
