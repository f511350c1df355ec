export { checkFitsPage } from "./page/limits.js";
export { readReportPairs } from "./page/read-report.js";
export { type PlainAllocation, type Result, resultOf } from "./result.js";
export { writeResultWorkbook } from "./result-workbook.js";
export { describeExplanation, type ExplanationText } from "./words/explanation.js";
export { counted, DEFAULT_NOUNS, figure, type Nouns } from "./words/phrases.js";
export { type Finding, summarize } from "./words/summary.js";
export { writeReport } from "./write-report.js";
