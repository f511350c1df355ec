export { improve, type ImproveOptions } from "./improve.js";
