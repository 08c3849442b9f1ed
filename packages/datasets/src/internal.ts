// For the command line and the cluster, which are released with this package. Not public; needs Node.
export { openCostOptions } from "./node/cost-table";
export { openEachFile } from "./node/each-file";
export { isTestReport } from "./node/test-reports";
export { openLines } from "./node/lines";
export * from "./node/parts";
export type { Part, Place } from "./opened";
export { UnsplittableError } from "./text/reading";
export { openItemTable } from "./node/item-tables";
export * from "./node/chosen-rows";
