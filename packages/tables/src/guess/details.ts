/** The columns that stand beside an agent's id: its quotas, address, priority and rules. */
import { declaringRow, skipping } from "../remedies/remedy.js";
import { isBefore } from "../times/timestamps.js";
import { isValue } from "../cells/numbers.js";
import { commonNoun } from "../cells/nouns.js";
import { assignRowPeriods } from "./periods.js";
import { firstRows, holdsOnlyFlags, holdsTimestamps, isNeverAbove, shareTied } from "./contents.js";
import { quote } from "@crsm/core";
import {
  isAlsoGivenName,
  isLabel,
  isOnlyLabel,
  namesAside,
  namesEmail,
  namesGroup,
  namesId,
  namesNumber,
  namesPeriod,
  namesTime,
  namesValue,
  quotaNamed,
  saying,
  saysId,
  saysMax,
  saysMeasure,
  subjectOf,
  wordsOf,
} from "../cells/headers.js";
import { isEmail, keyOf, parseYesNo } from "../cells/text.js";
import { type Meeting, MINUTES_A_DAY, parseMeetings } from "../times/meetings.js";
import { Column, listColumns, without } from "../table/column.js";
import type { Names } from "../table/roster.js";
import { answer, type Context, type Guess, ignoring } from "./guess.js";
import { doubtRepeats, guessId, tellsPeopleApart } from "./id-column.js";

/** A quick test before the full one, since every id is put to it. */
const QUOTA_WORD = /\b(?:min|max|cap|kap|seats|places|slots|spots|spaces|size|quota|limit|lower|upper)/i;

/** Completes a guess at preferences with a row for each agent, which has found only the columns of the answers. */
export function completeRows(context: Context, guess: Guess): void {
  const { table, own, ownId, purpose } = context;
  assignQuotas(
    context,
    guess,
    guess.rest.filter((column) => column.holdsValues),
  );
  if (own.side === "a") doubtSize(context, guess);
  const id = guessId(context, guess, guess.rest, own);
  if (!id) return;
  if (purpose === "aPrefs") assignRowPeriods(context, guess, id);
  if (!ownId && guess.withRole("period").length === 0) doubtRepeats(context, guess, id);
  guess.assign(id, "id");
  if (guess.withRole("time").length === 0) guess.assign(timeOfSending(guess.rest), "time");
  if (!ownId && purpose === "aPrefs" && own.count === 0 && holdsChoices(context, guess, id)) {
    const message = `no column holds the ${own.one} of each row, since column ${id.label} looks like the others; add one`;
    guess.ask(
      table.place(),
      "no-id-column",
      message,
      [answer(`${id.label} holds the ids`, "aId", id.name, "takes it for the ids all the same")],
      id.holdsValues ? [] : [{ option: "aLayout", value: "columns", effect: "reads each column as one list" }],
    );
  }

  // The capacities of a second table, beyond an empty column, would pass for the quotas of this one's rows.
  const quotas = guess.withRole("min", "max");
  const second = table.columns.find(
    ({ index, header }, i, all) =>
      i > 0 &&
      index > id.index &&
      index > all[i - 1].index + 1 &&
      namesId(header) &&
      quotas.some((quota) => quota.index > index),
  );
  if (second)
    guess.ask(
      table.headerPlace(second),
      "second-table",
      "a second table starts here; give it a sheet or file of its own",
      [],
    );
  doubtQuotaRows(context, guess, id);
}

/** A row of capacities below a matrix would pass for a person. "Max Ward" is one. */
function doubtQuotaRows({ table, own, declared }: Context, guess: Guess, id: Column): void {
  const answers = guess.withRole("choice", "list", "ticks", "value");
  for (let row = 0; row < table.rowCount; row++) {
    const name = id.cell(row);
    if (!QUOTA_WORD.test(name) || !quotaNamed(name) || !isLabel(name) || isAlsoGivenName(name) || own.has(name))
      continue;
    const [first, ...more] = wordsOf(name);
    const isPerson = isAlsoGivenName(first) && more.every((word) => commonNoun(word)?.noun.one === word);
    const isUnlikeOthers =
      answers.some((column) => column.isFilled(row)) &&
      answers.every((column) => !column.holdsValues && (!column.isFilled(row) || isValue(column.cell(row))));
    const isLikeOthers = !answers.some((column) => column.holdsValues) && !isUnlikeOthers;
    const number = table.locate(row)[1];
    if (isLikeOthers || (isPerson && !isUnlikeOthers) || declared.has(number)) continue;
    guess.ask(
      table.place(row, id),
      "second-table",
      `${quote(name)} looks like a row of quotas; move it to a table of its own`,
      [
        { label: "nothing to read", remedies: [skipping(table, row)] },
        { label: `it is a ${own.one}`, remedies: [declaringRow(table.source, number, "data")] },
      ],
    );
  }
}

