/** Days and times of day, as timetables and forms write them. A cell is understood whole, or not at all. */
import { english } from "./language.js";
import { type Clock, type Convention, type Token, tokensOf } from "./tokens.js";

/** A stretch of time, in minutes from the midnight that begins its day. With no day, it is on every day. */
export interface Meeting extends Hours {
  /** From 0, for Monday. */
  readonly weekday?: number;
  /** In days from 1970. */
  readonly date?: number;
  readonly lacksYear?: boolean;
}

interface Hours {
  readonly start: number;
  readonly end: number;
  /** Nothing says whether it is before or after noon. */
  readonly isAssumed?: boolean;
}

export const MINUTES_A_DAY = 24 * 60;
export const HALF_A_DAY = MINUTES_A_DAY / 2;

/** An end before its start is on the next day, unless that would make it longer than this. */
const LONGEST_NIGHT = 16 * 60;
const MOST_DAYS = 400;

const TIME = /\d[:.h時]\d|\d ?(?:[ap]\.?m\b|uhr|h\b|時)|\b\d{3,4} ?[-–] ?\d{3,4}\b|\d[/-]\d\d?[/-]\d|\d月/i;

/** Whether a cell holds a time of day or a date, and so is no mere label. */
export function holdsTime(text: string): boolean {
  // Three numbers in one breath are a date or some hours, in words that we may not know.
  return TIME.test(text) || text.split(/[,;|\n]/).some((piece) => /\b\d+\D+\d+\D+\d|\d{3}\D+\d{3}/.test(piece));
}

/** 1970 began on a Thursday. */
function weekdayOf(date: number): number {
  return (((date + 3) % 7) + 7) % 7;
}

/** Some days, and the hours on each of them. */
interface Part {
  readonly weekdays: number[];
  readonly dates: { readonly day: number; readonly hasYear: boolean; readonly isInRange?: boolean }[];
  readonly hours: Hours[];
}

/** The meetings of "Tue Thu 13:00-14:15", "MWF 9-9:50am; Fri 2-4pm" or "1 March 2027". Undefined for any other text. */
export function parseMeetings(
  text: string,
  convention: Convention = { language: english(), isDayFirst: true },
): Meeting[] | undefined {
  const parts = partsOf(tokensOf(text, convention) ?? []);
  // In "Mon 9-10, Wed", Wednesday may or may not have those hours.
  if (!parts?.length || new Set(parts.map(({ hours }) => hours.length > 0)).size > 1) return undefined;
  const meetings: Meeting[] = [];
  for (const part of parts) {
    const days = daysOf(part);
    if (!days || (parts.length > 1 && !hasDays(part) && parts.some(hasDays))) return undefined;
    for (const hours of part.hours.length > 0 ? part.hours : [{ start: 0, end: MINUTES_A_DAY }])
      for (const day of days) meetings.push({ ...day, ...hours });
  }
  return meetings;
}

function hasDays({ weekdays, dates }: Part): boolean {
  return weekdays.length + dates.length > 0;
}

function partsOf(tokens: readonly (Token | undefined)[]): Part[] | undefined {
  const parts: Part[] = [];
  const isTimeFirst = tokens[0]?.kind === "clock";
  for (let at = 0, isOver = true; at < tokens.length; at++) {
    const [token, next, after] = [tokens[at] as Token, tokens[at + 1], tokens[at + 2]];
    let part = parts.at(-1);
    const isWhole = part !== undefined && hasDays(part) && part.hours.length > 0;
    // In "Mon 9-10; 14-15", Monday goes on.
    if (token.kind === "end") isOver ||= isWhole && (isTimeFirst || next?.kind !== "clock");
    // A dash may also stand between the days and the hours.
    if (token.kind === "to" && (at === 0 || !next || (tokens[at - 1]?.kind === "clock") === (next.kind === "clock")))
      return undefined;
    if (token.kind !== "clock" && token.kind !== "date" && token.kind !== "weekdays") continue;
    if (!part || isOver || (isWhole && (token.kind === "clock") === isTimeFirst))
      parts.push((part = { weekdays: [], dates: [], hours: [] }));
    isOver = false;

    const last = next?.kind === "to" ? after : undefined;
    if (token.kind === "weekdays") {
      const first = token.days[token.days.length - 1];
      const length = last?.kind === "weekdays" ? (last.days[0] - first + 7) % 7 : 0;
      part.weekdays.push(...token.days, ...Array.from({ length }, (_, i) => (first + i + 1) % 7));
      if (last?.kind === "weekdays") at += 2;
    } else if (token.kind === "date") {
      const length = last?.kind === "date" ? last.day - token.day + 1 : 1;
      if (length < 1 || length > MOST_DAYS) return undefined;
      for (let i = 0; i < length; i++) part.dates.push({ ...token, day: token.day + i, isInRange: length > 1 });
      if (last?.kind === "date") at += 2;
    } else {
      const [hours, used] = isTimeFirst ? rangeAt(tokens, at) : (spanAt(tokens, at, part) ?? rangeAt(tokens, at));
      if (!hours) return undefined;
      part.hours.push(hours);
      at += used - 1;
    }
  }
  return parts;
}

