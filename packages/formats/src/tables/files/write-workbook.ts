import { quote } from "@crsm/core";
import type { Cell } from "write-excel-file/universal";
import { refuse } from "../refuse.js";
import { EXCEL_LIMITS } from "../source.js";

export interface OutputSheet {
  readonly name: string;
  /** The first row is the header. */
  readonly rows: readonly (readonly (string | number | null)[])[];
}

const WIDTH = { least: 8, most: 60, margin: 3 };

/** What XML cannot carry or would alter, and an underscore that would look like the escape for it. */
const NEEDS_ESCAPE = /(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\ufffd]|_(?=x[\da-f]{4})/giu;

/** Writes an xlsx workbook. Each string is a text cell, never a formula, and reads back as it was given. */
export async function writeWorkbook(sheets: readonly OutputSheet[]): Promise<Uint8Array> {
  sheets.forEach(checkFits);
  const { default: writeXlsxFile } = await import("write-excel-file/universal");
  const taken = new Set<string>();
  const file = writeXlsxFile(
    sheets.map(({ name, rows }) => ({
      sheet: sheetName(name, taken),
      data: rows.map((row, index) => row.map((value) => toCell(value, index === 0))),
      columns: columnWidths(rows).map((width) => ({ width })),
      stickyRowsCount: 1,
    })),
  );
  return undated(new Uint8Array(await (await file.toBlob()).arrayBuffer()));
}

/** Sizes and offsets in a zip archive's closing record, and in its directory's entries and its files' headers. */
const ZIP = {
  end: { size: 22, directory: 16 },
  entry: { size: 46, time: 12, lengths: [28, 30, 32], file: 42 },
  file: { time: 10 },
  firstOf1980: 0x0021_0000,
};

/** The library stamps each part with the time of writing, so the same sheets would never give the same bytes. */
function undated(archive: Uint8Array): Uint8Array {
  const view = new DataView(archive.buffer);
  const end = archive.length - ZIP.end.size;
  for (let at = view.getUint32(end + ZIP.end.directory, true); at < end;) {
    view.setUint32(at + ZIP.entry.time, ZIP.firstOf1980, true);
    view.setUint32(view.getUint32(at + ZIP.entry.file, true) + ZIP.file.time, ZIP.firstOf1980, true);
    at += ZIP.entry.lengths.reduce((size, field) => size + view.getUint16(at + field, true), ZIP.entry.size);
  }
  return archive;
}

function checkFits({ name, rows }: OutputSheet): void {
  const tooMany = (limit: number, things: string): never =>
    refuse(`sheet ${quote(name)}`, `Excel allows ${limit.toLocaleString("en")} ${things}; write another format`);
  if (rows.length > EXCEL_LIMITS.rows) tooMany(EXCEL_LIMITS.rows, "rows in a sheet");
  for (const row of rows) {
    if (row.length > EXCEL_LIMITS.columns) tooMany(EXCEL_LIMITS.columns, "columns in a sheet");
    const long = row.find((value) => typeof value === "string" && value.length > EXCEL_LIMITS.characters);
    if (long !== undefined) tooMany(EXCEL_LIMITS.characters, `characters in a cell, fewer than in ${quote(long)}`);
  }
}

function toCell(value: string | number | null, isHeader: boolean): Cell {
  if (value === null || value === "") return null;
  if (typeof value === "number" && Number.isFinite(value)) return isHeader ? { value, fontWeight: "bold" } : value;
  const text = escapeText(String(value));
  if (isHeader) return { value: text, format: "@", fontWeight: "bold" };
  // The format "@" keeps 007 or =1+1 text even after someone edits the cell.
  return /^\p{L}/u.test(text) ? text : { value: text, format: "@" };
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

function columnWidths(rows: OutputSheet["rows"]): number[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, value] of row.entries()) {
      widths[column] = Math.max(widths[column] ?? WIDTH.least, String(value ?? "").length + WIDTH.margin);
    }
  }
  return widths.map((width) => Math.min(width, WIDTH.most));
}