/** The size of a team is not how many it takes. */
function doubtSize({ table, own, columns }: Context, guess: Guess): void {
  const size = guess
    .withRole("max")
    .find((column) => columns.includes(column) && saysSize(column.header) && !saysMax(column.header));
  if (!size) return;
  guess.assign(size, "ignore");
  guess.ask(
    table.headerPlace(size),
    "ambiguous-column",
    `this may be how many each ${own.one} takes, or something else`,
    [
      { label: "nothing to read", remedies: ignoring([size]) },
      answer(`the ${own.one}'s max`, "aColumn", `${size.name}=max`),
    ],
  );
}

const saysSize = saying("size");
const saysSending = saying(
  "timestamp|submitted|submission|completion|completed|finished|recorded|zeitstempel|horodateur|marca temporal",
);

/** A form may ask for a date too, which says nothing of which response is the later. */
function timeOfSending(columns: readonly Column[]): Column | undefined {
  const filled = columns.filter(({ isEmpty }) => !isEmpty);
  const isInOrder = ({ sample }: Column): boolean =>
    sample.every((cell, i) => i === 0 || !isBefore(cell, sample[i - 1]));
  return (
    filled.findLast(
      (column) => saysSending(column.header) && (holdsTimestamps(column) || wordsOf(column.header).length <= 2),
    ) ??
    filled.findLast(({ header }) => namesTime(header) && isOnlyLabel(header)) ??
    filled.find((column) => holdsTimestamps(column) && isInOrder(column))
  );
}

/** With no header and no column of ids, each row's first choice would pass for its id. */
function holdsChoices({ table, other }: Context, guess: Guess, id: Column): boolean {
  if (table.hasHeader && id.holdsValues) return id.share((cell) => /\d/.test(cell)) === 0 && id.repeats;
  if (table.hasHeader && (namesId(id.header) || !id.holdsNames(other))) return false;
  const choices = guess.withRole("choice");
  if (id.holdsValues) return choices.length > 2 && holdsBareNumbers(id, choices);
  // Both sides may use the same names, and then some agent lists its namesake.
  for (let row = 0; row < table.rowCount; row++)
    if (choices.some((column) => column.cell(row) === id.cell(row))) return false;
  const chosen = new Set(choices.flatMap(({ sample }) => sample));
  return id.share((cell) => other.has(cell) || chosen.has(cell)) > 0.5;
}

/** A matrix with no names at all shows by repeated ids or choices, or by rows that all hold the same numbers. */
function holdsBareNumbers(id: Column, choices: readonly Column[]): boolean {
  const rows = firstRows(choices);
  const contents = new Set(rows.map((cells, row) => [id.cell(row), ...cells].sort().join()));
  return id.repeats || shareTied(choices) > 0.5 || (rows.length > 1 && contents.size === 1);
}

/** Gives their roles to the columns whose headers name a quota. */
export function assignQuotas({ purpose, own }: Context, guess: Guess, among: readonly Column[]): void {
  for (const bound of ["min", "max"] as const) {
    if (guess.withRole(bound).length > 0) continue;
    const isOfPair = ({ header }: Column): boolean =>
      keyOf(header).includes(bound) &&
      among.some((it) => keyOf(it.header) === keyOf(header).replace(bound, bound === "min" ? "max" : "min"));
    const named = among.filter(
      (column) => quotaNamed(column.header) === bound || (!quotaNamed(column.header) && isOfPair(column)),
    );
    const numeric = named.filter((column) => column.holdsValues);
    // One table may give both "Max" and "Supervisor max".
    const ours = numeric.filter(({ header }) => namesGroup(header) === (purpose === "groups"));
    const likely = ours.length > 0 ? ours : numeric;
    // Words under "Max" are faults to report, but those under "Required skills" or "Slots" are no quotas at all.
    const text = named.filter(
      (column) =>
        column.isEmpty ||
        column.share((cell) => /^\d+(?: ?(?:[-–]|to) ?\d+)?$/.test(cell)) > 0 ||
        (isLabel(column.header) && !/slots|time/i.test(column.header)),
    );
    const found = [likely.filter(({ header }) => saysMax(header)), likely].find(({ length }) => length > 0) ?? text;
    const areParts =
      found.length > 1 &&
      /^[ab]/.test(purpose) &&
      new Set(found.map(({ header }) => wordsOf(header).slice(0, -1).join())).size === 1 &&
      found.every(({ header }) => wordsOf(header).length > 1 && /^(?:.{1,3}|\d+)$/.test(wordsOf(header).at(-1) ?? ""));
    const sum = answer(
      "their sum",
      `${own.side}Column`,
      `${found.map(({ name }) => name).join(" + ")}=${bound}`,
      "adds them up",
    );
    guess.assign(guess.pick(found, `the ${bound}`, areParts ? [sum] : []), bound);
  }
}

