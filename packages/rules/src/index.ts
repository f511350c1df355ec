export type { RulesResult } from "./general-search.js";
export { matchWithRules, matchWithRulesInSteps, type RulesOptions } from "./match-with-rules.js";
