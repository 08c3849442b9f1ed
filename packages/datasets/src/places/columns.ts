// What the readers of points and of distances share: the columns' names, and a row's demand.
import type { Id } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { badAmount } from "../costs";
import { isRowLabel, names, plainName } from "../guess/names";
import type { Column } from "../options";
import type { Subject } from "../subject";
import type { Rows } from "../table/rows";
import { except, type Table } from "../table/table";
import { noteUnread } from "../unused";
import type { PlaceOptions } from "./options";

export type Source = Subject<PlaceOptions>;

export const LATITUDE = /* @__PURE__ */ names("latitude lat decimallatitude intptlat");
export const LONGITUDE = /* @__PURE__ */ names("longitude lon lng long decimallongitude intptlong");
export const X = /* @__PURE__ */ names("x easting xcoord xcoordinate");
export const Y = /* @__PURE__ */ names("y northing ycoord ycoordinate");
export const DISTANCE = /* @__PURE__ */ names(
  "distance dist traveltime time duration minutes length km miles meters metres",
);
export const SITE = /* @__PURE__ */ names(
  "site facility store depot candidate warehouse station supply source from origin",
);
const WEIGHT = /* @__PURE__ */ names("weight demand");

/** With sites and demand in two files, a name that the caller gives may be meant for the other. */
export function givenForEither(
  { options: { role = "both" } }: Source,
  table: Table,
  option: string,
  column: Column | undefined,
): number | undefined {
  const isName = typeof column === "string" && !/^\d+$/.test(column);
  const absent = isName && !table.names?.some((name) => plainName(name) === plainName(column));
  return absent && role !== "both" ? undefined : table.given(option, column);
}

/** The columns that say what a place costs as a site, and what it is worth as demand. */
export interface Amounts {
  readonly cost: number | undefined;
  readonly weight: number | undefined;
  readonly group: number | undefined;
}

/** Only the columns that the file's role has a use for are looked for. */
export function findAmounts({ options, costs }: Source, table: Table, free: number[]): Amounts {
  const { role = "both" } = options;
  const numeric = free.filter((column) => table.holdsNumbers(column));
  const givenWeight = table.given("weightColumn", options.weightColumn);
  const givenCost = table.given("costColumn", options.costColumn);
  const cost = givenCost ?? table.named(["cost"], except(numeric, givenWeight));
  const weight = givenWeight ?? table.named(WEIGHT, except(numeric, cost));
  const costed = role !== "demand" && costs.fromInput;
  if (costed && cost !== undefined) costs.expect();
  return {
    cost: costed ? cost : undefined,
    weight: role === "sites" ? undefined : weight,
    group: role === "sites" ? undefined : table.given("groupColumn", options.groupColumn),
  };
}

/** Records the column in each role, and names those that have none with the flags for them. */
export function assignColumns(
  { options: { role = "both" }, account }: Source,
  table: Table,
  roles: Amounts & Readonly<Record<string, number | undefined>>,
): void {
  table.assign(roles);
  const unused = except(table.columns(), ...Object.values(roles)).filter(
    (column) => column > 0 || !table.names || !isRowLabel(table.names[0]),
  );
  const numbers = unused.some((column) => table.holdsNumbers(column));
  const options = [
    numbers && role !== "sites" && roles.weight === undefined && "weightColumn",
    numbers && role !== "demand" && roles.cost === undefined && "costColumn",
    role !== "sites" && roles.group === undefined && "groupColumn",
  ].filter((option) => option !== false);
  if (unused.length === 0 || options.length === 0) return;
  const of = role === "both" ? "" : ` of the ${role}`;
  const even = options[0] === "weightColumn" ? ", so each point of demand counts as 1" : "";
  const columns = `the ${unused.length === 1 ? "column" : "columns"} ${table.list(unused)}`;
  noteUnread(account, columns + of + even, options);
}

export function weightIn(rows: Rows, column: number, id: Id): number {
  const weight = rows.number(column);
  if (weight >= 0 && weight < Infinity) return weight;
  throw rows.reading.refusal(`the demand ${show(id)} ${badAmount("weight", rows.text(column))}`);
}

/** A point whose cell is empty is in no group. */
export function groupIn(rows: Rows, column: number | undefined): Id | undefined {
  return column === undefined || rows.isEmpty(column) ? undefined : rows.id(column);
}
