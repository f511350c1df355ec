export { type Change, compareAllocations, type Comparison, type Place, type RankedPair } from "./compare.js";
export { type Letter, LETTER_FORMATS, type LetterOptions, lettersOf, writeLetters } from "./letters.js";
export { checkFitsPage } from "./page/limits.js";
export { isPage, readReport, readReportPairs } from "./page/read-report.js";
export { type PlainAllocation, type Result, resultOf, soughtIn } from "./result.js";
export { writeResultWorkbook } from "./result-workbook.js";
export { describeCause } from "./words/changes.js";
export { describeExplanation, explainInWords, type ExplanationText } from "./words/explanation.js";
export {
  capitalised,
  counted,
  DEFAULT_NOUNS,
  figure,
  listed,
  meanRank,
  type Nouns,
  ordinal,
  score,
} from "./words/phrases.js";
export { describeShortages } from "./words/shortage.js";
export type { Finding } from "./words/finding.js";
export { summarize } from "./words/summary.js";
export { writeOverview, writeReport } from "./write-report.js";
