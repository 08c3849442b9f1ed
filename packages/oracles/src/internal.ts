// For the subcover packages, which are released together. Not public: any release may change it.
export { influenceWith } from "./influence";
export { blockCount, blockSampler, type Block, type SamplingPlan } from "./influence/blocks";
export type { BlockSource } from "./influence/sampling";
export { atOnce } from "./influence/steps";
export { contributions, type Contribution } from "./explain/contributions";
export { shortfall, type Shortfall } from "./explain/uncovered";
export type { RadiusOracle } from "./radius";
export * from "./facility-location/internal";
