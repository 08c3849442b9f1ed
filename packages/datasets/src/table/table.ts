import type { SubcoverError } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { counted } from "../account";
import { areTags } from "../guess/comments";
import { isPrintedFrame } from "../guess/printed";
import type { Column, FormatName } from "../options";
import type { Plan, Streamed } from "../plan";
import type { Subject } from "../subject";
import { QUOTE } from "../text/ascii";
import { isNumeric, provedMark, type DecimalMark } from "../text/numbers";
import type { Reading } from "../text/reading";
import { commonest, DECLARATION, findDelimiter, hasLiterals } from "../guess/delimiter";
import { findStart, holdsNumbers, namesRoles, type Expectation } from "../guess/header";
import { DISPLAY, INCIDENTAL, isRowLabel, plainName, wordsIn, type Names } from "../guess/names";
import { GridRows, type Grid } from "./grid";
import { loadQuoteParser } from "./quotes";
import { Rows, type Dialect } from "./rows";
import { gridSample, textSample, type Sample } from "./sample";

/** Messages list at most this many columns. */
const COLUMNS_SHOWN = 12;

type Roles = Readonly<Record<string, number | number[] | undefined>>;

/** A table's layout, worked out from its first rows. */
export class Table {
  /** The columns' names, if it has any. */
  readonly names: readonly string[] | undefined;
  width: number;
  /** The sample's rows of data. */
  readonly body: string[][];
  /** The lines before the data. */
  skip: number;
  /** The line of the header, or else of the first row. */
  readonly line: number;
  /** The columns that the caller has taken out. */
  readonly excluded: Set<number> = new Set();
  /** The column or columns in each role, once they are assigned. */
  roles: Roles = {};
  private readonly header: string[] | undefined;
  private readonly lists: ReadonlySet<number>;

  private constructor(
    private readonly subject: Subject,
    private readonly dialect: Dialect,
    expected: Expectation,
    { rows, comment, commentLine, fields, lists }: Sample,
    private readonly grid?: Grid,
  ) {
    const { account, options, input } = subject;
    const blanks = dialect.delimiter === " ";
    const { titles, header } = grid?.names
      ? { titles: 0, header: false }
      : findStart(rows, expected, { blanks, header: options.header ?? expected.header });
    subject.table = this;
    this.lists = lists;
    this.line = rows[titles]?.line ?? 0;
    if (header === undefined) {
      const doubt = `${show(rows[titles].cells.join(dialect.delimiter))} may be a header or data`;
      throw account.refusal(`${doubt}; give \`header\` true or \`header\` false`, this.line);
    }
    const first = header ? titles + 1 : titles;
    const declared = !grid && DECLARATION.test(input.lines[0]) ? 1 : 0;
    this.skip = first > 0 ? rows[first - 1].line : input.skipped + declared;
    this.header = header ? rows[titles]?.cells : undefined;
    this.body = rows.slice(first).map((row) => row.cells);
    const usual = commonest(this.body.map((row) => row.length));
    const commented = comment.length === usual && namesRoles(comment, this.body, expected);
    this.names =
      grid?.names ?? withRowLabels(this.header ?? (commented ? comment : undefined), this.body);
    // Rows that are all cut into as many cells show the width, even if most end in an empty one.
    const even = !blanks && fields.size <= 1;
    this.width =
      this.names?.length ?? (even ? Math.max(0, ...this.body.map((row) => row.length)) : usual);
    if (commented && first === 0) this.skip = commentLine;
    const more = titles > 1 ? ` and ${counted(titles - 1, "more row")}` : "";
    if (titles > 0) account.note(`Skipped as a title: ${show(rows[0].cells.join(" "))}${more}.`);
    if (options.header === undefined && this.header?.every(isNumeric))
      account.note("The first row is read as a header; see `header`.");
    account.facts.header = header || grid?.names !== undefined;
    if (!grid) Object.assign(account.facts, { format: this.format, delimiter: dialect.delimiter });
  }

  static async open(subject: Subject, expected: Expectation): Promise<Table> {
    const { input } = subject;
    const quotes = !input.whole || input.head.includes(QUOTE) ? await loadQuoteParser() : undefined;
    const printed = isPrintedFrame(subject);
    const delimiter = printed ? " " : findDelimiter(subject);
    const literals = delimiter !== "\t" && hasLiterals(subject);
    const { comments } = subject.options;
    let dialect: Dialect = {
      delimiter,
      quotes,
      literals,
      hashes: comments === false ? "all" : "none",
    };
    let sample = textSample(subject, dialect);
    if (comments === undefined && areTags(sample.tagged, sample.rows, delimiter === " ")) {
      subject.account.note("Most rows start with #, and so are read as data; see `comments`.");
      sample = textSample(subject, (dialect = { ...dialect, hashes: "tags" }));
    }
    if (printed) sample.rows[0].cells.unshift("");
    return new Table(subject, dialect, printed ? { ...expected, header: true } : expected, sample);
  }

