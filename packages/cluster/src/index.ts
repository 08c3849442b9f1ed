export { solveWithCheckpoint } from "./solve-whole";
export type { AnyFileOptions, FileOptions } from "./files/input-files";
export { influenceOnThreads } from "./influence-on-threads";
export type {
  AlgorithmOptions,
  MaximizerName,
  OracleModule,
  RunOptions,
  SketchOptions,
} from "./options";
export { merge, mergeBudget, type MergeOptions } from "./sketch/merge";
export { sketch } from "./sketch/sketch";
export { solveFiles, type ShardOptions, type SolveFilesOptions } from "./solve-files";
