export {
  bestMatching,
  bestMatchingInSteps,
  type BestOptions,
  type Certificate,
  type CertifiedMatching,
  type Potentials,
} from "./best-matching.js";
export { limitsOf } from "./model/compile.js";
export { type Limit, type Limits, loadsOf, type NestedLimits, rootOf } from "./model/limits.js";
export { rankSumBound } from "./rank-bound.js";

// For solvers
export { criteriaInOrder, flowFromPins } from "./best-matching.js";
export { Flow } from "./flow.js";
export type { Loads } from "./loads.js";
export type { Costs, PlaceCost } from "./model/costs.js";
export { type Criterion, deficiencyCosts, rankCosts, sizeCosts, spreadCosts } from "./model/criteria.js";
export { Market, type MarketSide } from "./model/market.js";
export { breakTies } from "./tie-breaks.js";
