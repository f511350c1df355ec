/** The columns that stand beside an agent's id: its address, priority and rules. */
import { namesEmail, namesGroup, namesId, namesValue, quotaNamed, subjectOf } from "../cells/headers.js";
import { isEmail, parseYesNo } from "../cells/text.js";
import { Column } from "../table/column.js";
import type { Names } from "../table/roster.js";
import { type Meeting, MINUTES_A_DAY, parseMeetings } from "../times/meetings.js";
import type { Context, Guess } from "./guess.js";

export const YES_NO = [
  ["optional", /^(?:is )?optional\??$|^(?:may|can) be cancell?ed\??$|^cancell?able\??$/i],
  ["responded", /^responded$/i],
] as const;

const PLAIN_EMAIL = /^(?:your )?e-?mail(?: address)?\W*$/i;
/** A letter must not go to these. */
const OF_SOMEONE_ELSE =
  /friend|buddy|partner|mate\b|tutor|teacher|supervisor|advis[eo]r|mentor|referee|emergency|\bhead of\b/i;
const OF_THE_FAMILY = /parent|guardian|carer/i;

/** The columns that are read without being asked for, since they can mean nothing else. The rows are about `names`. */
export function assignDetails(context: Context, guess: Guess, names: Names): void {
  const once = (role: "email" | "group" | "optional" | "responded", test: (column: Column) => boolean): void => {
    if (guess.withRole(role).length === 0) guess.assign(guess.rest.find(test), role);
  };
  for (const [role, words] of YES_NO) {
    const isYesNo = (column: Column): boolean =>
      column.isEmpty || column.share((cell) => cell.toLowerCase() === role || parseYesNo(cell) !== undefined) > 0.5;
    if ((role === "optional") === (names.side === "b"))
      once(role, (column) => words.test(column.header) && isYesNo(column));
  }
  if (names.side === "a") {
    const isOwn = ({ header }: Column): boolean => !OF_SOMEONE_ELSE.test(header) || OF_THE_FAMILY.test(header);
    const isNamed = (column: Column): boolean =>
      namesEmail(column.header) && column.share((cell) => cell.includes("@")) > 0;
    once("email", (column) => PLAIN_EMAIL.test(column.header) && isNamed(column));
    once("email", (column) => isOwn(column) && isNamed(column));
    once("email", (column) => isOwn(column) && column.share(isEmail) > 0.5 && !column.repeats);
  } else if (context.hasTable("groups") && guess.withRole("group").length === 0) {
    const found = guess.rest.filter((column) => isGroupColumn(context, column));
    const titled = found.filter(({ header }) => namesGroup(header) && !namesEmail(header));
    guess.assign(guess.pick(titled.length > 0 ? titled : found, `the ${names.one}'s group`), "group");
  }
}

/** Its cells are in the table of groups. Numbers are in any table, so they need a header that is there too. */
export function isGroupColumn({ isMentioned, purpose }: Context, column: Column): boolean {
  const { header } = column;
  const isTitled =
    !quotaNamed(header) && subjectOf(header) !== undefined && (namesGroup(header) || isMentioned(header, "groups"));
  return (
    purpose.startsWith("b") &&
    column.share((cell) => isMentioned(cell, "groups")) >= (isTitled ? 0.1 : 0.5) &&
    (isTitled || !column.holdsValues)
  );
}

/** Where side A's own table is also given as side B's preferences, one of its columns is the priority. */
export function assignPriority(guess: Guess): void {
  const numeric = guess.rest.filter((column) => column.holdsValues && !namesId(column.header));
  const titled = numeric.filter(({ header }) => namesValue(header));
  guess.assign(guess.pick(titled.length > 0 ? titled : numeric, "the priority"), "priority");
}

/** One column of slots with only days and one with only times say together when a B-agent meets. */
export function joinDaysAndTimes(guess: Guess): void {
  const holding = (test: (meeting: Meeting) => boolean): Column[] =>
    guess
      .withRole("slots")
      .filter(
        (column) =>
          !guess.roles.get(column)?.name &&
          column.share((cell) => /\D/.test(cell) && parseMeetings(cell)?.every(test) === true) > 0.5,
      );
  const [days, times] = [
    holding(({ start, end }) => end - start === MINUTES_A_DAY),
    holding(({ weekday, date }) => (weekday ?? date) === undefined),
  ];
  if (days.length !== 1 || times.length === 0 || times.length > 2) return;
  const startOf = ({ sample }: Column): number => parseMeetings(sample[0])?.[0].start ?? 0;
  const when = Column.joined([...days, ...times.sort((x, y) => startOf(x) - startOf(y))]);
  guess.assign(when, "slots", { name: when.name });
}
