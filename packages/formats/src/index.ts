export { type DecodedText, decodeText } from "./tables/files/decode-text.js";
export { isWorkbook, readSheets, type SheetOptions } from "./tables/files/read-sheets.js";
export { type OutputSheet, writeWorkbook } from "./tables/files/write-workbook.js";
export {
  type Noun,
  type Nouns,
  TABLE_LAYOUTS,
  type TableLayout,
  type TableMarket,
  type TableOptions,
  type TableSources,
  type ValueKind,
} from "./tables/options.js";
export { type CellIndex, type CellRange, type Sheet, type Source, TABLE_LIMITS } from "./tables/source.js";
export { readTables } from "./tables/read-tables.js";
export { writeInstanceWorkbook } from "./tables/write-instance-workbook.js";
export { READ_FORMATS, type ReadFormat, readInstance } from "./instances/read-instance.js";
export { type WriteFormat, writeInstance } from "./instances/write-instance.js";
export { isPrefLib } from "./instances/preflib.js";
export { type ReadMatching, readMatching } from "./matchings/read-matching.js";
export { type MatchingFormat, writeMatching } from "./matchings/write-matching.js";
export { nearestName } from "./tables/spelling.js";
export { printableJson } from "./printable-json.js";
