import type { Id } from "@subcover/core";
import { grown, show, smallInteger } from "@subcover/core/internal";
import { counted } from "../account";
import { MAX_COUNT } from "../limits";
import { HASH, isBlank, LF, PERCENT, SPACE, ZERO } from "./ascii";
import { plainNumber } from "./numbers";
import type { Reading } from "./reading";
import { Spellings } from "./spellings";

/** Text as an id: a number if it spells a small whole one. */
export function idOf(text: string): Id {
  const integer = smallInteger(text);
  return integer < 0 ? text : integer;
}

/** Which lines that start with "#" are data. `tags` are those like "#ai", with no blank after it. */
export type Hashes = "none" | "tags" | "all";

/** Steps through blocks a line at a time, and cuts each line into words at white space. */
export class Words {
  /** The words in the current line. */
  count: number = 0;
  /** Each word's value if it spells a whole number below 10⁹ in the plain way, or else −1. */
  integers: Int32Array = new Int32Array(64);
  /** Where each other word lies. */
  protected starts: Int32Array = new Int32Array(64);
  protected ends: Int32Array = new Int32Array(64);
  protected bytes: Uint8Array = new Uint8Array(0);
  /** Where the next line starts. */
  protected at: number = 0;
  private readonly spellings: Spellings;

  /** The comments passed over that look like data. */
  private tagged: number = 0;

  /** Comments that look like data are counted in a note only if `hashes` is given. */
  constructor(
    readonly reading: Reading,
    protected readonly hashes?: Hashes,
  ) {
    this.spellings = new Spellings(reading);
  }

  /** Takes a block of whole lines. */
  load(block: Uint8Array): void {
    this.bytes = block;
    this.at = 0;
  }

  /** Moves to the next line, which may be blank. False at the end of the block. */
  next(): boolean {
    if (this.at >= this.bytes.length) return false;
    this.reading.line++;
    this.splitAtBlanks();
    return true;
  }

  /** Moves to the next line that is neither blank nor a comment. */
  nextData(): boolean {
    while (this.next()) {
      if (this.count === 0) continue;
      if (!this.isComment()) return true;
      this.countComment();
    }
    return false;
  }

  /** Called at the end of a pass. */
  finish(): void {
    if (this.tagged === 0 || this.hashes === undefined) return;
    const rows = counted(this.tagged, "row that starts with # is", "rows that start with # are");
    this.reading.account.note(`${rows} skipped as comment; \`comments\` false keeps such rows.`);
  }

  /** The first byte of a word; any digit for a whole number. */
  initial(index: number): number {
    return this.integers[index] >= 0 ? ZERO : this.bytes[this.starts[index]];
  }

  isComment(): boolean {
    if (this.count === 0 || this.integers[0] >= 0 || this.hashes === "all") return false;
    const initial = this.initial(0);
    return initial === PERCENT || (initial === HASH && !(this.hashes === "tags" && this.isTag()));
  }

  /** True if the line starts as "#ai" does. */
  isTag(): boolean {
    const start = this.starts[0];
    if (this.initial(0) !== HASH || this.ends[0] - start < 2) return false;
    return this.bytes[start + 1] > SPACE && this.bytes[start + 1] !== HASH;
  }

  protected countComment(): void {
    if (this.count > 1 && this.isTag()) this.tagged++;
  }

  /** A word; empty beyond the last. */
  text(index: number): string {
    if (index >= this.count) return "";
    if (this.integers[index] >= 0) return String(this.integers[index]);
    return this.spellings.fresh(this.bytes, this.starts[index], this.ends[index]);
  }

  /** The words of the current line, with one blank between each two. */
  line(): string {
    return Array.from({ length: this.count }, (_, index) => this.text(index)).join(" ");
  }

  /** A word as an id that is likely to appear again. */
  id(index: number): Id {
    if (index >= this.count) return "";
    const integer = this.integers[index];
    if (integer >= 0) return integer;
    const start = this.starts[index];
    const end = this.ends[index];
    const text = this.spellings.shared(this.bytes, start, end);
    const mayBePadded = this.bytes[start] > 127 || this.bytes[end - 1] > 127;
    return mayBePadded ? idOf(text.trim()) : text;
  }

  /** A word as a number; NaN if it is none. */
  number(index: number): number {
    if (index >= this.count) return NaN;
    const integer = this.integers[index];
    return integer >= 0 ? integer : plainNumber(this.bytes, this.starts[index], this.ends[index]);
  }

  /** A word that counts something. `what` completes "expected …". */
  wholeNumber(index: number, what: string): number {
    const value = this.number(index);
    if (value > MAX_COUNT) {
      throw this.reading.overLimit(`${what} is ${value}, above the limit of ${MAX_COUNT}`);
    }
    if (Number.isInteger(value) && value >= 0) return value;
    throw this.unexpected(index, what);
  }

  /** A word that numbers one of `most` things from 1. `what` is as in "a vertex". */
  ordinal(index: number, most: number, what: string): number {
    const value = this.number(index);
    if (value >= 1 && value <= most && Number.isInteger(value)) return value | 0;
    throw this.unexpected(index, `${what} from 1 to ${most}`);
  }

  unexpected(index: number, expected: string): Error {
    const found = index < this.count ? show(this.text(index)) : "the end of the line";
    return this.reading.refusal(`expected ${expected}, but found ${found}`);
  }

  /** Refuses a line with more than `count` words. */
  endsAfter(count: number): void {
    if (this.count > count) throw this.unexpected(count, "the end of the line");
  }

  protected makeRoom(count: number): Int32Array {
    this.starts = grown(this.starts, count);
    this.ends = grown(this.ends, count);
    return (this.integers = grown(this.integers, count));
  }

  /** The hot loop of most formats. Its bytes are literals, which the engine folds. */
  protected splitAtBlanks(): void {
    const { bytes } = this;
    let { integers } = this;
    let at = this.at | 0;
    let count = 0;
    for (let byte = bytes[at]; byte !== /* LF */ 10;) {
      const start = at;
      let value = 0;
      for (; (byte - /* 0 */ 48) >>> 0 < 10; byte = bytes[++at])
        value = (value * 10 + byte - 48) | 0;
      const length = at - start;
      const ended = byte === /* space */ 32 || byte === 10 || isBlank(byte);
      if (count === integers.length) integers = this.makeRoom(count + 1);
      if (ended && length < 10 && (length === 1 || (length > 1 && bytes[start] !== 48))) {
        integers[count++] = value;
      } else if (length > 0 || !isBlank(byte)) {
        at = this.takeWord(count++, start);
        byte = bytes[at];
      }
      if (byte !== 10) byte = bytes[++at];
    }
    this.count = count;
    this.at = at + 1;
  }

  /** Records the word at `start`, and returns its end. */
  private takeWord(index: number, start: number): number {
    const { bytes } = this;
    let end = start;
    for (let byte = bytes[end]; byte > SPACE || (byte !== LF && !isBlank(byte));)
      byte = bytes[++end];
    this.integers[index] = -1;
    this.starts[index] = start;
    this.ends[index] = end;
    return end;
  }
}
