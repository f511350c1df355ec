import { csvCell } from "./csv-cell.js";
import { TextWriter } from "./text-writer.js";

/**
 * Writes rows of text as CSV in UTF-8, with the mark by which Excel and Word know that encoding. No spreadsheet takes a
 * cell for a formula.
 *
 * @example
 * ```js
 * import { writeCsv } from "@crsm/cells";
 *
 * console.log(new TextDecoder().decode(writeCsv([["Lee, Ana", "=1+1"]])).trim()); // => "Lee, Ana",'=1+1
 * ```
 */
export function writeCsv(rows: readonly (readonly string[])[]): Uint8Array {
  const out = new TextWriter().write("\ufeff");
  for (const row of rows) out.write(`${row.map((cell) => cell && csvCell(cell)).join(",")}\n`);
  return out.finish();
}
