import { quote } from "@crsm/core";
import {
  namesAside,
  namesEmail,
  namesFamilyName,
  namesGivenName,
  namesId,
  namesList,
  namesNumber,
  quotaNamed,
  saying,
  wordsOf,
} from "../cells/headers.js";
import { commonNoun } from "../cells/nouns.js";
import { isEmail, keyOf } from "../cells/text.js";
import { Column, listColumns, without } from "../table/column.js";
import type { Names } from "../table/roster.js";
import { holdsTimestamps } from "./contents.js";
import { type Answer, answer, type Context, type Guess } from "./guess.js";
import { namesHeadcount } from "./people-hints.js";

/** The column of the ids of `names`: by the option, by the names that other tables use, or by its header. */
export function guessId(context: Context, guess: Guess, among: readonly Column[], names: Names): Column | undefined {
  const { table, own } = context;
  const [named, other] = names === own ? [context.ownId, context.other] : [context.otherId, own];
  if (named) return named;
  const option = `${names.side}Id`;
  const choose = (columns: readonly Column[]): ReturnType<typeof answer>[] =>
    columns.slice(0, 8).map(({ label, name }) => answer(label, option, name));
  const plausible = among.filter((column) => couldBeId(column, context) && !countsPeople(column, guess, among));
  const ours = plausible.filter(
    (column) => column.holdsValues || column.holdsNames(names) || !column.holdsNames(other) || namesId(column.header),
  );
  const pool = withFullName(ours.length > 0 ? ours : plausible);
  if (pool.length === 0)
    guess.ask(table.place(), "no-id-column", `no column holds the ${names.one} of each row`, choose(among), [
      { option },
    ]);
  if (pool.length < 2) return pool.at(0) ?? among.at(0);

  const known = best(pool, (column) => column.shareIn(names));
  if (!table.hasHeader || (known.length === 1 && known[0].shareIn(names) > 0)) return known[0];
  const mentioned = names.count === 0 ? mentionedElsewhere(context, pool) : [];
  const likely = best(mentioned.length > 0 ? mentioned : known, (column) => likelihood(column, context, names, pool));
  if (likely.length === 1) return likely[0];
  const most = likely.reduce((count, { distinct }) => Math.max(count, distinct), 0);
  const varied = likely.filter((column) => column.distinct > 0.6 * most);
  if (varied.length > 1)
    guess.ask(
      table.place(),
      "ambiguous-id",
      `the ${names.one} could be in column ${listColumns(varied)}`,
      choose(varied),
    );
  return varied.at(0) ?? likely[0];
}

function couldBeId(column: Column, { table, columns, own, purpose }: Context): boolean {
  const { header } = column;
  if (column.isEmpty && (column !== columns[0] || table.rowCount > 2)) return false;
  if (holdsTimestamps(column) && !column.holdsNames(own) && purpose === "aPrefs") return false;
  // Microsoft Forms fills its column "Email" with this word where nobody signs in.
  if (namesEmail(header) && column.share((cell) => /^an[oó]n[iy]m\w*$/i.test(cell)) === 1) return false;
  return !namesAside(header) || namesEmail(header) || (namesId(header) && !/response/i.test(header));
}

/** Beside a column of names, the numbers under "People" are sizes, unless they count the rows. */
function countsPeople(column: Column, { layout }: Guess, among: readonly Column[]): boolean {
  if (layout.endsWith("pairs") || !namesHeadcount(column.header) || !column.holdsValues) return false;
  const isSerial =
    column.distinct === column.filledCount &&
    column.sample.every((cell, i, all) => i === 0 || Number(cell) > Number(all[i - 1]));
  const areSmall = column.share((cell) => Number(cell) < 100) === 1;
  return areSmall && !isSerial && among.some((other) => !other.holdsValues && !other.isEmpty && !other.repeats);
}

function best(columns: readonly Column[], score: (column: Column) => number): Column[] {
  const scores = columns.map(score);
  const top = scores.reduce((x, y) => Math.max(x, y));
  return columns.filter((_, i) => scores[i] === top);
}

function likelihood(column: Column, { columns, own }: Context, names: Names, pool: readonly Column[]): number {
  const { header } = column;
  if (namesEmail(header)) return 2;
  if (numbersResponses(header, columns)) return 1;
  if (!namesId(header)) return column === columns[0] && !isFewer(column, pool) ? (column.holdsValues ? 0.5 : 1) : 0;
  const nouns = wordsOf(header).flatMap((word) => commonNoun(word) ?? []);
  if (nouns.length === 0) return 5;
  // Among pairs, a bare "Name" is that of the one who ranks.
  if (nouns.some(({ noun, side }) => side === names.side || noun.one === names.subject)) return names === own ? 5 : 6;
  if (isFewer(column, pool)) return -1;
  return nouns.some(({ side }) => side === undefined) ? 4 : 3;
}

/** Whether it repeats, as "Class" or "Lunch" does, while another column could tell the rows apart. */
function isFewer(column: Column, pool: readonly Column[]): boolean {
  return column.repeats && pool.some((other) => !other.repeats && !namesAside(other.header));
}

