import { keyOf } from "../cells/text.js";
import { MINUTES_A_DAY, parseMeetings } from "./meetings.js";

/** Those of `periods` that a cell such as "Mon", "Monday; Tuesday" or "Mon-Wed" names. Undefined if it says anything else. */
export function periodsIn(cell: string, periods: readonly string[]): string[] | undefined {
  const same = (text: string): string | undefined => periods.find((period) => keyOf(period) === keyOf(text));
  const onDay = (day: number): string | undefined => periods.find((period) => String(daysIn(period)) === String(day));
  const found = (same(cell) ? [cell] : cell.split(/[,;|/&\n]/)).flatMap(
    (text) => same(text) ?? daysIn(text)?.map(onDay),
  );
  return found.every((period) => period !== undefined) ? [...new Set(found)] : undefined;
}

function daysIn(text: string): number[] | undefined {
  const days = parseMeetings(text)?.map(({ weekday, date, start, end }) =>
    date === undefined && end - start === MINUTES_A_DAY ? weekday : undefined,
  );
  return days?.every((day) => day !== undefined) ? days : undefined;
}