/** "9:00", "9:00-10:30" or "9:00 10:30", and how many tokens that takes. */
function rangeAt(tokens: readonly (Token | undefined)[], at: number): [Hours | undefined, number] {
  const [start, next, after] = [tokens[at] as Clock, tokens[at + 1], tokens[at + 2]];
  if (next?.kind === "to" && after?.kind === "clock") return [hoursOf(start, after), 3];
  if (next?.kind !== "clock") return [hoursOf(start), 1];
  // The first number of "Mon 1 9:00-10:00" is no hour.
  return [after?.kind === "clock" || after?.kind === "to" ? undefined : hoursOf(start, next), 2];
}

/** A start and an end that has a day of its own: "Fri 22:00 - Sat 6:00". */
function spanAt(
  tokens: readonly (Token | undefined)[],
  at: number,
  part: Part,
): [Hours | undefined, number] | undefined {
  if (tokens[at + 1]?.kind !== "to" || tokens[at + 2]?.kind === "clock") return undefined;
  const length = tokens.slice(at + 2, at + 6).findIndex((token) => token?.kind === "clock");
  const [other] = partsOf(tokens.slice(at + 2, at + 2 + length)) ?? ([] as (Part | undefined)[]);
  const [from, to] = [part, other].map((it) => (it && daysOf(it)) ?? []);
  if (length < 1 || from.length !== 1 || to.length !== 1) return [undefined, 0];
  const days =
    from[0].date === undefined
      ? (Number(to[0].weekday) - Number(from[0].weekday) + 7) % 7
      : Number(to[0].date) - from[0].date;
  const [first, last] = [tokens[at], tokens[at + 2 + length]] as Clock[];
  if (days === 0) return [hoursOf(first, last), length + 3];
  // Across a night, an hour is as it is written.
  const [start, end] = [first, last].map((clock) => minutesOf({ ...clock, half: clock.half ?? "exact" }));
  return [days > 0 && days < MOST_DAYS ? { start, end: end + days * MINUTES_A_DAY } : undefined, length + 3];
}

/** Weekdays beside dates must agree with them, and pick from a range of dates. */
function daysOf({ weekdays, dates }: Part): Omit<Meeting, keyof Hours>[] | undefined {
  if (dates.length === 0) return weekdays.length > 0 ? [...new Set(weekdays)].map((weekday) => ({ weekday })) : [{}];
  if (dates.some(({ hasYear }) => !hasYear)) {
    const isPlain = weekdays.length === 0 || (weekdays.length === dates.length && !dates[0].isInRange);
    return isPlain ? dates.map(({ day }, i) => ({ date: day, weekday: weekdays.at(i), lacksYear: true })) : undefined;
  }
  const kept = dates.filter(({ day }) => weekdays.length === 0 || weekdays.includes(weekdayOf(day)));
  const isAgreed =
    dates.every((date) => date.isInRange === true || kept.includes(date)) &&
    weekdays.every((weekday) => kept.some(({ day }) => weekdayOf(day) === weekday));
  return isAgreed ? kept.map(({ day }) => ({ date: day, weekday: weekdayOf(day) })) : undefined;
}

/** Nothing meets at one in the night unless it says so. */
function minutesOf({ hour, minute, half = hour <= 6 || hour === 12 ? "pm" : "am" }: Clock): number {
  return 60 * (half === "exact" ? hour : (hour % 12) + (half === "pm" ? 12 : 0)) + minute;
}

/** Where only one end says which half of the day it is in, the other is the nearest to it. A lone start lasts a minute. */
function hoursOf(first: Clock, last?: Clock): Hours | undefined {
  let start = minutesOf(first);
  if (!last) return { start, end: start + 1, isAssumed: !first.half };
  let end = minutesOf(last);
  const isBare = !first.half && last.half !== "exact";
  const period = isBare || !last.half ? HALF_A_DAY : MINUTES_A_DAY;
  if (!first.half && !isBare) start = minutesOf({ ...first, half: "exact" });
  const length = (((end - start) % period) + period) % period || (end > start ? end - start : 0);
  if (isBare && last.half) start = (end - length + MINUTES_A_DAY) % MINUTES_A_DAY;
  const isOvernight = end < start;
  end = start + length;
  if (length === 0 || (isOvernight && length > LONGEST_NIGHT)) return undefined;
  return { start, end, isAssumed: !first.half && !last.half };
}
