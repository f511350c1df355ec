// What both entry points export.
export { type Fault, type FaultCode, InputError, SolverError, StepError, toMatching } from "@crsm/core";
export { type AllocatedPair, type Allocation, type AllocationSummary, summaryOf, toAllocation } from "./allocation.js";
export {
  ALGORITHMS,
  type AllocateOptions,
  checkOptions,
  EXACT_OBJECTIVES,
  isStep,
  type Progress,
  RANKS,
} from "./options.js";
export type { Alternative, MadeWith, Notes, Proof, RankReport, Solved, Unconstrained } from "./solved.js";
