import type { Id, Place, Point, SetElement, Vertex } from "@subcover/core";
import type { Dataset } from "../dataset";
import type { RecordElement } from "../elements";
import { GRAPH, RECORDS, SETS, VECTORS } from "../families";
import type { FormatName } from "../formats/names";
import type { Durations } from "../formats/test-reports/timetable";
import { COSTS, durationsAt, open, openAmounts, WEIGHTS } from "../opened";
import type {
  AmountOptions,
  TextOptions,
  GraphOptions,
  ReadOptions,
  SetOptions,
  VectorOptions,
} from "../reader-options";
import { PLACES } from "../places";
import type { PlaceOptions } from "../places/options";
import { atPath } from "./file";

export { openEachFile } from "./each-file";
export type { Summary } from "../dataset";
export type {
  AmountOptions,
  Dataset,
  Durations,
  FormatName,
  TextOptions,
  GraphOptions,
  PlaceOptions,
  ReadOptions,
  RecordElement,
  SetOptions,
  VectorOptions,
};

/** Opens a file of sets, or standard input for "-". */
export function openSets(
  path: string,
  options: SetOptions<FormatName> = {},
): Promise<Dataset<SetElement>> {
  return open(SETS, atPath(path), options);
}

/** Opens a graph's file, or standard input for "-". Each element is a vertex. */
export function openGraph(
  path: string,
  options: GraphOptions<FormatName> = {},
): Promise<Dataset<Vertex>> {
  return open(GRAPH, atPath(path), options);
}

/** Opens a file of vectors, or standard input for "-". */
export function openVectors(
  path: string,
  options: VectorOptions<FormatName> = {},
): Promise<Dataset<Point>> {
  return open(VECTORS, atPath(path), options);
}

/** Opens a file of sites or demand for the radius oracle, or standard input for "-". */
export function openPlaces(path: string, options: PlaceOptions = {}): Promise<Dataset<Place>> {
  return open(PLACES, atPath(path), options);
}

/** Opens JSON records or a table's rows as elements with all their fields, for your own oracle. */
export function openRecords(
  path: string,
  options: ReadOptions<FormatName> = {},
): Promise<Dataset<RecordElement>> {
  return open(RECORDS, atPath(path), options);
}

/** Reads a file of id and cost, for a reader's `costs`. */
export async function openCosts(
  path: string,
  options: AmountOptions = {},
): Promise<Map<Id, number>> {
  return (await openAmounts(COSTS, atPath(path), options)).amounts;
}

/** Reads a file of JUnit XML, or of vitest's or jest's JSON, for a reader's `durations`. */
export function openDurations(path: string, options: TextOptions = {}): Promise<Durations> {
  return durationsAt(atPath(path), options);
}

/** Reads a file of item and weight, for an oracle's `weights`. */
export async function openWeights(
  path: string,
  options: AmountOptions = {},
): Promise<Map<Id, number>> {
  return (await openAmounts(WEIGHTS, atPath(path), options)).amounts;
}
