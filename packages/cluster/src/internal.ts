// For the command line, which is released with this package. Not public: any release may change it.
export { facilityLocationOnThreads } from "./facility-location-on-threads";
export { FileSource } from "./files/file-source";
export { idPrefixesOf, piecesAt, readerOf } from "./files/input-files";
export { sketchFiles } from "./files/sketch-files";
export { builtInOracle, ownOracle } from "./oracle-for";
export { solvePathsOnRedis } from "./redis/coordinator";
export { commonTerms, mergeOpened } from "./sketch/merge";
export { openSketch, type OpenedSketch } from "./sketch/sketch";
export { solvePaths, type Solved } from "./solve-files";
