export { allocate } from "./allocate.js";
export { type AllocatedPair, type Allocation, type AllocationSummary, summaryOf } from "./allocation.js";
export { ALGORITHMS, type AllocateOptions, checkOptions, EXACT_OBJECTIVES, isStep, type Progress } from "./options.js";
export { type Proof, solve, type Solved } from "./solve.js";
