// A matrix with nothing but numbers, as NumPy's savetxt writes it. As sets, a row covers the columns
// where it is above 0. As a graph, it is an adjacency matrix.
import type { Id, SetElement, Vertex } from "@subcover/core";
import { setElement } from "../elements";
import { GraphBuilder } from "../gather/graph-builder";
import { dataLines } from "../guess/delimiter";
import { NO, saysYes } from "../guess/sets/marks";
import type { AllOptions, GraphOptions, SetOptions } from "../options";
import type { Gathered, Plan } from "../plan";
import type { Subject } from "../subject";
import { idIn } from "../table/cells";
import { Table } from "../table/table";
import { Reading } from "../text/reading";
import { idOf } from "../text/words";
import { noteUnweighted } from "../unused";
import { checkEntries } from "./entries";
import { COLUMN_OPTIONS, type FileFormat, type Kind } from "./format";

export const DISTANCES =
  "these look like distances, which do not say what covers what; give `radius`, or `itemColumn` if they are items";

const MOST_CELLS = 200_000;
const MOST_TITLES = 3;
/** Wider than this, no table of edges is read without a header. */
const WIDEST_EDGES = 5;

const valueOf = (cell: string): number =>
  /^true$/i.test(cell) ? 1 : /^false$/i.test(cell) ? 0 : cell === "" ? NaN : Number(cell);

/** The first rows, if all are numbers and as long as each other, below any narrower title. */
function sampleRows(subject: Subject): number[][] | undefined {
  const rows: number[][] = [];
  let titles = 0;
  let widestTitle = 0;
  for (const line of dataLines(subject)) {
    const bare = line.replaceAll('"', "").replace(/(?<![,;])[,;]+$/, "");
    if (bare === "") continue;
    const cells = bare.split(bare.includes(";") ? ";" : /\s*,\s*|\s+/);
    const row = cells.map((cell) => valueOf(cell.replace(",", ".")));
    if (rows.length === 0 && Number.isNaN(row[0]) && titles++ < MOST_TITLES) {
      widestTitle = Math.max(widestTitle, line.split(/[,;\t]/).filter(Boolean).length);
      continue;
    }
    if (row.includes(NaN) || row.length !== (rows[0] ?? row).length) return undefined;
    // Between blanks, a title cannot be told from a header.
    if (titles > 0 && (widestTitle >= row.length - 1 || !/[,;\t]/.test(line))) return undefined;
    if (rows.length === 0 && row.length < 2) return undefined;
    if (rows.push(row) * row.length > MOST_CELLS) break;
    // Nothing so narrow is a matrix once it holds another number, unless it is square.
    if (rows.length > row.length && row.length < 4 && row.some((value) => value > 1))
      return undefined;
  }
  return rows.length > 0 ? rows : undefined;
}

/** True for the top of a square matrix that is 0 on its diagonal alone, and is not just 0 and 1. */
export function areDistances(rows: readonly (readonly (string | number)[])[]): boolean {
  const isZero = (cell: string | number): boolean => NO.test(String(cell));
  return (
    rows.length > 2 &&
    rows.length <= rows[0].length &&
    rows.every((row, at) => row.every((cell, column) => isZero(cell) === (column === at))) &&
    rows.some((row) => row.some((cell) => !isZero(cell) && Number(cell) !== 1))
  );
}

function isSymmetric(rows: number[][]): boolean {
  return rows.every((row, at) => rows.every((other, column) => row[column] === other[at]));
}

/** Nobody lists an item twice in most sets, so rows that repeat 0 are not lists of items. */
function isIncidence(rows: number[][], paired: boolean): boolean {
  const [{ length: width }] = rows;
  if (rows.every((row) => row.every((value) => value === 0 || value === 1)))
    return (
      width > 2 || (width === 2 && !paired && rows.length > 2 && rows.some(([a, b]) => a === b))
    );
  if (areDistances(rows) && isSymmetric(rows)) return true;
  const sparse = rows.filter((row) => row.indexOf(0) < row.lastIndexOf(0));
  const counts = rows.every((row) => row.every((value) => Number.isInteger(value) && value >= 0));
  // A first column that never repeats holds ids, and a first row that never does is a header.
  const labelled = [rows[0], rows.map(([first]) => first)].some(
    (list) => new Set(list).size === list.length,
  );
  return (
    counts &&
    width > 3 &&
    !labelled &&
    2 * sparse.length > rows.length &&
    rows.some(([first]) => first === 0)
  );
}

