export { criticalMatching, type CriticalOptions } from "./critical-matching.js";
export { popularCriticalMatching, type PopularOptions } from "./popular-critical-matching.js";
export { galeShapleyStep } from "./steps/gale-shapley.js";
export { twoLevelStep } from "./steps/two-level.js";
