/** The tables of rules. They come last, so the names of both sides are known and tell their columns apart. */
import {
  choiceNumber,
  namesAside,
  namesEligible,
  namesForbidden,
  namesGroup,
  namesPin,
  subjectOf,
} from "../cells/headers.js";
import { headsConflicts } from "../cells/hotcrp.js";
import { parseNumber } from "../cells/numbers.js";
import { splitList } from "../cells/split-list.js";
import type { TableOptions } from "../options.js";
import { refuse } from "../problems.js";
import { together } from "../remedies/remedy.js";
import { type Column, listColumns, without } from "../table/column.js";
import type { Names } from "../table/roster.js";
import type { FiledSheet } from "../table/table.js";
import { type Context, Doubts, Guess, ignoring } from "./guess.js";
import { withFullName } from "./id-column.js";
import { ownComesFirst } from "./orientation.js";
import { assignQuotas, guessQuotas } from "./quotas.js";

function shareListing(column: Column, names: Names): number {
  return column.share((cell) =>
    splitList(cell, names)
      .flat()
      .some((name) => names.has(name)),
  );
}

/** Groups or slots: a row for each, or for each member, with their limits. */
export function guessLimits(context: Context, { a, b }: { a: Names; b: Names }, hasMembers: boolean): Guess {
  const { table, columns, own, purpose } = context;
  const guess = new Guess(context, "rows");
  assignQuotas(context, guess, columns.slice(1));
  const isTitled = ({ header }: Column): boolean =>
    /^members?\b/i.test(header) || (b.subject !== undefined && subjectOf(header) === b.subject);
  const id =
    guess.rest.find(
      (column) =>
        column.holdsNames(own) &&
        !isTitled(column) &&
        (!column.holdsValues || column === columns[0] || namesGroup(column.header)),
    ) ??
    guess.rest.find((column) => namesGroup(column.header) && !isTitled(column)) ??
    guess.rest.find((column) => !isTitled(column) && (column.holdsValues || shareListing(column, b) < 0.5)) ??
    guess.rest.at(0);
  for (const column of without(guess.rest, [id])) {
    const isText = !column.holdsValues;
    if (isText ? isTitled(column) || shareListing(column, b) >= 0.5 : isTitled(column) && column.holdsNames(b))
      guess.assign(column, "members");
    else if (purpose === "groups" && isText && shareListing(column, a) >= 0.5) {
      const rank = choiceNumber(column.header);
      guess.assign(column, rank >= 0 ? "choice" : "list", rank >= 0 ? { rank } : {});
    }
  }
  if (id) guessQuotas({ ...context, ownId: id }, guess);
  if (!hasMembers && guess.withRole("members").length === 0) {
    const message = `no column, here or in the table of quotas, says which ${b.one} is in which ${own.one}`;
    guess.ask(
      table.place(),
      "no-members",
      message,
      [],
      [{ option: "bColumn", effect: 'gives a column of that table the role "group"' }],
    );
  }
  return guess;
}

/** Pinned or forbidden pairs: a matrix of marks, or columns of names. */
export function guessRulePairs(context: Context): Guess {
  const { table, columns, own: a, other: b } = context;
  const heads = columns.filter(({ header }) => a.has(header) || b.has(header));
  return heads.length > 0 && heads.length < columns.length && !table.frame.exactIds
    ? guessMarks(context, heads)
    : context.purpose === "forbid" && marksAllow(table.source, context.options)
      ? refuse(
          table.place(),
          "no-pairs",
          "the pairs that are allowed must be marks in a matrix; or list those that are forbidden",
        )
      : guessNamedPairs(context);
}

/** Whether a table's marks stand for the only pairs that are allowed. */
export function marksAllow({ file, sheet }: FiledSheet, { marks }: TableOptions): boolean {
  return marks ? marks === "allowed" : namesEligible(sheet.name || file.replace(/^.*[\\/]/, ""));
}

function guessMarks(context: Context, heads: Column[]): Guess {
  const { table, columns, own: a, other: b } = context;
  const rest = without(columns, heads);
  const id = rest.find((column) => column.holdsNames(a) || column.holdsNames(b)) ?? rest[0];
  const [down, across = ""] = id.header.split(/[\\/]/);
  const headers = { title: across, names: heads.map(({ header }) => header) };
  const isStraight = ownComesFirst(context, new Doubts(), { title: down, names: id.texts }, headers);
  const guess = new Guess(context, isStraight === false ? "transposed" : "matrix");
  if (isStraight === undefined) guess.warn(table.place(), "sides-assumed", `each row was read as one ${a.one}`);
  // A misspelt header must be reported, not passed over.
  const unknown = without(rest, [id]).filter((column) => column.holdsValues && !namesAside(column.header));
  for (const column of [...heads, ...unknown]) guess.assign(column, "value");
  return guess.assign(id, "id").because(6, "known names head the columns");
}

