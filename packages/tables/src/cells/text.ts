import { keyOf } from "@crsm/cells/internal";

export { keyOf, tidy } from "@crsm/cells/internal";

const NO_ANSWER =
  /^(?:-+|\.|n\/?a|nan|null|nil|none|no|false|blank|unranked|no (?:preference|choice|answer|opinion)s?|not (?:applicable|interested|ranked|acceptable)|unacceptable)\.?$/;

/** What people and programs write in place of leaving a cell empty. */
export function isNoAnswer(text: string): boolean {
  return text.length < 30 && !/^\d[\d.]*$/.test(text) && NO_ANSWER.test(keyOf(text).replace(/^\((.*)\)$/, "$1"));
}

export function isSpreadsheetError(text: string): boolean {
  return /^#(?:N\/A|NAME\?|[A-Z/0]{3,}!)$/.test(text);
}

/** A cell that says yes or no. Undefined if it says neither. */
export function parseYesNo(text: string): boolean | undefined {
  if (/^(?:x|y|yes|true|1|1\.0|ja|oui|s[ií]|wahr|vrai|[✓✔☑])$/i.test(text)) return true;
  return /^(?:n|0|0\.0|nein|non|nee|falsch|faux)$/i.test(text) || isNoAnswer(text) ? false : undefined;
}

/** Equal for "S12" and "P7", and for "Ana Li" and "Bo Wu". */
export function shapeOf(cell: string): string {
  return cell.replace(/\d+/g, "0").replace(/\p{L}+/gu, "a");
}

export function isEmail(text: string): boolean {
  return text.length < 255 && /^[^\s@]+@[^\s@]+$/.test(text);
}

export function filledCells(row: readonly string[]): string[] {
  return row.map((cell) => cell.trim()).filter((cell) => cell !== "");
}

export function isFilled(row: readonly string[]): boolean {
  return row.some((cell) => cell.trim() !== "");
}

const MOST_LISTED = 4;

/** The first few items, and a count of the rest. */
export function listSome(items: readonly string[], most = MOST_LISTED): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

/** What stands before a row of sums. */
export function isTotal(text: string): boolean {
  return /^(?:(?:grand )?totals?|sum|average|mean|summe|gesamt|insgesamt|totaal|totale|totalt|somme|suma|razem|合計|合计):?$|^```/i.test(
    text,
  );
}