  /** The table of a format that delivers rows of cells. */
  static async of(subject: Subject, grid: Grid, expected: Expectation): Promise<Table> {
    const dialect = { delimiter: ",", quotes: undefined };
    return new Table(subject, dialect, expected, await gridSample(subject, grid, dialect), grid);
  }

  get delimiter(): string {
    return this.dialect.delimiter;
  }

  get format(): FormatName {
    return this.delimiter === "\t" || this.delimiter === " " ? "tsv" : "csv";
  }

  /** Records the format that the table turns out to have. A format of rows keeps its own name. */
  isIn(format: FormatName): void {
    if (!this.grid) this.subject.account.facts.format = format;
  }

  /** The columns, without one of row labels if `needed` are left. */
  columns(needed: number = Infinity): number[] {
    const kept = [...Array(this.width).keys()].filter((column) => !this.excluded.has(column));
    const labelled = this.names && kept[0] === 0 && isRowLabel(this.names[0]);
    return labelled && kept.length > needed ? kept.slice(1) : kept;
  }

  /** A column's name, or its number from 1. */
  label(column: number): string {
    return this.names?.[column] || String(column + 1);
  }

  /** Some columns, for a message. */
  list(columns: readonly number[] = this.columns()): string {
    const shown = columns.slice(0, COLUMNS_SHOWN).map((column) => {
      return this.names?.[column] ? show(this.names[column]) : column + 1;
    });
    return shown.join(", ") + (columns.length > COLUMNS_SHOWN ? ", …" : "");
  }

  /** The column that the option called `option` names. */
  given(option: string, column: Column | undefined): number | undefined {
    if (column === undefined) return undefined;
    const text = String(column).trim();
    const names = typeof column === "string" ? (this.names ?? []) : [];
    const isNumber = /^[1-9]\d*$/.test(text);
    let index = names.indexOf(text);
    if (index < 0 && !isNumber)
      index = names.findIndex((name) => plainName(name) === plainName(text));
    if (index >= 0) return index;
    if (isNumber && (Number(text) <= this.width || this.body.length === 0)) return Number(text) - 1;
    const known = this.names
      ? `the columns are ${this.list()}`
      : `there is no header, and ${counted(this.width, "column")}`;
    throw this.subject.account.misuse(`\`${option}\` names ${show(column)}, but ${known}`);
  }

  /** Takes out the columns that the caller has excluded. */
  exclude(columns: readonly Column[] = []): void {
    for (const column of columns) this.excluded.add(this.given("excludeColumns", column) ?? -1);
  }

  /** The column among `free` that goes by one of `names`. */
  named(names: Names, free: readonly number[]): number | undefined {
    return this.matching(names, free, (name, known) => plainName(name) === known);
  }

  /** The column among `free` whose name has one of `names` as a word, as "Cost (USD)" has. */
  mentioning(names: Names, free: readonly number[]): number | undefined {
    return this.matching(
      names,
      free,
      (name, known) => known.length > 1 && wordsIn(name).includes(known),
    );
  }

  /** The column among `free` that gives the elements a name to be shown by. */
  display(free: readonly number[]): number | undefined {
    const called = (name: string) => (column: number) =>
      plainName(this.names?.[column] ?? "") === name;
    const text = free.filter((column) => !this.holdsNumbers(column) && !this.holdsLists(column));
    return DISPLAY.flatMap((name) => text.filter(called(name)))[0];
  }

  /** The columns among `free` whose names do not mark them as a time, an index or the like. */
  telling(free: readonly number[]): number[] {
    return free.filter((column) => !INCIDENTAL.includes(plainName(this.names?.[column] ?? "")));
  }

  /** The columns among `free` that are not empty, and are more than the numbers of the rows. */
  filled(free: readonly number[]): number[] {
    const numbers = (column: number): boolean =>
      column === 0 && this.names !== undefined && isRowLabel(this.names[0]) && this.holdsNumbers(0);
    return free.filter((column) => this.body.some((row) => row[column]) && !numbers(column));
  }

  cells(column: number): string[] {
    return this.body.map((row) => row[column] ?? "");
  }

  holdsNumbers(column: number): boolean {
    return holdsNumbers(this.body, column);
  }

  /** True if the file itself makes lists of a column's cells. */
  holdsLists(column: number): boolean {
    return this.lists.has(column);
  }

  isDistinct(column: number): boolean {
    return new Set(this.cells(column)).size === this.body.length;
  }

  /** Leaves the first row out of the sample, once it is known not to be data. */
  dropFirstRow(): void {
    this.body.shift();
    this.skip = this.line;
    this.width = commonest(this.body.map((row) => row.length));
  }