function isAdjacency(rows: number[][], whole: boolean): boolean {
  const [{ length: width }] = rows;
  const all = whole && rows.length * width <= MOST_CELLS;
  if (width < 3 || (all ? rows.length !== width : rows.length > width)) return false;
  const few = new Set(rows.flat()).size <= 2;
  const hollow = rows.every((row, at) => row[at] === 0);
  if (width > WIDEST_EDGES) return true;
  return hollow ? few || width > 3 || isSymmetric(rows) : few && isSymmetric(rows);
}

function looksLikeMatrix(subject: Subject<AllOptions>, kind: Kind): boolean {
  const { options, input } = subject;
  const told = COLUMN_OPTIONS.some((name) => options[name] !== undefined);
  if ((kind !== "sets" && kind !== "graph") || told || options.header || options.valueItems)
    return false;
  const rows = sampleRows(subject);
  // Two delimited cells may well be an element and its item.
  const paired = /[,;\t]/.test(dataLines(subject)[0] ?? "");
  return (
    rows !== undefined &&
    (kind === "sets" ? isIncidence(rows, paired) : isAdjacency(rows, input.whole))
  );
}

async function open(subject: Subject): Promise<Table> {
  const table = await Table.open(subject, { roles: [], header: false });
  table.isIn("matrix");
  return table;
}

async function readIncidenceMatrix(subject: Subject<SetOptions>): Promise<Plan<SetElement>> {
  const { account, costs, options } = subject;
  const table = await open(subject);
  if (options.format === undefined) {
    if (areDistances(table.body)) throw table.refusal(DISTANCES);
    account.note(
      "Each row is read as a set, which covers the columns where it is above 0; see `transpose`.",
    );
  }
  return table.stream([], (rows) => () => {
    const { reading } = rows;
    if (rows.count !== table.width)
      throw reading.refusal(
        `this row has ${rows.count} cells, but the matrix has ${table.width} columns`,
      );
    const items: Id[] = [];
    for (let column = 0; column < rows.count; column++)
      if (saysYes(rows, column)) items.push(account.idAt(column + 1));
    const id = reading.positionId();
    return setElement(id, costs.of(id, undefined, reading.line), items.slice());
  });
}

/** An adjacency matrix. If it has a header, that and the first column name the vertices. */
export async function readAdjacencyMatrix(
  subject: Subject<GraphOptions>,
  table: Table,
): Promise<Gathered<Vertex>> {
  const { account, options } = subject;
  const reading = new Reading(account);
  const builder = new GraphBuilder(subject, reading);
  const first = table.names ? 1 : 0;
  const columns = table.columns().slice(first);
  const ids = columns.map((column) =>
    table.names ? idOf(table.label(column)) : account.idAt(column + 1),
  );
  ids.forEach((id) => builder.vertices.numberOf(id));
  const rows = table.rows(columns, reading);
  let weighed = false;
  await table.scan(rows, () => {
    if (reading.position === ids.length) checkEntries(reading, "rows", ids.length, Infinity);
    const from = ids[reading.position++];
    if (table.names && idIn(rows, 0, "the vertex") !== from)
      throw rows.unexpected(0, `the row of ${table.list([reading.position])}`);
    rows.endsAfter(table.width);
    if (!table.names && rows.count < table.width) throw rows.unexpected(rows.count, "a number");
    for (const column of columns) {
      if (rows.isEmpty(column) || rows.integers[column] === 0) continue;
      const number = rows.number(column);
      const weight = Number.isNaN(number) ? Number(saysYes(rows, column)) : number;
      weighed ||= weight !== 0 && weight !== 1;
      if (weight !== 0) builder.add(from, ids[column - first], weight);
    }
  });
  checkEntries(reading, "rows", ids.length, reading.position);
  const graph = await builder.gather();
  const { edges = 0, mergedRepeats = 0 } = account.facts;
  if (weighed && !builder.weighted) noteUnweighted(account, "the matrix");
  if (weighed && edges === (ids.length * (ids.length - 1)) / (options.directed ? 1 : 2))
    account.note("Every two vertices are joined. If the numbers are distances, see `radius`.");
  if (!options.directed && mergedRepeats < edges)
    account.note("The matrix is not symmetric, but each edge is read both ways; see `directed`.");
  return graph;
}

export const MATRIX: FileFormat = {
  reads: ["sets", "graph"],
  guessed: looksLikeMatrix,
  readers: {
    sets: readIncidenceMatrix,
    graph: async (subject) => readAdjacencyMatrix(subject, await open(subject)),
  },
};
