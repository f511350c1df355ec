export {
  bestMatching,
  bestMatchingInSteps,
  type BestOptions,
  type Certificate,
  type CertifiedMatching,
  type Potentials,
} from "./best-matching.js";
export { type Limit, type Limits, limitsOf, loadsOf, type NestedLimits, rootOf } from "./limits.js";
export { rankSumBound } from "./rank-bound.js";

// For solvers
export { criteriaInOrder, flowFromPins } from "./best-matching.js";
export { type Criterion, deficiencyCosts, rankCosts, sizeCosts, spreadCosts } from "./criteria.js";
export { type Costs, Flow, type PlaceCost } from "./flow.js";
export { breakTies } from "./tie-breaks.js";
export type { Loads } from "./loads.js";
export { Market, type MarketSide } from "./market.js";
