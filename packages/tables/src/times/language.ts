/** The names of days and months, as `Intl` knows them. */
import { keyOf } from "../cells/text.js";

export interface Language {
  /** From 0, for Monday. */
  readonly weekdays: ReadonlyMap<string, number>;
  /** From 0, for January. */
  readonly months: ReadonlyMap<string, number>;
}

const LOCALES = "en de fr es it nl pt sv da nb fi pl cs sk sl hr hu ro ca tr el ru uk id ja zh ko he ar".split(" ");

/** What English timetables write beside the standard names. */
const CUSTOMARY = [
  "m mo mondays",
  "t tu tues tuesdays",
  "w we weds wednesdays",
  "r th thur thurs thursdays",
  "f fr fridays",
  "s sa saturdays",
  "u su sundays",
];

const known = new Map<string, Language>();

/** English first. Each of the others is made only when it is asked for, and has the English names too. */
export function* languages(): Generator<Language> {
  for (const locale of LOCALES)
    yield known.get(locale) ?? (known.set(locale, languageOf(locale)).get(locale) as Language);
}

export function english(): Language {
  const [first] = languages();
  return first;
}

/** The word of a text that is a weekday in some language. Short ones are too often other words. */
export function weekdayIn(text: string): string | undefined {
  const words = text.match(/\p{L}{5,}/gu) ?? [];
  for (const { weekdays } of words.length > 0 ? languages() : []) {
    const found = words.find((word) => weekdays.has(keyOf(word)));
    if (found) return found;
  }
  return undefined;
}

function languageOf(locale: string): Language {
  const [weekdays, months] = [new Map<string, number>(), new Map<string, number>()];
  const namesIn = (part: "weekday" | "month", dates: number[]): string[][] => {
    // A month's name may change its ending beside a day.
    const formats = (["long", "short"] as const).flatMap((width) =>
      [{}, { day: "numeric" } as const].map(
        (beside) => new Intl.DateTimeFormat(locale, { [part]: width, ...beside, timeZone: "UTC" }),
      ),
    );
    const nameIn = (format: Intl.DateTimeFormat, date: number): string =>
      keyOf(format.formatToParts(date).find(({ type }) => type === part)?.value ?? "").replace(/\.$|-feira$/, "");
    return dates.map((date) => formats.map((format) => nameIn(format, date)).filter((name) => /^\p{L}+$/u.test(name)));
  };
  const week = namesIn(
    "weekday",
    Array.from({ length: 7 }, (_, day) => Date.UTC(2024, 0, 1 + day)),
  );
  const year = namesIn(
    "month",
    Array.from({ length: 12 }, (_, month) => Date.UTC(2024, month, 1)),
  );
  const base = locale === "en" ? undefined : english();
  for (const [name, day] of base?.weekdays ?? []) if (name.length > 2) weekdays.set(name, day);
  for (const [name, month] of base?.months ?? []) months.set(name, month);
  week.forEach((names, day) => {
    const isOwn = (start: string): boolean => week.every((others, i) => i === day || !others.at(0)?.startsWith(start));
    const starts = [2, 3].flatMap((length) => names.at(0)?.slice(0, length) ?? []).filter(isOwn);
    for (const name of [...names, ...(base ? starts : CUSTOMARY[day].split(" "))]) weekdays.set(name, day);
  });
  year.forEach((names, month) => names.forEach((name) => months.set(name, month)));
  if (!base) months.set("sept", 8);
  // In Spanish, "mar" is a Tuesday before it is March.
  for (const name of weekdays.keys()) months.delete(name);
  return { weekdays, months };
}
