import { type OutputSheet, writeWorkbook } from "@crsm/cells";
import type { Result } from "../result.js";
import { fitted } from "../words/phrases.js";
import { Catalogue } from "./catalogue.js";
import type { HandoutOptions } from "./columns.js";
import { checkValid } from "./letters.js";
import { type List, Lists } from "./lists.js";
import { checkFormat } from "./sheet.js";

export const LIST_FORMATS = ["html", "xlsx"] as const;

/**
 * A list for each B-agent, with its count and its waiting list; or one for each value of the column `by`. Each has a
 * sheet of paper or of the workbook to itself.
 *
 * @throws InputError if the allocation is not valid, or the format is unknown.
 * @example
 * ```js
 * import { resultOf, writeLists } from "@crsm/report";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art", max: 20 }] };
 * const page = await writeLists(resultOf(market, { pairs: [{ a: "Ana", b: "Art" }] }));
 * console.log(new TextDecoder().decode(page).includes("1 of 20 places taken")); // => true
 * ```
 */
export async function writeLists(
  result: Result,
  { format = "html", ...options }: HandoutOptions & { readonly format?: (typeof LIST_FORMATS)[number] } = {},
): Promise<Uint8Array> {
  checkFormat(format, LIST_FORMATS, "lists");
  checkValid(result, "lists");
  const words = new Catalogue(options.wording);
  const maker = new Lists(result, words, options);
  const lists = options.by ? maker.byColumn(options.by) : maker.byPlace();
  if (format === "html") return (await import("./list-pages.js")).listPages(lists, words);
  const sheets = lists.map((list) => sheetOf(list, words));
  return writeWorkbook(sheets.length > 0 ? sheets : [{ name: words.say("listsTitle"), rows: [] }]);
}

function sheetOf({ title, count, facts, header, rows, waiting }: List, words: Catalogue): OutputSheet {
  const given = facts.filter(([, value]) => value !== "").map(([name, value]) => `${name}: ${value}`);
  const numbered = (some: readonly string[][]): OutputSheet["rows"] =>
    some.map((row, i) => [i + 1, ...row.map(fitted)]);
  const heading = waiting.length > 0 ? [[], [null, words.say("waitingTitle")]] : [];
  return {
    name: title,
    titles: [title, count, ...given].map(fitted),
    rows: [[null, ...header], ...numbered(rows), ...heading, ...numbered(waiting)],
    boldRows: waiting.length > 0 ? [rows.length + 2] : [],
  };
}
