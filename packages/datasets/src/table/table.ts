import type { SubcoverError } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { counted } from "../account";
import type { Column, Format } from "../options";
import type { Plan, Streamed } from "../plan";
import type { Subject } from "../subject";
import { QUOTE } from "../text/ascii";
import { isNumeric, provedMark, type DecimalMark } from "../text/numbers";
import type { Reading } from "../text/reading";
import { commonest, DECLARATION, findDelimiter } from "../guess/delimiter";
import { findStart, holdsNumbers, namesRoles, type Expectation } from "../guess/header";
import { INCIDENTAL, isRowLabel, plainName, wordsIn, type Names } from "../guess/names";
import { GridRows, type Grid } from "./grid";
import { loadQuoteParser } from "./quotes";
import { Rows, type Dialect } from "./rows";
import { gridSample, textSample, type Sample } from "./sample";

/** Messages list at most this many columns. */
const COLUMNS_SHOWN = 12;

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
  private readonly header: string[] | undefined;
  private readonly lists: ReadonlySet<number>;

  private constructor(
    private readonly subject: Subject,
    private readonly dialect: Dialect,
    expected: Expectation,
    { rows, comment, lists }: Sample,
    private readonly grid?: Grid,
  ) {
    const { account, options, input } = subject;
    const blanks = dialect.delimiter === " ";
    const { titles, header } = grid?.names
      ? { titles: 0, header: false }
      : findStart(rows, expected, { blanks, header: options.header });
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
    this.width = this.names?.length ?? usual;
    if (titles > 0) account.note(`Skipped as a title: ${show(rows[0].cells.join(" "))}.`);
    if (this.header?.every(isNumeric))
      account.note("The first row is read as a header; see `header`.");
    account.facts.header = header || grid?.names !== undefined;
    if (!grid) Object.assign(account.facts, { format: this.format, delimiter: dialect.delimiter });
  }

  static async open(subject: Subject, expected: Expectation): Promise<Table> {
    const { input } = subject;
    const quotes = !input.whole || input.head.includes(QUOTE) ? await loadQuoteParser() : undefined;
    const dialect = { delimiter: findDelimiter(subject), quotes };
    return new Table(subject, dialect, expected, textSample(subject, dialect));
  }

  /** The table of a format that delivers rows of cells. */
  static async of(subject: Subject, grid: Grid, expected: Expectation): Promise<Table> {
    const dialect = { delimiter: ",", quotes: undefined };
    return new Table(subject, dialect, expected, await gridSample(subject, grid, dialect), grid);
  }

  get delimiter(): string {
    return this.dialect.delimiter;
  }

  get format(): Format {
    return this.delimiter === "\t" || this.delimiter === " " ? "tsv" : "csv";
  }

  /** Records the format that the table turns out to have. A format of rows keeps its own name. */
  isIn(format: Format): void {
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

  /** The columns among `free` whose names do not mark them as a time, an index or the like. */
  telling(free: readonly number[]): number[] {
    return free.filter((column) => !INCIDENTAL.includes(plainName(this.names?.[column] ?? "")));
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
  assign(roles: Readonly<Record<string, number | number[] | undefined>>): void {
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
    return this.grid ? { batches } : { skip: this.skip, parser, ...splitting };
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

/** R leaves the column of row numbers out of its header. */
function withRowLabels(names: string[] | undefined, body: string[][]): string[] | undefined {
  const numbered = (row: string[], index: number): boolean =>
    row.length - 1 === names?.length && row[0] === String(index + 1);
  return names && body.length > 1 && body.every(numbered) && !/s$/i.test(names[names.length - 1])
    ? ["", ...names]
    : names;
}

/** The columns that are not among `taken`. */
export function except(columns: readonly number[], ...taken: (number | undefined)[]): number[] {
  const gone = new Set(taken);
  return columns.filter((column) => !gone.has(column));
}