  /** Records the column in each role, for the summary. */
  assign(roles: Roles): void {
    this.roles = roles;
    const entries = Object.entries(roles).flatMap(([role, columns]) => {
      if (columns === undefined) return [];
      const labels = [columns].flat().map((column) => this.label(column));
      return [[role, labels.join(",")] as const];
    });
    if (this.width > 0) this.subject.account.facts.columns = Object.fromEntries(entries);
  }

  refusal(message: string): SubcoverError {
    return this.subject.account.refusal(message, this.line);
  }

  /** A scanner for a pass that reads numbers from the columns in `numeric`. */
  rows(numeric: readonly (number | undefined)[], reading: Reading): Rows {
    const { options, account } = this.subject;
    const decimal = options.decimal ?? this.provedDecimal(numeric);
    if (decimal === ",") account.facts.decimal = decimal;
    const dialect = { ...this.dialect, decimal, header: this.header };
    return this.grid ? new GridRows(reading, dialect) : new Rows(reading, dialect);
  }

  /** Makes a pass, and calls `visit` at each row of data. */
  async scan(rows: Rows, visit: () => void): Promise<void> {
    if (rows instanceof GridRows) {
      for await (const loaded of this.loads(rows)) while (loaded.nextData()) visit();
    } else {
      await this.subject.scan(rows, visit, this.skip);
    }
    rows.finish();
  }

  /**
   * Streams an element for each row. `reader` makes the function that reads the current one, and
   * `splitting` says how text may be read in parts.
   */
  stream<E>(
    numeric: readonly (number | undefined)[],
    reader: (rows: Rows) => () => E,
    splitting: Pick<Streamed<E>, "resumable" | "isElement"> = {},
  ): Plan<E> {
    const start = (reading: Reading): [Rows, (loaded: Rows) => E[]] => {
      const rows = this.rows(numeric, reading);
      const read = reader(rows);
      const rest = (loaded: Rows): E[] => {
        const batch: E[] = [];
        for (; loaded.nextData(); reading.position++) batch.push(read());
        return batch;
      };
      return [rows, rest];
    };
    const loads = this.loads.bind(this);
    async function* batches(reading: Reading): AsyncGenerator<E[]> {
      const [rows, rest] = start(reading);
      for await (const loaded of loads(rows as GridRows)) {
        const batch = rest(loaded);
        if (batch.length > 0) yield batch;
      }
    }
    const parser: Streamed<E>["parser"] = (reading) => {
      const [rows, rest] = start(reading);
      return {
        read(block) {
          rows.load(block);
          return rest(rows);
        },
        finish: () => rows.finish(),
        unfinished: () => rows.unfinished,
      };
    };
    if (this.grid) return { batches };
    const isElement = this.dialect.hashes === "none" ? splitting.isElement : undefined;
    return { skip: this.skip, parser, ...splitting, isElement };
  }

  /** Makes a pass over the grid, and gives `rows` each time that it has a new batch. */
  private async *loads(rows: GridRows): AsyncGenerator<GridRows> {
    for await (const batch of this.grid?.batches() ?? []) {
      await this.subject.turn();
      rows.loadBatch(batch, this.skip);
      yield rows;
    }
  }

  private matching(
    names: Names,
    free: readonly number[],
    matches: (name: string, known: string) => boolean,
  ): number | undefined {
    for (const known of this.names ? names : []) {
      const found = free.filter((column) => matches(this.names?.[column] ?? "", known));
      if (found.length === 1) return found[0];
      if (found.length === 0) continue;
      const doubt = `any of the columns ${this.list(found)} could be the ${known}`;
      throw this.refusal(`${doubt}; rename the others, or give the column's number as an option`);
    }
    return undefined;
  }

  private provedDecimal(numeric: readonly (number | undefined)[]): DecimalMark | undefined {
    const marks = new Set<DecimalMark | undefined>();
    for (const column of numeric) {
      if (column !== undefined) for (const cell of this.cells(column)) marks.add(provedMark(cell));
    }
    return marks.has(".") === marks.has(",") ? undefined : marks.has(".") ? "." : ",";
  }
}

/** R, and pandas when it prints, leave the column of row numbers out of the header. */
function withRowLabels(names: string[] | undefined, body: string[][]): string[] | undefined {
  const first = body[0]?.[0] === "0" ? 0 : 1;
  const numbered = (row: string[], index: number): boolean =>
    row.length - 1 === names?.length && row[0] === String(index + first);
  return names && body.length > 1 && body.every(numbered) && !/s$/i.test(names[names.length - 1])
    ? ["", ...names]
    : names;
}

/** The columns that are not among `taken`. */
export function except(columns: readonly number[], ...taken: (number | undefined)[]): number[] {
  const gone = new Set(taken);
  return columns.filter((column) => !gone.has(column));
}
