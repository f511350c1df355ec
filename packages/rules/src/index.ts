export { matchWithRules, matchWithRulesInSteps, type RulesOptions, type RulesResult } from "./match-with-rules.js";
