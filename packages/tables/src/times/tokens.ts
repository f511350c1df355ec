/** The words and numbers of a cell of days and times. */
import { keyOf } from "../cells/text.js";
import type { Language } from "./language.js";

/** What holds for all the cells of a column. */
export interface Convention {
  readonly language: Language;
  /** Whether 1/3/2027 is in March. */
  readonly isDayFirst: boolean;
}

export interface Clock {
  readonly kind: "clock";
  readonly hour: number;
  readonly minute: number;
  /** `exact`: it has a leading 0, or is past 12. */
  readonly half?: "am" | "pm" | "exact";
}

export type Token =
  | Clock
  /** From 0, for Monday. */
  | { readonly kind: "weekdays"; readonly days: readonly number[] }
  /** In days from 1970. */
  | { readonly kind: "date"; readonly day: number; readonly hasYear: boolean }
  | { readonly kind: "to" | "and" | "end" };

export const MILLISECONDS_A_DAY = 86_400_000;

/** A leap year, which serves dates that have none. */
const ANY_YEAR = 2000;
const END_OF_WORD = String.raw`(?![\p{L}\p{M}])`;
const DAY_OF_MONTH = String.raw`(\d\d?)(?:st|nd|rd|th|er)?`;
const YEAR = String.raw`(?:,? (?:de )?(\d{4})(?! ?- ?\d{3}))?`;
/** Days run together, as in MWF and TuTh. */
const SHORT_DAY = /mon?|tue?|wed?|thu?|fri?|sat?|sun?|[mtwrfsu]/g;

/** Gives the token of a match, `null` if that says nothing of the time, and `undefined` if it is none after all. */
type Reader = (match: (string | undefined)[], convention: Convention) => Token | null | undefined;

