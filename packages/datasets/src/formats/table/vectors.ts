import type { Id, Point } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { classified, named, point } from "../../elements";
import { holdsVectors, vectorColumns } from "../../guess/vectors";
import type { VectorOptions } from "../../options";
import type { Plan } from "../../plan";
import type { Subject } from "../../subject";
import { costIn, idIn } from "../../table/cells";
import { ID } from "../../guess/names";
import { entriesOf } from "../../table/literals";
import type { Rows } from "../../table/rows";
import { except, type Table } from "../../table/table";
import { HASH, isBlank, LF, PERCENT, QUOTE } from "../../text/ascii";
import { noteLabels } from "../dimensions";

export const VECTOR_TABLE = { roles: [ID, ["cost"]], numbered: true };

const NO_NUMBERS = "no column of numbers is left to make vectors of; see `columns` and `delimiter`";

/** The summary names this many of the dimensions. */
const NAMES_SHOWN = 12;

/** Reads the current row's vector by way of `vector`, which is reused. */
function vectorIn(rows: Rows, table: Table, columns: number[], id: Id, vector: number[]): number[] {
  if (columns.length === 0) throw rows.reading.refusal(NO_NUMBERS);

  for (let i = 0; i < columns.length; i++) {
    const value = (vector[i] = rows.number(columns[i]));
    if (value - value === 0) continue;
    const cell = rows.text(columns[i]);
    const problem = `has ${cell === "" ? "nothing" : show(cell)} in column ${table.list([columns[i]])}`;
    throw rows.reading.refusal(
      `element ${show(id)} ${problem}; give it a number, or see \`excludeColumns\``,
    );
  }
  return vector.slice();
}

/** Reads the current row's vector where some of its columns hold lists. */
function listedVector(rows: Rows, columns: number[], id: Id, length: number | undefined): number[] {
  const vector = columns.flatMap((column) => {
    const text = rows.list(column) ? "" : rows.text(column);
    return (
      rows.list(column) ?? (/^[[(]/.test(text) ? entriesOf(text).map(Number) : rows.number(column))
    );
  });
  if (vector.length === 0 || !vector.every(Number.isFinite))
    throw rows.reading.refusal(`element ${show(id)} has no vector of finite numbers`);
  if (vector.length === (length ?? vector.length)) return vector as number[];
  throw rows.reading.refusal(
    `element ${show(id)} has ${vector.length} dimensions, but the first has ${length}`,
  );
}

/** Tells whether the line that starts at `at` is a row of data. */
function rowTest(delimiter: string): (block: Uint8Array, at: number) => boolean {
  const separator = delimiter.charCodeAt(0);
  return (block, at) => {
    while (isBlank(block[at])) at++;
    if (block[at] === HASH) return false;
    if (block[at] === PERCENT)
      return delimiter !== " " && block.subarray(at, block.indexOf(LF, at)).includes(separator);
    while (isBlank(block[at]) || block[at] === separator || block[at] === QUOTE) at++;
    return block[at] !== LF;
  };
}

/** A table with a point in each row. */
export function readVectorTable(subject: Subject<VectorOptions>, table: Table): Plan<Point> {
  const { account, costs, options } = subject;
  const [first = [], second = []] = table.body;
  // word2vec starts with the numbers of words and of dimensions.
  const sized =
    !table.names &&
    first.length === 2 &&
    second.length > 2 &&
    first[1] === String(second.length - 1);
  if (sized) table.dropFirstRow();
  const {
    id: idAt,
    cost: costAt,
    class: classAt,
    vector,
    unused: spare,
  } = vectorColumns(table, sized ? { idColumn: 1, ...options } : options);
  // A label that repeats is a class, and no name.
  const nameAt =
    idAt === undefined ? undefined : table.display(spare.filter((c) => table.isDistinct(c)));
  const unused = except(spare, nameAt);
  const listed = vector.some((column) => holdsVectors(table, column));
  if (table.body.length > 0) {
    if (vector.length === 0) throw table.refusal(NO_NUMBERS);
    const reason = listed ? "beside the column of vectors" : "as they do not hold numbers";
    if (unused.length > 0)
      account.note(
        `Left out, ${reason}: the columns ${table.list(unused)}; see \`idColumn\`, \`by\` or \`excludeColumns\`.`,
      );
  }
  const counting = first.length > 2 && first.every((cell, at) => cell === String(at));
  if (counting && !table.names && options.header === undefined)
    account.note(
      "The first row is read as a point, but may number the columns as pandas does; see `header`.",
    );
  if (costAt !== undefined) costs.expect();
  if (table.names)
    noteLabels(
      subject,
      vector.map((column) => table.label(column)),
    );
  table.assign({
    id: idAt,
    name: nameAt,
    cost: costs.fromInput ? costAt : undefined,
    class: classAt,
  });
  if (table.names && account.facts.columns) {
    const names = vector.slice(0, NAMES_SHOWN).map((column) => table.label(column));
    const more = vector.length > NAMES_SHOWN ? ", …" : "";
    account.facts.columns = { ...account.facts.columns, vector: names.join(", ") + more };
  }
  if (!listed) account.facts.dimensions = vector.length;
  const reader = (rows: Rows): (() => Point) => {
    const { reading } = rows;
    const numbers: number[] = [];
    return () => {
      rows.endsAfter(table.width);
      const id = idAt === undefined ? reading.positionId() : idIn(rows, idAt, "the id");
      const cost = costs.of(id, costIn(rows, costAt, id, costs), reading.line);
      const values = listed
        ? listedVector(rows, vector, id, account.facts.dimensions)
        : vectorIn(rows, table, vector, id, numbers);
      account.facts.dimensions ??= values.length;
      const made = point(id, cost, values);
      if (nameAt !== undefined) named(made, rows.text(nameAt));
      if (classAt === undefined) return made;
      return classified(made, String(idIn(rows, classAt, "the class")));
    };
  };
  const isElement = table.body.some((row) => row.some((cell) => cell.includes("\n")))
    ? undefined
    : rowTest(table.delimiter);
  return table.stream([...vector, costAt], reader, { resumable: true, isElement });
}
