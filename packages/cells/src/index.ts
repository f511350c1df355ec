export { type DecodedText, decodeText } from "./decode-text.js";
export { isWorkbook, readCells, readSheets, type SheetOptions } from "./read-sheets.js";
export { Grid, gridOf } from "./grid.js";
export { writeWorkbook } from "./write-workbook.js";
export {
  type CellIndex,
  type CellRange,
  columnLetters,
  type OutputSheet,
  type Sheet,
  type Source,
  TABLE_LIMITS,
} from "./source.js";
export { isPrefLib } from "./preflib.js";
export { writeCsv } from "./write-csv.js";
export { printableJson } from "./printable-json.js";
