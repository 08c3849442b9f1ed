export { rankedContributions } from "../explain/ranked";
export { facilityLocationOn, judgingByAll } from ".";
export type { NearestThreads } from "./nearest/finder";
export { performNearest, type Nearest, type NearestJob } from "./nearest/scanner";
export type { AnyFacilityOptions } from "./options";
