export {
  type Noun,
  type Nouns,
  type ParsedFile,
  type ReadingSources,
  type RuleSources,
  type TableMarket,
  type TableOptions,
  type TableSources,
} from "./options.js";
export { TABLE_LAYOUTS, type TableLayout, type ValueKind } from "./reading/reading.js";
export type { Candidate, Proposal, Question } from "./guess/proposal.js";
export { applyReading, proposeReading, readRules, readTables } from "./read-tables.js";
export { applyEdits } from "./reading/edits.js";
export { refitColumns } from "./reading/fit.js";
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
} from "./reading/reading.js";
export { embeddedFiles, embedFiles, isReading, parseReading, writeReading } from "./reading/saved.js";
export { rolesFor } from "./reading/validate.js";
export { withRemedy } from "./remedies.js";
export { writeInstanceWorkbook } from "./write-instance-workbook.js";
export { nearestName, slipFor } from "./cells/spelling.js";
