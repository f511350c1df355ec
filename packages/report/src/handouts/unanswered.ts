import { findAgent, type Instance, type InstanceInput, noteWithoutChoices, toInstance } from "@crsm/core";
import { DEFAULT_NOUNS, type Nouns } from "../words/phrases.js";
import { columnsOf, headingsOf, valueIn } from "./columns.js";
import type { LetterOptions } from "./letters.js";
import { checkFormat, SHEET_FORMATS, type SheetFormat, writeSheet } from "./sheet.js";

/**
 * The A-agents who made no choice and have room for one, in input order. One who goes along with a team is not among them.
 *
 * @example
 * ```js
 * import { unansweredIn } from "@crsm/report";
 *
 * console.log(unansweredIn({ a: [{ id: "Ana", preferences: ["Art"] }, { id: "Bo", preferences: [] }], b: [{ id: "Art" }] })); // => [ 'Bo' ]
 * ```
 */
export function unansweredIn(market: InstanceInput | Instance): string[] {
  const instance = toInstance(market);
  const [{ a, rules }, { withoutChoices = [] }] = [instance, noteWithoutChoices(instance)];
  const open = a.max.slice();
  for (const edge of rules?.pinned ?? []) open[a.agent[edge]]--;
  return withoutChoices.filter((id) => open[findAgent(a, id)] > 0);
}

export interface UnansweredOptions extends Pick<LetterOptions, "emails" | "columns"> {
  /** @defaultValue "xlsx" */
  readonly format?: SheetFormat;
  readonly nouns?: Partial<Nouns>;
}

/**
 * Those A-agents as a sheet, with their addresses, so that they can be reminded before the allocation.
 *
 * @example
 * ```js
 * import { writeUnanswered } from "@crsm/report";
 *
 * const market = { a: [{ id: "Bo", preferences: [] }], b: [{ id: "Art" }] };
 * const bytes = await writeUnanswered(market, { format: "csv", emails: { Bo: "bo@example.org" } });
 * console.log(new TextDecoder().decode(bytes).split("\n")[1]); // => Bo,bo@example.org
 * ```
 */
export async function writeUnanswered(
  market: InstanceInput | Instance,
  { format = "xlsx", emails, columns, nouns }: UnansweredOptions = {},
): Promise<Uint8Array> {
  checkFormat(format, SHEET_FORMATS, "those who did not answer");
  const shown = [...(emails ? [{ header: "Email", values: emails }] : []), ...columnsOf("a", columns)];
  const header = [headingsOf({ ...DEFAULT_NOUNS, ...nouns }).person, ...shown.map((column) => column.header)];
  const rows = unansweredIn(market).map((id) => [id, ...shown.map((column) => valueIn(column, id))]);
  return writeSheet("No answer", [header, ...rows], format);
}
