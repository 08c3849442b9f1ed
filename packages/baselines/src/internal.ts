// What the solver builds on. Not public: any release may change it.
export { searchExactly } from "./branch-and-bound";
export { growGreedily } from "./grow";
export { LazyChoice, type Ranking } from "./lazy-choice";
export { merit } from "./merit";
export { removeRedundant } from "./remove-redundant";
export { eachInTime, queryStride, selectInTime } from "./in-time";
