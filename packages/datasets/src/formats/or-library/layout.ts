import type { Subject } from "../../subject";

type Layout = "orlib" | "rail";

/** The numbers of the sample, and where its lines start. */
interface Numbers {
  readonly values: number[];
  readonly startsLine: boolean[];
  /** How many numbers each line has. */
  readonly widths: number[];
  /** The lines that hold some number twice, as a line of FIMI does not. */
  readonly repeating: number;
}

/** How well the numbers follow one of OR-Library's layouts. */
interface Fit {
  /** The rows or columns read before the numbers ended or broke the layout. */
  readonly lists: number;
  /** How many of those begin a line. */
  readonly aligned: number;
  /** `exact`: they end where they should. `short`: they end too soon. */
  readonly end: "exact" | "short" | "broken";
}

/** With this many lists in place, chance is ruled out. */
const CONVINCING = 3;
const MOST_NUMBERS = 200_000;

function numbersIn(subject: Subject): Numbers | undefined {
  const words = subject.sampleWords();
  const values: number[] = [];
  const startsLine: boolean[] = [];
  const widths: number[] = [];
  let repeating = 0;
  while (values.length < MOST_NUMBERS && words.nextData()) {
    const count = Math.min(words.count, MOST_NUMBERS);
    const line = Array.from({ length: count }, (_, index) => words.number(index));
    line.forEach((value, index) => {
      values.push(value);
      startsLine.push(index === 0);
    });
    widths.push(count);
    if (!line.includes(NaN) && new Set(line).size < count) repeating++;
  }
  const counted = values.slice(0, 2).filter((value) => Number.isInteger(value) && value > 0);
  return counted.length === 2 ? { values, startsLine, widths, repeating } : undefined;
}

/** Walks `count` lists from `at`: each has `lead` numbers, a length, and members up to `most`. */
function walk(
  { values, startsLine }: Numbers,
  at: number,
  count: number,
  lead: number,
  most: number,
): Fit {
  let lists = 0;
  let aligned = 0;
  for (; lists < count; lists++) {
    if (at + lead >= values.length) return { lists, aligned, end: "short" };
    const length = values[at + lead];
    const members = values.slice(at + lead + 1, at + lead + 1 + length);
    const sound = Number.isInteger(length) && length >= 0 && length <= most;
    if (!sound || !members.every((member) => member >= 1 && member <= most)) {
      return { lists, aligned, end: "broken" };
    }
    if (members.length < length) return { lists, aligned, end: "short" };
    if (startsLine[at]) aligned++;
    at += lead + 1 + length;
  }
  return { lists, aligned, end: at === values.length ? "exact" : "broken" };
}

function convinces({ lists, aligned }: Fit): boolean {
  return aligned >= CONVINCING && aligned === lists;
}

function layoutNamed(baseName: string): Layout | undefined {
  return /^scp[a-z]*\d/.test(baseName) ? "orlib" : /^rail\d/.test(baseName) ? "rail" : undefined;
}

/** Picks between two layouts that both fit. */
function settle(subject: Subject, byRow: Fit, byColumn: Fit): Layout {
  const named = layoutNamed(subject.input.baseName);
  if (named) return named;
  const rowsAligned = byRow.aligned === byRow.lists;
  if (rowsAligned !== (byColumn.aligned === byColumn.lists)) return rowsAligned ? "orlib" : "rail";
  const message =
    'this OR-Library file may be by row or by column; give `format` "orlib" or "rail"';
  throw subject.account.refusal(message, subject.input.skipped + 1);
}

/** True if nearly all lines after the first hold a cost, a length and that many distinct rows. */
function hasColumnLines({ values, widths }: Numbers): boolean {
  let at = widths[0];
  const sound = widths.slice(1).filter((width) => {
    const line = values.slice(at, (at += width));
    return line[1] === width - 2 && new Set(line.slice(2)).size === width - 2;
  });
  return sound.length >= CONVINCING && sound.length >= 0.75 * (widths.length - 1);
}

/** True if the sample may be nothing but the costs of a large file by row, evenly wrapped. */
function isAllCosts({ values, widths }: Numbers): boolean {
  const columns = values[1];
  const even = new Set(widths.slice(1)).size === 1;
  return even && columns > values.length && values.slice(2).every((cost) => cost < columns / 10);
}

/** The layout of a file that is longer than the sample, or damaged. */
function likelyLayout(
  { input }: Subject,
  numbers: Numbers,
  byRow: Fit,
  byColumn: Fit,
): Layout | undefined {
  const { values, widths, repeating } = numbers;
  const [rows, columns] = values;
  if (hasColumnLines(numbers)) return "rail";
  if (convinces(byRow) || convinces(walk(numbers, 2 + rows, columns, 0, rows))) return "orlib";
  // Costs that are all 1 also read as columns that each cover row 1.
  const varied = new Set(values.slice(2, 2 + columns)).size > 1;
  if (varied && convinces(byColumn)) return "rail";
  if (varied && byRow.end === "broken" && byColumn.end === "short" && byColumn.lists > 100)
    return "rail";
  const named = layoutNamed(input.baseName);
  if (named || widths[0] !== 2 || widths.length < 2) return named;
  const repeats = repeating >= (widths.length - 1) / 4;
  if (repeats && (widths.length > 8 || !input.baseName.endsWith(".dat"))) return "orlib";
  return !input.whole && isAllCosts(numbers) ? "orlib" : undefined;
}

/**
 * Tells OR-Library's layouts from each other and from FIMI, which has no mark of its own. A damaged
 * file is still recognised, so that it is refused and not read as FIMI.
 */
export function orLibraryLayout(subject: Subject): Layout | undefined {
  const { baseName, whole } = subject.input;
  const named = layoutNamed(baseName) !== undefined;
  const first = subject.sampleWords();
  if (!first.nextData() || (first.count > 2 && !whole && !named)) return undefined;
  const numbers = numbersIn(subject);
  if (!numbers) return undefined;
  const [rows, columns] = numbers.values;
  const byRow = walk(numbers, 2 + columns, rows, 0, columns);
  const byColumn = walk(numbers, 2, columns, 1, rows);
  const least = baseName.endsWith(".dat") ? CONVINCING : 2;
  const fits = ({ end, aligned }: Fit): boolean =>
    whole && end === "exact" && (named || numbers.repeating > 0 || aligned >= least);
  if (fits(byRow)) return fits(byColumn) ? settle(subject, byRow, byColumn) : "orlib";
  if (fits(byColumn)) return "rail";
  return first.count > 2 && !named ? undefined : likelyLayout(subject, numbers, byRow, byColumn);
}
