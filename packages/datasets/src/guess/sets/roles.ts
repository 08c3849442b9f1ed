// What the name and the cells of one column say of its role in a table of sets.
import { COST, isDuration, ITEM, names, plainName, wordsIn, type Names } from "../names";
import { except, type Table } from "../../table/table";
import { isPlural } from "../../table/lists";
import { hasNo, holdsMarks, isCount, isFlag, isMark } from "./marks";

export const SET_COST = [...COST, "weight"];

const PROSE = /* @__PURE__ */ names("description desc comment note remark summary detail title");
const FILE = /* @__PURE__ */ names("file filename filepath path module class source");
/** Places that are numbered afresh in each file. */
const PLACE = /* @__PURE__ */ names("line lineno linenum branch branche statement stmt block");
const COVERABLE = /* @__PURE__ */ names("requirement mutant skill feature covered cover item");
const ATTRIBUTE = /* @__PURE__ */ names("total sum priority rank size score risk severity");
const DISTANCE = /* @__PURE__ */ names(
  "distance dist km kilometer kilometre mile meter metre travel",
);
const HITS = /* @__PURE__ */ names(
  "hitcount count executed executions executioncount calls visits visited present iscovered ishit",
);
/** Seconds since 1970 are more than this, and hardly any duration is. */
const TIMESTAMP = 1e9;

/** True if a word in a column's name is one of `known`, or its plural. */
function mentions(table: Table, column: number, known: Names): boolean {
  return wordsIn(table.label(column)).some((word) => known.includes(word.replace(/s$/, "")));
}

/** True for a column that describes its row to a person. */
export function isProse(table: Table, column: number): boolean {
  return mentions(table, column, PROSE);
}

/** True for a column whose numbers say something of the element, and count no item. */
export function isAttribute(table: Table, column: number): boolean {
  return mentions(table, column, ATTRIBUTE);
}

/** True if a column goes by the name of something that gets covered. */
export function namesItems(table: Table, column: number): boolean {
  if (isProse(table, column) || /\d/.test(table.label(column))) return false;
  return mentions(table, column, PLACE) || mentions(table, column, COVERABLE);
}

/** True if a column promises several items in a cell, and has them. */
export function listsItems(table: Table, column: number): boolean {
  if (table.holdsLists(column)) return true;
  const listed = (cell: string): boolean => /[;|,\n]|^\[|\d \d/.test(cell);
  return isPlural(table, column) && !isProse(table, column) && table.cells(column).some(listed);
}

/** A file and the places in it, if the columns are just that. */
export function placesInFile(table: Table, columns: number[]): number[] | undefined {
  const places = columns.filter((column) => mentions(table, column, PLACE));
  const files = except(columns, ...places);
  const fits = places.length === 1 && files.length === 1 && mentions(table, files[0], FILE);
  return fits ? [...files, ...places] : undefined;
}

/** True if a column has one value for each element, as a cost has. */
export function isPerElement({ body }: Table, element: number, column: number): boolean {
  const values = new Map(body.map((row) => [row[element], row[column]]));
  return body.every((row) => values.get(row[element]) === row[column]);
}

/** The columns among `free` that hold how long something takes. */
export function durations(table: Table, free: number[]): number[] {
  return free.filter((column) => {
    if (!isDuration(table.label(column)) || !table.holdsNumbers(column)) return false;
    const marks = holdsMarks(table, column) && hasNo(table, column);
    return !marks && !table.cells(column).some((cell) => Number(cell) >= TIMESTAMP);
  });
}

/** The columns among `free` that hold how far something is. */
export function distances(table: Table, free: number[]): number[] {
  return free.filter(
    (c) =>
      mentions(table, c, DISTANCE) &&
      !mentions(table, c, ["id"]) &&
      table.holdsNumbers(c) &&
      !holdsMarks(table, c),
  );
}

/** The column among `free` that says whether, or how often, a row's item is covered. */
export function coveredColumn(
  table: Table,
  free: number[],
  itemKnown: boolean,
): number | undefined {
  return free.find((column) => {
    const name = plainName(table.label(column));
    const counts = HITS.includes(name) || mentions(table, column, ["hit"]);
    if (!counts && !/^cover(s|ed)$/.test(name)) return false;
    const cells = table.cells(column);
    if (!cells.every(isCount) || cells.every((cell) => cell === "")) return false;
    if (!ITEM.includes(name)) return true;
    // Under such a name, numbers may as well be the items.
    const worded = cells.some((cell) => /^\D{2}/.test(cell) && isMark(cell));
    const others = except(free, column);
    if (itemKnown || worded || others.some((other) => namesItems(table, other))) return true;
    return isFlag(table, column) && table.named(["name"], others) === undefined;
  });
}
