export { type ExactMatching, type ExactOptions, solveExact } from "./solve-exact.js";
export { SolverError } from "./solver-error.js";
