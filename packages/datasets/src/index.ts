export type { Chunks, Data, Dataset, Summary, Terms } from "./dataset";
export type { RecordElement } from "./elements";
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
  Durations,
  Format,
  GraphOptions,
  ReadOptions,
  RepeatRule,
  SetOptions,
  TestDuration,
  TextOptions,
  VectorOptions,
} from "./options";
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
