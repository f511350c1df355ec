/** The tables of rules. They come last, so the names of both sides are known and tell their columns apart. */
import { choiceNumber, namesForbidden, namesGroup, namesPin, subjectOf } from "../cells/headers.js";
import { splitList } from "../cells/split-list.js";
import { type Column, without } from "../table/column.js";
import type { Names } from "../table/roster.js";
import { assignQuotas, guessQuotas } from "./details.js";
import { type Context, Guess, ignoring } from "./guess.js";
import { withFullName } from "./id-column.js";
import { ownComesFirst } from "./orientation.js";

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

/** Pinned or forbidden pairs: columns of names, or a matrix of marks. */
export function guessRulePairs(context: Context): Guess {
  const { table, columns, own: a, other: b, purpose } = context;
  const heads = columns.slice(1).filter(({ header }) => a.has(header) || b.has(header));
  if (heads.length > 0) {
    const id =
      columns.find((column) => !heads.includes(column) && (column.holdsNames(a) || column.holdsNames(b))) ?? columns[0];
    const asked = new Guess(context, "matrix");
    const [title, across = ""] = id.header.split(/[\\/]/);
    const isStraight = ownComesFirst(
      context,
      asked,
      { title, names: id.filled() },
      { title: across, names: heads.map(({ header }) => header) },
    );
    const guess = new Guess(context, isStraight === false ? "transposed" : "matrix").because(
      6,
      "known names head the columns",
    );
    if (isStraight === undefined) guess.warn(table.place(), "sides-assumed", `each row was read as one ${a.one}`);
    // A misspelt header must be reported, not passed over.
    const marked = without(columns, [id]).filter(
      (column) => heads.includes(column) || (column.index > id.index && column.holdsValues),
    );
    return marked.reduce((it, column) => it.assign(column, "value"), guess.assign(id, "id"));
  }

  const guess = new Guess(context, "pairs").because(3, "the columns hold the names of both sides");
  const asked = columns.filter(
    ({ header }) => (purpose === "pin" ? namesPin : namesForbidden)(header) && header !== columns[0].header,
  );
  if (columns.length === 2 && asked.length === 0) {
    const [first, second] = columns.map((column) => ({
      title: column.header,
      names: column.filled().flatMap((cell) => splitList(cell, b).flat()),
    }));
    const [id, partner] = ownComesFirst(context, guess, first, second) === false ? [columns[1], columns[0]] : columns;
    return guess.assign(id, "id").assign(partner, "partner");
  }
  const owners = (context.ownId ? [context.ownId] : withFullName(columns)).map((column) => ({
    column,
    share: shareListing(column, a),
  }));
  const id = owners.reduce((x, y) => (y.share > x.share ? y : x)).column;
  const listing = without(columns, [id]).filter((column) => shareListing(column, b) > 0);
  const named = asked.filter((column) => listing.includes(column) || column.isEmpty);
  const partners = named.length > 0 ? named : table.hasHeader ? listing : without(columns, [id]);
  if (partners.length === 0 && table.rowCount > 0)
    guess.ask(table.place(), "no-pairs", `no column names a ${b.one}; give a row for each pair, or a matrix`, []);
  const flags = without(asked, [id, ...named]);
  if (flags.length > 0 && partners.length > 0)
    guess.ask(
      table.headerPlace(flags[0]),
      "no-pairs",
      "every row would count, whatever this column says; keep only the rows that are meant",
      [{ label: "every row counts", remedies: ignoring(flags) }],
    );
  return partners.reduce((it, column) => it.assign(column, "partner"), guess.assign(id, "id"));
}
