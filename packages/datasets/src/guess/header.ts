import { isAbsent, isNumeric } from "../text/numbers";
import { commonest } from "./delimiter";
import { COMMON, plainName, type Names } from "./names";

/** A header may come after this many rows of title. */
const MOST_TITLE_ROWS = 20;

/** A row of the sample. */
export interface SampleRow {
  readonly cells: string[];
  /** Its last line. */
  readonly line: number;
  /** True if it has empty cells after `cells`. */
  readonly padded: boolean;
}

/** What a reader expects of a table. */
export interface Expectation {
  /** The known names for each role. */
  readonly roles: readonly Names[];
  /** True if the columns may be named by numbers, as the dimensions of vectors are. */
  readonly numbered?: boolean;
  /** True if the columns may be items, and so be named by numbers above cells of 0 and 1. */
  readonly marked?: boolean;
  /** Given if it is known whether there is a header. */
  readonly header?: boolean;
}

/** Where a table starts among the sample's rows. */
export interface Start {
  /** The rows of title before it. */
  readonly titles: number;
  /** Undefined if the first row may as well be a header as data. */
  readonly header: boolean | undefined;
}

/** True if most of a column's cells that are not blank hold numbers. */
export function holdsNumbers(body: readonly string[][], column: number): boolean {
  let balance = 0;
  for (const row of body) {
    const cell = row[column] ?? "";
    if (isNumeric(cell)) balance += 1.001;
    else if (!isAbsent(cell)) balance--;
  }
  return balance > 0;
}

function reappears(row: readonly string[], body: readonly string[][]): boolean {
  const cells = new Set(row.filter((cell) => cell !== "" && !isNumeric(cell)));
  const isCopy = (other: string[]): boolean => other.every((cell, at) => cell === row[at]);
  return body.some((other) => !isCopy(other) && other.some((cell) => cells.has(cell)));
}

/** How many roles a row names, and how many of them by more than a letter. */
function rolesNamed(row: readonly string[], { roles }: Expectation): [all: number, sure: number] {
  const plain = row.map(plainName);
  const found = new Set(roles.map((names) => names.find((name) => plain.includes(name))));
  found.delete(undefined);
  return [found.size, [...found].filter((name) => name?.length !== 1).length];
}

export function namesRoles(row: string[], body: string[][], expected: Expectation): boolean {
  const [all, sure] = rolesNamed(row, expected);
  if (all === 0 || row.length < 2) return false;
  if (sure >= 2) return row.length > 3 || !row.some(isNumeric);
  if (row.some(isNumeric) && (row.length < 3 || rolesNamed([row[0]], expected)[1] === 0))
    return false;
  return (sure === 1 || all >= 2) && !reappears(row, body);
}

/** True for the header that pandas gives to unnamed columns: 0, 1, 2 and so on. */
function countsColumns(row: readonly string[], body: readonly string[][]): boolean {
  const numbers = row.filter(isNumeric);
  if (numbers.length < 2 || !numbers.every((cell, index) => cell === String(index))) return false;
  const isWhole = (cell: string): boolean => /^-?\d+$/.test(cell);
  if (numbers.length < row.length) {
    return row.some(
      (cell, column) => !isNumeric(cell) && (cell === "" || holdsNumbers(body, column)),
    );
  }
  return (
    (row.length > 2 ? body.length > 0 : body.length > 7) &&
    (row.length > 7 || body.every((other) => !other.some(isWhole)))
  );
}

/** What a cell looks like: "Room 9" for "Room 101", and "?" for any one letter. */
function shapeOf(cell: string = ""): string {
  return cell.replace(/^[a-z]$/i, "?").replace(/\d+/g, "9");
}

/** Traits that may set a column's name apart from all its values. */
const TRAITS: readonly RegExp[] = [/\d/, /^.$/, /^\p{Lu}/u, /^\P{Ll}*$/u, /[./@:]/];

