import { quote } from "@crsm/core";
import type { Cell } from "write-excel-file/universal";
import { refuseFile } from "../../refusal.js";
import { EXCEL_LIMITS } from "../source.js";
import { Archive, ZIP } from "./xlsx/archive.js";
import { columnWidths, fitsOnLine, printSetup } from "./xlsx/page-layout.js";

export interface OutputSheet {
  readonly name: string;
  /** The first row is the header. */
  readonly rows: readonly (readonly (string | number | null)[])[];
}

const FIRST_OF_1980 = 0x0021_0000;

/** What XML cannot carry or would alter, and an underscore that would look like the escape for it. */
const NEEDS_ESCAPE = /(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\ufffd]|_(?=x[\da-f]{4})/giu;

/**
 * Writes an xlsx workbook. Each string is a text cell, never a formula, and reads back as it was given. A sheet prints
 * as wide as the page, with long text wrapped and its header on every page.
 *
 * @example
 * ```js
 * import { isWorkbook, writeWorkbook } from "@crsm/formats";
 *
 * const bytes = await writeWorkbook([{ name: "Courses", rows: [["Course", "Max"], ["Art", 20]] }]);
 * console.log(isWorkbook(bytes)); // => true
 * ```
 */
export async function writeWorkbook(sheets: readonly OutputSheet[]): Promise<Uint8Array> {
  sheets.forEach(checkFits);
  const { default: writeXlsxFile } = await import("write-excel-file/universal");
  const taken = new Set<string>();
  const layouts = sheets.map(({ name, rows }) => ({ name: sheetName(name, taken), widths: columnWidths(rows) }));
  const file = writeXlsxFile(
    layouts.map(({ name, widths }, sheet) => ({
      sheet: name,
      data: sheets[sheet].rows.map((row, index) => {
        const wraps = row.some((value, column) => !fitsOnLine(value, widths[column]));
        return row.map((value) => toCell(value, index === 0, wraps));
      }),
      columns: widths.map((width) => ({ width })),
      stickyRowsCount: 1,
    })),
    { features: [printSetup(layouts)] },
  );
  return undated(new Uint8Array(await (await file.toBlob()).arrayBuffer()));
}

/** The library stamps each part with the time of writing, so the same sheets would never give the same bytes. */
function undated(archive: Uint8Array): Uint8Array {
  const view = new DataView(archive.buffer);
  for (const { at } of new Archive("", archive).entries) {
    view.setUint32(at + ZIP.entry.time, FIRST_OF_1980, true);
    view.setUint32(view.getUint32(at + ZIP.entry.file, true) + ZIP.file.time, FIRST_OF_1980, true);
  }
  return archive;
}

function checkFits({ name, rows }: OutputSheet): void {
  const tooMany = (limit: number, things: string): never =>
    refuseFile(
      "too-large-for-excel",
      `sheet ${quote(name)}`,
      `Excel allows ${limit.toLocaleString("en")} ${things}; write another format`,
    );
  if (rows.length > EXCEL_LIMITS.rows) tooMany(EXCEL_LIMITS.rows, "rows in a sheet");
  for (const row of rows) {
    if (row.length > EXCEL_LIMITS.columns) tooMany(EXCEL_LIMITS.columns, "columns in a sheet");
    const long = row.find((value) => typeof value === "string" && value.length > EXCEL_LIMITS.characters);
    if (long !== undefined) tooMany(EXCEL_LIMITS.characters, `characters in a cell, fewer than in ${quote(long)}`);
  }
}

function toCell(value: string | number | null, isHeader: boolean, wrap: boolean): Cell {
  if (value === null || value === "") return null;
  const style = {
    ...(isHeader && { fontWeight: "bold" as const }),
    ...(wrap && { wrap, alignVertical: "top" as const }),
  };
  if (typeof value === "number" && Number.isFinite(value)) return isHeader || wrap ? { value, ...style } : value;
  const text = escapeText(String(value));
  // The format "@" keeps 007 or =1+1 text even after someone edits the cell.
  if (isHeader || !/^\p{L}/u.test(text)) return { value: text, format: "@", ...style };
  return wrap ? { value: text, ...style } : text;
}

function escapeText(text: string): string {
  // The library keeps its strings in a plain object, where "constructor" and its like are taken.
  if (text in Object.prototype) return escapeUnits(text[0]) + text.slice(1);
  return text.replace(NEEDS_ESCAPE, escapeUnits);
}

function escapeUnits(text: string): string {
  return text.replace(/[^]/g, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`);
}

/** The nearest name that Excel allows and no other sheet has. */
function sheetName(wanted: string, taken: Set<string>): string {
  const plain = wanted.replace(/[[\]/\\:*?'\p{C}]/gu, " ").trim() || "Sheet";
  let name = plain.slice(0, 31);
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${plain.slice(0, 26)} ${copy}`;
  taken.add(name.toLowerCase());
  return name;
}
