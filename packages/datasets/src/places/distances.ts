// Tables of distances: long, with a row for each pair, or a matrix with a row for each site.
import type { Id, Place } from "@subcover/core";
import { parseRadius, show } from "@subcover/core/internal";
import { counted } from "../account";
import { isRowLabel, names, plainName, wordsIn, type Names } from "../guess/names";
import type { Gathered } from "../plan";
import { costIn, idIn } from "../table/cells";
import type { Rows } from "../table/rows";
import { except, type Table } from "../table/table";
import { isAbsent } from "../text/numbers";
import { Reading } from "../text/reading";
import { idOf } from "../text/words";
import { assignColumns, DISTANCE, findAmounts, groupIn, SITE, weightIn } from "./columns";
import type { Source } from "./columns";
import { DistanceBuilder } from "./distance-builder";

const POINT = /* @__PURE__ */ names(
  "destination dest target to customer client tract block zone point demand",
);

const UNITS = {
  km: /* @__PURE__ */ names("km kilometers kilometres"),
  mi: /* @__PURE__ */ names("mi miles"),
  m: /* @__PURE__ */ names("m meters metres"),
} as const;

const OTHER_UNITS = /* @__PURE__ */ names(
  "ft feet foot yd yards nmi sec secs seconds min mins minutes hr hrs hours time duration",
);

/** The unit that a column's name gives. A radius cannot be converted to any but ours. */
function unitOf({ options, account }: Source, name: string): Place["unit"] {
  const words = wordsIn(name);
  const hasUnit = options.radius !== undefined && parseRadius(options.radius).unit;
  if (hasUnit && OTHER_UNITS.some((word) => words.includes(word))) {
    const remedy = "give `radius` as a bare number in the column's own unit";
    throw account.misuse(`the column ${show(name)} is not in m, km or mi; ${remedy}`);
  }
  return (["km", "mi", "m"] as const).find((unit) => UNITS[unit].some((w) => words.includes(w)));
}

/** A cell that is empty, or says "NA" or "inf", means that there is no way. */
function distanceIn(rows: Rows, column: number): number {
  const distance = rows.number(column);
  if (distance >= 0) return distance;
  const text = rows.text(column);
  if (isAbsent(text)) return Infinity;
  throw rows.reading.refusal(`${show(text)} is no distance; a distance is a number, 0 or more`);
}

/** The column of distances, if the table has a row for each pair. */
export function findDistances({ options }: Source, table: Table): number | undefined {
  const all = table.columns();
  const numeric = all.filter((column) => table.holdsNumbers(column));
  const given = table.given("distanceColumn", options.distanceColumn);
  if (given !== undefined || all.length < 3) return given;
  const bare = all.length === 3 && numeric.length === 1 && !table.names;
  return bare
    ? numeric[0]
    : (table.named(DISTANCE, numeric) ?? table.mentioning(DISTANCE, numeric));
}

/** True if the table names a site, a point and a distance, and repeats both of the first two. */
export function listsPairs(source: Source, table: Table): boolean {
  const repeated = table.columns().filter((column) => !table.isDistinct(column));
  const has = (known: Names): boolean =>
    repeated.some((column) => table.mentioning(known, [column]) !== undefined);
  const isDistance = (column: number): boolean =>
    table.mentioning(["distance", "dist"], [column]) !== undefined;
  const measured = table.columns().some(isDistance);
  return measured && has(SITE) && has(POINT) && findDistances(source, table) !== undefined;
}

/** The columns of the site and of the demand: by their names, or else the first two in order. */
function findEnds(source: Source, table: Table, free: number[]): [site: number, point: number] {
  const { options, account } = source;
  const find = (known: Names, among: number[]): number | undefined =>
    table.named(known, among) ??
    among.find((column) => table.mentioning(known, [column]) !== undefined);
  const givenPoint = table.given("demandColumn", options.demandColumn);
  const site = table.given("idColumn", options.idColumn) ?? find(SITE, except(free, givenPoint));
  const point = givenPoint ?? find(POINT, except(free, site));
  const others = except(free, site, point);
  const rest = [...others.filter((column) => !table.holdsNumbers(column)), ...others];
  const first = site ?? (others.length === 2 && point === undefined ? others[0] : rest[0]);
  const second = point ?? except(rest, first)[0];
  if (first === undefined || second === undefined)
    throw table.refusal("a table of pairs needs a column of sites and one of demand");
  if (site === undefined && point === undefined && !options.symmetric && !options.transpose) {
    const roles = `${table.list([first])} is read as the sites and ${table.list([second])}`;
    account.note(`Column ${roles} as the demand; see \`idColumn\` and \`demandColumn\`.`);
  }
  return options.transpose ? [second, first] : [first, second];
}

