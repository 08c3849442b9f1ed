import type { Id, SetElement } from "@subcover/core";
import { SetBuilder } from "../../gather/set-builder";
import { transposed } from "../../gather/transpose";
import type { SetOptions } from "../../options";
import type { Plan } from "../../plan";
import type { Subject } from "../../subject";
import { costIn, idIn } from "../../table/cells";
import { ELEMENT, ITEM } from "../../guess/names";
import type { Rows } from "../../table/rows";
import type { Table } from "../../table/table";
import { Reading } from "../../text/reading";
import { idOf } from "../../text/words";
import { findColumns } from "../../guess/sets/columns";
import { explain } from "./explain-sets";
import { basketReader } from "../fimi";
import { itemSplitter } from "../../guess/sets/item-lists";
import { saysYes } from "../../guess/sets/marks";
import { SET_COST } from "../../guess/sets/roles";
import type { CellColumns, Columns } from "../../guess/sets/shape";

export const SET_TABLE = { roles: [ELEMENT, ITEM, SET_COST] };

/** Gives each item of the current row to `add`. */
type ItemReader = (rows: Rows, add: (item: Id) => void) => void;

function markReader(table: Table, columns: number[]): ItemReader {
  const items = columns.map((column) => idOf(table.label(column)));
  return (rows, add) => {
    for (let i = 0; i < columns.length; i++) if (saysYes(rows, columns[i])) add(items[i]);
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

function cellReader(
  subject: Subject<SetOptions>,
  table: Table,
  columns: Columns & CellColumns,
): ItemReader {
  const { element, item, scope = [] } = columns;
  const split = itemSplitter(subject, table, [element, ...scope], item);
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

function itemReader(subject: Subject<SetOptions>, table: Table, columns: Columns): ItemReader {
  if (columns.shape === "marks") return markReader(table, columns.items);
  if (columns.shape === "rest") return restReader(table, columns.item, columns.cost);
  return cellReader(subject, table, columns);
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
  explain(subject, table, { ...columns, cost });
  if (cost !== undefined) costs.expect();
  const covered = columns.shape === "cell" ? columns.covered : undefined;
  const rows = table.rows([cost], new Reading(account));
  const builder = new SetBuilder(subject, rows.reading);
  const readItems = itemReader(subject, table, columns);
  const width = Math.max(table.width, 2, (columns.cost ?? 0) + 1);
  let id: Id;
  const price = (element: Id): void =>
    builder.elements.price(element, costIn(rows, cost, element, costs));
  const add = (item: Id): void => {
    builder.add(id, item);
    if (options.transpose) price(item);
  };
  await table.scan(rows, () => {
    if (columns.shape !== "rest") rows.endsAfter(width);
    id = idIn(rows, columns.element, "the element's id");
    if (!options.transpose) price(id);
    if (covered === undefined || saysYes(rows, covered)) readItems(rows, add);
    else if (options.transpose) readItems(rows, price);
  });
  return builder.finish();
}
