import type { Id } from "@subcover/core";
import { show, smallInteger, type Interner } from "@subcover/core/internal";
import { counted } from "../account";
import { MAX_COLUMNS, MAX_ROW_LENGTH, MAX_ROW_LINES } from "../limits";
import { COMMA, CR, HASH, isBlank, isDigit, isPlainInteger, LF, PERCENT } from "../text/ascii";
import { OPEN_OBJECT, OPEN_TUPLE, POINT, QUOTE, SPACE, ZERO } from "../text/ascii";
import { decode } from "../text/encoding";
import { plainNumber, writtenNumber, type DecimalMark } from "../text/numbers";
import type { Reading } from "../text/reading";
import { SpelledNumbers } from "../text/spelled-numbers";
import { shortAscii } from "../text/spellings";
import { idOf, Words, type Hashes } from "../text/words";
import { cellsWithLiterals } from "./literals";
import type { QuoteParser } from "./quotes";

/** What a spreadsheet writes for a failed formula, which is a cell and no comment. */
const SPREADSHEET_ERROR = /^#(DIV\/0!|N\/A|NAME\?|NULL!|NUM!|REF!|VALUE!)$/;

/** So many spellings of a column's ids are remembered. Any others take the longer way. */
const MOST_NUMBERED = 2 ** 19;

/** How a table is written. */
export interface Dialect {
  /** " " stands for any white space. */
  readonly delimiter: string;
  readonly quotes: QuoteParser | undefined;
  /** Unknown unless the caller or the sample has shown it. */
  readonly decimal?: DecimalMark;
  readonly hashes?: Hashes;
  /** True if a cell may be one of Python's tuples or dictionaries, with delimiters in it. */
  readonly literals?: boolean;
  /** A row with these cells is the header again, as where files were joined. */
  readonly header?: readonly string[];
}

/**
 * Steps through the rows of a table. Cells are trimmed, and `count` stops at the last that is not
 * empty. A row is cut in place, unless a quoted cell holds a quote or a line break or is
 * padded: Papa Parse reads those.
 */
export class Rows extends Words {
  /** The cells in the current row, with any empty ones at its end. */
  fields: number = 0;
  /** True if the first cell is quoted, so that the row is no comment. */
  private quotedStart: boolean = false;
  private repeatedHeaders: number = 0;
  /** The cells of a row with quotes. */
  private cells: string[] | undefined;
  /** A quoted row whose closing quote is yet to come. */
  private open: { text: string; readonly line: number } | undefined;
  private readonly delimiter: number;
  private readonly mark: number;
  private readonly headerStart: Id | undefined;

  constructor(
    reading: Reading,
    private readonly dialect: Dialect,
  ) {
    super(reading, dialect.hashes ?? "none");
    const { delimiter, decimal = delimiter === ";" ? "," : ".", header } = dialect;
    this.delimiter = delimiter.charCodeAt(0);
    this.mark = decimal === "," ? COMMA : POINT;
    this.headerStart = header && idOf(header[0]);
  }

  /** True while a quoted cell is open. */
  get unfinished(): boolean {
    return this.open !== undefined;
  }

  override next(): boolean {
    if (this.at >= this.bytes.length) return false;
    this.reading.line++;
    this.cells = undefined;
    this.quotedStart = false;
    const start = this.at;
    if (this.dialect.literals && !this.open && this.splitLiterals()) return true;
    const plain = !this.open && (this.delimiter === SPACE ? this.splitWords() : this.splitCells());
    if (!plain) this.splitQuoted(start);
    return true;
  }

  override nextData(): boolean {
    while (this.next()) {
      if (this.count === 0) continue;
      if (this.isComment()) this.countComment();
      else if (!this.isHeader()) return true;
      else {
        this.reading.needOneLineEach("the header is repeated");
        this.repeatedHeaders++;
      }
    }
    return false;
  }

  override isComment(): boolean {
    if (this.cells || this.quotedStart || this.integers[0] >= 0 || this.isEmpty(0)) return false;
    if (!super.isComment()) return false;
    if (this.initial(0) === PERCENT) return this.delimiter === SPACE || this.count === 1;
    if (!SPREADSHEET_ERROR.test(decode(this.bytes.subarray(this.starts[0], this.ends[0]))))
      return true;
    this.reading.needOneLineEach("a row starts with a spreadsheet's error");
    return false;
  }

