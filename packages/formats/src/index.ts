export { type DecodedText, decodeText } from "./tables/files/decode-text.js";
export { isWorkbook, readSheets, type SheetOptions } from "./tables/files/read-sheets.js";
export { type OutputSheet, writeWorkbook } from "./tables/files/write-workbook.js";
export {
  type Noun,
  type Nouns,
  type ParsedFile,
  type ReadingSources,
  type RuleSources,
  type TableMarket,
  type TableOptions,
  type TableSources,
} from "./tables/options.js";
export { TABLE_LAYOUTS, type TableLayout, type ValueKind } from "./tables/reading/reading.js";
export {
  type CellIndex,
  type CellRange,
  columnLetters,
  type Sheet,
  type Source,
  TABLE_LIMITS,
} from "./tables/source.js";
export type { Candidate, Proposal, Question } from "./tables/guess/proposal.js";
export { applyReading, proposeReading, readRules, readTables } from "./tables/read-tables.js";
export { applyEdits } from "./tables/reading/edits.js";
export { refitColumns } from "./tables/reading/fit.js";
export {
  type AgentEdit,
  COLUMN_ROLES,
  type ColumnReading,
  type ColumnRole,
  describePurpose,
  type Edits,
  type EmbeddedFile,
  type Reading,
  type ReadingSettings,
  type SkippedRow,
  TABLE_PURPOSES,
  type TablePurpose,
  type TableReading,
} from "./tables/reading/reading.js";
export { embeddedFiles, embedFiles, isReading, parseReading, writeReading } from "./tables/reading/saved.js";
export { rolesFor } from "./tables/reading/validate.js";
export { withRemedy } from "./tables/remedies.js";
export { writeInstanceWorkbook } from "./tables/write-instance-workbook.js";
export { READ_FORMATS, type ReadFormat, readInstance } from "./instances/read-instance.js";
export { type WriteFormat, writeInstance } from "./instances/write-instance.js";
export { isPrefLib } from "./instances/preflib.js";
export { isResult } from "./matchings/is-result.js";
export { readAllocation, type ReadMatching, readMatching } from "./matchings/read-matching.js";
export { writeCsv } from "./matchings/write-csv.js";
export { type MatchingFormat, writeMatching } from "./matchings/write-matching.js";
export { nearestName } from "./tables/cells/spelling.js";
export { printableJson } from "./printable-json.js";
