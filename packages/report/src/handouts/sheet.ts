import { writeCsv, writeWorkbook } from "@crsm/cells";
import { InputError, quote } from "@crsm/core";
import { fitted, listed } from "../words/phrases.js";

export const SHEET_FORMATS = ["xlsx", "csv"] as const;
export type SheetFormat = (typeof SHEET_FORMATS)[number];

export function checkFormat(format: string, known: readonly string[], what: string): void {
  if (known.includes(format)) return;
  const message = `${what} are written as ${listed(known, Infinity, "or")}, not as ${quote(format)}`;
  throw new InputError([{ place: 'option "format"', message, code: "bad-option" }]);
}

/** One table of text, with its header in the first row. */
export async function writeSheet(name: string, rows: readonly string[][], format: SheetFormat): Promise<Uint8Array> {
  const cut = rows.map((row) => row.map(fitted));
  return format === "csv" ? writeCsv(cut) : writeWorkbook([{ name, rows: cut, hasFilter: true }]);
}
