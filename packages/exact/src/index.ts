export { SolverError } from "@crsm/core";
export type { WorkerOptions } from "./highs/solver.js";
export { type OneSidedMatching, type OneSidedOptions, solveOneSided } from "./solve-one-sided.js";
export { type ExactMatching, type ExactOptions, solveExact } from "./two-sided/solve-exact.js";
export { keepMost, type KeepMostOptions } from "./keep-most.js";