/** What a timetable calls the hours that follow: "Period 1 (8:00-8:50)". */
export const NAME_OF_HOURS = /\b(?:period|lesson|session|block|slot) ?(?:\d+|[a-z])(?= ?[:(] ?\d\d?[:.]\d\d)/;

const READERS = (
  [
    [NAME_OF_HOURS.source, () => null],
    [
      String.raw` |(?:in )?(?:room|rm\.?|raum|salle|sala|aula|lokaal) ?[a-z]?\d+[a-z]?(?:\.\d+)?(?![\d:.]| ?-)`,
      () => null,
    ],
    [
      String.raw`(\d{4})(?:[-/.]|年 ?)(\d\d?)(?:[-/.]|月 ?)(\d\d?)(?:日|t(?=\d)|(?!\d))`,
      ([, y, m, d]) => date(y, m, d),
    ],
    [
      String.raw`(\d\d?)\.(\d\d?)\.(?: ?(\d{4})(?! ?- ?\d{3})|(\d\d))?(?![\d:])`,
      ([, d, m, y, short]) => date(y ?? short, m, d),
    ],
    [
      String.raw`(\d\d?)(?:/(\d\d?)/(\d{4}|\d\d)|-(\d\d?)-(\d{4}))(?![\d:])`,
      ([, x, y, year, y2, year2], it) => eitherWay(year ?? year2, x, y ?? y2, it),
    ],
    [
      String.raw`(\d\d?)/(\d\d?)(?=,? \d\d?(?:[:.h]\d\d|(?:-\d\d?)? ?[ap]m))`,
      ([, x, y], it) => eitherWay(undefined, x, y, it),
    ],
    [
      String.raw`${DAY_OF_MONTH}\.?[ -]?(?:de |of )?(\p{L}+)\.?(?:-(\d{4}|\d\d)(?![\d:]))?${YEAR}`,
      ([, d, name, y, y2], it) => named(y ?? y2, name, d, it),
    ],
    [
      String.raw`(\p{L}+)\.? ${DAY_OF_MONTH}(?![:.h]?\d| ?- ?\d| ?[ap]m)${YEAR}`,
      ([, name, d, y], it) => named(y, name, d, it),
    ],
    [
      String.raw`(\d\d?)(?:[:.hu時]?(\d\d)(?::00)?分?|時)?(?!\.?\d|:)(?:(?: ?([ap])\.?m\.?|([ap])| ?(?:h|hs|hrs|uhr|uur|u))${END_OF_WORD})?`,
      clock,
    ],
    [
      `(?:12 ?)?(noon|midday|midnight)${END_OF_WORD}`,
      ([, word]) => ({ kind: "clock", hour: word === "midnight" ? 0 : 12, minute: 0, half: "exact" }),
    ],
    // Elsewhere, "to" is a Thursday in the north.
    [String.raw`(?<=[\d.m] )to(?= \d)`, () => ({ kind: "to" })],
    [String.raw`(\p{L}+)(?:-feira)?\.?`, weekdays],
    [`[-~〜]+|(?:to|until|till|through|bis|à|au|a|às|até|tot|alle)${END_OF_WORD}`, () => ({ kind: "to" })],
    [`[,/&+、]|(?:and|und|et|y|e|en|och|og)${END_OF_WORD}`, () => ({ kind: "and" })],
    ["[;|]", () => ({ kind: "end" })],
    [String.raw`[()@·:]|\.$|(?:at|from|on|every|von|um|de|das|dalle|van|om|le|kl\.?|klo)${END_OF_WORD}`, () => null],
  ] satisfies [string, Reader][]
).map(([pattern, read]): [RegExp, Reader] => [new RegExp(pattern, "uy"), read]);

/** Undefined unless every character is understood. */
export function tokensOf(cell: string, convention: Convention): Token[] | undefined {
  const [text, tokens] = [keyOf(cell.replaceAll("\n", ";")), [] as Token[]];
  for (let at = 0; at < text.length;) {
    const isRead = READERS.some(([pattern, read]) => {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      const token = match ? read(match, convention) : undefined;
      if (token) tokens.push(token);
      if (token !== undefined) at = pattern.lastIndex;
      return token !== undefined;
    });
    if (!isRead) return undefined;
  }
  return tokens;
}

function date(
  year: string | undefined,
  month: string | number | undefined,
  day: string | undefined,
): Token | undefined {
  const time = new Date(
    Date.UTC(year?.length === 4 ? Number(year) : ANY_YEAR + Number(year ?? 0), Number(month) - 1, Number(day)),
  );
  if (time.getUTCMonth() !== Number(month) - 1) return undefined;
  return { kind: "date", day: time.getTime() / MILLISECONDS_A_DAY, hasYear: year !== undefined };
}

function eitherWay(
  year: string | undefined,
  x: string | undefined,
  y: string | undefined,
  { isDayFirst }: Convention,
): Token | undefined {
  return isDayFirst ? date(year, y, x) : date(year, x, y);
}

function named(
  year: string | undefined,
  name: string | undefined,
  day: string | undefined,
  { language }: Convention,
): Token | undefined {
  const month = language.months.get(name ?? "");
  return month === undefined ? undefined : date(year, month + 1, day);
}

function clock([whole = "", hours = "", minutes = "0", long, short]: (string | undefined)[]): Token | undefined {
  // 10.07 is a day in July sooner than a time.
  if (/\.(?:0[1-46-9]|1[12])$/.test(whole)) return undefined;
  const [hour, minute, mark] = [Number(hours), Number(minutes), long ?? short];
  if (60 * hour + minute > 24 * 60 || minute > 59 || (mark === "a" && hour > 12)) return undefined;
  const half = mark ? (mark === "a" ? "am" : "pm") : hour > 12 || hours.startsWith("0") ? "exact" : undefined;
  return { kind: "clock", hour, minute, half };
}

function weekdays([, word = ""]: (string | undefined)[], { language }: Convention): Token | undefined {
  const parts = language.weekdays.has(word)
    ? [word]
    : (word.match(language.weekdays.has("r") ? SHORT_DAY : /../gu) ?? []);
  const days = parts.map((part) => language.weekdays.get(part) ?? NaN);
  const isInOrder = days.every((day, i) => day > (i === 0 ? -1 : days[i - 1]));
  return parts.join("") === word && isInOrder ? { kind: "weekdays", days } : undefined;
}
