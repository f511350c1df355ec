// The conformance kit keeps its oracle to itself. The packages' own tests use it directly.
export { Oracle, partners } from "../../packages/verify/src/conformance/oracle.js";
