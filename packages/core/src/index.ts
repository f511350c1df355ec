// Markets and matchings
export { type CellAddress, type Fault, type FaultDetails, InputError, type Remedy, type Warning } from "./errors.js";
export type { FaultCode } from "./fault-codes.js";
export { createInstance } from "./instance/create-instance.js";
export { checkInstance } from "./instance/check-instance.js";
export { toInstance } from "./instance/to-instance.js";
export type { AgentInput, CategoryInput, GroupInput, InstanceInput, SlotInput } from "./instance/input.js";
export {
  type Agent,
  type Category,
  type CategoryLimit,
  type Edge,
  findAgent,
  firstWithTie,
  type Group,
  type Instance,
  isClassical,
  LIMITS,
  NONE,
  type Notes,
  type OneWayEntries,
  otherSide,
  type People,
  type Rules,
  type Scores,
  type Side,
  type SideName,
  type Slot,
  sumOfMins,
} from "./instance/instance.js";
export { agentInput, rulesInput, toInput, versionOf, writtenList, writtenRank } from "./instance/written.js";
export {
  type Earlier,
  type EarlierAllocation,
  findEarlier,
  noteCancelled,
  noteWithoutChoices,
  MOVES,
  type Moves,
} from "./earlier.js";
export { toMatching } from "./to-matching.js";
export {
  checkMatching,
  createMatching,
  findEdge,
  flaggedEdges,
  Matching,
  type Pair,
  type StrayPair,
  unplacedIn,
} from "./matching.js";

// Rules
export { createInstanceWithRules } from "./rules/create-instance-with-rules.js";
export { hasTeams, limitOn } from "./rules/people.js";
export { countedRank, isIndifferent, refuseRules, rulesBeyondLists, UNLISTED } from "./rules/rules.js";

// Scores
export {
  checkScored,
  countedScore,
  countedScoresIn,
  hasTotal,
  readPoints,
  scoreAt,
  withPoints,
} from "./scores/scores.js";
export { unitsOfUnevenness, unitsPerPoint } from "./scores/units.js";

// What is optimised
export { criteriaFor, type CriterionName, type ObjectiveName, type TieBreakName } from "./criteria.js";
export {
  checkFriendWorth,
  checkRankOptions,
  compareQuality,
  isByScore,
  isFriendWorth,
  isNoWorse,
  type Measure,
  priceOfHarm,
  PRIORITIES,
  type Quality,
  RANK_OBJECTIVES,
  type RankObjective,
  SCORE_OBJECTIVES,
  SIZE_TO_SPARE,
} from "./objective.js";

// Flows
export { type DeficiencyBound, isCritical, largestSize, leastDeficiency } from "./flow/bounds.js";
export { cheapestCover } from "./flow/cheapest-flow.js";

// For steps and solvers
export { type ArrangeOptions, Arrangement } from "./arrangement.js";
export { accumulate, indices, IntList, orderWideBatch } from "./arrays.js";
export { DisjointSets } from "./disjoint-sets.js";
export { finish } from "./finish.js";
export { StepError } from "./errors.js";
export { SolverError } from "./solver-error.js";
export { checkSeed, drawLots, Random } from "./lottery.js";
export type { Observer, ProposalEvent } from "./proposals/events.js";
export { type Outcome, propose } from "./proposals/proposal-loop.js";
export { type Levels, levelsAlong, paperSchedule, type Schedule } from "./proposals/schedule.js";
export { type Guarantee, Solution } from "./proposals/solution.js";
export type { Step, StepContext, StepGuarantee, StepRun } from "./proposals/step.js";

// For readers
export { Faults } from "./errors.js";
export { InstanceBuilder } from "./instance/builder.js";
export type { Lists } from "./instance/layout.js";
export { withOneSidedLists } from "./instance/one-sided.js";
export type { Name, SideBuilder } from "./instance/side-builder.js";
export { buildWithRules, type WrittenRules } from "./rules/build-with-rules.js";
export {
  AGENT_RULES,
  type LocateAgentRule,
  type LocateRule,
  RULE_FIELDS,
  type RuleField,
} from "./rules/rule-reader.js";
export { notAScore, SCORES_AND_LIST } from "./scores/read-scores.js";
export { ScoredLists } from "./scores/scored-lists.js";
export { printable, quote } from "./text.js";
