export { type Fault, Faults, InputError, quote, StepError, type Warning } from "./errors.js";
export { InstanceBuilder } from "./instance/builder.js";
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
export type { Name, SideBuilder } from "./instance/side-builder.js";
export { toInput, writtenList } from "./instance/written.js";
export { createMatching, flaggedEdges, Matching, type Pair, type StrayPair } from "./matching.js";
export { type ArrangeOptions, Arrangement } from "./arrangement.js";
export { type DeficiencyBound, isCritical, largestSize, leastDeficiency, lowerQuotaFlow } from "./flow/bounds.js";
export type { EdgeFilter, Flow, FlowEnd, Inflow } from "./flow/flow.js";
export { Random } from "./lottery.js";
export type { Observer, ProposalEvent } from "./proposals/events.js";
export { type Outcome, propose } from "./proposals/proposal-loop.js";
export { type Levels, levelsAlong, paperSchedule, type Schedule } from "./proposals/schedule.js";
export { type Guarantee, Solution } from "./proposals/solution.js";
export type { Step, StepContext, StepGuarantee, StepRun } from "./proposals/step.js";
