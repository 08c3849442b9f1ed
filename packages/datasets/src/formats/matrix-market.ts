import type { Id, SetElement, Vertex } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { GraphBuilder } from "../gather/graph-builder";
import { SetBuilder } from "../gather/set-builder";
import { noteUnweighted } from "../unused";
import { checkEntries } from "./entries";
import type { GraphOptions, SetOptions } from "../options";
import type { Gathered } from "../plan";
import type { Subject } from "../subject";
import type { Words } from "../text/words";
import type { FileFormat } from "./format";

const BANNER =
  /^%+\s*matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|pattern|complex)\s+(general|symmetric|skew-symmetric|hermitian)/;

interface Matrix {
  /** True if every entry is listed, column by column. */
  readonly dense: boolean;
  /** The numbers in an entry's value. */
  readonly parts: number;
  readonly symmetric: boolean;
  readonly skew: boolean;
  readonly rows: number;
  readonly columns: number;
  readonly entries: number;
  /** The line of the sizes. */
  readonly line: number;
}

function readSizes({ input, account }: Subject, words: Words): Matrix {
  const banner = input.lines.find((line) => line !== "") ?? "";
  const [, storage, field, symmetry] = BANNER.exec(banner.toLowerCase()) ?? [];
  if (storage === undefined) {
    const example = "%%MatrixMarket matrix coordinate real general";
    throw account.refusal(`expected a banner such as "${example}", but found ${show(banner)}`, 1);
  }
  const rows = words.wholeNumber(0, "the number of rows");
  const columns = words.wholeNumber(1, "the number of columns");
  const dense = storage === "array";
  const symmetric = symmetry !== "general";
  const skew = symmetry === "skew-symmetric";
  if (symmetric && rows !== columns)
    throw words.reading.refusal("a symmetric matrix must be square");
  const all = symmetric ? (rows * (rows + (skew ? -1 : 1))) / 2 : rows * columns;
  const entries = dense ? all : words.wholeNumber(2, "the number of entries");
  words.endsAfter(dense ? 2 : 3);
  const parts = field === "pattern" ? 0 : field === "complex" ? 2 : 1;
  return { dense, parts, symmetric, skew, rows, columns, entries, line: words.reading.line };
}

/** A number, whose exponent Fortran may mark with D. */
function realAt(words: Words, index: number): number {
  const value = words.number(index);
  if (!Number.isNaN(value)) return value;
  const fortran = /^([+-]?[\d.]+)d([+-]?\d+)$/i.exec(words.text(index));
  return fortran ? Number(`${fortran[1]}e${fortran[2]}`) : NaN;
}

/** An entry's value; its modulus if it is complex. */
function valueAt(words: Words, index: number, { parts }: Matrix): number {
  if (parts === 0) return 1;
  words.endsAfter(index + parts);
  const first = realAt(words, index);
  const value = parts === 1 ? first : Math.hypot(first, realAt(words, index + 1));
  if (Number.isNaN(value) && !/^nan$/i.test(words.text(index)))
    throw words.unexpected(index, "the entry's value");
  return value;
}

/** Calls `visit` for each entry that the file stores, but for the zeros of a dense matrix. */
async function eachEntry(
  subject: Subject,
  words: Words,
  visit: (row: number, column: number, value: number, matrix: Matrix) => void,
): Promise<Matrix> {
  const { account } = subject;
  let matrix: Matrix | undefined;
  let entries = 0;
  let row = 0;
  let column = 1;
  await subject.scan(words, () => {
    if (!matrix) {
      matrix = readSizes(subject, words);
      if (matrix.skew) row = 1;
      return;
    }
    if (++entries > matrix.entries) checkEntries(words.reading, "entries", matrix.entries, entries);
    if (!matrix.dense) {
      row = words.ordinal(0, matrix.rows, "a row");
      column = words.ordinal(1, matrix.columns, "a column");
    } else if (++row > matrix.rows) {
      column++;
      row = matrix.symmetric ? column + Number(matrix.skew) : 1;
    }
    const value = valueAt(words, matrix.dense ? 0 : 2, matrix);
    if (value !== 0 || !matrix.dense) visit(account.idAt(row), account.idAt(column), value, matrix);
  });
  if (!matrix) throw words.reading.refusal("expected the matrix's sizes, but the file ends");
  checkEntries(words.reading, "entries", matrix.entries, entries);
  return matrix;
}

/** Matrix Market as sets: a column is an element, and covers the rows where it is not zero. */
async function readMatrixSets(subject: Subject<SetOptions>): Promise<Gathered<SetElement>> {
  const words = subject.words();
  const builder = new SetBuilder(subject, words.reading);
  const { rows, columns, line, symmetric } = await eachEntry(
    subject,
    words,
    (row, column, value, matrix) => {
      if (value === 0) return;
      builder.add(column, row);
      if (matrix.symmetric && row !== column) builder.add(row, column);
    },
  );
  if (!symmetric && !subject.options.transpose) {
    subject.account.note("Each column is an element, and covers rows; see `transpose`.");
  }
  builder.declare(columns, rows, line, subject.account.firstId);
  return builder.gather();
}

const rowId = (row: number): Id => `row:${row}`;
const columnId = (column: number): Id => `column:${column}`;

/** Matrix Market as a graph. One that is not square joins rows to columns. */
async function readMatrixGraph(subject: Subject<GraphOptions>): Promise<Gathered<Vertex>> {
  const words = subject.words();
  const builder = new GraphBuilder(subject, words.reading);
  let weighed = false;
  const { rows, columns, line } = await eachEntry(subject, words, (row, column, value, matrix) => {
    weighed ||= value !== 1;
    if (matrix.rows !== matrix.columns) return builder.add(rowId(row), columnId(column), value);
    builder.add(row, column, value);
    if (matrix.skew && builder.weighted && value !== 0) builder.add(column, row, -value);
    else if (matrix.symmetric) builder.mirror(row, column, value);
  });
  if (weighed && !builder.weighted) noteUnweighted(subject.account, "the matrix");
  const idAt = (ordinal: number): number => subject.account.idAt(ordinal);
  if (rows === columns) {
    builder.declare(rows, line, idAt);
  } else {
    subject.account.note(
      'The matrix is not square, so its vertices are "row:1", "column:1" and so on.',
    );
    builder.declare(rows, line, (row) => rowId(idAt(row)));
    builder.declare(columns, line, (column) => columnId(idAt(column)));
  }
  return builder.gather();
}

export const MATRIX_MARKET: FileFormat = {
  reads: ["sets", "graph"],
  takes: ["transpose"],
  marked: ({ input }) => /^%+\s*MatrixMarket/i.test(input.lines.find(Boolean) ?? ""),
  readers: { sets: readMatrixSets, graph: readMatrixGraph },
};
