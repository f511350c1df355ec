export { explain } from "./explain/explain.js";
export type {
  Cancellation,
  Choice,
  Explanation,
  Full,
  MissedChoice,
  Move,
  Partner,
  Reason,
  RuledOutChoice,
  Trade,
  Within,
} from "./explain/explanation.js";
export type {
  BlockingPair,
  BrokenRule,
  Criticality,
  DeficientAgent,
  ForbiddenPair,
  GroupFill,
  LimitName,
  LowerQuota,
  OverQuota,
  PairWithoutTeam,
  RankStatistics,
  ScoreStatistics,
  Shortage,
  SideReport,
  SplitTeam,
  Summary,
  UnknownEdge,
  Verdict,
  Violation,
} from "./verdict.js";
export { isQuota } from "./limits.js";
export type { Sought } from "./charges.js";
export { totalScores } from "./score-statistics.js";
export { verify } from "./verify.js";
export { checkCertificate } from "./certificate.js";
export { type Conclusions, conclusionsOf, type ProvenBounds } from "./conclusions.js";
export { type Cause, type ChangedPlaces, changesSince } from "./keep/changes.js";
export { type BrokenPromise, type PromiseOptions, type PromiseVerdict, verifyPromises } from "./keep/promises.js";
export { waitingLists, type WaitingOptions } from "./keep/waiting-lists.js";
