// What crsm's own packages share. It may change in any release.
export { csvCell, guarded, PLAIN } from "./csv-cell.js";
export { COMMENT } from "./delimiter.js";
export { parsePrefLib, voterId } from "./preflib.js";
export { refuseFile } from "./refusal.js";
export { keyOf, tidy } from "./text.js";
export { TextWriter } from "./text-writer.js";
export { toUtf8 } from "./utf8.js";
