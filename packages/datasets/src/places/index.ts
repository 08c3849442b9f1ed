// Sites and demand. In this order: vectors, if asked for; GeoJSON; the columns that the caller
// names; named pairs with their distance; columns of coordinates; a column of distances; a matrix of distances.
import type { Place } from "@subcover/core";
import { badOption, show } from "@subcover/core/internal";
import { VECTORS } from "../families";
import type { Family } from "../family";
import { openTable } from "../formats/detect";
import { formatsOf } from "../formats/list";
import { isJson, openJson } from "../json/start";
import type { Plan } from "../plan";
import { Table } from "../table/table";
import { DISTANCE, givenForEither, LATITUDE, LONGITUDE, SITE, X, Y, type Source } from "./columns";
import { findDistances, findMatrix, listsPairs, readMatrix, readPairs } from "./distances";
import { jsonGrid } from "./json-grid";
import type { PlaceOptions } from "./options";
import { findAxes, readPoints, type Axes } from "./points";

const EXPECTED = { roles: [LATITUDE, LONGITUDE, X, Y, DISTANCE, SITE, ["id", "name"]] };

const AXES = ["latitudeColumn", "longitudeColumn", "xColumn", "yColumn"] as const;
const DEMAND = ["nameColumn", "weightColumn", "groupColumn"] as const;
const PAIRS = ["distanceColumn", "demandColumn"] as const;

/** Refuses the options that have no meaning for what the input turned out to hold. */
function refuse({ options, account }: Source, what: string, names: (keyof PlaceOptions)[]): void {
  const given = names.find((name) => options[name] !== undefined && options[name] !== false);
  if (given) throw account.misuse(`\`${given}\` does not apply to this input, which holds ${what}`);
}

async function tableOf(source: Source): Promise<[table: Table, geometry?: Axes]> {
  if (!isJson(source)) return [await openTable(source, EXPECTED)];
  const grid = await jsonGrid(source, openJson(source));
  const table = await Table.of(source, grid, EXPECTED);
  return grid.degrees === undefined ? [table] : [table, { degrees: grid.degrees, x: 0, y: 1 }];
}

async function plan(source: Source): Promise<Plan<Place>> {
  const { options, account, input } = source;
  const { metric, role = "both" } = options;
  if (!["sites", "demand", "both"].includes(role))
    throw badOption("role", '"sites", "demand" or "both"', role);
  if (metric === "cosine" || options.columns !== undefined || input.baseName.endsWith(".npy")) {
    refuse(source, "vectors", [...AXES, ...DEMAND, ...PAIRS, "symmetric"]);
    const matrix = "save a matrix of distances as CSV";
    if (metric === "precomputed") throw account.misuse(`this input is read as vectors; ${matrix}`);
    if (metric === undefined && options.columns === undefined)
      account.note(
        `The rows are read as vectors, at Euclidean distance; see \`metric\`, or ${matrix}.`,
      );
    account.terms = { element: ["row", "rows"], item: ["row", "rows"] };
    return VECTORS.plan(source);
  }
  account.terms = { element: ["site", "sites"], item: ["point", "points"] };
  const [table, geometry] = await tableOf(source);
  for (const column of options.excludeColumns ?? []) {
    const found = givenForEither(source, table, "excludeColumns", column);
    if (found !== undefined) table.excluded.add(found);
  }
  const paired =
    role !== "demand" && (options.distanceColumn ?? options.demandColumn) !== undefined;
  const listed =
    paired || (role !== "demand" && (metric === "precomputed" || listsPairs(source, table)));
  const axes = geometry ?? (listed ? undefined : findAxes(source, table));
  if (axes || role === "demand" || table.width === 0) {
    refuse(source, "points", [...PAIRS, "symmetric", "transpose"]);
    return readPoints(source, table, axes);
  }
  const distances = findDistances(source, table);
  const matrix = distances === undefined && !paired ? findMatrix(source, table) : undefined;
  if (distances !== undefined || matrix) refuse(source, "distances", ["nameColumn"]);
  if (distances !== undefined) return readPairs(source, table, distances);
  if (matrix) return readMatrix(source, table, matrix);
  throw table.refusal(
    `none of the columns ${table.list()} is known to hold coordinates or distances; give ` +
      "`latitudeColumn` and `longitudeColumn`, `xColumn` and `yColumn`, or `distanceColumn`, " +
      "or `metric` precomputed for a matrix of distances and `metric` cosine for embeddings",
  );
}

function whereabouts({ latitude, longitude, x, y, items, distances }: Place): string {
  if (latitude !== undefined) return `is at latitude ${latitude}, longitude ${longitude}`;
  if (x !== undefined) return `is at x ${x}, y ${y}`;
  if (!items || !distances) return "has no coordinates";
  const first = Array.from({ length: Math.min(3, items.length) }, (_, i) => {
    return `${Number(distances[i].toPrecision(7))} from ${show(items[i])}`;
  });
  if (first.length === 0) return "has no demand within the radius";
  return `is ${first.join(", ")}${items.length > first.length ? ", …" : ""}`;
}

export const PLACES: Family<Place, PlaceOptions> = {
  noun: ["site", "sites"],
  formats: formatsOf("vectors"),
  plan,
  show(place, facts) {
    const { id, name, vector, weight, group } = place;
    if (vector) return VECTORS.show?.({ id, vector }, facts) ?? "";
    return [
      name === undefined ? "" : `(${show(name)}) `,
      whereabouts(place),
      weight === undefined ? "" : `, with weight ${weight}`,
      group === undefined ? "" : `, in group ${show(group)}`,
    ].join("");
  },
};