  /** Refuses an input that ends inside quotes. */
  override finish(): void {
    if (this.open) throw this.reading.refusal("a quote is never closed", this.open.line);
    super.finish();
    if (this.repeatedHeaders === 0) return;
    const rows = counted(
      this.repeatedHeaders,
      "row that repeats the header is",
      "rows that repeat the header are",
    );
    this.reading.account.note(`${rows} skipped.`);
  }

  isEmpty(index: number): boolean {
    if (index >= this.count) return true;
    if (this.integers[index] >= 0) return false;
    return this.cells ? this.cells[index] === "" : this.starts[index] === this.ends[index];
  }

  override initial(index: number): number {
    return this.cells ? this.cells[index].charCodeAt(0) : super.initial(index);
  }

  override text(index: number): string {
    return this.cells ? (this.cells[index] ?? "") : super.text(index).trim();
  }

  override id(index: number): Id {
    return this.cells ? idOf(this.text(index)) : super.id(index);
  }

  override number(index: number): number {
    if (this.isEmpty(index)) return NaN;
    if (this.integers[index] >= 0) return this.integers[index];
    if (!this.cells) {
      const plain = plainNumber(this.bytes, this.starts[index], this.ends[index], this.mark);
      if (!Number.isNaN(plain)) return plain;
    }
    return this.written(this.text(index));
  }

  /** A cell that holds a list, as only some formats of rows have. */
  list(index: number): readonly Id[] | undefined;
  list(): readonly Id[] | undefined {
    return undefined;
  }

  /** A number as a person writes it. */
  protected written(text: string): number {
    const usual = this.mark === COMMA ? "," : ".";
    const value = writtenNumber(
      text,
      this.dialect.decimal ?? (text.includes(usual) ? usual : undefined),
    );
    if (value !== undefined) return value;
    const doubt = `${show(text)} may be a fraction or a number of thousands`;
    throw this.reading.refusal(`${doubt}; give \`decimal\` as "." or ","`);
  }