/** The chance that a row of data has nothing in common with any other, by Good and Turing's rule. */
function chanceOfNovelty(width: number, body: readonly string[][]): number {
  let chance = 1;
  for (let column = 0; column < Math.min(width, 4); column++) {
    const times = new Map<string, number>();
    for (const row of body) times.set(row[column], (times.get(row[column]) ?? 0) + 1);
    const lone = [...times.values()].filter((count) => count === 1).length;
    chance *= (lone + 1) / (body.length + 1);
  }
  return chance;
}

/** Judges a row of text above other rows of text, none of which repeats it. */
function differsFromBody(row: readonly string[], body: readonly string[][]): boolean | undefined {
  const alike = (cell: string, column: number): boolean =>
    body.some((other) => shapeOf(other[column]) === shapeOf(cell));
  if (row.some((cell) => COMMON.includes(plainName(cell).replace(/s$/, "")))) return true;
  const keyed = (cell: string): boolean => /\w[ _]id$/i.test(cell);
  if (row.some(keyed) && !body.some((other) => other.some(keyed))) return true;
  if (row.some(alike)) return false;
  const stems = row.slice(0, 2).map((cell) => /^(.+?)[ _]?[12ab]$/i.exec(cell)?.[1]);
  if (stems[0] !== undefined && stems[0] === stems[1]) return true;
  const standsOut = (cell: string, column: number): boolean =>
    TRAITS.some((trait) =>
      body.every((other) => trait.test(other[column] ?? "") !== trait.test(cell)),
    );
  const likely =
    (body.length > 2 && row.some(standsOut)) || chanceOfNovelty(row.length, body) < 0.1;
  return likely || undefined;
}

/** True for a header whose corner is empty, above a label for each row, as pandas and R write it. */
function hasEmptyCorner([corner, ...rest]: string[], body: string[][]): boolean {
  if (corner !== "" || rest.length < 2 || rest.includes("") || body.length === 0) return false;
  const labels = new Set(body.map((row) => row[0]));
  const counting = rest.every((cell, at) => cell === String(Number(rest[0]) + at));
  const named = !rest.some(isNumeric) || (counting && /^[01]$/.test(rest[0]));
  return named && !labels.has("") && labels.size === body.length;
}

/** True for distinct numbers above columns of 0 and 1, which they name and cannot be a row of. */
function numbersMarks(row: string[], body: string[][]): boolean {
  const names = row.slice(1);
  const isBit = (cell: string): boolean => /^([01](\.0+)?|true|false|x|)$/i.test(cell);
  if (names.length < 2 || body.length < 2 || new Set(names).size < names.length) return false;
  if (names.every(isBit) || names.includes("")) return false;
  const marks = (other: string[]): boolean =>
    other.length <= row.length && other.slice(1).every(isBit);
  // A last row may hold totals.
  return (
    body.slice(0, Math.max(2, body.length - 1)).every(marks) &&
    body.some((other) => other.length > 2)
  );
}

function isHeader(row: string[], body: string[][], expected: Expectation): boolean | undefined {
  if (expected.numbered && countsColumns(row, body)) return true;
  if (expected.marked && row.some(isNumeric) && numbersMarks(row, body)) return true;
  // pandas calls the only column of a series 0.
  if (row.join() === ",0" && body.length > 0 && body.every(([label]) => label !== "")) return true;
  if (row[2]?.startsWith("{")) return false;
  if (!(expected.numbered && row.some(isNumeric)) && hasEmptyCorner(row, body)) return true;
  if (row.some(isNumeric) || reappears(row, body)) return false;
  if (body.length === 0 || (row.length < 2 && !holdsNumbers(body, 0)))
    return expected.numbered === true && body.length === 0;
  const overNumbers = row.filter((_, column) => holdsNumbers(body, column));
  if (overNumbers.length > 0) return !overNumbers.every(isAbsent);
  return row.length < commonest(body.map((other) => other.length))
    ? false
    : differsFromBody(row, body);
}

/** The first rows of a table, some of which may be a title. */
class Top {
  private readonly cells: string[][];
  private readonly width: number;
  /** The last row at which the table may start. */
  private readonly last: number;

