export { improve, type ImprovedMatching, improveInSteps, type ImproveOptions, type SearchResult } from "./improve.js";
export type { SearchProgress } from "./search.js";

// For solvers
export { Cutoffs, type Measured } from "./cutoffs.js";
export { ForcingCosts } from "./forcing-costs.js";
