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
  TUPLE,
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

/** True if a part of a cell such as "A/B" turns up in another place of another, unlike a path's. */
function sharesParts(cells: string[]): boolean {
  const places = new Map<string, number>();
  const moved = (part: string, place: number): boolean =>
    (places.get(part) ?? places.set(part, place).get(part)) !== place;
  return cells.some((cell) =>
    cell.split(/[/+&]/).some((part, place) => part && moved(part, place)),
  );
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
  if (range && !options.ranges)
    account.note(`${show(range)} is read as one item, not as a range; see \`ranges\`.`);
  if (given !== undefined) return cutBy(splitter(delimiterNamed(given)));
  const keys = table.body.map((row) => owners.map((column) => row[column]).join("\n"));
  const single = new Set(keys).size === keys.length;
  // A tuple may also be one item, such as a square of a grid.
  const tuples = cells.every((cell) => TUPLE.test(cell));
  const uneven = (): boolean => new Set(cells.map((cell) => bracketedIds(cell).length)).size > 1;
  const listed = tuples
    ? single && (plural || uneven())
    : cells.every((cell) => BRACKETED.test(cell));
  if (cells.length > 0 && listed) {
    if (cells.some((cell) => / \.\.\.,? /.test(cell)))
      throw table.refusal('a list of items is cut short by "...", as NumPy prints a long array');
    account.note("Each cell of items is read as a list in brackets; see `itemSeparator`.");
    return cutBy(bracketedIds);
  }
  const separator = findSeparator(cells, plural, single);
  if (separator === undefined) {
    const listLike = single && (cells.some((cell) => /[ ,\n]/.test(cell)) || sharesParts(cells));
    if (listLike) account.note("Each cell is read as one item; `itemSeparator` splits it.");
    return undefined;
  }
  const mark = separator === "\n" ? "line breaks" : show(separator);
  account.note(`Cells of items are split at ${mark}; see \`itemSeparator\`.`);
  return cutBy(splitter(separator, true));
}
