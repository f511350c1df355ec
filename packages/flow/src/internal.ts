// The model that crsm's own packages share. It may change in any release.
export { costsInOrder, optimumInSteps } from "./best-matching.js";
export { type Bundle, type Bundles, bundlesOf, splitsTeam } from "./model/bundles.js";
export { totalCost } from "./model/costs.js";
export { type Aim, aimIn, type Counted, Criteria, unevenness } from "./model/criteria.js";
export { agentOf, allLoadsOf, limitsAround, minsOf, optionalAround, pathFrom } from "./model/limits.js";
export { classify, type MarketClass, refuseGeneral, rulesBeyondFlows } from "./model/rules.js";
export { boundOnLowest, leastOf, lowestTotal, scoresIn, totalsOf } from "./model/totals.js";
export { isMet, type Wish, wishesOf } from "./model/wishes.js";
export { towardsTotal } from "./raise-lowest.js";
export { breakTiesInSteps } from "./tie-breaks.js";
