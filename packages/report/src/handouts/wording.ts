import { readSheets, type Source } from "@crsm/cells";
import { Faults, quote } from "@crsm/core";
import { listed } from "../words/phrases.js";
import { SENTENCES, type Wording } from "./sentences.js";
import { checkFormat, SHEET_FORMATS, type SheetFormat, writeSheet } from "./sheet.js";

export const PLACEHOLDER = /\{([^{}]*)\}/g;
export const ENGLISH: Partial<Wording> = Object.fromEntries(
  Object.entries(SENTENCES).map(([key, [text]]) => [key, text]),
);

const PLURAL_FORM = /\.(?:zero|one|two|few|many)$/;
const WITH_NAME = ["letterTitle", "closing"];

/**
 * Letters and lists do this check too. It tells of a fault before an allocation is made.
 *
 * @throws InputError if a key or a placeholder is unknown.
 * @example
 * ```js
 * import { checkWording } from "@crsm/report";
 *
 * console.log(checkWording({ opening: "Dear parents of {name}," })); // => undefined
 * ```
 */
export function checkWording(wording: Wording): void {
  const faults = new Faults();
  for (const [key, text] of Object.entries(wording)) {
    const fault = faultIn(key, text);
    if (fault !== undefined) faults.add("", fault, { code: "bad-option" });
  }
  faults.throwIfAny();
}

/** What is wrong with a text in place of a sentence, if anything. */
function faultIn(key: string, text: unknown): string | undefined {
  const base = key.replace(PLURAL_FORM, "");
  const english = Object.hasOwn(ENGLISH, base) ? ENGLISH[base] : undefined;
  if (english === undefined || (base !== key && !english.includes("{count}")))
    return `there is no sentence ${quote(key)}`;
  if (typeof text !== "string") return `expected text, not ${quote(text)}`;
  if (key === "language")
    return isLanguage(text) ? undefined : `${quote(text)} is no language code, such as de or pt-BR`;
  const known: string[] = [...(english.match(PLACEHOLDER) ?? []), ...(WITH_NAME.includes(key) ? ["{name}"] : [])];
  const unknown = text.match(PLACEHOLDER)?.find((it) => !known.includes(it));
  if (unknown === undefined) return undefined;
  const usable = known.length > 0 ? `it may have ${listed(known, Infinity)}` : "it has none";
  return `${quote(unknown)} stands for nothing in ${quote(key)}; ${usable}`;
}

/** The form of a tag, which is what `Intl` asks for. A word such as "German" has that form too, so it is kept out. */
function isLanguage(code: string): boolean {
  try {
    return /^[a-z]{2,3}(?:-|$)/i.test(code) && Intl.getCanonicalLocales(code).length === 1;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/**
 * The sentences of letters and lists as a table, for a user to reword or translate.
 *
 * @example
 * ```js
 * import { writeWording } from "@crsm/report";
 *
 * const text = new TextDecoder().decode(await writeWording("csv"));
 * console.log(text.includes("gotNothing,You did not get a place.")); // => true
 * ```
 */
export async function writeWording(format: SheetFormat = "xlsx"): Promise<Uint8Array> {
  checkFormat(format, SHEET_FORMATS, "the sentences");
  const rows = Object.entries(SENTENCES).map(([key, [text, note]]) => [key, text, note]);
  return writeSheet("Sentences", [["Key", "Text", "Note"], ...rows], format);
}

/**
 * Reads that table back. A sentence that has no row stays in English, and one whose text is blank is left out.
 *
 * @throws InputError that names the row of an unknown key or placeholder.
 * @example
 * ```js
 * import { readWording } from "@crsm/report";
 *
 * console.log(await readWording({ name: "words.csv", data: "Key,Text\nclosing,Bis bald!" })); // => { closing: 'Bis bald!' }
 * ```
 */
export async function readWording(source: Source): Promise<Wording> {
  const { sheets } = await readSheets(source);
  const [faults, wording] = [new Faults(source.name), new Map<string, string>()];
  const rows = (sheets.at(0)?.rows ?? []).map((row) => row.map((cell) => cell.replace(/\r\n?/g, "\n").trim()));
  const columnOf = (row: readonly string[], title: string): number => row.findIndex((it) => it.toLowerCase() === title);
  const top = rows.findIndex((row) => columnOf(row, "key") >= 0 && columnOf(row, "text") >= 0);
  if (top < 0) faults.fail("", 'there is no row with the headers "Key" and "Text"', { code: "no-columns" });
  const width = rows[top].findLastIndex(Boolean) + 1;
  rows.forEach((row, index) => {
    if (index <= top || !row.some(Boolean)) return;
    const [key, text] = ["key", "text"].map((title) => row.at(columnOf(rows[top], title)) ?? "");
    const fault = wording.has(key)
      ? `${quote(key)} has a row already`
      : row.slice(width).some(Boolean)
        ? "the row has more cells than the header; put a text that has a comma in quotes"
        : faultIn(key, text);
    if (fault !== undefined) faults.add(`row ${index + 1}`, fault, { code: "bad-value" });
    wording.set(key, text);
  });
  if (wording.size === 0) faults.add("", "there is no row with a key and a text", { code: "no-rows" });
  faults.throwIfAny();
  return Object.fromEntries(wording);
}
