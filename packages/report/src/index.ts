export { type Change, compareAllocations, type Comparison, type Place, type RankedPair } from "./compare.js";
export type { HandoutOptions, ShownColumn } from "./handouts/columns.js";
export { type Letter, type LetterOptions, lettersOf } from "./handouts/letters.js";
export type { Wording } from "./handouts/sentences.js";
export { unansweredIn, type UnansweredOptions, writeUnanswered } from "./handouts/unanswered.js";
export { checkWording, readWording, writeWording } from "./handouts/wording.js";
export { writeResultWorkbook } from "./handouts/workbook.js";
export { LETTER_FORMATS, writeLetters } from "./handouts/write-letters.js";
export { LIST_FORMATS, writeLists } from "./handouts/write-lists.js";
export { checkFitsPage } from "./page/limits.js";
export { isPage, readReport, readReportPairs } from "./page/read-report.js";
export { type PlainAllocation, type Result, resultOf, soughtIn } from "./result.js";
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
  PLAIN_NOUNS,
  score,
} from "./words/phrases.js";
export { describeShortages } from "./words/shortage.js";
export type { Finding } from "./words/finding.js";
export { summarize } from "./words/summary.js";
export { writeOverview, writeReport } from "./write-report.js";
