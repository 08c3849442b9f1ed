import type { Id } from "@subcover/core";
import { show } from "@subcover/core/internal";
import type { Subject } from "../../subject";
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
import type { EdgeColumns } from "./columns";

/** Makes the function that cuts a cell into neighbours; undefined if each cell is one vertex. */
export function neighborSplitter(
  { account }: Subject,
  table: Table,
  { source, target }: EdgeColumns,
): ListReader | undefined {
  if (table.holdsLists(target)) return storedList;
  const sources = new Set(table.cells(source));
  const cells = table.cells(target).filter((cell) => cell !== "" && !sources.has(cell));
  // Names hold commas and spaces too, so these need parts that are plainly vertices.
  const isVertex = (id: Id): boolean => typeof id === "number" || sources.has(id);
  const separates = (mark: string): boolean =>
    cells.some((cell) => {
      if (!cell.includes(mark)) return false;
      return !", ".includes(mark) || splitter(mark)(cell).every(isVertex);
    });
  const bracketed = cells.length > 0 && cells.every((cell) => BRACKETED.test(cell));
  const mark = ["|", ";", ",", "\n", " "].find(separates);
  const column = table.list([target]);
  if (isPlural(table, target) && (bracketed || mark !== undefined)) {
    account.note(`Each cell of the column ${column} is read as a list of neighbours.`);
    return cutBy(bracketed || mark === undefined ? bracketedIds : splitter(mark, true));
  }
  const example = cells.find((cell) =>
    mark === undefined ? /[ ,]/.test(cell) : cell.includes(mark),
  );
  if (example !== undefined && ((mark !== undefined && mark !== " ") || isPlural(table, target))) {
    account.note(
      `${show(example)} is read as one vertex. If it lists several, separate them by ";" in a column named "neighbors".`,
    );
  }
  return undefined;
}
