/** Slots from the columns of side B's table: by their labels, or by days and times that overlap. */
import { type Agent, quote } from "@crsm/core";
import { isNoAnswer, keyOf, tidy } from "../cells/text.js";
import { type Meeting, MINUTES_A_DAY, parseMeetings, WEEKDAYS } from "../cells/times.js";
import type { Place } from "../problems.js";
import { Column } from "../table/column.js";
import type { FittedTable } from "./fit.js";
import type { AgentRows, MarketDraft } from "./market.js";

interface Cell {
  readonly b: Agent;
  readonly text: string;
  readonly place: Place;
}

const NO_TIME = /^(?:(?:tb[acd]|arr|by|arrange(?:d|ment)|online|async(?:hronous)?)\.? ?)+$/i;

export function readSlots(fitted: FittedTable, market: MarketDraft, rows: AgentRows): void {
  const sets = new Map<string | number, Column[]>();
  for (const { name, index, column } of fitted.all("slots"))
    sets.set(name ?? index, [...(sets.get(name ?? index) ?? []), column]);
  const timed: (Cell & Meeting)[] = [];
  for (const column of [...sets.values()].map((columns) => Column.joined(columns))) {
    const cells = rows
      .map(([b, row]) => ({ b, text: column.cell(row), place: fitted.table.place(row, column) }))
      .filter(({ text }) => text !== "" && !isNoAnswer(text) && !NO_TIME.test(text));
    if (cells.length === 0)
      market.problems.warn(fitted.table.place(undefined, column), "idle-rule", "no cell gives a slot");
    const meetings = cells.map(({ text }) => parseMeetings(text));
    const areDays = meetings.every(Boolean) && meetings.some((list = []) => list.length > 1);
    if (areDays || meetings.some((list, i) => list && needsCalendar(list, cells[i].text))) {
      for (const [i, cell] of cells.entries()) {
        const message = `${quote(cell.text)} cannot be read as days and times, as others here are; write it like "Tue Thu 13:00-14:15"`;
        if (!meetings[i]) market.problems.fault(cell.place, "bad-time", message);
        for (const meeting of meetings[i] ?? []) timed.push({ ...cell, ...meeting });
      }
      continue;
    }
    const labelled = new Map<string, [string, Cell[]]>();
    for (const cell of cells) {
      for (const label of new Set(
        cell.text
          .split(/[,;|\n]/)
          .map(tidy)
          .filter(Boolean),
      )) {
        const id = sets.size > 1 ? `${column.name}: ${label}` : label;
        if (!labelled.get(keyOf(id))?.[1].push(cell)) labelled.set(keyOf(id), [id, [cell]]);
      }
    }
    for (const [id, members] of labelled.values()) addSlot(market, id, members);
  }
  for (const [id, members] of overlaps(timed)) addSlot(market, id, members);
}

/** "Monday" and "Monday 9:00" do as labels. A range of hours, or several days that share a time, do not. */
function needsCalendar(meetings: readonly Meeting[], text: string): boolean {
  const isRange = ({ start, end }: Meeting): boolean => end - start > 1 && end - start < MINUTES_A_DAY;
  const hasClock = meetings.some(({ start }) => start > 0);
  return meetings.some(isRange) || (hasClock && meetings.length > text.split(/\d[^,;|\n]*/).length - 1);
}

function addSlot({ slots, links }: MarketDraft, id: string, members: readonly Cell[]): void {
  const owner = slots.resolve(id, members[0].place);
  for (const { b, place } of members) links.slots.push({ owner, b, place });
}

/** The largest sets of B-agents that meet at one moment, each by the day and time at which it is complete. */
function overlaps(meetings: readonly (Cell & Meeting)[]): [string, Cell[]][] {
  const named = new Set(meetings.flatMap(({ day }) => day ?? []));
  const days =
    named.size > 0 ? [...named].sort((x, y) => WEEKDAYS.indexOf(x) - WEEKDAYS.indexOf(y) || x.localeCompare(y)) : [""];
  const sets: { id: string; members: Map<Agent, Cell> }[] = [];
  for (const day of days) {
    const today = meetings.flatMap((meeting) => {
      const { day: on = day, end } = meeting;
      const overnight =
        end > MINUTES_A_DAY && dayAfter(on) === day ? [{ ...meeting, start: 0, end: end - MINUTES_A_DAY }] : [];
      return on === day ? [meeting, ...overnight] : overnight;
    });
    for (const moment of [...new Set(today.map(({ start }) => start))].sort((x, y) => x - y)) {
      const running = today.filter(({ start, end }) => start <= moment && moment < end);
      const clock = `${Math.floor(moment / 60)}:${String(moment % 60).padStart(2, "0")}`;
      const isAllDay = running.every(({ start, end }) => end - start === MINUTES_A_DAY);
      sets.push({
        id: isAllDay ? day : `${day} ${clock}`.trim(),
        members: new Map(running.map((cell) => [cell.b, cell])),
      });
    }
  }
  const isWithin = (part: (typeof sets)[0], whole: (typeof sets)[0]): boolean =>
    part.members.size <= whole.members.size && [...part.members.keys()].every((b) => whole.members.has(b));
  return sets
    .filter(
      (set, i) =>
        set.members.size > 1 &&
        !sets.some((other, j) => (j < i || other.members.size > set.members.size) && isWithin(set, other)),
    )
    .map(({ id, members }) => [id, [...members.values()]]);
}

function dayAfter(day: string): string {
  if (WEEKDAYS.includes(day)) return WEEKDAYS[(WEEKDAYS.indexOf(day) + 1) % 7];
  const next = new Date(Date.parse(day) + MINUTES_A_DAY * 60_000);
  return Number.isNaN(next.getTime()) ? day : next.toISOString().slice(0, 10);
}
