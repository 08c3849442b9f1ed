// For the command line and the cluster, which are released with this package. Not public; needs Node.
export { openCostOptions, openCostTable } from "./node/cost-table";
export { openLines } from "./node/lines";
export * from "./node/parts";
export type { Part, Place } from "./opened";
export { UnsplittableError } from "./text/reading";
export { openItemTable } from "./node/item-tables";
export * from "./node/chosen-rows";
