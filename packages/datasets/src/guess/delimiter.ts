import type { ReadOptions } from "../options";
import type { Subject } from "../subject";
import { OPEN_OBJECT, OPEN_TUPLE } from "../text/ascii";
import type { Input } from "../text/input";
import { isNumeric } from "../text/numbers";

/** In order of preference. A delimiter of " " stands for any white space. */
const MARKS = ["\t", ";", "::", ",", "|"];
const BY_NAME = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
]);
const LINES_TRIED = 200;
/** Only so much of each line is looked at. */
const LONGEST_LINE = 2 ** 20;

/** The line with which Excel lets a file name its delimiter. */
export const DECLARATION = /^"?sep=(.?)"?$/i;

export function delimiterNamed(name: string): string {
  return BY_NAME.get(name) ?? name;
}

/** The value that is most often in a list; the larger on a tie. */
export function commonest(values: readonly number[]): number {
  const times = new Map<number, number>();
  for (const value of values) times.set(value, (times.get(value) ?? 0) + 1);
  return [...times].sort(([a, m], [b, n]) => n - m || b - a)[0]?.[0] ?? 0;
}

const dataLinesOf = new WeakMap<Input, readonly string[]>();

/** The sample's lines that are neither blank nor comments. Lines like "#ai" are data if most are. */
export function dataLines({ input, options }: Subject): readonly string[] {
  let lines = dataLinesOf.get(input);
  if (lines) return lines;
  const filled = input.lines.filter(Boolean);
  const plain = filled.filter((line) => line[0] !== "#" && line[0] !== "%");
  const doubtful = options.comments === undefined && filled.length > 2 * plain.length + 1;
  const tagged = doubtful ? filled.filter((line) => !/^(#[\s#]|#$|%)/.test(line)) : plain;
  lines =
    options.comments === false ? filled : tagged.length > 2 * plain.length + 1 ? tagged : plain;
  dataLinesOf.set(input, lines);
  return lines;
}

/** A tuple or a dictionary that Python wrote as a cell, without quotes around it. */
const LITERAL = /(?<=^|[\s,;])(\((?=[^()]*,|\()(?:[^()]|\([^()]*\))*\)|\{'.*\})(?=$|[\s,;])/g;
const LONGEST_WITH_LITERALS = 4000;

function withoutLiterals(line: string): string {
  return line.length > LONGEST_WITH_LITERALS ? line : line.replace(LITERAL, "q");
}

/** True if some cell is such a literal, so that it must be kept whole. */
export function hasLiterals({ input }: Subject): boolean {
  if (!input.sample.includes(OPEN_TUPLE) && !input.sample.includes(OPEN_OBJECT)) return false;
  return input.lines.some((line) => line[0] !== "#" && withoutLiterals(line) !== line);
}

/** A line without the comment that may follow an edge's two ends. */
function withoutRemark(line: string): string {
  return /^[^\s,;]+\s+[^\s,;]+(\s+[\d.]+)?(?=\s+(# |\{))/.exec(line)?.[0] ?? line;
}

function cellsOf(line: string, delimiter: string): string[] {
  return line.split(delimiter === " " ? /[ \t]+/ : delimiter);
}

interface Fit {
  readonly delimiter: string;
  /** The lines that it cuts. */
  readonly cut: number;
  /** Those that it cuts into the commonest number of cells. */
  readonly even: number;
}

function fit(lines: readonly string[], delimiter: string): Fit {
  const counts = lines.map((line) => cellsOf(line, delimiter).length).filter((count) => count > 1);
  const usual = commonest(counts);
  return { delimiter, cut: counts.length, even: counts.filter((count) => count === usual).length };
}

/** True if the delimiter is only a decimal comma or a stray tab among words that blanks separate. */
function blanksSeparate(lines: readonly string[], delimiter: string): boolean {
  const rows = lines.slice(lines.length > 1 ? 1 : 0).map((line) => cellsOf(line, " "));
  const even = fit(lines, " ").even === lines.length;
  if (delimiter === "\t") {
    const alike = lines.every((line) => cellsOf(line, "\t").length === rows[0].length);
    return even && !alike && rows.every((row) => row.every(isNumeric));
  }
  const decimal = (row: string[]): boolean =>
    row.length > 1 &&
    (row.length > 2 || isNumeric(row[0])) &&
    row.every((word) => !word.includes(",") || (/\d,\d/.test(word) && isNumeric(word)));
  return delimiter === "," && rows.every(decimal) && even;
}

function checkRivals(subject: Subject, lines: readonly string[]): void {
  const even = (delimiter: string): boolean => fit(lines, delimiter).even === lines.length;
  if (!even(",") || !even(";") || !lines.every((line) => /\D,\S|,[^\d\s]/.test(line))) return;
  const message = 'both "," and ";" could separate the cells; give `delimiter`';
  throw subject.account.refusal(message, subject.input.skipped + 1);
}

/** The first lines of data, with each quoted text as one letter. */
function linesTried(subject: Subject): string[] {
  return dataLines(subject)
    .slice(0, LINES_TRIED)
    .map((line) => withoutLiterals(withoutRemark(line.slice(0, LONGEST_LINE))))
    .join("\n")
    .replace(/"[^"]*"/g, "q")
    .split("\n");
}

/** The mark that cuts the lines best. One that is in a single line of many belongs to a title. */
function bestMark(lines: readonly string[]): Fit | undefined {
  const marks = MARKS.map((mark) => fit(lines, mark))
    .filter(({ cut }) => cut > (lines.length > 2 ? 1 : 0))
    .sort((a, b) => b.even + b.cut - (a.even + a.cut));
  // Decimal commas may cut the lines more evenly than the semicolons or tabs between them.
  const decimal =
    marks[0]?.delimiter === "," && lines.slice(1).every((line) => !/\D,|,\D/.test(line));
  const rival = marks.find(
    ({ delimiter, cut }) => /[\t;]/.test(delimiter) && cut >= marks[0].cut - 1,
  );
  return (decimal && rival) || marks[0];
}

function guess(subject: Subject): string {
  const lines = linesTried(subject);
  const named = subject.input.baseName.endsWith(".csv") || subject.options.format === "csv";
  const blanks = fit(lines, " ");
  const best = bestMark(lines);
  if (best === undefined) return named && blanks.cut < lines.length / 2 ? "," : " ";
  const strayTabs =
    best.delimiter === "\t" && best.cut < blanks.even && blanks.even === lines.length;
  if (best.cut < blanks.cut / 2 || strayTabs) return " ";
  if (best.delimiter === ";") checkRivals(subject, lines);
  return !named && blanksSeparate(lines, best.delimiter) ? " " : best.delimiter;
}

/** What separates the cells of a table. */
export function findDelimiter(subject: Subject<ReadOptions>): string {
  const { delimiter, format } = subject.options;
  if (delimiter !== undefined) return delimiterNamed(delimiter);
  if (format === "tsv") return "\t";
  const declared = DECLARATION.exec(subject.input.lines[0]);
  return declared && declared[1] < "\x7f" ? declared[1] || "\t" : guess(subject);
}