export async function readPairs(
  source: Source,
  table: Table,
  distanceAt: number,
): Promise<Gathered<Place>> {
  const { account, costs, options } = source;
  const free = except(table.columns(3), distanceAt);
  // With only two columns left, one called "demand" names the demand and does not weigh it.
  const amounts = findAmounts(source, table, free.length > 2 ? free : []);
  const { cost: costAt, weight: weightAt, group: groupAt } = amounts;
  const [siteAt, pointAt] = findEnds(source, table, except(free, costAt, weightAt, groupAt));
  assignColumns(source, table, { site: siteAt, demand: pointAt, distance: distanceAt, ...amounts });
  const reading = new Reading(account);
  const rows = table.rows([distanceAt, costAt, weightAt], reading);
  const builder = new DistanceBuilder(source, reading, unitOf(source, table.label(distanceAt)));
  let toItself = false;
  let absent = 0;
  await table.scan(rows, () => {
    rows.endsAfter(table.width);
    const [site, point] = [idIn(rows, siteAt, "the site"), idIn(rows, pointAt, "the demand")];
    toItself ||= site === point;
    const distance = distanceIn(rows, distanceAt);
    if (distance === Infinity) absent++;
    builder.add(site, point, distance);
    builder.setCost(site, costIn(rows, costAt, site, costs));
    const weight = weightAt === undefined ? undefined : weightIn(rows, weightAt, point);
    builder.setDemand(point, weight, groupIn(rows, groupAt));
  });
  if (absent > 0)
    account.note(`Read as out of reach, for want of a distance: ${counted(absent, "pair")}.`);
  const sites = new Set(builder.sites.labels);
  const both = builder.points.labels.find((point) => sites.has(point));
  if (both !== undefined && !toItself && !options.symmetric) {
    const reading = "each row is read one way, and no place covers itself";
    account.note(`${show(both)} is both a site and demand, but ${reading}; see \`symmetric\`.`);
  }
  return builder.finish();
}

/** Where a matrix has its labels and its distances. */
export interface Matrix {
  /** The column of the rows' ids. Without one, they are positions. */
  readonly label: number | undefined;
  /** The header, which has the columns' ids. Without one, they are positions. */
  readonly header: readonly string[] | undefined;
  readonly columns: number[];
  /** True if the rows and the columns are the same places. */
  readonly square: boolean;
}

/** The layout of a matrix, if the table is plainly one or the caller says so. */
export function findMatrix({ options }: Source, table: Table): Matrix | undefined {
  const cornered = !table.names && table.body[0]?.[0] === "";
  const header = table.names ?? (cornered ? table.body[0] : undefined);
  const body = table.body.slice(cornered ? 1 : 0);
  const corner = header?.[0];
  const heads = new Set(header?.slice(1));
  const mirrored = body.length > 0 && body.every(([first]) => heads.has(first));
  const titled = corner !== undefined && (isRowLabel(corner) || SITE.includes(plainName(corner)));
  const labelled = mirrored || titled || !table.holdsNumbers(0) || plainName(corner ?? "") === "id";
  const label = table.given("idColumn", options.idColumn) ?? (labelled ? 0 : undefined);
  const taken = (["costColumn", "weightColumn", "groupColumn"] as const).map((option) =>
    table.given(option, options[option]),
  );
  const named = table.named(["cost"], table.columns());
  const columns = except(table.columns(), label, named, ...taken);
  const hollow = label === undefined && body.every((row, at) => Number(row[at]) === 0);
  const square = mirrored || (hollow && columns.length > 1 && body.length <= columns.length);
  const numeric = columns.every((column) => table.holdsNumbers(column));
  const plain = square || (titled && numeric && columns.length > 2);
  if (!plain && options.metric !== "precomputed") return undefined;
  if (cornered) table.dropFirstRow();
  return { label, header, columns, square };
}

export async function readMatrix(
  source: Source,
  table: Table,
  { label, header, columns, square }: Matrix,
): Promise<Gathered<Place>> {
  const { account, costs, options } = source;
  const { transpose = false } = options;
  const amounts = findAmounts(source, table, except(table.columns(), label, ...columns));
  const { cost: costAt, weight: weightAt, group: groupAt } = amounts;
  if (!square && (transpose ? costAt : (weightAt ?? groupAt)) !== undefined) {
    const [own, other] = transpose ? ["demand", "costs"] : ["sites", "weights or groups"];
    throw account.misuse(`the rows are the ${own}, so they have no ${other}; see \`transpose\``);
  }
  if (!square && !transpose)
    account.note("The rows are read as the sites and the columns as the demand; see `transpose`.");
  table.assign({ [transpose && !square ? "demand" : "site"]: label, ...amounts });
  const ids = columns.map((column, at) => (header ? idOf(header[column]) : account.idAt(at + 1)));
  if (new Set(ids).size < ids.length) throw table.refusal("two columns have the same name");
  const reading = new Reading(account);
  const rows = table.rows([...columns, costAt, weightAt], reading);
  const builder = new DistanceBuilder(source, reading, undefined);
  const seen = new Set<Id>();
  await table.scan(rows, () => {
    rows.endsAfter(table.width);
    const unlabelled = square && seen.size < ids.length ? ids[seen.size] : undefined;
    const id =
      label === undefined
        ? (unlabelled ?? account.idAt(seen.size + 1))
        : idIn(rows, label, "the id");
    if (seen.size === seen.add(id).size) throw reading.refusal(`${show(id)} has a second row`);
    columns.forEach((column, at) => {
      const distance = distanceIn(rows, column);
      if (transpose) builder.add(ids[at], id, distance);
      else builder.add(id, ids[at], distance);
    });
    if (costAt !== undefined) builder.setCost(id, costIn(rows, costAt, id, costs));
    const weight = weightAt === undefined ? undefined : weightIn(rows, weightAt, id);
    if ((weightAt ?? groupAt) !== undefined) builder.setDemand(id, weight, groupIn(rows, groupAt));
  });
  return builder.finish();
}
