export { setCover, type SetCoverOptions, type SetCoverResult } from "./set-cover";
export type { SparseMatrix } from "./sparse-matrix";
