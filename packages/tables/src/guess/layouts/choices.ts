/** A row for each agent, and a column for each of its choices. */
import {
  bracketed,
  choiceNumber,
  namesAside,
  namesFamilyName,
  namesForbidden,
  namesList,
  namesOffer,
  wordsOf,
} from "../../cells/headers.js";
import { isValue } from "../../cells/numbers.js";
import { shapeOf } from "../../cells/text.js";
import { type Column, listColumns, without } from "../../table/column.js";
import { shareCells, numberedFamilies, numberIn, shareTied } from "../contents.js";
import { answer, type Context, Guess, type Guesser, ignoring } from "../guess.js";
import { nameColumns } from "../name-columns.js";
import { periodOf } from "../periods.js";

export const guessChoices: Guesser = (context) => {
  const guess = numbered(context) ?? countingFromOne(context) ?? fromTheLeft(context);
  return guess ? [guess] : [];
};

/** Columns headed "1st choice", "Rank 2" or "Course 3", in any order. */
function numbered(context: Context): Guess | undefined {
  const { columns, other, ownId } = context;
  const hasLastName = columns.some(({ header }) => namesFamilyName(header));
  const open = columns.filter((column) => column.header !== "" && !namesAgent(context, column));
  const usable = without(open, [ownId]).filter(
    ({ header }) => !namesForbidden(header) && !(hasLastName && /^first$/i.test(header)),
  );
  const worded = usable.filter(
    (column) => choiceNumber(column.header) >= 0 && (!namesAside(column.header) || column.holdsNames(other)),
  );
  // Numbers under "4" or "Rank [4]" are a matrix's, even where they are also ids.
  const isMatrix = (column: Column): boolean =>
    column.holdsValues &&
    (other.count === 0 ||
      isValue(column.header) ||
      bracketed(column.header) !== undefined ||
      open.length < columns.length);
  const holdsChoices = (column: Column): boolean =>
    !isMatrix(column) && (other.count > 0 ? column.holdsNames(other) : !column.isEmpty);
  const counted = usable.filter((column) => column !== columns[0] && lastNumber(column) >= 0 && holdsChoices(column));
  const found = worded.length > 0 ? worded : counted;
  if (found.length < (worded.length > 0 ? 1 : 2)) return undefined;

  const rankOf = (column: Column): number => (worded.length > 0 ? choiceNumber(column.header) : lastNumber(column));
  const named = new Set(found.filter((column) => column.holdsNames(other)).map(rankOf));
  // "Teacher of your first choice" is not a second first choice.
  const kept = found.filter((column) => !named.has(rankOf(column)) || column.shareIn(other) > 0 || column.isEmpty);
  const guess = new Guess(context, "choices").because(
    worded.length > 0 || other.count > 0 ? 9 : 8,
    `the headers ${listColumns(kept)} number the choices`,
  );
  for (const column of withoutStrays(context, guess, kept)) guess.assign(column, "choice", { rank: rankOf(column) });
  return guess;
}

/** A form's branches ask for as many choices each. "Like 1", "Like 2" and "Hate 1" are something else. */
function withoutStrays({ table, own }: Context, guess: Guess, columns: Column[]): Column[] {
  const main =
    numberedFamilies(columns)
      .sort((x, y) => y.length - x.length)
      .at(0) ?? [];
  const rest = without(columns, main).filter(({ isEmpty }) => !isEmpty);
  const isStray = (column: Column): boolean =>
    (numberIn(column)?.number ?? Infinity) <= main.length &&
    !(choiceNumber(column.header) >= 0) &&
    periodOf(column.header) === undefined;
  if (rest.length === 0 || rest.length >= main.length || !rest.every(isStray)) return columns;
  const asChoices = rest.map((it) => ({
    option: `${own.side}Column`,
    value: `${it.name}=choice ${numberIn(it)?.number ?? 1}`,
  }));
  guess.ask(
    table.headerPlace(rest[0]),
    "other-names",
    `column ${listColumns(rest)} may answer another question than ${main[0].label}`,
    [
      { label: "nothing to read", remedies: ignoring(rest) },
      { label: "choices too", remedies: asChoices },
    ],
  );
  for (const column of rest) guess.assign(column, "ignore");
  return main;
}

/** Headers in words that we do not know, which count from 1. Over numbers, they may as well name what is ranked. */
function countingFromOne(context: Context): Guess | undefined {
  const { columns, own, other, ownId, layout, options } = context;
  const holdsChoices = (family: Column[]): boolean => {
    const [first] = family;
    if (family.some((column) => namesAgent(context, column)) || namesAside(first.header) || shareTied(family) > 0.2)
      return false;
    if (other.count > 0) return first.holdsNames(other);
    if (!first.holdsValues) return shareCells(family);
    const isScored = (options[`${own.side}Values`] ?? options.values) === "score";
    const isWord = (numberIn(first)?.stem.length ?? 0) > 3;
    return (
      layout === "choices" ||
      (!isScored && isWord && !namesOffer(first.header) && first.share((cell) => /^\d+$/.test(cell)) === 1)
    );
  };
  const families = numberedFamilies(without(columns.slice(1), [ownId])).filter(holdsChoices);
  if (families.length === 0) return undefined;
  const arePeriods = families.length > 1 && families.every(([{ header }]) => periodOf(header, true));
  const family = arePeriods ? families.flat() : families[0];
  const sign = `the headers ${listColumns(family)} count from 1`;
  const guess = new Guess(context, "choices").because(family[0].holdsValues && other.count === 0 ? 4 : 8, sign);
  for (const column of family) guess.assign(column, "choice", { rank: numberIn(column)?.number });
  return guess;
}

