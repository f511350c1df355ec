/** A column of days and times. What one cell leaves open, the others may settle; what none settles must not matter. */
import { type Agent, quote } from "@crsm/core";
import { keyOf } from "../cells/text.js";
import { english, languages } from "./language.js";
import { HALF_A_DAY, holdsTime, type Meeting, parseMeetings } from "./meetings.js";
import { byDay, overlaps } from "./overlaps.js";
import { type Convention, NAME_OF_HOURS } from "./tokens.js";

export interface TimeCell {
  readonly b: Agent;
  readonly text: string;
}

export interface Timetable<Cell> {
  readonly meetings: (Cell & Meeting)[];
  /** The cells that were not understood. */
  readonly unread: Cell[];
  /** A cell that can be read in two ways, which give other clashes. */
  readonly doubt?: { readonly cell: Cell; readonly message: string };
}

/** Reads the cells in the language that understands the most of them. */
export function readTimetable<Cell extends TimeCell>(cells: readonly Cell[]): Timetable<Cell> {
  const mayBeForeign = cells.some(({ text }) => holdsTime(text) || /\p{L}{2}\.?(?: \d|[-/, ]+\p{L}{2})/u.test(text));
  let readings: Timetable<Cell>[] = [];
  for (const language of mayBeForeign ? languages() : [english()]) {
    const both = [true, false].map((isDayFirst) => readAll(cells, { language, isDayFirst }));
    const fewest = Math.min(...both.map(({ unread }) => unread.length));
    if (fewest < (readings.at(0)?.unread.length ?? Infinity))
      readings = both.filter(({ unread }) => unread.length === fewest);
    if (fewest === 0) break;
  }
  const [first, second = first] = readings;
  return {
    ...first,
    doubt:
      doubtDates(first.meetings, second.meetings) ??
      doubtYears(first.meetings) ??
      doubtHours(first.meetings) ??
      doubtNames(first.meetings),
  };
}

function readAll<Cell extends TimeCell>(cells: readonly Cell[], convention: Convention): Timetable<Cell> {
  const known = new Map(
    [...new Set(cells.map(({ text }) => text))].map((text) => [text, parseMeetings(text, convention)]),
  );
  return {
    meetings: cells.flatMap((cell) => known.get(cell.text)?.map((meeting) => ({ ...cell, ...meeting })) ?? []),
    unread: cells.filter(({ text }) => !known.get(text)),
  };
}

type Doubt<Cell> = Timetable<Cell>["doubt"];

function doubtDates<Cell extends TimeCell & Meeting>(dayFirst: Cell[], monthFirst: Cell[]): Doubt<Cell> {
  const cell = dayFirst.find(({ date }, i) => date !== monthFirst.at(i)?.date);
  const clashes = (meetings: Cell[]): string =>
    String(
      overlaps(meetings)
        .map(({ members }) => [...members.keys()].sort().join(" "))
        .sort(),
    );
  if (!cell || clashes(dayFirst) === clashes(monthFirst)) return undefined;
  return { cell, message: "could have its day or its month first; write it like 2027-03-01" };
}

function doubtYears<Cell extends Meeting>(meetings: Cell[]): Doubt<Cell> {
  const hasYears = meetings.some(({ date, lacksYear }) => date !== undefined && !lacksYear);
  const isWeekly = meetings.some(({ date, weekday }) => date === undefined && weekday !== undefined);
  const cell = meetings.find(
    ({ lacksYear, weekday }) => lacksYear && (hasYears || (isWeekly && weekday === undefined)),
  );
  return cell && { cell, message: "cannot be compared with the other days without its year" };
}

/** From 6 to 8 there are both mornings and evenings. Where others are written with 24 hours, 2:00 may be at night. */
function doubtHours<Cell extends TimeCell & Meeting>(meetings: Cell[]): Doubt<Cell> {
  const has24 = meetings.some(({ text }) =>
    /(?<![\d:./-])(?:1[3-9]|2[0-3])[:.h]?\d\d(?![\d.]|[/-]\d\d?[/-])/.test(text),
  );
  const isOpen = ({ isAssumed, start }: Meeting): boolean => {
    const hour = Math.floor(start / 60) % 12;
    return isAssumed === true && (has24 ? hour >= 1 && hour <= 6 : hour >= 6 && hour <= 8);
  };
  for (const today of meetings.some(isOpen) ? byDay(meetings).values() : []) {
    for (const cell of new Map(today.filter(isOpen).map((it) => [`${it.start} ${it.end}`, it])).values()) {
      const meets = (other: Meeting, shift: number): boolean =>
        cell.start + shift < other.end && other.start < cell.end + shift;
      const shift = cell.start < HALF_A_DAY ? HALF_A_DAY : -HALF_A_DAY;
      const other = today.find(
        (it) => it.b !== cell.b && (meets(it, 0) ? has24 && !isOpen(it) && !meets(it, shift) : meets(it, shift)),
      );
      const message = `could be before or after noon, which decides whether it clashes with ${quote(other?.text)}; write "am" or "pm", or two digits for the hour`;
      if (other) return { cell, message };
    }
  }
  return undefined;
}

/** "Block A (9:00-10:00)" and "Block B (9:00-10:00)" may be on alternate days. */
function doubtNames<Cell extends TimeCell & Meeting>(meetings: Cell[]): Doubt<Cell> {
  const nameOf = ({ text }: Cell): string | undefined => NAME_OF_HOURS.exec(keyOf(text))?.[0];
  for (const { members } of overlaps(meetings.filter(nameOf))) {
    const [first, ...others] = members.values();
    const cell = others.find((it) => nameOf(it) !== nameOf(first));
    const message = `shares hours with ${quote(first.text)}, but may be on another day; write the days and hours alone`;
    if (cell) return { cell, message };
  }
  return undefined;
}
