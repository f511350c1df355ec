export { allocate } from "./allocate.js";
export { type AllocatedPair, type Allocation, type AllocationSummary, summaryOf } from "./allocation.js";
export {
  ALGORITHMS,
  type AllocateOptions,
  checkOptions,
  EXACT_OBJECTIVES,
  isStep,
  type Progress,
  RANKS,
} from "./options.js";
export { solve } from "./solve.js";
export type { Notes, Proof, RankReport, Solved } from "./solved.js";
