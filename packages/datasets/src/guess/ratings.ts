import type { Subject } from "../subject";
import type { Table } from "../table/table";
import type { Expectation } from "./header";

const USER = ["userid", "user"];
const MOVIE = ["movieid", "movie", "itemid", "item"];
const RATING = ["rating"];

export const RATING_ROLES = [USER, MOVIE, RATING];

/** Expects a table of the given kind, or else one of ratings. */
export function orRatings(expected: Expectation): Expectation {
  return { ...expected, roles: [...expected.roles, ["userid"], ["movieid"], RATING] };
}

const COLUMN_OPTIONS = /^(id|cost|item|source|target|weight)Column$|^(c|excludeC)olumns$|^by$/;

/** True for a table in one of MovieLens's forms, unless the caller has named its columns. */
export function isRatings({ input, options }: Subject, table: Table): boolean {
  if (options.format !== undefined) return false;
  const entries = Object.entries(options) as [string, unknown][];
  if (entries.some(([name, value]) => value !== undefined && COLUMN_OPTIONS.test(name)))
    return false;
  const all = table.columns();
  if (table.names) return RATING_ROLES.every((names) => table.named(names, all) !== undefined);
  const isRating = (row: string[]): boolean =>
    /^\d+ \d+ (10|\d)([.,]\d)?( \d+)?$/.test(row.slice(0, 5).join(" "));
  const isStamped = (row: string[]): boolean =>
    Number(row[2]) <= 5 && /^\d{9,10}$/.test(row[3] ?? "");
  if (table.body.length === 0 || !table.body.every(isRating)) return false;
  if (table.delimiter === "::" || /^(u\.data|u\w\.(base|test)|ratings\.\w+)$/.test(input.baseName))
    return true;
  const varied = new Set(table.cells(2)).size > 1;
  return table.delimiter === "\t" && varied && table.body.every(isStamped);
}
