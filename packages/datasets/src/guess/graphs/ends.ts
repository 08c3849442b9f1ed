import { isDuration, names, wordsIn } from "../names";
import type { Table } from "../../table/table";

/** Beyond this, a table without a header is more likely a matrix or adjacency lists. */
const MOST_UNNAMED = 5;
/** With fewer rows, a column may count them by chance. */
const TELLING_ROWS = 4;

const IDENTIFIER = /* @__PURE__ */ names("id no nr key index idx uuid");
const ROW = /* @__PURE__ */ names("edge link arc row record relation relationship");
const MEASURE = /* @__PURE__ */ names(
  "weight distance dist length km miles amount quantity qty count total rating stars score cost price",
);

/** True if a name says that its numbers measure something. */
export function isMeasure(name: string): boolean {
  return isDuration(name) || wordsIn(name).some((word) => MEASURE.includes(word));
}

/** True for a name such as "order_id", whose numbers measure nothing. */
export function isIdentifier(name: string): boolean {
  return IDENTIFIER.includes(wordsIn(name).at(-1) ?? "") || /^(edge|link|row)id$/i.test(name);
}

/** True if NetworkX's dictionaries follow the ends, and take up any number of words. */
export function hasAttributes({ body }: Table): boolean {
  return body[0]?.[2]?.startsWith("{") === true;
}

/** True if a column goes up by one in each row. */
export function countsRows(table: Table, column: number): boolean {
  const cells = table.cells(column).map(Number);
  return cells.every((cell, at) => cell === cells[0] + at);
}

function unclear(table: Table): Error {
  const doubt = `it is not clear which of the columns ${table.list()} hold an edge's ends`;
  return table.refusal(`${doubt}; give \`sourceColumn\` and \`targetColumn\``);
}

/** True if the first two columns share values, as the two ends of edges do. */
function arePaired(table: Table, [first, second]: number[]): boolean {
  const cells = new Set(table.cells(first));
  return table.cells(second).some((cell) => cells.has(cell));
}

/** The only two columns that are named as a pair, as "node1" and "node2" or "a_id" and "b_id" are. */
function namedPair(table: Table, open: number[]): number[] | undefined {
  const words = open.map((column) => wordsIn(table.label(column).replace(/\d+/g, " $& ")));
  const stem = (at: number, marks: RegExp): string | undefined =>
    words[at].some((word) => marks.test(word))
      ? words[at].filter((word) => !marks.test(word)).join("")
      : undefined;
  const pairs = open.slice(1).flatMap((second, at) => {
    const first = stem(at, /^[1a]$/);
    const paired = first !== undefined && first === stem(at + 1, /^[2b]$/);
    return paired && !isMeasure(first) ? [[open[at], second]] : [];
  });
  return pairs.length === 1 ? pairs[0] : undefined;
}

/** True for a name such as "edge_id" or "link". */
function namesEdges(name: string): boolean {
  const [first, ...rest] = wordsIn(name.replace(/id$/i, " id")).filter(Boolean);
  return (
    ROW.includes(first) && rest.every((word) => IDENTIFIER.includes(word) || word === "number")
  );
}

/** True if the first of three columns may name the row, and the other two be its ends. */
function mayLabelRows(table: Table, open: number[]): boolean {
  const [first, second, third] = open.map((column) => table.label(column));
  if (isMeasure(third) || table.cells(open[2]).some((cell) => /\d[.,]\d/.test(cell))) return false;
  if (isIdentifier(third) || (isIdentifier(first) && !isIdentifier(second))) return true;
  return table.body.length >= TELLING_ROWS && countsRows(table, open[0]);
}

/** The columns for `needed` ends that no name points to. */
export function spareEnds(table: Table, free: number[], needed: number): number[] {
  const telling = table.telling(free);
  let open = telling.length >= needed ? telling : free;
  if (!table.names) {
    if (open.length > MOST_UNNAMED && !hasAttributes(table)) throw unclear(table);
    return open;
  }
  if (open.length > needed && namesEdges(table.label(open[0]))) open = open.slice(1);
  if (needed === 2 && open.length > 2) {
    const pair = namedPair(table, open);
    if (pair && (pair[0] === open[0] || pair[0] === open[1])) return pair;
    if (mayLabelRows(table, open)) throw unclear(table);
  }
  const rivals = open.slice(needed).some((column) => !table.holdsNumbers(column));
  if (open.length < needed || (rivals && (needed < 2 || !arePaired(table, open))))
    throw unclear(table);
  return open;
}