/** "Option 2" may be an agent's name: a known one, or one over numbers that are said to be ranks or scores. */
function namesAgent({ own, other, options }: Context, column: Column): boolean {
  const grid = bracketed(column.header);
  const name = grid?.inside ?? column.header;
  if (other.has(name) || own.has(name)) return true;
  return (
    other.count === 0 && /^option \d+$/i.test(name) && column.holdsValues && (grid ?? options.values) !== undefined
  );
}

function lastNumber({ header }: Column): number {
  return Number(wordsOf(header).at(-1));
}

/** Several columns that hold the other side's names, but have no numbers. */
function fromTheLeft(context: Context): Guess | undefined {
  const { table, own, layout } = context;
  const found = nameColumns(context);
  if (found.length < (layout === "choices" ? 1 : 2)) return undefined;
  const guess = new Guess(context, "choices").because(2, `the columns ${listColumns(found)} hold names`);
  const odd = found.filter((it) => holdsOtherThings(context, it, found));
  for (const column of odd) guess.assign(column, "ignore");
  const numeric = odd.filter((column) => column.holdsValues);
  if (numeric.length > 0) {
    const roles = ["max", "min", ...(own.side === "a" ? ["priority"] : [])];
    const answers = numeric
      .slice(0, 3)
      .flatMap(({ name, label }) =>
        roles.map((role) =>
          answer(
            `${numeric.length > 1 ? `${label} is ` : ""}the ${own.one}'s ${role}`,
            `${own.side}Column`,
            `${name}=${role}`,
          ),
        ),
      );
    const ignore = { label: "nothing to read", remedies: ignoring(numeric) };
    const message = `${numeric.length > 1 ? `columns ${listColumns(numeric)} hold` : "this column holds"} numbers among names, and nothing says what they are`;
    guess.ask(
      table.placeAt(undefined, numeric[0]),
      "numbers-among-names",
      message,
      numeric.length > 1 ? [ignore, ...answers] : [...answers, ignore],
    );
  }
  for (const column of without(odd, numeric)) {
    const id = `${(context.ownId ?? context.columns[0]).name} + ${column.name}`;
    guess.ask(
      table.placeAt(undefined, column),
      "other-names",
      "nothing in this column is in the columns of choices, so it may be none",
      [
        { label: "nothing to read", remedies: ignoring([column]) },
        answer("a part of the id", `${own.side}Id`, id),
        table.hasHeader
          ? answer("a choice", `${own.side}Column`, `${column.name}=choice`, "reads it as a choice")
          : answer("a choice", `${own.side}Layout`, "choices", "reads it as a choice"),
      ],
    );
  }
  const choices = without(found, guess.withRole("ignore"));
  const message = `no header numbers the choices, so ${listColumns(choices)} were taken from the left`;
  if (!layout && choices.slice(1).some(({ header }) => header !== ""))
    guess.warn(table.place(), "order-assumed", message);
  choices.forEach((column, i) => guess.assign(column, "choice", { rank: i + 1 }));
  return guess;
}

/** A quota, a surname or a class shows by having nothing in common with the columns of choices. */
function holdsOtherThings({ table, other, layout }: Context, column: Column, all: readonly Column[]): boolean {
  const rest = without(all.slice(0, 20), [column]);
  const share = (it: Column, among: readonly Column[]): number =>
    it.share((cell) => other.has(cell) || among.some((next) => next !== it && next.sample.includes(cell)));
  const worded = rest.filter((it) => !it.isEmpty && it.share(isValue) === 0);
  if (column.share(isValue) === 1) return worded.length > 0 && share(column, worded) === 0;
  if (column.isEmpty || share(column, rest) > 0) return false;
  const isFull = column.filledCount === table.rowCount && table.rowCount > 2;
  // In a few rows, a favourite first choice may well be nowhere else. It is then spelled like the other choices.
  const isAlike = rest.some(({ sample }) => sample.some((cell) => shapeOf(cell) === shapeOf(column.sample[0])));
  const isChance = other.count === 0 && table.rowCount < 8 && column.distinct < table.rowCount && isAlike;
  const isUnasked = table.hasHeader ? layout !== undefined && other.count === 0 && !namesList(column.header) : !layout;
  return isUnasked && isFull && !isChance && rest.some((it) => share(it, rest) > 0.5);
}
