/** Choices that answer the same question for several periods, as "Morning, 1st choice" and "Afternoon, 1st choice" do. */
import { quote } from "@crsm/core";
import { namesPeriod, wordsOf } from "../cells/headers.js";
import { isValue } from "../cells/numbers.js";
import { listSome } from "../cells/text.js";
import { Column, listColumns, without } from "../table/column.js";
import { weekdayIn } from "../times/language.js";
import { parseMeetings } from "../times/meetings.js";
import { periodsIn } from "../times/periods.js";
import { isTimestamp } from "../times/timestamps.js";
import { holdsTimestamps } from "./contents.js";
import { answer, type Context, type Guess, ignoring } from "./guess.js";

const MOST_PERIODS = 20;
const PERIOD =
  /\b(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day(?: (?:morning|afternoon|evening|am|pm))?|(?:period|session|block|(?:time ?)?slot|round|rotation|hour|day|week|term|semester|trimester|quarter)[ _#]*(?:\d+|[a-h]|one|two|three|four)|(?:\d(?:st|nd|rd|th)|first|second|third|fourth) (?:period|session|block|hour|term|semester)|morning|afternoon|evening|fall|autumn|winter|spring|summer|vormittag|nachmittag|matin|après-midi|\d\d?:\d\d(?: ?[ap]m)?|[ap]m)(?![a-z\d])/gi;

/** The words of a header that name a period, if it has any. Looking in other languages too takes a while. */
export function periodOf(header: string, isForeignToo = false): string | undefined {
  const text = header.slice(0, 400).replaceAll("_", " ");
  const words = text.match(PERIOD)?.join(" ") ?? (isForeignToo ? weekdayIn(text) : undefined);
  return words?.replace(/^./, (letter) => letter.toUpperCase());
}

/** Gives the columns of choices their periods, where there are several. */
export function guessPeriods({ table, purpose, options }: Context, guess: Guess): void {
  if (options.periods === "tied") return;
  const columns = guess.withRole("choice", "list", "ticks", "value");
  const rivals = guess.layout === "choices" ? sharingRanks(guess, columns) : [];
  const named = purpose === "aPrefs" ? namedPeriods(guess, columns, rivals.length > 0) : undefined;
  const periods =
    named ?? (purpose === "aPrefs" && options.periods && rivals.length > 0 ? stemsOf(guess, columns) : undefined);
  const tie = answer("a tie", "periods", "tied", "reads them as one list");
  if (periods) {
    columns.forEach((column, i) =>
      guess.roles.set(column, { role: "choice", ...guess.roles.get(column), period: periods[i] }),
    );
    const message = `the choices were read as one in each of the periods ${listSome([...new Set(periods)].map(quote))}, and none twice`;
    if (!options.periods) guess.warn(table.place(), "periods-assumed", message, tie.remedies);
  } else if (rivals.length > 0) {
    const message = `columns ${listColumns(rivals)} give the same rank`;
    const answers = [
      tie,
      answer("one choice in each of several periods", "periods", "separate", "gives one choice in each"),
    ];
    if (purpose !== "aPrefs")
      guess.warn(table.place(), "choices-tied", `${message}, and were read as a tie`, ignoring(rivals));
    else
      guess.ask(table.place(), "shared-ranks", `${message}, and may answer different questions`, answers, [
        { option: "ignoreColumn" },
      ]);
  }
}

/** The period of each column, if every header names one and somebody has answered for two of them. */
function namedPeriods(guess: Guess, columns: readonly Column[], isForeignToo: boolean): string[] | undefined {
  const periods = columns.flatMap((column) => {
    // In a matrix only the question counts: "Monday" may itself be what is chosen.
    const { role, name = column.header } = guess.roles.get(column) ?? {};
    return (
      periodOf(
        role === "value" ? column.header.slice(0, column.header.lastIndexOf(name)) : column.header,
        isForeignToo,
      ) ?? []
    );
  });
  if (periods.length < columns.length) return undefined;
  const firsts = columns.filter((_, i) => periods[i] === periods[0]);
  const isShared = columns.some(
    (column, i) => periods[i] !== periods[0] && firsts.some((first) => first.overlaps(column)),
  );
  return isShared ? periods : undefined;
}

/** Two columns of one rank that are worded differently and that someone fills both, as nobody does a form's branches. */
function sharingRanks(guess: Guess, columns: readonly Column[]): Column[] {
  const firsts = new Map<number | undefined, Column>();
  for (const column of columns.filter(({ isEmpty }) => !isEmpty)) {
    const rank = guess.roles.get(column)?.rank;
    const first = firsts.get(rank) ?? column;
    firsts.set(rank, first);
    if (wordsOf(first.header).join() !== wordsOf(column.header).join() && first.overlaps(column))
      return [first, column];
  }
  return [];
}

/** A name for each column's question: the words that the first column of its kind has and its rivals lack. */
function stemsOf(guess: Guess, columns: readonly Column[]): string[] {
  const byRank = new Map<number | undefined, Column[]>();
  const turns = columns.map((column) => {
    const rank = guess.roles.get(column)?.rank;
    byRank.set(rank, [...(byRank.get(rank) ?? []), column]);
    return (byRank.get(rank)?.length ?? 1) - 1;
  });
  const firsts = [...byRank.values()].reduce((x, y) => (y.length > x.length ? y : x));
  const words = firsts.map(({ header }): string[] => header.match(/[\p{L}\d]+/gu) ?? []);
  const stems = words.map(
    (own, i) => own.filter((word) => !words.every((others) => others.includes(word))).join(" ") || `Period ${i + 1}`,
  );
  return columns.map(
    ({ header }, i) => stems.findLast((stem) => stem.length > 2 && header.includes(stem)) ?? stems[turns[i]],
  );
}

/** The column of a table of quotas that says in which of the `periods` each B-agent runs. */
export function assignOfferedPeriods(guess: Guess, periods: readonly string[], id?: Column): void {
  const holdsPeriods = (column: Column): boolean =>
    (!column.holdsValues || namesPeriod(column.header)) && column.share((cell) => !!periodsIn(cell, periods)) >= 0.5;
  if (guess.withRole("period").length === 0) guess.assign(without(guess.rest, [id]).find(holdsPeriods), "period");
}

/** A row for each person and day is no repeated response. */
export function assignRowPeriods({ table, options }: Context, guess: Guess, id: Column): void {
  if (options.periods === "tied" || guess.withRole("period").length > 0 || 3 * id.distinct > 2 * id.filledCount) return;
  const isPeriod = (column: Column): boolean =>
    namesPeriod(column.header) ||
    column.share((cell) => periodOf(cell) !== undefined || (!isValue(cell) && !!parseMeetings(cell))) > 0.9;
  // Dates are periods only if everyone has a row for each. Else they say when the response was sent.
  const isWhenSent = (column: Column): boolean =>
    !namesPeriod(column.header) &&
    column.share((cell) => isTimestamp(cell) || parseMeetings(cell)?.[0].date !== undefined) > 0.5 &&
    (column.distinct * id.distinct > column.filledCount || holdsTimestamps(column));
  const column = without(guess.rest, [id]).find(
    (it) =>
      it.distinct > 1 &&
      it.distinct <= MOST_PERIODS &&
      it.repeats &&
      isPeriod(it) &&
      !isWhenSent(it) &&
      !Column.joined([id, it]).repeats,
  );
  if (!column) return;
  guess.assign(column, "period");
  const message = `each row was read as the choices for the period in column ${column.label}, with none to be taken twice`;
  if (!options.periods) guess.warn(table.place(), "periods-assumed", message, ignoring([column]));
}
