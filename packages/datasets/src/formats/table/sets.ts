import type { Id, SetElement } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { counted } from "../../account";
import { SetBuilder } from "../../gather/set-builder";
import { transposed } from "../../gather/transpose";
import type { SetOptions } from "../../options";
import type { Plan } from "../../plan";
import type { Subject } from "../../subject";
import { costIn, idIn } from "../../table/cells";
import { ELEMENT, ITEM } from "../../guess/names";
import type { ListReader } from "../../table/lists";
import type { Rows } from "../../table/rows";
import { except, type Table } from "../../table/table";
import { Reading } from "../../text/reading";
import { idOf } from "../../text/words";
import { findColumns } from "../../guess/sets/columns";
import { eachInRange } from "../ranges";
import { explain } from "./explain-sets";
import { basketReader } from "../fimi";
import { itemSplitter } from "../../guess/sets/item-lists";
import { saysYes } from "../../guess/sets/marks";
import { isPerElement, SET_COST } from "../../guess/sets/roles";
import type { CellColumns, Columns } from "../../guess/sets/shape";

export const SET_TABLE = { roles: [ELEMENT, ITEM, SET_COST], marked: true };

/** Gives each item of the current row to `add`. */
type ItemReader = (rows: Rows, add: (item: Id) => void) => void;

function markReader(table: Table, columns: number[]): ItemReader {
  const items = columns.map((column) => idOf(table.label(column)));
  return (rows, add) => {
    for (let i = 0; i < columns.length; i++) if (saysYes(rows, columns[i])) add(items[i]);
  };
}

function valueReader(table: Table, columns: number[]): ItemReader {
  return (rows, add) => {
    for (const column of columns)
      if (!rows.isEmpty(column)) add(`${table.label(column)}=${rows.text(column)}`);
  };
}

function restReader(table: Table, first: number, cost: number | undefined): ItemReader {
  const skipped = new Set([...table.excluded, cost ?? -1].filter((column) => column >= first));
  const all = skipped.size === 0;
  return (rows, add) => {
    for (let column = first; column < rows.count; column++) {
      if (!rows.isEmpty(column) && (all || !skipped.has(column))) add(rows.id(column));
    }
  };
}

function cellReader({ item, scope = [] }: CellColumns, split: ListReader | undefined): ItemReader {
  const read: ItemReader = (rows, add) => {
    if (rows.isEmpty(item)) return;
    if (split) split(rows, item).forEach(add);
    else add(rows.id(item));
  };
  if (scope.length === 0) return read;
  return (rows, add) => {
    if (rows.isEmpty(item)) return;
    const prefix = scope.map((column) => idIn(rows, column, "a part of the item")).join(":");
    read(rows, (last) => add(`${prefix}:${last}`));
  };
}

function itemReader(table: Table, columns: Columns, split: ListReader | undefined): ItemReader {
  if (columns.shape === "rest") return restReader(table, columns.item, columns.cost);
  if (columns.shape === "cell") return cellReader(columns, split);
  return (columns.shape === "marks" ? markReader : valueReader)(table, columns.items);
}

/** A column without another role that names each element. */
function nameColumn(table: Table, columns: Columns): number | undefined {
  const { element } = columns;
  if (element === undefined || columns.shape === "rest") return undefined;
  const items = "items" in columns ? columns.items : [columns.item, ...(columns.scope ?? [])];
  const name = table.display(except(table.columns(), element, ...items));
  return name !== undefined && isPerElement(table, element, name) ? name : undefined;
}

/** A table of sets: a row for each element and item, or for each element. */
export async function readSetTable(
  subject: Subject<SetOptions>,
  table: Table,
): Promise<Plan<SetElement>> {
  const { account, costs, options } = subject;
  const columns = findColumns(table, options);
  if (columns === undefined) {
    table.isIn("fimi");
    account.note("Each row is read as a set, and each cell as an item; see `idColumn`.");
    const baskets = (own: Subject): Plan<SetElement> =>
      table.stream([], (rows) => basketReader(rows, own.costs));
    return options.transpose ? transposed(subject, baskets) : baskets(subject);
  }
  const priced = !options.transpose || options.costColumn !== undefined;
  const cost = priced ? columns.cost : undefined;
  const name = options.transpose ? undefined : nameColumn(table, columns);
  explain(subject, table, { ...columns, cost }, name);
  if (cost !== undefined) costs.expect();
  const covered = columns.shape === "cell" ? columns.covered : undefined;
  const reading = new Reading(account);
  const rows = table.rows([cost], reading);
  const builder = new SetBuilder(subject, reading);
  const cell = columns.shape === "cell" ? columns : undefined;
  const split =
    cell && itemSplitter(subject, table, [cell.element, ...(cell.scope ?? [])], cell.item);
  const readItems = itemReader(table, columns, split);
  // The commonest table has one plain item in a row, and is read without making a string of it.
  const plain = cell && !split && !cell.scope?.length && !options.transpose && !options.ranges;
  const itemNumber = plain ? rows.numberer(cell.item, builder.items) : undefined;
  const width = Math.max(table.width, 2, (columns.cost ?? 0) + 1);
  let id: Id = "";
  let number = 0;
  const price = (element: Id): void =>
    builder.elements.price(element, costIn(rows, cost, element, costs));
  const addOne = (item: Id): void => {
    builder.add(id, item);
    if (options.transpose) price(item);
  };
  const add = options.ranges ? (item: Id): void => eachInRange(item, reading, addOne) : addOne;
  const { element, shape } = columns;
  // In these shapes a row is a whole set, so a second row with its id is worth a word.
  const wholeSets = shape !== "cell" && !options.transpose;
  let repeated: Id | undefined;
  let uncovering = 0;
  await table.scan(rows, () => {
    if (shape !== "rest") rows.endsAfter(width);
    const last = id;
    id = element === undefined ? reading.positionId() : idIn(rows, element, "the element's id");
    reading.position++;
    if (!options.transpose) {
      // An element's rows mostly follow each other.
      if (id !== last) number = builder.elements.numberOf(id);
      builder.elements.price(id, costIn(rows, cost, id, costs), number);
    }
    if (name !== undefined) builder.names[number] ??= rows.text(name);
    if (wholeSets && reading.position > builder.elements.labels.length) repeated ??= id;
    if (covered !== undefined && !saysYes(rows, covered)) {
      uncovering++;
      if (options.transpose) readItems(rows, price);
    } else if (!cell || !itemNumber) readItems(rows, add);
    else if (!rows.isEmpty(cell.item)) builder.addNumbered(number, itemNumber());
  });
  if (repeated !== undefined) {
    const merged = counted(reading.position - builder.elements.labels.length, "row is", "rows are");
    account.note(
      `${merged} merged into an earlier one with the same id, such as ${show(repeated)}; see \`idColumn\`.`,
    );
  }
  if (uncovering > 0 && covered !== undefined) {
    const dropped = counted(uncovering, "row covers", "rows cover");
    account.note(
      `${dropped} nothing, as ${table.list([covered])} is 0 or false there; see \`excludeColumns\`.`,
    );
  }
  return builder.gather();
}
