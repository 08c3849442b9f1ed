import type { Column, SetOptions } from "../../options";
import { COST, ELEMENT, plainName } from "../names";
import { except, type Table } from "../../table/table";
import { areMarks, isFlag } from "./marks";
import { matrixItems } from "./matrix";
import { byName } from "./named-columns";
import { itemOf, type Columns, type Given } from "./shape";

/** True if what begins a row also turns up later in rows, so that it is an item too. */
function areBaskets({ body }: Table): boolean {
  const later = new Set(body.flatMap((row) => row.slice(1)));
  const measured = body.some((row) => row.some((cell) => /^-?\d*[.,]\d+$/.test(cell)));
  const repeating = body.filter((row) => new Set(row).size < row.length).length > body.length / 2;
  return !measured && !repeating && body.some((row) => later.has(row[0]));
}

/** True if what begins a row is plainly not one of the items after it. */
function startsWithIds(table: Table, ragged: boolean): boolean {
  const numbers = table.body.every((row) => row.slice(1).every((cell) => /^\d+$/.test(cell)));
  const apart = (numbers && !table.holdsNumbers(0)) || (ragged && table.body.length >= 8);
  return apart && table.isDistinct(0) && !areBaskets(table);
}

function unclear(table: Table): Error {
  return table.refusal(
    "it is not clear what the columns are; give `idColumn` and `itemColumn`, or `idColumn` alone " +
      'if all later cells are items, or `format` "fimi" with `delimiter` if every cell is an item; ' +
      "for distances, see `radius`",
  );
}

/** The columns of a table without a header: element, item and cost. Undefined for baskets. */
function byPosition(table: Table, element?: number, cost?: number): Columns | undefined {
  const widths = new Set(table.body.map((row) => row.length));
  if (widths.size === 1 && widths.has(1)) throw unclear(table);
  const widest = Math.max(2, ...widths);
  const kept = except([...Array(widest).keys()], ...table.excluded);
  const id = element ?? kept[0];
  const rest = except(kept, id, cost);
  if (rest.length === 0) throw unclear(table);
  const priced = kept.length === 3 && cost === undefined && table.holdsNumbers(kept[2]);
  const alike = priced && widths.size > 1 && kept.every((column) => table.holdsNumbers(column));
  const columns = { element: id, cost, item: rest[0] };
  if (rest.length > 2 && widths.size === 1 && !areMarks(table, [id, ...rest])) {
    const labelled = element !== undefined || !table.holdsNumbers(id);
    const marked = rest.filter((c) => table.holdsNumbers(c) && isFlag(table, c)).length > 1;
    const likely = areMarks(table, rest) || (labelled && marked);
    const items = likely ? matrixItems(table, id, rest) : undefined;
    if (items) return { ...columns, shape: "marks", items };
  }
  if (rest.length === 1 && !(widths.has(1) && element === undefined && areBaskets(table)))
    return { ...columns, shape: "cell" };
  if (priced && !alike && rest[1] === kept[2]) return { ...columns, shape: "cell", cost: kept[2] };
  if (element !== undefined && rest[0] > Math.max(element, cost ?? 0))
    return { ...columns, shape: "rest" };
  if (cost === undefined && startsWithIds(table, widths.size > 1))
    return { ...columns, shape: "rest" };
  const whole = cost === undefined && table.excluded.size === 0;
  if (whole && areBaskets(table) && !areMarks(table, rest)) return undefined;
  throw unclear(table);
}

/** The columns of a table whose every value is an item. A first column that never repeats is the id. */
function byValue(table: Table, given: Given): Columns {
  const all = except(table.columns(), ...given.items);
  const cost = given.cost ?? table.named(COST, all);
  const labels = table.body.length > 2 && all[0] === 0 && table.isDistinct(0);
  const element = given.element ?? table.named(ELEMENT, all) ?? (labels ? 0 : undefined);
  const items = given.items.length > 0 ? given.items : except(table.columns(1), element, cost);
  return { shape: "values", element, cost, items };
}

/** The columns that `itemColumn` names: one, or several with commas between them. */
function givenItems(table: Table, given: Column | undefined): number[] {
  const whole = table.names?.some((name) => plainName(name) === plainName(String(given)));
  const parts = typeof given === "string" && !whole ? given.split(",") : [given];
  return parts.flatMap((part) => table.given("itemColumn", part) ?? []);
}

/** Where a table keeps its sets. Undefined if each row is a set, and each cell an item. */
export function findColumns(table: Table, options: SetOptions): Columns | undefined {
  const element = table.given("idColumn", options.idColumn);
  const items = givenItems(table, options.itemColumn);
  const cost = table.given("costColumn", options.costColumn);
  table.exclude(options.excludeColumns);
  if (options.valueItems) return byValue(table, { element, items, cost });
  if (table.names) return byName(table, { element, items, cost });
  if (items.length === 0) return byPosition(table, element, cost);
  const open = except(table.columns(), element, ...items, cost);
  const first = element ?? open.shift() ?? except([0, 1, 2], ...items, cost)[0];
  const priced = open.length === 1 && table.holdsNumbers(open[0]);
  return { ...itemOf(items), element: first, cost: cost ?? (priced ? open[0] : undefined) };
}
