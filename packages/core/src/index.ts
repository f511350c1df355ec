// Markets and matchings
export { type Fault, InputError, type Warning } from "./errors.js";
export { createInstance } from "./instance/create-instance.js";
export type { AgentInput, InstanceInput } from "./instance/input.js";
export {
  type Agent,
  type Edge,
  findAgent,
  firstWithTie,
  type Instance,
  isClassical,
  LIMITS,
  NONE,
  type OneWayEntries,
  otherSide,
  type Side,
  type SideName,
  sumOfMins,
} from "./instance/instance.js";
export { toInput, writtenList } from "./instance/written.js";
export { createMatching, Matching, type Pair, type StrayPair } from "./matching.js";

// Flows
export { type DeficiencyBound, isCritical, largestSize, leastDeficiency } from "./flow/bounds.js";
export { cheapestCover } from "./flow/cheapest-flow.js";

// For steps and solvers
export { type ArrangeOptions, Arrangement } from "./arrangement.js";
export { StepError } from "./errors.js";
export { Random } from "./lottery.js";
export type { Observer, ProposalEvent } from "./proposals/events.js";
export { type Outcome, propose } from "./proposals/proposal-loop.js";
export { type Levels, levelsAlong, paperSchedule, type Schedule } from "./proposals/schedule.js";
export { type Guarantee, Solution } from "./proposals/solution.js";
export type { Step, StepContext, StepGuarantee, StepRun } from "./proposals/step.js";

// For readers
export { Faults } from "./errors.js";
export { InstanceBuilder } from "./instance/builder.js";
export type { Name, SideBuilder } from "./instance/side-builder.js";
export { printable, quote } from "./text.js";
