/** A column that is not read, but looks as if it should be, gets a warning with the option that would read it. */
import type { Remedy } from "@crsm/core";
import {
  bracketed,
  kindNamed,
  namesAside,
  namesForbidden,
  namesGroup,
  namesPeriod,
  namesPin,
  quotaNamed,
  saying,
} from "../cells/headers.js";
import { isValue } from "../cells/numbers.js";
import { parseMeetings } from "../times/meetings.js";
import { type Column, without } from "../table/column.js";
import { numberedFamilies, shareCells } from "./contents.js";
import { type Context, type Guess, ignoring } from "./guess.js";
import { hintAtPeople } from "./people-hints.js";

const namesPriority = saying("priority|c?gpa|merit|lottery|seniority|score|^rank$");
const namesSlots = saying("slots?|times?|days|schedule|timetable|meets|meetings?|when");
const namesCancelling = saying("optional|cancel|cancell?(?:ed|able|ation|ing)");

export function hintAtUnread(context: Context, guess: Guess): void {
  const { table, own, other, purpose } = context;
  const counted = numberedFamilies(guess.rest).filter(shareCells).flat();
  for (const column of without(guess.rest, hintAtPeople(context, guess)).filter(({ isEmpty }) => !isEmpty)) {
    const rule = own.side === "a" ? ruleOfA(context, guess, column) : ruleOfB(context, guess, column);
    const isAnswers = column.holdsValues && ((column.header === "" && column.index > 0) || isOfRanking(column));
    const isPreferences =
      isAnswers ||
      sharesChoices(guess, column) ||
      (!column.holdsValues && (column.holdsNames(other) || counted.includes(column) || isBesideWords(guess, column)));
    const isQuota = column.holdsValues && quotaNamed(column.header) !== undefined;
    if (rule)
      guess.warn(
        table.place(),
        `unread-${rule.remedy.option}`,
        `column ${column.label} ${rule.looks}, but was not read`,
        [rule.remedy],
      );
    else if (purpose.endsWith("Prefs") && (isPreferences || isQuota))
      guess.warn(
        table.place(),
        "unread-column",
        `column ${column.label} may hold ${isQuota ? "quotas" : "preferences"}, but was not read`,
        [...(isQuota ? [] : asLastChoice(context, guess, column)), ...ignoring([column])],
      );
  }
}

function asLastChoice({ own }: Context, guess: Guess, column: Column): Remedy[] {
  const ranks = guess.withRole("choice").map((it) => guess.roles.get(it)?.rank ?? 0);
  if (ranks.length === 0 || column.holdsValues) return [];
  const value = `${column.name}=choice ${Math.max(...ranks) + 1}`;
  return [{ option: `${own.side}Column`, value, effect: "reads it as the last choice" }];
}

function sharesChoices(guess: Guess, column: Column): boolean {
  const choices = guess.withRole("choice").slice(0, 20);
  return !column.holdsValues && column.share((cell) => choices.some(({ sample }) => sample.includes(cell))) > 0.5;
}

/** In a matrix of words, a column that holds only words of its own is not seen to belong. */
function isBesideWords(guess: Guess, column: Column): boolean {
  const isNext = (value: Column): boolean => value.index === column.index - 1 && value.share(isValue) < 0.5;
  return (
    guess.layout === "matrix" && guess.withRole("value").some(isNext) && column.repeats && !namesAside(column.header)
  );
}

function isOfRanking({ header }: Column): boolean {
  return kindNamed(bracketed(header)?.stem ?? "") === "rank";
}

interface Hint {
  readonly looks: string;
  readonly remedy: Remedy;
}

function ruleOfA({ table, hasTable }: Context, guess: Guess, column: Column): Hint | undefined {
  const { header, name } = column;
  const value = table.source.file;
  if (namesPin(header) && !hasTable("pin")) return { looks: "may pin pairs", remedy: { option: "pin", value } };
  if (namesForbidden(header) && !hasTable("forbid"))
    return { looks: "may forbid pairs", remedy: { option: "forbid", value } };
  const isRanked = hasTable("bPrefs") || guess.withRole("priority").length > 0 || guess.layout.endsWith("pairs");
  if (isRanked || !namesPriority(header) || !column.holdsValues) return undefined;
  return { looks: "may say who comes first", remedy: { option: "priority", value: name } };
}

function ruleOfB({ hasTable, options }: Context, guess: Guess, column: Column): Hint | undefined {
  const { header, name } = column;
  if (guess.layout === "ranking" || guess.layout === "transposed") return undefined;
  if (namesCancelling(header))
    return { looks: "may say what can be cancelled", remedy: { option: "optional", value: name } };
  if (
    namesGroup(header) &&
    !hasTable("groups") &&
    guess.withRole("group").length === 0 &&
    column.distinct < column.filledCount
  )
    return { looks: "may name groups that share a limit", remedy: { option: "groups" } };
  const holdsTimes =
    column.share(
      (cell) => /\d[:h]\d\d ?[-–]|\p{L} \d\d?[:h]\d\d/u.test(cell) || (/\p{L}{3}/u.test(cell) && !!parseMeetings(cell)),
    ) > 0.5;
  if (
    options.slots ||
    hasTable("slots") ||
    !(holdsTimes || ((namesSlots(header) || namesPeriod(header)) && !/timestamp/i.test(header)))
  )
    return undefined;
  if (options.inPeriods)
    return { looks: "may say in which periods each runs", remedy: { option: "bColumn", value: `${name}=period` } };
  return { looks: "may give slots or times that clash", remedy: { option: "slots", value: name } };
}
