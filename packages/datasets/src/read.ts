import type { Id, Place, Point, SetElement, Vertex } from "@subcover/core";
import type { Data, Dataset } from "./dataset";
import type { RecordElement } from "./elements";
import { GRAPH, RECORDS, SETS, VECTORS } from "./families";
import type { FormatName } from "./formats/names";
import type { Durations } from "./formats/test-reports/timetable";
import { COSTS, durationsAt, open, openAmounts, WEIGHTS, type Opener } from "./opened";
import type {
  AmountOptions,
  TextOptions,
  GraphOptions,
  ReadOptions,
  SetOptions,
  VectorOptions,
} from "./reader-options";
import { PLACES } from "./places";
import type { PlaceOptions } from "./places/options";
import { originOf } from "./text/origin";

function held(data: Data): Opener {
  return (name) => originOf(data, name);
}

/** Reads sets from text or bytes, in any format for sets. */
export function readSets(
  data: Data,
  options: SetOptions<FormatName> = {},
): Promise<Dataset<SetElement>> {
  return open(SETS, held(data), options);
}

/** Reads a graph from text or bytes, in any format for graphs. Each element is a vertex. */
export function readGraph(
  data: Data,
  options: GraphOptions<FormatName> = {},
): Promise<Dataset<Vertex>> {
  return open(GRAPH, held(data), options);
}

/** Reads points from text or bytes, in any format for vectors. */
export function readVectors(
  data: Data,
  options: VectorOptions<FormatName> = {},
): Promise<Dataset<Point>> {
  return open(VECTORS, held(data), options);
}

/** Reads sites or demand for the radius oracle: points from a table or GeoJSON, or distances. */
export function readPlaces(data: Data, options: PlaceOptions = {}): Promise<Dataset<Place>> {
  return open(PLACES, held(data), options);
}

/** Reads JSON records or a table's rows as elements with all their fields, for your own oracle. */
export function readRecords(
  data: Data,
  options: ReadOptions<FormatName> = {},
): Promise<Dataset<RecordElement>> {
  return open(RECORDS, held(data), options);
}

/** Reads a table of id and cost, or JSON, for a reader's `costs`. */
export async function readCosts(data: Data, options: AmountOptions = {}): Promise<Map<Id, number>> {
  return (await openAmounts(COSTS, held(data), options)).amounts;
}

/** Reads JUnit XML, or the JSON that vitest or jest writes, for a reader's `durations`. */
export function readDurations(data: Data, options: TextOptions = {}): Promise<Durations> {
  return durationsAt(held(data), options);
}

/** Reads a table of item and weight, or JSON, for an oracle's `weights`. */
export async function readWeights(
  data: Data,
  options: AmountOptions = {},
): Promise<Map<Id, number>> {
  return (await openAmounts(WEIGHTS, held(data), options)).amounts;
}
