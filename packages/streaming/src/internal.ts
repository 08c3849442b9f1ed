// For the solver and the cluster. Not public: any release may change it.
export { Ladder, type LadderOptions } from "./ladder";
export { LadderRun, type SavedLadderRun } from "./ladder-run";
export type { SavedLadder } from "./saved-ladder";
