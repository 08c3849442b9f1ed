// For the subcover packages, which are released together. Not public: any release may change it.
export { maximizeInSteps, type Steps } from "./steps";
