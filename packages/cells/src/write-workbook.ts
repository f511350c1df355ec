import { quote } from "@crsm/core";
import { refuseFile } from "./refusal.js";
import { EXCEL_LIMITS, type OutputSheet } from "./source.js";

/**
 * Writes an xlsx workbook. Each string is a text cell, never a formula, and reads back as it was given. A sheet prints
 * as wide as the page, with long text wrapped and its header on every page.
 *
 * @example
 * ```js
 * import { isWorkbook, writeWorkbook } from "@crsm/cells";
 *
 * const bytes = await writeWorkbook([{ name: "Courses", rows: [["Course", "Max"], ["Art", 20]] }]);
 * console.log(isWorkbook(bytes)); // => true
 * ```
 */
export async function writeWorkbook(sheets: readonly OutputSheet[]): Promise<Uint8Array> {
  if (sheets.length === 0) throw new RangeError("a workbook needs a sheet");
  sheets.forEach(checkFits);
  const { packWorkbook } = await import("./xlsx/pack-workbook.js");
  // Excel keeps this name for itself.
  const taken = new Set(["history"]);
  return packWorkbook(sheets.map((sheet) => ({ ...sheet, name: sheetName(sheet.name, taken) })));
}

function checkFits({ name, titles = [], rows: body }: OutputSheet): void {
  const rows = [...titles.map((title) => [title]), ...body];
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

/** The nearest name that Excel allows and no other sheet has. */
function sheetName(wanted: string, taken: Set<string>): string {
  const plain = wanted.replace(/[[\]/\\:*?'\p{C}]+ ?/gu, " ").trim() || "Sheet";
  const cutAt = (length: number): string => plain.slice(0, length).replace(/\p{Cs}$/u, "");
  let name = cutAt(31);
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${cutAt(26)} ${copy}`;
  taken.add(name.toLowerCase());
  return name;
}
