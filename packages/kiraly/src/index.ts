export { kiralyMatching, type KiralyOptions } from "./kiraly-matching.js";
export { kiralyStep } from "./kiraly-step.js";
