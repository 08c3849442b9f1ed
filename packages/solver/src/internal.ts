// For the cluster and the command. Not public: any release may change it.
export { SETTING_NAMES, settingsOf } from "./options";
export type { AnyResult } from "./pipeline/conclusion";
export { openPoolRun } from "./pipeline/open";
export { PoolRun, without, type SavedPoolRun } from "./pipeline/pool-run";
export { pricingPass } from "./pipeline/pricing-pass";
export { shareOf } from "./pipeline/shortlist";
export { runHighs } from "./proof/highs";
export type { IntegerProgram, MipLimits, MipNews, MipSolver } from "@subcover/set-cover/internal";
export { performerOf } from "@subcover/set-cover/internal";
export type { SearchThreads, Task, ThreadLane } from "@subcover/set-cover/internal";
