import { ITEM, plainName } from "../names";
import { except, type Table } from "../../table/table";
import { isAbsent, isNumeric } from "../../text/numbers";
import { areMarks, hasNo, holdsCounts, holdsMarks, isCount, isFlag, isMark, NO } from "./marks";
import { isAttribute, isProse, listsItems, namesItems } from "./roles";

/** What the names of numbered columns share: "R" for "R12". Undefined for any other name. */
function stemOf(table: Table, column: number): string | undefined {
  const name = table.names?.[column] ?? "";
  return /\d/.test(name) ? name.replace(/\d+/g, "") : undefined;
}

/** The columns that are numbered like another, as "R1" and "R2" are. */
function numberedAlike(table: Table, columns: number[]): number[] {
  const stems = columns.map((column) => stemOf(table, column));
  const times = new Map<string | undefined, number>();
  for (const stem of stems) times.set(stem, (times.get(stem) ?? 0) + 1);
  return columns.filter((_, at) => stems[at] !== undefined && times.get(stems[at]) !== 1);
}

/** True if some row repeats a value, as a list of items does not. */
function repeatsValues({ body }: Table, columns: number[]): boolean {
  return body.some((row) => {
    const filled = columns.map((column) => row[column]).filter(Boolean);
    return new Set(filled).size < filled.length;
  });
}

/** True if some row says no before it says yes, as a list that is padded at its end does not. */
function hasGaps({ body }: Table, columns: number[]): boolean {
  return body.some((row) => {
    const noes = columns.map((column) => NO.test(row[column] ?? ""));
    return noes.includes(true) && noes.indexOf(true) < noes.lastIndexOf(false);
  });
}

function looksLikeMatrix(table: Table, element: number, columns: number[]): boolean {
  const counts = columns.filter((column) => holdsCounts(table, column));
  const numbered = numberedAlike(table, columns);
  const slots = numbered.some((c) => ITEM.includes(plainName(stemOf(table, c) ?? "")));
  if (slots && !repeatsValues(table, numbered)) return false;
  if (counts.filter((column) => isFlag(table, column)).length > 1) return true;
  if (!table.isDistinct(element)) return false;
  const isValue = (cell: string): boolean => isMark(cell) || isNumeric(cell) || isAbsent(cell);
  const series = numbered.filter((column) => table.cells(column).every(isValue));
  if (areMarks(table, series) && series.some((column) => isFlag(table, column))) return true;
  if (series.length > 1 && (repeatsValues(table, series) || hasGaps(table, series))) return true;
  if (series.some((column) => isFlag(table, column) && hasNo(table, column))) return true;
  const hasZero = (column: number): boolean => table.cells(column).includes("0");
  return counts.filter(hasZero).length > 1 && !columns.some((c) => namesItems(table, c));
}

/** True unless most of a column's filled cells are marks or numbers. A stray is refused later. */
function holdsText(table: Table, column: number): boolean {
  const filled = table.cells(column).filter((cell) => cell !== "");
  return !table.holdsNumbers(column) && 2 * filled.filter(isCount).length < filled.length;
}

/** Refuses columns beside the marks that may hold the elements or the items. */
function checkRivals(table: Table, element: number, text: number[], numbers: number[]): void {
  const told = (column: number): boolean => namesItems(table, column) || listsItems(table, column);
  const repeated = !table.isDistinct(element);
  const rivals = [...text, ...numbers].filter((c) => told(c) || (repeated && !isProse(table, c)));
  if (rivals.length === 0) return;
  throw table.refusal(
    `the items may be in ${table.list(rivals)} or be the columns of 0 and 1; ` +
      "give `itemColumn`, or `excludeColumns` to leave only the ids and the marks",
  );
}

/** Refuses columns of numbers that may be a cost, or something else, and not counts. */
function checkCounts(table: Table, items: number[], numbers: number[]): void {
  const numbered = new Set(numberedAlike(table, items));
  const doubtful = numbers.filter((column) => {
    if (numbered.has(column)) return false;
    const outer = column === items[0] || column === items[items.length - 1];
    const apart = 2 * numbered.size >= items.length || isAttribute(table, column);
    return apart || !holdsCounts(table, column) || (outer && !hasNo(table, column));
  });
  if (doubtful.length === 0) return;
  throw table.refusal(
    `beside the columns that mark items, it is not clear what the numbers in ${table.list(doubtful)} are; ` +
      "give `costColumn` or `excludeColumns`, or write them as 0 and 1 if they mark an item; " +
      "for distances, give `radius`",
  );
}

/** The items among `columns`, if the table has a column of marks or counts for each item. */
export function matrixItems(
  table: Table,
  element: number,
  columns: number[],
): number[] | undefined {
  if (areMarks(table, columns)) return columns;
  if (!looksLikeMatrix(table, element, columns)) return undefined;
  const series = new Set(columns.filter((c) => isFlag(table, c)).map((c) => stemOf(table, c)));
  series.delete(undefined);
  const text = columns.filter((c) => holdsText(table, c) && !series.has(stemOf(table, c)));
  const items = except(columns, ...text);
  const numbers = items.filter((c) => table.holdsNumbers(c) && !holdsMarks(table, c));
  checkRivals(table, element, text, numbers);
  checkCounts(table, items, numbers);
  return items;
}
