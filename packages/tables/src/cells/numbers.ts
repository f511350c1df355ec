import { keyOf } from "./text.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const LONGEST = 40;

/** Reads 4.5, 4,5, 1.234,5 and 85%. NaN for anything else. */
export function parseNumber(text: string): number {
  if (text.length > LONGEST) return NaN;
  const plain = DECIMAL.test(text) ? text : withPoint(keyOf(text).replace(/ ?%$/, ""));
  const number = DECIMAL.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(number) ? number : NaN;
}

function withPoint(text: string): string {
  if (/^\d{1,3}(?:,\d{3})+\.\d+$/.test(text)) return text.replaceAll(",", "");
  return (/^\d{1,3}(?:\.\d{3})+,\d+$/.test(text) ? text.replaceAll(".", "") : text).replace(",", ".");
}

/** Whether the one separator could mark thousands as well as decimals, as in 1,250. */
export function mayBeThousands(text: string): boolean {
  return /^[1-9]\d{0,2}[.,]\d{3}$/.test(text);
}

const ORDINAL_WORDS =
  "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth".split(
    " ",
  );

/** A pattern for "2nd" and "second". */
export const ORDINAL = `\\d+(?:st|nd|rd|th)|${ORDINAL_WORDS.join("|")}`;

export function ordinalValue(word: string): number {
  return ORDINAL_WORDS.indexOf(word) + 1 || parseInt(word, 10);
}

const RANK_IN_WORDS = new RegExp(
  `^(?:(${ORDINAL})(?: (?:choice|preference|option|pick))?|(?:choice|preference|rank) ?#?(\\d+)|#(\\d+)|(\\d+)(?:\\.|\\p{L}{1,3})? (?:wahl|wunsch|choix|voeu|vœu|keuze|opción|opção|scelta|valg?))\\.?$`,
  "u",
);

/** Reads "2nd", "Second choice" and "Rank 2". NaN for anything else. */
export function parseOrdinal(text: string): number {
  const match = RANK_IN_WORDS.exec(keyOf(text));
  return match ? ordinalValue(match[1] || match[2] || match[3] || match[4]) : NaN;
}

/** The number in a scale's label such as "1 (best)" or "5 - love it", or NaN. */
export function parseScalePoint(text: string): number {
  return Number(/^(\d+) ?(?:\(|[-=:] ?)\p{L}/u.exec(keyOf(text))?.[1]);
}

export function isTick(text: string): boolean {
  return /^(?:x|y|yes|true|[✓✔☑])$/i.test(text);
}

/** Whether a cell holds a rank, a score or a tick. */
export function isValue(text: string): boolean {
  return !Number.isNaN(parseNumber(text)) || !Number.isNaN(parseOrdinal(text)) || isTick(text);
}
