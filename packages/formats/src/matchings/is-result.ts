import { isWorkbook, readSheets, type Source } from "@crsm/cells";
import { InputError } from "@crsm/core";
import { holdsResult } from "./result-sheets.js";

/**
 * Whether a file is a result that crsm wrote as CSV, JSON or a workbook, even if it has been edited since.
 *
 * @example
 * ```js
 * import { isResult } from "@crsm/formats";
 *
 * console.log(await isResult({ name: "result.csv", data: "a,b,rank_a,rank_b\nAna,Art,1,1" })); // => true
 * ```
 */
export async function isResult({ name, data }: Source): Promise<boolean> {
  const head = typeof data === "string" ? data.slice(0, 1000) : new TextDecoder().decode(data.subarray(0, 1000));
  if (/^\s*\{\s*"pairs"\s*:/.test(head)) return true;
  if (!/rank[_ ]/i.test(head) && (typeof data === "string" || !isWorkbook(data))) return false;
  try {
    return holdsResult((await readSheets({ name, data })).sheets);
  } catch (error) {
    // Whoever then reads it as a table tells what is wrong with it.
    if (error instanceof InputError) return false;
    throw error;
  }
}