/** Microsoft Forms numbers its responses in a column "ID", and SurveyMonkey in "RespondentID". */
function numbersResponses(header: string, columns: readonly Column[]): boolean {
  const isExport = columns.some((other) =>
    /^(?:(?:start|completion) time|start ?date|collector ?id)$/i.test(other.header),
  );
  return (
    (isExport && /^(?:respondent|collector)? ?id$/i.test(header)) ||
    /^(?:response|submission|entry) ?(?:id|#|number)$/i.test(header)
  );
}

/** Given and family names in two columns are offered as one. */
export function withFullName(columns: readonly Column[]): Column[] {
  const given = columns.find(({ header }) => namesGivenName(header));
  const family = columns.find((column) => namesFamilyName(column.header) && column !== given);
  return given && family ? [Column.joined([given, family]), ...without(columns, [given, family])] : [...columns];
}

/** The columns whose cells the other tables use. Numbers count only where no text does, since ranks are numbers too. */
function mentionedElsewhere({ isMentioned, purpose }: Context, columns: Column[]): Column[] {
  const mentioned = columns.filter((column) => column.share((cell) => isMentioned(cell)) >= 0.3 && !column.repeats);
  const text = mentioned.filter((column) => !column.holdsValues);
  return text.length > 0
    ? text
    : mentioned.filter(({ header }) => (namesId(header) || namesNumber(header)) && purpose !== "aPrefs");
}

export const tellsPeopleApart = saying(
  "class|form|homeroom|grade|year|age|group|section|school|teacher|tutor|house|cabin|birth|birthday|dob|id|number|classe|klasse|klas|clase|curso|jahrgang|groupe|niveau",
);

/** What stays the same when one person answers twice: an address, a class, or whatever has a label and few values. */
function describesPerson(column: Column): boolean {
  const { header } = column;
  if (column.share(isEmail) > 0.5) return true;
  if (namesEmail(header) || namesGivenName(header) || namesFamilyName(header) || tellsPeopleApart(header)) return true;
  const isLabel =
    wordsOf(header).length <= 2 &&
    !header.includes("?") &&
    !namesAside(header) &&
    !namesList(header) &&
    !quotaNamed(header);
  return (
    header !== "" && isLabel && column.distinct < column.filledCount && column.share((cell) => cell.length < 16) === 1
  );
}

const MANY_REPEATS = 10;

/** Rows with one id pass for repeated responses, and all but one are dropped. That must not befall namesakes. */
export function doubtRepeats(context: Context, guess: Guess, id: Column): void {
  const { table, own, columns, options } = context;
  const option = `${own.side}Id`;
  const same = answer(
    `${id.label} is the id, and the later response counts`,
    option,
    id.name,
    "keeps only the later response",
  );
  const filled = id.filledCount;
  if (own.exact || options.repeats || filled === id.distinct) return;
  const apart =
    own.side === "a"
      ? [answer("each row is another person", "repeats", "apart", "takes each row for another person")]
      : [];
  if (filled > 2 * id.distinct + 1 || filled - id.distinct > Math.max(MANY_REPEATS, filled / 3)) {
    const message = `many rows repeat a name in column ${id.label}, so it may not tell one ${own.one} from another`;
    const joined = without([...guess.rest, ...guess.withRole("category")], [id])
      .slice(0, 10)
      .filter(({ repeats }) => repeats)
      .map((column) => Column.joined([id, column]));
    const answers = joined
      .filter(({ repeats }) => !repeats)
      .map(({ label, name }) => answer(`${label} is the id`, option, name));
    const asPairs =
      guess.withRole("choice", "list", "value").length > 1 || columns.length > 3
        ? []
        : [{ option: `${own.side}Layout`, value: "pairs" }];
    return guess.ask(table.place(), "ambiguous-id", message, [...answers, same, ...apart], [{ option }, ...asPairs]);
  }
  const marks = without([...guess.rest, ...guess.withRole("category")], [id]).filter(
    (column) => describesPerson(column) && !numbersResponses(column.header, columns),
  );
  const firstRows = new Map<string, number>();
  for (let row = 0; row < table.rowCount; row++) {
    const first = firstRows.get(keyOf(id.cell(row))) ?? row;
    firstRows.set(keyOf(id.cell(row)), first);
    if (first === row || id.cell(row) === "") continue;
    const mark = marks.find((column) => new Set([keyOf(column.cell(row)), keyOf(column.cell(first)), ""]).size === 3);
    if (!mark) continue;
    const [both, what] = [Column.joined([id, mark]), namesEmail(mark.header) ? "email address" : mark.label];
    const apartBy = ({ name: value }: Column): Answer["remedies"] => [
      { option: `${own.side}Name`, value: id.name, effect: `tells namesakes apart by their ${what}` },
      { option, value },
    ];
    // Brothers and sisters may share an address, so it is the id alone only where another table has nothing else.
    const key = mark.share((cell) => own.has(cell)) > 0.5 ? mark : both;
    const message = `${quote(id.cell(row))} is also in ${table.rowName(first)}, with another ${what}, and may be a namesake`;
    return guess.ask(table.place(row, id), "namesakes", message, [
      { label: `they are two, told apart by their ${what}`, remedies: apartBy(key) },
      same,
      ...apart,
    ]);
  }
}