/** A table of quotas: a row for each agent, whose columns of numbers need not be named. */
export function guessQuotas(context: Context, guess: Guess): void {
  const { table, own, ownId, options, purpose } = context;
  assignQuotas(context, guess, without(guess.rest, [ownId]));
  const firstId =
    ownId ??
    guess.rest.find((column) => !column.holdsValues || (namesId(column.header) && !column.repeats)) ??
    guess.rest.at(0);
  // "Nombre" is a name in Spanish and a number in French. Ids do not repeat.
  const isAside = ({ header, distinct, filledCount }: Column): boolean =>
    ((saysId(header) || namesNumber(header)) && (distinct === filledCount || wordsOf(header).includes("id"))) ||
    saysMeasure(header) ||
    (purpose === "aQuotas" && tellsPeopleApart(header) && !/number/i.test(header)) ||
    YES_NO.some(([, words]) => words.test(header)) ||
    (namesAside(header) && !/^(?:count|total)$/i.test(header));
  const numbers = without(guess.rest, [firstId]).filter(
    (column) =>
      column.holdsValues &&
      !isAside(column) &&
      !isGroupColumn(context, column) &&
      column.share((cell) => /\d/.test(cell)) > 0,
  );
  const [min, max] = (["min", "max"] as const).map((bound) => guess.withRole(bound).at(0));
  // A 0 or a 1 may be a min, but in the last place it is a yes or a no.
  const isFlag = (column: Column): boolean =>
    holdsOnlyFlags(column) && numbers.some((it) => it.index < column.index && !isNeverAbove(it, column));
  const numeric = numbers.filter((column) => !isFlag(column));
  const hasMax =
    max !== undefined || (table.hasHeader && purpose.endsWith("Quotas") && options[`${own.side}Max`] !== undefined);
  const option = `${own.side}Column`;
  if (!hasMax && (numeric.length > (min ? 1 : 2) || (numeric.length === 2 && !isNeverAbove(numeric[0], numeric[1])))) {
    const answers = numeric
      .slice(0, 8)
      .map(({ label, name }) => ({ label: `the max is ${label}`, remedies: [{ option, value: `${name}=max` }] }));
    guess.ask(
      table.place(),
      "ambiguous-column",
      `no header says which of the columns ${listColumns(numeric)} are quotas; call them "Min" and "Max"`,
      answers,
      [{ option: "ignoreColumn" }],
    );
  } else if (!hasMax && numeric.length > 0) {
    guess.assign(numeric.at(-2), "min").assign(numeric.at(-1), "max");
    const read = numeric.map(({ label }, i) => `${i === numeric.length - 1 ? "max" : "min"} in ${label}`).join(" and ");
    guess.warn(
      table.place(),
      "quota-columns-assumed",
      `no header says "Max", so it was read with ${read}`,
      ignoring(numeric),
    );
  }
  const id = guessId(context, guess, guess.rest, own);
  guess.assign(id, "id");
  if (id && purpose === "bQuotas" && id.distinct < id.filledCount)
    guess.assign(
      guess.rest.find(({ header }) => namesPeriod(header)),
      "period",
    );
  const couldBeQuota = (column: Column): boolean =>
    max ? isNeverAbove(column, max) : !min || isNeverAbove(min, column);
  for (const column of hasMax && !(min && max) ? without(numeric, [id]).filter(couldBeQuota) : [])
    guess.warn(
      table.place(),
      "unread-column",
      `column ${column.label} was not read; if it is a quota, call it "Min" or "Max"`,
      [{ option, value: `${column.name}=${max ? "min" : "max"}` }],
    );
}

const YES_NO = [
  ["optional", /^(?:is )?optional\??$|^(?:may|can) be cancell?ed\??$|^cancell?able\??$/i],
  ["responded", /^responded$/i],
] as const;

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
    once("email", (column) => namesEmail(column.header) && column.share((cell) => cell.includes("@")) > 0);
    once("email", (column) => column.share(isEmail) > 0.5 && !column.repeats);
  } else if (context.hasTable("groups") && guess.withRole("group").length === 0) {
    const found = guess.rest.filter((column) => isGroupColumn(context, column));
    const titled = found.filter(({ header }) => namesGroup(header) && !namesEmail(header));
    guess.assign(guess.pick(titled.length > 0 ? titled : found, `the ${names.one}'s group`), "group");
  }
}

/** Its cells are in the table of groups. Numbers are in any table, so they need a header that is there too. */
function isGroupColumn({ isMentioned, purpose }: Context, column: Column): boolean {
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
  const parts = [...days, ...times.sort((x, y) => startOf(x) - startOf(y))];
  guess.assign(Column.joined(parts), "slots", { name: Column.joined(parts).name });
}
