// The selection and what it leaves out, in forms for other programs.
import type { Element, Place } from "@subcover/core";
import type { ChosenRows } from "@subcover/datasets/internal";
import type { Contribution } from "@subcover/oracles/internal";
import type { Values } from "../flags/flag";
import { readerOptions } from "../input/load";
import { chooseOracle } from "../oracles/choose";
import { csv } from "../output/csv";
import { jsonText } from "../terminal/escape";
import { misuse, note } from "../terminal/messages";
import { itemName, type Answer } from "./answer";
import type { Origin } from "./origin";

/** Sums leave noise in the last digits. */
const tidy = (value: number): number => Number(value.toPrecision(13));

export function contributionCsv(
  listed: readonly Contribution<Element & { class?: string }>[],
): string {
  const rows = listed.map(({ element, cost, gain, loss, totalCost, totalValue, share }) => {
    const figures = [gain, loss, totalCost, totalValue, ...(share === undefined ? [] : [share])];
    const label = typeof element.class === "string" ? [element.class] : [];
    return [String(element.id), cost, ...figures.map(tidy), ...label];
  });
  const names = ["id", "cost", "gain", "loss", "total_cost", "total_value"];
  if (listed[0]?.share !== undefined) names.push("share");
  if (typeof listed[0]?.element.class === "string") names.push("class");
  return csv([names, ...rows]);
}

export function lostCsv(answer: Answer): string {
  const { lost } = answer;
  if (!lost) {
    const needs = "an oracle that covers items, a run that reads all its input";
    throw misuse(`--lost needs ${needs}, and with --times one file that can be read again`);
  }
  const rows = lost.numbers.map((number) => {
    const { id, groups, weight } = lost.itemAt(number);
    return [String(id), itemName(answer, id) ?? "", groups.join(" "), tidy(weight)];
  });
  return csv([["item", "name", "group", "weight"], ...rows]);
}

/** An element's own fields as a table's row, with a list as JSON. */
function fieldRows(elements: readonly Element[]): ChosenRows {
  const names = [...new Set(["id", ...elements.flatMap((element) => Object.keys(element))])];
  const cell = (value: unknown): string => {
    if (typeof value === "string" || value === undefined) return value ?? "";
    return JSON.stringify(ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value);
  };
  const rowOf = (element: Element): string[] =>
    names.map((name) => cell(element[name as keyof Element]));
  return { names, rows: new Map(elements.map((one) => [String(one.id), [rowOf(one)]])) };
}

/** The input's rows for some elements. Where it is no table, they are the elements' fields. */
async function ownRows(
  elements: readonly Element[],
  { files = [], dataset, recipe }: Origin,
  values: Values,
): Promise<ChosenRows> {
  const { chosenRows, isRereadable } = await import("@subcover/datasets/internal");
  if (files.length > 0 && files.every(isRereadable) && !values.eachFile && !dataset?.itemFiles) {
    // Costs play no part here, and their table may have come from a pipe.
    const flags = Object.entries(values).filter(([name]) => !name.startsWith("costs"));
    const given = { ...Object.fromEntries(flags), oracle: recipe.oracle };
    const choice = await chooseOracle(given);
    const options = { ...(await readerOptions(choice, given)), unitCosts: true };
    const ids = elements.map(({ id }) => String(id));
    const found = await chosenRows(choice.reads, files, options, ids);
    if (found) return found;
  } else if (dataset?.fileFormat === "csv" || dataset?.fileFormat === "tsv") {
    note("The input cannot be read again, so the rows have only the columns that were used.");
  }
  return fieldRows(elements);
}

export async function rowsCsv(
  listed: readonly Contribution[],
  origin: Origin,
  values: Values,
): Promise<string> {
  const elements = listed.map(({ element }) => element);
  const { names, rows } = await ownRows(elements, origin, values);
  const body = elements.flatMap(({ id }) => rows.get(String(id)) ?? []);
  return csv(names ? [names, ...body] : body);
}

/** A cell becomes a number only if that keeps its spelling, so that "06075" stays as it is. */
function propertyOf(cell: string): string | number | null {
  if (cell === "") return null;
  return Number.isFinite(Number(cell)) && String(Number(cell)) === cell ? Number(cell) : cell;
}

function pointOf(site: Place): number[] {
  const { latitude, longitude = NaN, x, y = NaN } = site;
  if (latitude !== undefined)
    return [longitude > 180 ? tidy(longitude - 360) : longitude, latitude];
  if (x !== undefined) return [x, y];
  throw misuse("GeoJSON needs sites that have coordinates; use --rows for their rows");
}

/** A feature for each site, with the input's columns and what the site contributes. */
export async function sitesGeoJson(
  listed: readonly Contribution<Place>[],
  origin: Origin,
  values: Values,
): Promise<string> {
  const sites = listed.map(({ element }) => element);
  const points = sites.map(pointOf);
  if (sites.some(({ x }) => x !== undefined))
    note("The GeoJSON has the input's x and y, so tell its reader their reference system.");
  const { names = [], rows } = await ownRows(sites, origin, values);
  const features = listed.map(({ element: { id }, gain, loss }, index) => {
    const [row = []] = rows.get(String(id)) ?? [];
    const own = row.map((cell, column) => [names[column] || `${column + 1}`, propertyOf(cell)]);
    const added = {
      subcover_rank: index + 1,
      subcover_gain: tidy(gain),
      subcover_loss: tidy(loss),
    };
    return {
      type: "Feature",
      id: String(id),
      geometry: { type: "Point", coordinates: points[index] },
      properties: { ...(Object.fromEntries(own) as object), ...added },
    };
  });
  return jsonText({ type: "FeatureCollection", features });
}
