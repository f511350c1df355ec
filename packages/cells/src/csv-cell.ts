import { printable } from "@crsm/core";

/** Ids of this kind need no guard, quotes or escapes. They are nearly all. */
export const PLAIN = /^\w[\w.-]*$/;
/** What CSV demands, and whatever a reader might trim, or take for a separator or for the start of JSON. */
const NEEDS_QUOTES = /^$|[",\n;\t|]|^[\s[{]|\s$/;
const STARTS_FORMULA = /^'*(\t|\s*[=+\-@])/;
/** Control characters but tab and line feed, halves of surrogate pairs, and text that would pass for their escape. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|\p{Cs}|\\(?=u[0-9a-f]{4})/gu;

/**
 * An id as a CSV file shows it: no spreadsheet takes it for a formula, and no terminal for a command. Different ids
 * stay different, so a reader that knows the market can tell which one is meant.
 */
export function guarded(id: string): string {
  const shown = id.replace(UNPRINTABLE, (character) => (character === "\\" ? "\\u005c" : printable(character)));
  return STARTS_FORMULA.test(shown) ? `'${shown}` : shown;
}

export function csvCell(id: string): string {
  if (PLAIN.test(id)) return id;
  const text = guarded(id);
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
