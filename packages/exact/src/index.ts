export type { WorkerOptions } from "./highs/solver.js";
export { type OneSidedMatching, type OneSidedOptions, solveOneSided } from "./one-sided/solve-one-sided.js";
export { SolverError } from "./solver-error.js";
export { type ExactMatching, type ExactOptions, solveExact } from "./two-sided/solve-exact.js";
