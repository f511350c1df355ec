/** Choices that answer the same question for several periods, as "Morning, 1st choice" and "Afternoon, 1st choice" do. */
import { quote } from "@crsm/core";
import { bracketed, wordsOf } from "../cells/headers.js";
import { type Column, listColumns } from "../table/column.js";
import { answer, type Context, type Guess, ignoring } from "./guess.js";

const PERIOD =
  /\b(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day(?: (?:morning|afternoon|evening|am|pm))?|(?:period|session|block|(?:time ?)?slot|round|rotation|hour|day|week|term|semester|trimester|quarter)[ _#]*(?:\d+|[a-h]|one|two|three|four)|(?:\d(?:st|nd|rd|th)|first|second|third|fourth) (?:period|session|block|hour|term|semester)|morning|afternoon|evening|fall|autumn|winter|spring|summer|vormittag|nachmittag|matin|après-midi|\d\d?:\d\d(?: ?[ap]m)?|[ap]m)(?![a-z\d])/gi;

/** The words of a header that name a period, if it has any. */
export function periodOf(header: string): string | undefined {
  const words = header.slice(0, 400).replaceAll("_", " ").match(PERIOD);
  return words?.join(" ").replace(/^./, (letter) => letter.toUpperCase());
}

/** Gives the columns of choices their periods, where there are several. */
export function guessPeriods({ table, purpose, options }: Context, guess: Guess): void {
  const columns = guess.withRole("choice", "list", "ticks", "value");
  const isChoices = guess.layout === "choices";
  const questionOf = ({ header }: Column): string =>
    guess.layout === "matrix"
      ? (bracketed(header)?.stem ??
        header
          .split(/ [-–] |: /)
          .slice(0, -1)
          .join(" "))
      : header;
  const rivals = isChoices ? sharingRanks(guess, columns) : columns;
  const stems = isChoices && rivals.length > 0 ? stemsOf(guess, columns) : [];
  const named = columns.map((column) => periodOf(questionOf(column)));
  const areNamed =
    !named.includes(undefined) &&
    new Set(named).size > 1 &&
    (guess.layout !== "matrix" || columns.every((column) => guess.roles.get(column)?.name));
  if (rivals.length === 0 || (!areNamed && !isChoices)) return;

  const tie = answer("a tie", "periods", "tied", "reads them as one list");
  if (options.periods === "tied") return;
  if (purpose !== "aPrefs" || !(areNamed || options.periods)) {
    const message = `columns ${listColumns(rivals)} give the same rank, and were read as a tie`;
    if (purpose !== "aPrefs") return guess.warn(table.place(), "choices-tied", message, ignoring(rivals));
    const answers = [
      tie,
      answer("one choice in each of several periods", "periods", "separate", "gives one choice in each"),
    ];
    return guess.ask(
      table.place(),
      "shared-ranks",
      `columns ${listColumns(rivals)} give the same rank, and may answer different questions`,
      answers,
      [{ option: "ignoreColumn" }],
    );
  }
  const periods = areNamed ? named : stems;
  for (const [i, column] of columns.entries())
    guess.roles.set(column, { role: "choice", ...guess.roles.get(column), period: periods[i] });
  const message = `the choices were read as one in each of the periods ${[...new Set(periods)].map(quote).join(", ")}, and none twice`;
  if (!options.periods) guess.warn(table.place(), "periods-assumed", message, tie.remedies);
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
