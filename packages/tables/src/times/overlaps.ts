import type { Agent } from "@crsm/core";
import { type Meeting, MINUTES_A_DAY } from "./meetings.js";
import { MILLISECONDS_A_DAY } from "./tokens.js";

export type Booked = Meeting & { readonly b: Agent };

/** B-agents that meet at one moment, by the day and time at which the last of them begins. */
export interface Overlap<T> {
  readonly id: string;
  readonly members: ReadonlyMap<Agent, T>;
}

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/** The largest sets of B-agents that meet at one moment. */
export function overlaps<T extends Booked>(meetings: readonly T[]): Overlap<T>[] {
  const sets = [...byDay(meetings)].flatMap(([day, today]) => sweep(day, today));
  const setsOf = new Map<Agent, Overlap<T>[]>();
  const largest = new Set<Overlap<T>>();
  for (const set of sets.toSorted((x, y) => y.members.size - x.members.size)) {
    const members = [...set.members.keys()];
    const rivals = members.map((b) => setsOf.get(b) ?? []).reduce((x, y) => (y.length < x.length ? y : x));
    if (rivals.some((other) => members.every((b) => other.members.has(b)))) continue;
    largest.add(set);
    for (const b of members) if (!setsOf.get(b)?.push(set)) setsOf.set(b, [set]);
  }
  return sets.filter((set) => largest.has(set));
}

/** What meets on each weekday, and on each date. A meeting that passes midnight is cut there. */
export function byDay<T extends Meeting>(meetings: readonly T[]): Map<string, T[]> {
  const pieces = meetings.flatMap((meeting) =>
    Array.from({ length: Math.ceil(meeting.end / MINUTES_A_DAY) }, (_, days): T => {
      const { date, weekday, start, end } = meeting;
      const [from, to] = [start, end].map((minute) => minute - days * MINUTES_A_DAY);
      const later = {
        date: date === undefined ? date : date + days,
        weekday: weekday === undefined ? weekday : (weekday + days) % 7,
      };
      return { ...meeting, ...later, start: Math.max(0, from), end: Math.min(MINUTES_A_DAY, to) };
    }),
  );
  const daily = pieces.filter(({ date, weekday }) => date === undefined && weekday === undefined);
  const weekly = WEEKDAYS.map((_, day) => pieces.filter(({ date, weekday }) => date === undefined && weekday === day));
  const days = new Map(
    WEEKDAYS.flatMap((name, day) => (weekly[day].length > 0 ? [[name, [...weekly[day], ...daily]]] : [])),
  );
  for (const piece of pieces.filter(({ date }) => date !== undefined).sort((x, y) => Number(x.date) - Number(y.date))) {
    const name = new Date(Number(piece.date) * MILLISECONDS_A_DAY).toISOString().slice(piece.lacksYear ? 5 : 0, 10);
    if (!days.get(name)?.push(piece)) days.set(name, [piece, ...(weekly[piece.weekday ?? -1] ?? []), ...daily]);
  }
  return days.size > 0 ? days : new Map([["", daily]]);
}

/** A set is complete when a meeting ends that has seen another begin. */
function sweep<T extends Booked>(day: string, meetings: readonly T[]): Overlap<T>[] {
  const [starts, ends] = [meetings.toSorted((x, y) => x.start - y.start), meetings.toSorted((x, y) => x.end - y.end)];
  const [running, sets] = [new Set<T>(), [] as Overlap<T>[]];
  let begun = 0;
  for (const ending of ends) {
    const before = begun;
    while (begun < starts.length && starts[begun].start < ending.end) running.add(starts[begun++]);
    const members = new Map(begun > before ? Array.from(running, (meeting) => [meeting.b, meeting]) : []);
    if (members.size > 1) {
      const { start } = starts[begun - 1];
      const isAllDay = start === 0 && ending.end === MINUTES_A_DAY;
      const clock = `${Math.floor(start / 60)}:${String(start % 60).padStart(2, "0")}`;
      sets.push({ id: isAllDay ? day : `${day} ${clock}`.trim(), members });
    }
    running.delete(ending);
  }
  return sets;
}
