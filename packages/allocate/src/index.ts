export { allocate, solve } from "./allocate.js";
export * from "./common.js";
