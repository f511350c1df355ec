export { type ExactMatching, type ExactOptions, solveExact } from "./solve-exact.js";
