import type { SetOptions } from "../../options";
import type { Subject } from "../../subject";
import { dataLines } from "../delimiter";
import { ELEMENT, ITEM, plainName } from "../names";

const NUMBERS = /^\d[\d\s]*$/;
const MOST_TITLE_LINES = 3;
/** With this many lines, a pattern in them is no accident. */
const MANY_LINES = 20;

/** True unless the name or the options say that an input is a table. */
export function isPlain({ input, options }: Subject<SetOptions>): boolean {
  const { idColumn, itemColumn, costColumn, excludeColumns, header, delimiter } = options;
  if (options.valueItems) return false;
  const said = idColumn ?? itemColumn ?? costColumn ?? excludeColumns ?? header ?? delimiter;
  return said === undefined && !/\.[ct]sv$/.test(input.baseName);
}

/** The lines of title above lines of whole numbers; undefined if the sample is not like that. */
export function linesAboveNumbers({ input: { lines } }: Subject): number | undefined {
  const filled = lines.flatMap((line, at) => (/^(#|%|$)/.test(line) ? [] : [at]));
  const titles = filled.filter((at) => !NUMBERS.test(lines[at]));
  if (titles.length === 0) return 0;
  const last = titles[titles.length - 1];
  const leading = last === filled[titles.length - 1] && titles.length <= MOST_TITLE_LINES;
  const worded = titles.every((at) => !/^\d/.test(lines[at]));
  return leading && worded && filled.length > titles.length ? last + 1 : undefined;
}

/** Refuses lines of numbers under a first line that seems to count them. */
function checkUncounted({ input, account }: Subject, [first, ...rest]: string[][]): void {
  if (first.length !== 2 || rest.length < 3) return;
  const all = input.whole && input.lines.at(-1) === "";
  const counted = all && first.includes(String(rest.length));
  const triples = !all && rest.every((row) => row.length === 3);
  const most = Math.max(...first.map(Number));
  if (!(counted || triples) || rest.some((row) => row.some((word) => Number(word) > most))) return;
  const remedy =
    'give `format` "fimi", with `skipLines` 1 if so, or "steiner" if each line must be hit';
  if (rest.length < MANY_LINES) {
    if (rest.some((row) => row.length > 2))
      account.note(`The first line is read as a set, but may count the others; ${remedy}.`);
    return;
  }
  throw account.refusal(
    `this line may count the lines below, and not be a set; ${remedy}`,
    input.skipped + 1,
  );
}

/** Refuses lines that may as well each hold an element, an item and perhaps a cost. */
function checkUnpaired({ input, account }: Subject, rows: string[][]): void {
  const costs = new Map(rows.map(([id, , cost]) => [id, cost]));
  const priced = rows.every(([id, , cost]) => costs.get(id) === cost);
  if (rows.length < MANY_LINES || rows[0].length > 3 || costs.size === rows.length || !priced)
    return;
  if (new Set(rows.map(String)).size < 0.75 * rows.length) return;
  const readings = 'a set (`format` "fimi"), or an element and one of its items (`format` "csv")';
  throw account.refusal(`each line may be ${readings}`, input.skipped + 1);
}

/** Tells FIMI from a table. `titles` is what `linesAboveNumbers` gave. */
export function looksLikeFimi(subject: Subject, titles: number | undefined): boolean {
  const { baseName, lines: all } = subject.input;
  const named = baseName.endsWith(".dat");
  if (titles === undefined) {
    const lines = dataLines(subject);
    return named && lines.filter((line) => /[,;\t|]|::/.test(line)).length < lines.length / 2;
  }
  const heading = (all[titles - 1] ?? "").split(/\s+/).map(plainName);
  if (
    heading.length <= 4 &&
    heading.length > 1 &&
    heading.some((word) => ITEM.includes(word) || ELEMENT.includes(word))
  ) {
    return false;
  }
  const lines = all.slice(titles).filter((line) => /^\d/.test(line));
  const rows = lines.map((line) => line.split(/\s+/, 5));
  // Lines of 0 and 1 that have labels, or a header of numbers, are a table.
  const marksIn = (line: string): number =>
    /^\d+((?:\s+[01])+)$/.exec(line.slice(0, 4000))?.[1].length ?? 0;
  const marks = lines.length > 2 ? marksIn(lines[1]) : 0;
  if (marks > 5 && lines.slice(2).every((line) => marksIn(line) === marks)) return false;
  if (rows.length === 0 || (named && titles === 0)) return true;
  // A tab after the first number, and spaces between the others, set an id apart from its items.
  const tabbed = lines.filter((line) => line.includes("\t"));
  if (
    all[titles - 1]?.includes("\t") ||
    (tabbed.length > lines.length / 2 && tabbed.some((line) => /\d \d/.test(line)))
  )
    return false;
  checkUncounted(subject, rows);
  const { length } = rows[0];
  if (length < 2 || length > 4 || rows.some((row) => row.length !== length)) return true;
  if (titles > 0 || tabbed.length > 0) return false;
  checkUnpaired(subject, rows);
  return true;
}
