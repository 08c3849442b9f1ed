export type * from "./contracts/coverage-view";
export type { Element, Id, Point, SetElement, Vertex } from "./contracts/element";
export { SubcoverError, type ErrorCode, type ErrorDetails } from "./contracts/error";
export type { LinearBound } from "./contracts/linear-bound";
export type { CoverOptions, Progress, Target } from "./contracts/options";
export type {
  AnyOracle,
  BankedSet,
  Basis,
  Estimate,
  Json,
  Oracle,
  OracleStorage,
  PendingOracle,
  Selection,
  Survey,
  SurveyContext,
  Tally,
} from "./contracts/oracle";
export type { Place } from "./contracts/place";
export { createRandom, type Random } from "./random";
export type {
  BudgetResult,
  CoverResult,
  GroupStanding,
  Guarantee,
  Stats,
  Status,
  Unreachable,
} from "./contracts/result";
export type { BatchSource, Source } from "./contracts/source";
export { TOLERANCE } from "./contracts/tolerance";
export { verify, type BudgetClaim, type Claim, type Verification } from "./verify";
