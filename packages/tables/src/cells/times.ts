/** Days and times of day, as timetables and forms write them. */
import { parseNumber } from "./numbers.js";
import { keyOf } from "./text.js";

/** A stretch of one day, in minutes from its midnight. With no day, it is on every day. */
export interface Meeting {
  readonly day?: string;
  readonly start: number;
  readonly end: number;
}

export const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
export const MINUTES_A_DAY = 24 * 60;

const DAY_NAMES = [
  "mondays? mon mo m montag lundi lun lunes",
  "tuesdays? tues? tu t dienstag di mardi martes",
  "wednesdays? weds? we w mittwoch mi mercredi mer miércoles",
  "thursdays? thurs? thu th r donnerstag do jeudi jeu jueves",
  "fridays? fri fr f freitag vendredi ven viernes",
  "saturdays? sat sa s samstag samedi sábado",
  "sundays? sun su u sonntag so dimanche domingo",
].map((names) => new RegExp(`^(?:${names.replaceAll(" ", "|")})$`));

/** Days run together, as in MWF and TuTh. */
const SHORT_DAY = /mon?|tue?|wed?|thu?|fri?|sat?|sun?|[mtwrfsu]/g;
const CLOCK = String.raw`(\d\d?)(?:[:.h]?(\d\d)(?::00)?|h)?(?: ?([ap])\.?m?\.?(?!\p{L}))?`;
const TOKEN = new RegExp(
  String.raw`(?<date>\d{4}-\d\d-\d\d)|(?<time>${CLOCK}(?: ?(?:-|to|bis| ) ?${CLOCK})?)|(?<word>\p{L}+(?: ?- ?\p{L}+)?)|(?<other>[^\s,;/|&+.:()@])`,
  "gu",
);
const FILLER = /^(?:and|at|from|on|every|und|et|uhr)$/;

/** The meetings of "Tue Thu 13:00-14:15", "MWF 9-9:50am; Fri 2-4pm" or "Mon/Wed". Undefined for any other text. */
export function parseMeetings(text: string): Meeting[] | undefined {
  const parts: { days: string[]; times: Meeting[] }[] = [];
  let isTimeFirst: boolean | undefined;
  for (const match of keyOf(text.slice(0, 1000)).matchAll(TOKEN)) {
    const { date, time, word } = match.groups as Partial<Record<string, string>>;
    if (word && FILLER.test(word)) continue;
    const [days, times] = [date ? [date] : word ? daysIn(word) : [], time ? timesIn(match.slice(3, 9)) : []];
    if (days.length + times.length === 0) return undefined;
    isTimeFirst ??= times.length > 0;
    const last = parts.at(-1);
    const isNext = !last || (isTimeFirst ? last.days.length * times.length : last.times.length * days.length) > 0;
    if (isNext) parts.push({ days, times });
    else parts[parts.length - 1] = { days: [...last.days, ...days], times: [...last.times, ...times] };
  }
  // With no day and no clock, "1-2" is as likely to be a label.
  if (parts.length === 0 || (parts[0].days.length === 0 && !/\d[:.h]\d|\d ?[ap]\.?m|\d{4} ?- ?\d{4}/i.test(text)))
    return undefined;
  return parts.flatMap(({ days, times }) =>
    (times.length > 0 ? times : [{ start: 0, end: MINUTES_A_DAY }]).flatMap((time) =>
      days.length > 0 ? days.map((day) => ({ ...time, day })) : time,
    ),
  );
}

function daysIn(word: string): string[] {
  const dayOf = (name: string): number => DAY_NAMES.findIndex((names) => names.test(name));
  const ends = word.split(/ ?- ?/).map(dayOf);
  if (!ends.includes(-1)) return WEEKDAYS.slice(ends[0], ends[ends.length - 1] + 1);
  const short = word.match(SHORT_DAY) ?? [];
  const days = short.map(dayOf);
  const isInOrder = days.every((day, i) => i === 0 || day > days[i - 1]);
  return short.join("") === word && isInOrder ? days.map((day) => WEEKDAYS[day]) : [];
}

/** Nothing meets at one in the night unless it says so, and an end is after its start. */
function timesIn([hour, minute, half, endHour, endMinute, endHalf]: (string | undefined)[]): Meeting[] {
  const minutes = (hours = "", rest = "0", noon?: string): number => {
    if (Number(hours) > 24 || Number(rest) > 59) return NaN;
    const isAfternoon = noon ? noon === "p" : /^[1-6]$/.test(hours);
    return ((noon ? Number(hours) % 12 : Number(hours)) + (isAfternoon ? 12 : 0)) * 60 + Number(rest);
  };
  let start = minutes(hour, minute, half ?? endHalf);
  let end = endHour === undefined ? start + 1 : minutes(endHour, endMinute, endHalf);
  if (end <= start && !half && endHalf) start += (endHalf === "p" ? -1 : 1) * (MINUTES_A_DAY / 2);
  if (end <= start) end += endHalf || /^0/.test(endHour ?? "") || end + 720 <= start ? MINUTES_A_DAY : 720;
  return start >= 0 && end > start ? [{ start, end }] : [];
}

/** Whether one timestamp is surely before another: in whichever order of day and month both can be read. */
export function isBefore(first: string, second: string): boolean {
  const gaps = [true, false]
    .map((dayFirst) => moment(first, dayFirst) - moment(second, dayFirst))
    .filter((gap) => !Number.isNaN(gap));
  return gaps.length > 0 && gaps.every((gap) => gap < 0);
}

function moment(text: string, dayFirst: boolean): number {
  const match = /^(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?:[ T,]+(\d\d?):(\d\d)(?::(\d\d))? ?([ap]m)?)?/i.exec(text);
  if (!match) return parseNumber(text);
  const [x, y, z, hour, minute, second] = match.slice(1, 7).map((part) => Number(part) || 0);
  const [year, month, day] = x > 31 ? [x, y, z] : dayFirst ? [z, y, x] : [z, x, y];
  const hours = match[7] ? (hour % 12) + (/p/i.test(match[7]) ? 12 : 0) : hour;
  return month > 12 ? NaN : Date.UTC(year, month - 1, day, hours, minute, second);
}
