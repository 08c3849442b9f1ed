import { show } from "@subcover/core/internal";
import type { SetOptions } from "../../options";
import type { Subject } from "../../subject";
import { delimiterNamed } from "../delimiter";
import {
  BRACKETED,
  bracketedIds,
  cutBy,
  isPlural,
  splitter,
  storedList,
  type ListReader,
} from "../../table/lists";
import type { Table } from "../../table/table";

const RANGE = /(?<=^|[\s,;|:[])\d+(-|–|\.\.)\d+(?=$|[\s,;|\]])/;

/** `single` is true if no two rows are for the same element. */
function findSeparator(cells: string[], plural: boolean, single: boolean): string | undefined {
  const inCells = (mark: string): boolean => cells.some((cell) => cell.includes(mark));
  // An element that has several rows has one item in each.
  if (!single) return plural ? ["|", ";", "\n"].find(inCells) : undefined;
  const numbers = cells.every((cell) => /^[\d\s,]+$/.test(cell));
  if (numbers) return [",", " ", "\n"].find(inCells);
  return (plural ? ["|", ";", ",", "\n", " "] : ["|", ";"]).find(inCells);
}

/**
 * Makes the function that cuts a cell into items; undefined if each cell is one item. `owners` are
 * the columns that say whose items they are.
 */
export function itemSplitter(
  { options, account }: Subject<SetOptions>,
  table: Table,
  owners: number[],
  item: number,
): ListReader | undefined {
  if (table.holdsLists(item)) return storedList;
  const given = options.itemSeparator;
  if (given === "none") return undefined;
  const cells = table.cells(item).filter((cell) => cell !== "");
  const plural = isPlural(table, item);
  const ranged = plural || /line/i.test(table.label(item));
  const range = ranged ? RANGE.exec(cells.join("\n"))?.[0] : undefined;
  if (range) account.note(`${show(range)} is read as one item, not as a range; list each number.`);
  if (given !== undefined) return cutBy(splitter(delimiterNamed(given)));
  if (cells.length > 0 && cells.every((cell) => BRACKETED.test(cell))) {
    account.note("Each cell of items is read as a list in brackets; see `itemSeparator`.");
    return cutBy(bracketedIds);
  }
  const keys = table.body.map((row) => owners.map((column) => row[column]).join("\n"));
  const single = new Set(keys).size === keys.length;
  const separator = findSeparator(cells, plural, single);
  if (separator === undefined) {
    const listLike = single && cells.some((cell) => /[ ,\n]/.test(cell));
    if (listLike) account.note("Each cell is read as one item; `itemSeparator` splits it.");
    return undefined;
  }
  const mark = separator === "\n" ? "line breaks" : show(separator);
  account.note(`Cells of items are split at ${mark}; see \`itemSeparator\`.`);
  return cutBy(splitter(separator, true));
}
