export { improve, type ImprovedMatching, improveInSteps, type ImproveOptions, type SearchResult } from "./improve.js";
export type { SearchProgress } from "./search.js";

// For solvers
export { Cutoffs, type Measured, rankProfile } from "./cutoffs.js";
export { checkEffort, type MarketSearchOptions, ranksToLower, searchMarket } from "./search-market.js";
export { ForcingCosts } from "./forcing-costs.js";
