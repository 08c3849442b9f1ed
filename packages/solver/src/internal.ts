// For the cluster. Not public: any release may change it.
export { Capacity } from "./pools/capacity";
export { createShardPool, shareOf, shrink, without } from "./pools/merging";
export { createPool, createPricer, totalOf, type AnyPool } from "./pipeline/methods";
export { settingsOf } from "./options";
export { pack, unpack, type SavedState } from "./pools/saved-state";
export { sift, type Filler, type Filling, type Sifted } from "./pipeline/first-pass";
export { finishAll } from "./solve";