  /** Makes the function that numbers the id in a column of the current row, which is not empty. */
  numberer(column: number, ids: Interner): () => number {
    const known = new SpelledNumbers();
    return () => {
      if (this.cells || this.integers[column] >= 0) return ids.numberOf(this.id(column));
      const start = this.starts[column];
      const end = this.ends[column];
      let number = known.find(this.bytes, start, end);
      if (number >= 0) return number;
      number = ids.numberOf(idOf(this.text(column)));
      if (known.count < MOST_NUMBERED) known.keep(this.bytes, start, end, number);
      return number;
    };
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, index) => this.text(index));
  }

  /** Refuses a row that is wider than its table. */
  override endsAfter(width: number): void {
    if (this.count <= width) return;
    throw this.reading.refusal(
      `this row has ${this.count} cells, but the table has ${width} columns; ` +
        "quote a cell that holds the delimiter, or give `delimiter`",
    );
  }

  private isHeader(): boolean {
    const { header } = this.dialect;
    if (header === undefined || typeof this.headerStart !== "string") return false;
    if (this.integers[0] >= 0 || this.count !== header.length) return false;
    const initial = this.initial(0);
    if (initial < 128 && initial !== this.headerStart.charCodeAt(0) && !this.isEmpty(0))
      return false;
    if (this.id(0) !== this.headerStart) return false;
    return header.every((name, index) => this.text(index) === name);
  }

  /** False if the row has a quoted cell. */
  private splitWords(): boolean {
    this.splitAtBlanks();
    this.checkWidth((this.fields = this.count));
    for (let index = 0; index < this.count; index++) {
      if (this.integers[index] >= 0) continue;
      const initial = this.initial(index);
      if (initial === QUOTE && this.dialect.quotes) return this.isComment();
      const remark = initial === HASH && index > 1 && this.ends[index] - this.starts[index] === 1;
      if (remark) this.count = index;
    }
    return true;
  }

  /** False if the row has a quoted cell. */
  private splitCells(): boolean {
    const { bytes, delimiter } = this;
    const doubled = this.dialect.delimiter.length > 1;
    let { at } = this;
    this.count = 0;
    for (let index = 0; ; index++) {
      let byte = bytes[at];
      while (byte <= SPACE && byte !== delimiter && isBlank(byte)) byte = bytes[++at];
      if (byte === QUOTE && !this.isComment()) {
        at = doubled ? -1 : this.takeQuoted(index, at + 1);
        if (at < 0) return false;
        this.fields = index + 1;
        if (bytes[at] === LF) break;
        at++;
        continue;
      }
      const start = at;
      let value = 0;
      for (; isDigit(byte); byte = bytes[++at]) value = (value * 10 + byte - ZERO) | 0;
      const digitsEnd = at;
      while (byte !== LF && (byte !== delimiter || (doubled && bytes[at + 1] !== delimiter))) {
        byte = bytes[++at];
      }
      let end = at;
      while (end > digitsEnd && isBlank(bytes[end - 1])) end--;
      const whole = end === digitsEnd && isPlainInteger(bytes[start], end - start);
      this.setCell(index, start, end, whole ? value : -1);
      if (byte === LF) {
        this.fields = index + 1;
        break;
      }
      at += doubled ? 2 : 1;
    }
    this.at = at + 1;
    return true;
  }

  /** Takes a quoted cell that ends on its line with no quote inside. Gives what follows it, or −1. */
  private takeQuoted(index: number, start: number): number {
    const { bytes } = this;
    let at = start;
    let value = 0;
    let byte = bytes[at];
    for (; isDigit(byte); byte = bytes[++at]) value = (value * 10 + byte - ZERO) | 0;
    const digitsEnd = at;
    while (byte !== QUOTE && byte !== LF) byte = bytes[++at];
    if (byte === LF || isBlank(bytes[start]) || isBlank(bytes[at - 1])) return -1;
    const next = bytes[at + 1] === CR ? at + 2 : at + 1;
    if (bytes[next] !== LF && bytes[next] !== this.delimiter) return -1;
    if (index === 0) this.quotedStart = true;
    this.setCell(
      index,
      start,
      at,
      at === digitsEnd && isPlainInteger(bytes[start], at - start) ? value : -1,
    );
    return next;
  }

  private setCell(index: number, start: number, end: number, integer: number): void {
    if (index === this.integers.length) {
      this.checkWidth(index + 1);
      this.makeRoom(index + 1);
    }
    this.starts[index] = start;
    this.ends[index] = end;
    this.integers[index] = integer;
    if (end > start) this.count = index + 1;
  }

  protected checkWidth(count: number): void {
    if (count <= MAX_COLUMNS) return;
    throw this.reading.overLimit(`this row has more than the limit of ${MAX_COLUMNS} cells`);
  }

  private splitQuoted(start: number): void {
    const { reading, dialect, open } = this;
    const end = this.bytes.indexOf(LF, start);
    const line = reading.decode(this.bytes.subarray(start, end)).replace(/\r$/, "");
    const text = open ? `${open.text}\n${line}` : line;
    const row =
      open && !line.includes('"') ? "unclosed" : dialect.quotes?.(text, dialect.delimiter);
    this.at = end + 1;
    this.count = 0;
    if (row === "unclosed") return this.keepOpen(text, open?.line ?? reading.line);
    if (row === "malformed" || row === undefined) {
      const message = 'a quoted cell has text after its closing quote; write a quote inside as ""';
      throw reading.refusal(message, open?.line);
    }
    this.open = undefined;
    this.setCells(row);
  }

  /** False unless the row has a tuple or dictionary, and no quoted cell. */
  private splitLiterals(): boolean {
    const { bytes, at } = this;
    let end = at;
    let opened = false;
    for (let byte = bytes[end]; byte !== LF; byte = bytes[++end])
      opened ||= byte === OPEN_TUPLE || byte === OPEN_OBJECT;
    if (!opened || bytes[at] === HASH) return false;
    const line = shortAscii(bytes, at, end) ?? this.reading.decode(bytes.subarray(at, end));
    const row = cellsWithLiterals(line, this.dialect.delimiter);
    if (!row) return false;
    this.at = end + 1;
    this.setCells(row);
    return true;
  }

  private setCells(row: readonly string[]): void {
    this.checkWidth((this.fields = row.length));
    this.makeRoom(row.length);
    this.count = 0;
    this.cells = row.map((cell) => cell.trim());
    this.cells.forEach((cell, index) => {
      this.integers[index] = smallInteger(cell);
      if (cell !== "") this.count = index + 1;
    });
  }

  private keepOpen(text: string, line: number): void {
    this.reading.needOneLineEach("a quoted cell spans lines");
    if (this.reading.line - line >= MAX_ROW_LINES || text.length > MAX_ROW_LENGTH) {
      const message = `a quote is not closed within ${MAX_ROW_LINES} lines or ${MAX_ROW_LENGTH} characters`;
      throw this.reading.overLimit(message, line);
    }
    this.open = { text, line };
  }
}
