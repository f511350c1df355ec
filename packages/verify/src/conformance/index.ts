export { type CheckOptions, checkSolver, checkStep, type Counterexample, type Solver } from "./check.js";
export { type MarketShape, randomMarket } from "./markets.js";
export type { Property } from "./properties.js";
