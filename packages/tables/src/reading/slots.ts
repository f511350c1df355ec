/** Slots from the columns of side B's table: by days and times that overlap, or by their labels. */
import { quote, type Remedy } from "@crsm/core";
import { isNoAnswer, keyOf, tidy } from "../cells/text.js";
import type { Place } from "../problems.js";
import type { Column } from "../table/column.js";
import { holdsTime, type Meeting, MINUTES_A_DAY, parseMeetings } from "../times/meetings.js";
import { overlaps } from "../times/overlaps.js";
import { readTimetable, type TimeCell, type Timetable } from "../times/timetable.js";
import { type FittedTable, joined, type ReadColumn } from "./fit.js";
import { labelsIn } from "./labels.js";
import type { AgentRows, MarketDraft } from "./market.js";

export interface SlotCell extends TimeCell {
  readonly place: Place;
}

const NO_TIME = /^(?:(?:tb[acd]|arr|by|arrange(?:d|ment)|online|async(?:hronous)?)\.? ?)+$/i;

export function readSlots(fitted: FittedTable, market: MarketDraft, rows: AgentRows): void {
  const sets = new Map<string | number, ReadColumn[]>();
  for (const read of fitted.all("slots", "labels"))
    sets.set(read.name ?? read.index, [...(sets.get(read.name ?? read.index) ?? []), read]);

  const timed: (SlotCell & Meeting)[] = [];
  for (const reads of sets.values()) {
    const [column, { problems }] = [joined(reads) as Column, market];
    const cells = rows
      .map(([b, row]) => ({ b, text: textOf(column, row), place: fitted.table.place(row, column) }))
      .filter(({ text }) => text !== "" && !isNoAnswer(text) && !NO_TIME.test(text));
    if (cells.length === 0) problems.warn(fitted.table.place(undefined, column), "idle-rule", "no cell gives a slot");
    const isDeclared = reads[0].role === "labels";
    const asLabels = { option: "bColumn", value: `${column.name}=labels`, effect: "lets only equal texts clash" };
    const timetable = isDeclared ? undefined : readTimetable(cells);
    if (timetable && needsCalendar(timetable)) {
      reportUnread(timetable, market, [
        mayOverlap(cells)
          ? { option: "bColumn", effect: "can give the column the role labels, if only equal texts clash" }
          : asLabels,
      ]);
      timed.push(...timetable.meetings);
      continue;
    }
    const labelled = new Map<string, [string, SlotCell[]]>();
    for (const [cell, labels] of labelsIn(cells, problems, isDeclared ? undefined : asLabels)) {
      for (const label of labels) {
        const id = sets.size > 1 ? `${column.name}: ${label}` : label;
        if (!labelled.get(keyOf(id))?.[1].push(cell)) labelled.set(keyOf(id), [id, [cell]]);
      }
    }
    for (const [id, members] of labelled.values()) addSlot(market, id, members);
  }
  noteTimes(timed, market);
  for (const { id, members } of overlaps(timed))
    addSlot(
      market,
      id,
      [...members.values()].sort((x, y) => x.b - y.b),
    );
}

/** A slot is named by where a clash begins, so lists and letters need the times as they were written. */
function noteTimes(meetings: readonly (SlotCell & Meeting)[], { times }: MarketDraft): void {
  for (const { b, text, date, weekday, start } of meetings) {
    const [known, order] = [times.get(b), (date ?? weekday ?? 0) * MINUTES_A_DAY + start];
    const all = !known ? text : known.text.includes(text) ? known.text : `${known.text}; ${text}`;
    times.set(b, { text: all, order: Math.min(order, known?.order ?? order) });
  }
}

/** Of two columns that both hold a time of day, or only a date, the second is the end. */
function textOf(column: Column, row: number): string {
  if (column.parts.length === 0) return column.cell(row);
  const kindOf = (cell = ""): string => (/\d:\d\d|^\d{3,4}$/.test(cell) ? "time" : holdsTime(cell) ? "date" : "");
  const isRange = (cell: string): boolean => /\d ?[-–] ?\d\d?:/.test(cell);
  const cells = column.parts.flatMap((part) => part.cell(row) || []);
  const isEnd = (i: number): boolean =>
    kindOf(cells[i]) !== "" &&
    kindOf(cells[i]) === kindOf(cells[i - 1]) &&
    !isRange(cells[i]) &&
    !isRange(cells[i - 1]);
  return cells.map((cell, i) => (isEnd(i) ? `- ${cell}` : cell)).join(" ");
}

/** "Monday" and "Monday 9:00" do as labels, if each cell has one moment and each moment one spelling. */
function needsCalendar({ meetings, unread }: Timetable<SlotCell>): boolean {
  const isDay = ({ weekday, date }: Meeting): boolean => (weekday ?? date) !== undefined;
  // With no day and no clock, "1-2" is a label.
  const timed = meetings.filter((it) => isDay(it) || holdsTime(it.text));
  if (unread.some(({ text }) => holdsTime(text))) return true;
  const lengthOf = ({ start, end }: Meeting): number => end - start;
  if (timed.some((it) => lengthOf(it) > 1 && lengthOf(it) !== MINUTES_A_DAY)) return true;
  const count = (key: (meeting: SlotCell & Meeting) => unknown): number => new Set(timed.map(key)).size;
  const moments = count(({ weekday, date, start }) => [weekday, date, start].join());
  const areSimple =
    count(({ b }) => b) === timed.length &&
    count(({ text }) => keyOf(text)) === moments &&
    count((it) => [lengthOf(it), it.date === undefined, isDay(it)].join()) <= 1 &&
    !timed.some(({ text }) => text.includes(","));
  return !areSimple && (unread.length === 0 || timed.some(({ text }) => holdsTime(text)));
}

function reportUnread({ unread, doubt }: Timetable<SlotCell>, { problems }: MarketDraft, remedies: Remedy[]): void {
  for (const { place, text } of unread) {
    const message = `${quote(text)} cannot be read as days and times; write it like "Tue Thu 13:00-14:15" or "2027-03-01 09:00-12:00", with nothing else`;
    problems.fault(place, "bad-time", message, remedies);
  }
  if (doubt) problems.fault(doubt.cell.place, "bad-time", `${quote(doubt.cell.text)} ${doubt.message}`);
}

/** Whether cells with different texts have hours in common, whatever their days. Labels would then hide a clash. */
function mayOverlap(cells: readonly SlotCell[]): boolean {
  const texts = [...new Set(cells.map(({ text }) => tidy(text)))];
  const hours = texts.map((text) => {
    const [start, end = start] = text.match(/\d\d?[:.h]\d\d(?![\d.])(?: ?[ap]m)?/gi) ?? [""];
    return parseMeetings(start === end ? start : `${start}-${end}`)?.at(0);
  });
  return hours.includes(undefined) || overlaps(hours.map((meeting, b) => ({ ...(meeting as Meeting), b }))).length > 0;
}

function addSlot({ slots, links }: MarketDraft, id: string, members: readonly SlotCell[]): void {
  const owner = slots.resolve(id, members[0].place);
  for (const { b, place } of members) links.slots.push({ owner, b, place });
}