/** OpenReview's rows of a paper, a reviewer and -1, 0 or 1. */
function holdsConstraints({ table, columns, own, other, purpose }: Context): boolean {
  const marks = columns.at(2);
  if (columns.length !== 3 || !marks || marks.isEmpty || !/^(?:|constraints?|weight|value)$/i.test(marks.header))
    return false;
  const numbers = marks.texts.map((text) => parseNumber(text));
  if (numbers.includes(-1)) return true;
  if (!numbers.every((number) => number === 0 || number === 1) || [own, other].some((it) => marks.holdsNames(it)))
    return false;
  if (purpose === "pin" || /^constraint/i.test(marks.header)) return true;
  if (table.hasHeader) return false;
  const message =
    "a 1 could mark a conflict, or as in OpenReview a pair that must be; give such pairs as pinned, or leave this column out";
  return refuse(table.placeAt(undefined, marks), "ambiguous-column", message, [
    { option: "pin" },
    ...ignoring([marks]),
  ]);
}

function guessNamedPairs(context: Context): Guess {
  const { table, columns, own: a, other: b, ownId, purpose } = context;
  const guess = new Guess(context, "pairs").because(3, "the columns hold the names of both sides");
  if (holdsConstraints(context)) {
    const [first, second] = columns.map(({ header, texts }) => ({ title: header, names: texts }));
    const [id, partner] = ownComesFirst(context, guess, first, second) === false ? [columns[1], columns[0]] : columns;
    guess.dialect = "openreview";
    return guess.assign(id, "id").assign(partner, "partner").assign(columns[2], "value");
  }
  const [paper, email] = ["paper", "email"].map((name) => columns.find(({ header }) => header.toLowerCase() === name));
  // Its headers tell even where none of its papers is known.
  if (purpose === "forbid" && headsConflicts(columns) && email?.holdsNames(b))
    return guess.assign(paper, "id").assign(email, "partner");
  const titled = columns.slice(1).filter(({ header }) => (purpose === "pin" ? namesPin : namesForbidden)(header));
  if (columns.length === 2 && titled.length === 0) {
    const [first, second] = columns.map((column) => ({
      title: column.header,
      names: column.texts.flatMap((cell) => splitList(cell, b).flat()),
    }));
    const [id, partner] =
      !table.frame.exactIds && ownComesFirst(context, guess, first, second) === false
        ? [columns[1], columns[0]]
        : columns;
    return guess.assign(id, "id").assign(partner, "partner");
  }
  const id = ownId ?? withFullName(columns).reduce((x, y) => (shareListing(y, a) > shareListing(x, a) ? y : x));
  const rest = without(columns, [id]);
  const listing = rest.filter((column) => shareListing(column, b) > 0);
  // A column whose names are all misspelt must be reported too. It shows by its header.
  const stemOf = ({ header }: Column): string => header.replace(/\d+/g, "").toLowerCase();
  const isAlike = (column: Column): boolean =>
    column.header === "" ||
    listing.some((it) => stemOf(it) === stemOf(column)) ||
    (b.subject !== undefined && subjectOf(column.header) === b.subject && listing.length === 0);
  const asked = without(titled, [id]).filter((column) => listing.includes(column) || !column.holdsValues);
  const partners = asked.length > 0 ? asked : ofOneKind(context, guess, rest.filter(isAlike), stemOf);
  const [flag] = without(titled, [id, ...asked]) as [Column?];
  if (partners.length === 0 && table.rowCount > 0) {
    guess.ask(table.place(), "no-pairs", `no column names a ${b.one}; give a row for each pair, or a matrix`, []);
  } else if (flag) {
    const message = "every row would count, whatever this column says; keep only the rows that are meant";
    guess.ask(table.headerPlace(flag), "no-pairs", message, [
      { label: "every row counts", remedies: ignoring([flag]) },
    ]);
  }
  for (const column of partners) guess.assign(column, "partner");
  return guess.assign(id, "id");
}

/** "Course" beside "Clashes with" are not two courses that are ruled out, as "Course 1" and "Course 2" are. */
function ofOneKind(
  { table, other }: Context,
  guess: Guess,
  columns: Column[],
  stemOf: (column: Column) => string,
): Column[] {
  const stems = [...new Set(columns.map(stemOf))].filter(Boolean);
  if (stems.length < 2) return columns;
  const titled = columns.find(({ header }) => other.subject !== undefined && subjectOf(header) === other.subject);
  const kept = columns.filter((column) => stemOf(column) === (titled ? stemOf(titled) : stems[0]));
  const others = without(columns, kept);
  const asPairs = others.map(({ name }) => ({
    option: "bColumn",
    value: `${name}=partner`,
    effect: "makes pairs of it too",
  }));
  const message = `column ${listColumns(others)} names a ${other.one} too`;
  if (titled) guess.warn(table.place(), "unread-column", `${message}, but was not read`, [together(asPairs)]);
  else {
    const answers = [
      { label: "nothing to read", remedies: ignoring(others) },
      { label: "more pairs", remedies: asPairs },
    ];
    guess.ask(table.place(), "ambiguous-column", `${message}, and may mean something else`, answers);
  }
  return kept;
}
