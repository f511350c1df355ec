export { assertSolver, assertStep } from "./assert.js";
export { type CheckOptions, checkSolver, type Counterexample, type Setting, type Solver } from "./check.js";
export { checkStep } from "./check-step.js";
export { type MarketShape, randomMarket } from "./markets.js";
export type { Property } from "./properties.js";
