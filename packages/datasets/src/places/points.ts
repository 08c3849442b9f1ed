// A table with a point in each row.
import type { Id, Place } from "@subcover/core";
import { degreesProblem, grown, Interner, show } from "@subcover/core/internal";
import { counted } from "../account";
import { names, type Names } from "../guess/names";
import type { Gathered } from "../plan";
import { costIn, idIn } from "../table/cells";
import type { Rows } from "../table/rows";
import { except, type Table } from "../table/table";
import { Reading } from "../text/reading";
import {
  assignColumns,
  findAmounts,
  givenForEither,
  groupIn,
  weightIn,
  type Source,
} from "./columns";
import { LATITUDE, LONGITUDE, X, Y } from "./columns";

const ID = /* @__PURE__ */ names("id key identifier uuid geoid");
const NAME = /* @__PURE__ */ names("name label title");

/** The columns of the coordinates. In degrees, `x` is the longitude. */
export interface Axes {
  readonly degrees: boolean;
  readonly x: number;
  readonly y: number;
}

type AxisOption = "latitudeColumn" | "longitudeColumn" | "xColumn" | "yColumn";

const givenAxis = (source: Source, table: Table, option: AxisOption): number | undefined =>
  givenForEither(source, table, option, source.options[option]);

/** The caller's columns come first, then latitude and longitude, then x and y. */
export function findAxes(source: Source, table: Table): Axes | undefined {
  const all = table.columns();
  const numeric = all.filter((column) => table.holdsNumbers(column));
  const find = (option: AxisOption, known: Names): number | undefined =>
    givenAxis(source, table, option) ?? table.named(known, all) ?? table.mentioning(known, numeric);
  const planar = (["xColumn", "yColumn"] as const).some(
    (option) => givenAxis(source, table, option) !== undefined,
  );
  if (!planar) {
    const [x, y] = [find("longitudeColumn", LONGITUDE), find("latitudeColumn", LATITUDE)];
    if (x !== undefined && y !== undefined) return { degrees: true, x, y };
  }
  const [x, y] = [find("xColumn", X), find("yColumn", Y)];
  if (x === undefined || y === undefined) return undefined;
  return { degrees: source.options.metric === "haversine", x, y };
}

interface Naming {
  readonly id: number | undefined;
  readonly name: number | undefined;
  /** False if the ids are only names that may turn out to repeat. */
  readonly declared: boolean;
}

function findNaming({ options }: Source, table: Table, free: number[]): Naming {
  const given = table.given("idColumn", options.idColumn) ?? table.named(ID, free);
  const name =
    table.given("nameColumn", options.nameColumn) ?? table.named(NAME, except(free, given));
  if (given !== undefined) return { id: given, name, declared: true };
  const isKey = (column: number): boolean =>
    table.isDistinct(column) && !table.cells(column).includes("");
  const keys = free.filter(isKey);
  const coded = keys.find((column) => table.mentioning(["id", "code"], [column]) !== undefined);
  const text = keys.find((column) => !table.holdsNumbers(column));
  const named = options.nameColumn === undefined && name !== undefined && isKey(name);
  const id = named && !table.holdsNumbers(name) ? name : (coded ?? text);
  return { id, name: name === id ? undefined : name, declared: false };
}

function coordinateIn(rows: Rows, table: Table, column: number, id: Id): number {
  const value = rows.number(column);
  if (Number.isFinite(value)) return value;
  const cell = rows.isEmpty(column) ? "nothing" : show(rows.text(column));
  throw rows.reading.refusal(
    `the point ${show(id)} has ${cell} in column ${table.list([column])}; a coordinate is a number`,
  );
}

/** Gathers the points. Without `axes` they are demand, which a table of distances will name. */
export async function readPoints(
  source: Source,
  table: Table,
  axes: Axes | undefined,
): Promise<Gathered<Place>> {
  const { account, costs } = source;
  const free = except(table.columns(), axes?.x, axes?.y);
  const amounts = findAmounts(source, table, free);
  const { cost: costAt, weight: weightAt, group: groupAt } = amounts;
  const naming = findNaming(source, table, except(free, costAt, weightAt, groupAt));
  const { id: idAt, name: nameAt } = naming;
  const located = axes?.degrees
    ? { latitude: axes.y, longitude: axes.x }
    : { x: axes?.x, y: axes?.y };
  assignColumns(source, table, { id: idAt, name: nameAt, ...located, ...amounts });

  const reading = new Reading(account);
  const rows = table.rows([axes?.x, axes?.y, costAt, weightAt], reading);
  const ids: Id[] = [];
  const seen = new Interner();
  const shown: (string | undefined)[] = [];
  const groups: (Id | undefined)[] = [];
  const prices: (number | undefined)[] = [];
  /** x, y and the weight of each point. */
  let numbers = new Float64Array(768);
  let repeated: Id | undefined;
  let atOrigin = 0;
  await table.scan(rows, () => {
    rows.endsAfter(table.width);
    const index = ids.length;
    const id = idAt === undefined ? account.idAt(index + 1) : idIn(rows, idAt, "the id");
    if (idAt !== undefined && seen.numberOf(id) !== index) repeated ??= id;
    if (repeated !== undefined && naming.declared) {
      const advice = "each point needs its own id; see `idColumn`, or `distanceColumn` for pairs";
      throw reading.refusal(`${show(id)} appears twice; ${advice}`);
    }
    ids.push(id);
    numbers = grown(numbers, 3 * index + 3);
    if (axes) {
      const x = (numbers[3 * index] = coordinateIn(rows, table, axes.x, id));
      const y = (numbers[3 * index + 1] = coordinateIn(rows, table, axes.y, id));
      const problem = axes.degrees ? degreesProblem(x, y) : undefined;
      if (problem !== undefined) throw reading.refusal(`the point ${show(id)} ${problem}`);
      if (axes.degrees && x === 0 && y === 0) atOrigin++;
    }
    if (weightAt !== undefined) numbers[3 * index + 2] = weightIn(rows, weightAt, id);
    if (groupAt !== undefined) groups.push(groupIn(rows, groupAt));
    if (nameAt !== undefined) shown.push(rows.text(nameAt) || undefined);
    if (costAt !== undefined) prices.push(costIn(rows, costAt, id, costs));
  });

  if (atOrigin > 1) {
    const points = counted(atOrigin, "point");
    account.note(`${points} lie at latitude 0 and longitude 0, which often stands for "unknown".`);
  }
  if (repeated !== undefined) {
    const cause = `${show(repeated)} is repeated in column ${table.list([idAt ?? 0])}`;
    account.note(`The points are numbered by their rows, since ${cause}; see \`idColumn\`.`);
    assignColumns(source, table, { name: nameAt ?? idAt, ...located, ...amounts });
    ids.forEach((id, index) => {
      shown[index] ??= String(id);
      ids[index] = account.idAt(index + 1);
    });
  }
  const settled = ids.map((id, index) => costs.of(id, prices[index]));
  return {
    count: ids.length,
    size: 4,
    element(index) {
      const place: { -readonly [K in keyof Place]: Place[K] } = { id: ids[index] };
      if (settled[index] !== undefined) place.cost = settled[index];
      if (shown[index] !== undefined) place.name = shown[index];
      if (axes?.degrees) {
        place.latitude = numbers[3 * index + 1];
        place.longitude = numbers[3 * index];
      } else if (axes) {
        place.x = numbers[3 * index];
        place.y = numbers[3 * index + 1];
      }
      if (weightAt !== undefined) place.weight = numbers[3 * index + 2];
      if (groups[index] !== undefined) place.group = groups[index];
      return place;
    },
  };
}
