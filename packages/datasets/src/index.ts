export type { Chunks, Data, Dataset, Summary } from "./dataset";
export type { RecordElement } from "./elements";
export type { Format, FormatName } from "./formats/names";
export type { Durations } from "./formats/test-reports/timetable";
export type { Generated } from "./generators/generated";
export {
  preferentialAttachmentGraph,
  randomGraph,
  smallWorldGraph,
  type RandomGraphOptions,
  type SmallWorldOptions,
} from "./generators/graphs";
export { plantedSets, type PlantedSets, type PlantedSetsOptions } from "./generators/planted-sets";
export { clusteredPoints, type ClusteredPointsOptions } from "./generators/points";
export { fromGraphology, type GraphologyGraph, type GraphologyOptions } from "./graphology";
export type {
  AmountOptions,
  Column,
  GraphOptions,
  ReadOptions,
  RepeatRule,
  SetOptions,
  TextOptions,
  VectorOptions,
} from "./reader-options";
export type { PlaceOptions } from "./places/options";
export {
  readCosts,
  readDurations,
  readGraph,
  readPlaces,
  readRecords,
  readSets,
  readVectors,
  readWeights,
} from "./read";
