import type { Warning } from "@crsm/core";
import { decodeText, startsWith } from "./decode-text.js";
import { sheetOf } from "./grid.js";
import { isPrefLib, prefLibSheet } from "./preflib.js";
import { refuseFile, UNLESS_PLAIN } from "./refusal.js";
import { megabytes, type Sheet, type Source, TABLE_LIMITS } from "./source.js";

export interface SheetOptions {
  /** For text that has no byte-order mark and is not UTF-8. */
  readonly encoding?: string;
  /** One character, "tab" or "space". @defaultValue whichever of comma, semicolon, tab, bar and space fits the text */
  readonly delimiter?: string;
  /** Leaves the spaces around each cell. */
  readonly verbatim?: boolean;
}

/** From so many bytes, a file may be worth reading without making it a string. */
const LONG = 1 << 17;
const ZIP = [0x50, 0x4b, 3, 4];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

/** Whether the bytes are a spreadsheet program's own file, not text. `readSheets` says so if it cannot be read. */
export function isWorkbook(data: Uint8Array): boolean {
  return startsWith(data, ZIP) || startsWith(data, OLD_OFFICE);
}

/**
 * Reads the cells of a CSV, TSV, space-separated or xlsx file, which it tells apart by content.
 *
 * @example
 * ```js
 * import { readSheets } from "@crsm/cells";
 *
 * const { sheets } = await readSheets({ name: "courses.csv", data: "Course;Max\nArt;20" });
 * console.log(sheets[0].rows[1][1]); // => 20
 * ```
 */
export async function readSheets(
  source: Source,
  options: SheetOptions = {},
): Promise<{ sheets: Sheet[]; warnings: Warning[] }> {
  const read = await readCells(source, options);
  if (!options.verbatim) for (const { rows } of read.sheets) rows.forEach(trimCells);
  return read;
}

/**
 * As `readSheets`, but keeps the spaces that belong to a cell, and lets quoted cells be padded.
 *
 * @example
 * ```js
 * import { readCells } from "@crsm/cells";
 *
 * console.log((await readCells({ name: "courses.csv", data: "Art ,20" }, {})).sheets[0].rows[0][0].length); // => 4
 * ```
 */
export async function readCells(
  source: Source,
  options: SheetOptions,
): Promise<{ sheets: Sheet[]; warnings: Warning[] }> {
  const { name, data } = source;
  const { bytes, plainBytes } = TABLE_LIMITS;
  if (data.length > plainBytes) refuseFile("too-large", name, `more than ${megabytes(plainBytes)}, which is the limit`);
  if (data.length > LONG && typeof data !== "string" && options.encoding === undefined && !options.verbatim) {
    const grid = (await import("./long/read-long.js")).readLong(name, data, options.delimiter);
    if (grid) return { sheets: [sheetOf(grid)], warnings: [] };
  }
  if (data.length > bytes)
    refuseFile("too-large", name, `more than ${megabytes(bytes)}, which is the limit${UNLESS_PLAIN}`);
  if (typeof data !== "string" && isWorkbook(data)) {
    if (startsWith(data, OLD_OFFICE)) {
      refuseFile(
        "unsupported-workbook",
        name,
        "this is an old .xls workbook, or one with a password; save it as plain .xlsx or CSV",
      );
    }
    const { readWorkbook } = await import("./xlsx/read-workbook.js");
    return readWorkbook(name, data);
  }
  const { text, warnings } = await decodeText(source, options);
  const { parseDelimited } = await import("./delimited.js");
  const isOrders = options.delimiter === undefined && !options.verbatim && isPrefLib(text);
  const parsed = isOrders ? prefLibSheet(name, text) : parseDelimited(name, text, options);
  return { sheets: [parsed.sheet], warnings: [...warnings, ...parsed.warnings] };
}

function trimCells(row: string[]): void {
  for (let i = 0; i < row.length; i++) row[i] = row[i].trim();
}