  constructor(
    private readonly rows: readonly SampleRow[],
    private readonly expected: Expectation,
    private readonly blanks: boolean,
  ) {
    this.cells = rows.map((row) => row.cells);
    this.width = commonest(this.cells.slice(rows.length > 2 ? 1 : 0).map((row) => row.length));
    this.last = Math.min(MOST_TITLE_ROWS, rows.length - 1);
  }

  /** The row that names the most roles. A title may mention some too. */
  knownHeader(): number | undefined {
    const titles = this.possibleTitles();
    let best: { at: number; roles: number } | undefined;
    for (let at = 0; at <= this.last; at++) {
      const row = this.cells[at];
      const [, roles] = rolesNamed(row, this.expected);
      if (best && (roles <= best.roles || roles < 2)) continue;
      const prose = this.blanks && row.length > this.width && at < this.rows.length - 1;
      // Below rows that may be data, as in a network from "start" to "end", more proof is needed.
      const proved = roles >= 2 || (at === titles + 1 && this.isGrouped(at));
      const placed =
        at <= titles ? roles >= 2 || row.length >= this.width : proved && !this.followsData(at);
      if (placed && !prose && namesRoles(row, this.below(at), this.expected)) best = { at, roles };
    }
    return best?.at;
  }

  /** Judges a row whose names are not known. Between blanks, only numbers below can prove it. */
  isHeader(at: number): boolean | undefined {
    const [row, body] = [this.cells[at], this.below(at)];
    const header = isHeader(row, body, this.expected);
    if (!this.blanks) return header;
    return header === true && row.some((_, column) => holdsNumbers(body, column));
  }

  /** How many rows do not fit the table, and are a title if a header follows. */
  possibleTitles(): number {
    return this.leading((row, at) => {
      if (row[0] === "" || row[0].split(/\s+/).every(isNumeric)) return false;
      if (row.length < this.width || (this.blanks && row.length > this.width)) return true;
      return row.some(isNumeric) && this.isSetApart(at) && holdsNumbers(this.below(at), 0);
    });
  }

  /** How many rows are a title even without a header, and not data with cells missing. */
  certainTitles(): number {
    const certain = this.leading((row, at) => {
      if (holdsNumbers(this.below(at), 0)) return true;
      if ((this.blanks || row.length === 1) && this.isSetApart(at)) return true;
      return row.length === 1 && !this.rows[at].padded && row[0].includes(" ");
    });
    return Math.min(certain, this.possibleTitles());
  }

  /** True for a full row of words under one with gaps, as merged cells leave above a header. */
  private isGrouped(at: number): boolean {
    const [above, row] = this.cells.slice(at - 1);
    return above.indexOf("") > 0 && !row.includes("") && ![...above, ...row].some(isNumeric);
  }

  /** True if a row's cells, or those of the rows above it, appear in other rows. */
  private followsData(at: number): boolean {
    const body = this.below(at);
    return this.cells
      .slice(0, at + 1)
      .some((row, before) => reappears(row, [...this.cells.slice(before + 1, at), ...body]));
  }

  private leading(test: (row: string[], at: number) => boolean): number {
    let count = 0;
    while (count < this.last && test(this.cells[count], count)) count++;
    return count;
  }

  private below(at: number): string[][] {
    return this.cells.slice(at + 1);
  }

  private isSetApart(at: number): boolean {
    return this.rows[at + 1].line > this.rows[at].line + 1;
  }
}

/** Finds the title and the header. `blanks` is true if white space separates the cells. */
export function findStart(
  rows: readonly SampleRow[],
  expected: Expectation,
  { blanks, header: given }: { readonly blanks: boolean; readonly header: boolean | undefined },
): Start {
  if (rows.length === 0) return { titles: 0, header: false };
  const top = new Top(rows, expected, blanks);
  const known = given === false ? undefined : top.knownHeader();
  if (known !== undefined) return { titles: known, header: true };
  const possible = top.possibleTitles();
  const header = given ?? top.isHeader(possible);
  if (header) return { titles: possible, header };
  const titles = top.certainTitles();
  return { titles, header: titles === possible ? header : false };
}
