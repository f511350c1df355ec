export {
  type Noun,
  type Nouns,
  type ParsedFile,
  type ReadingSources,
  type ReadMarket,
  type RuleSources,
  type TableColumn,
  type TableFiles,
  type TableMarket,
  type TableOptions,
  type TableSources,
} from "./options.js";
export { TABLE_LAYOUTS, type TableLayout, type ValueKind } from "./reading/reading.js";
export { MARKET_DOUBTS } from "./checks/doubts.js";
export type { Candidate, Proposal, Question } from "./guess/proposal.js";
export { applyReading, proposeReading, readRules, readTables, tryRemedies } from "./read-tables.js";
export { amendReading } from "./reading/amend.js";
export { withNamesOf } from "./reading/earlier-names.js";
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
  filesOf,
  type Reading,
  READING_SETTINGS,
  type ReadingSettings,
  type SkippedRow,
  TABLE_PURPOSES,
  type TablePurpose,
  type TableReading,
} from "./reading/reading.js";
export { embeddedFiles, embedFiles, isReading, parseReading, writeReading } from "./reading/saved.js";
export { rolesFor } from "./reading/roles.js";
export { withRemedy } from "./remedies/remedy.js";
export { instanceSheets, writeInstanceWorkbook } from "./write-instance-workbook.js";
export { columnOfMix } from "./people/trait.js";
export { nearestName, slipFor } from "./cells/spelling.js";
export { renamer } from "./remedies/renaming.js";
export { findColumn } from "./shown-columns.js";
