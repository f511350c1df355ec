import { parseNumber } from "../cells/numbers.js";

/** A date with a time of day, as a form writes when it was sent. */
export function isTimestamp(text: string): boolean {
  return /^\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[ T,]+\d\d?:\d\d/.test(text);
}

/** Whether one timestamp is surely before another: in whichever order of day and month both can be read. */
export function isBefore(first: string, second: string): boolean {
  const gaps = [true, false]
    .map((dayFirst) => moment(first, dayFirst) - moment(second, dayFirst))
    .filter((gap) => !Number.isNaN(gap));
  return gaps.length > 0 && gaps.every((gap) => gap < 0);
}

/** Whether one timestamp of a column is before another. Undefined if no cell of it tells in which order day and month come. */
export function orderOfTimestamps(
  all: () => readonly string[],
): (first: string, second: string) => boolean | undefined {
  let orders: boolean[] | undefined;
  return (first, second) => {
    const isEarlier = (dayFirst: boolean): boolean => moment(first, dayFirst) < moment(second, dayFirst);
    if (isEarlier(true) === isEarlier(false)) return isEarlier(true);
    orders ??= [true, false].filter((dayFirst) =>
      all().every((text) => !Number.isNaN(moment(text, dayFirst)) || Number.isNaN(moment(text, !dayFirst))),
    );
    if (orders.length === 1) return isEarlier(orders[0]);
    return isBefore(first, second) || undefined;
  };
}

function moment(text: string, dayFirst: boolean): number {
  const match = /^(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?:[ T,]+(\d\d?):(\d\d)(?::(\d\d))? ?([ap]m)?)?/i.exec(text);
  if (!match) return parseNumber(text);
  const [x, y, z, hour, minute, second] = match.slice(1, 7).map((part) => Number(part) || 0);
  const [year, month, day] = x > 31 ? [x, y, z] : dayFirst ? [z, y, x] : [z, x, y];
  const hours = match[7] ? (hour % 12) + (/p/i.test(match[7]) ? 12 : 0) : hour;
  return month > 12 ? NaN : Date.UTC(year, month - 1, day, hours, minute, second);
}
