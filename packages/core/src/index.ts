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
} from "./instance/instance.js";
export type { Name, SideBuilder } from "./instance/side-builder.js";
export { toInput, writtenList } from "./instance/written.js";
export { createMatching, flaggedEdges, Matching, type Pair, type StrayPair } from "./matching.js";
