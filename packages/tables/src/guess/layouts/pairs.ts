/** One row for each pair, with its rank or score or with neither. */
import {
  kindNamed,
  namesAside,
  namesEmail,
  namesForbidden,
  namesId,
  namesTime,
  namesValue,
  subjectOf,
  wordsOf,
} from "../../cells/headers.js";
import { commonNoun } from "../../cells/nouns.js";
import { splitList } from "../../cells/split-list.js";
import { type Column, without } from "../../table/column.js";
import { areTwins } from "../contents.js";
import { answer, type Context, Doubts, Guess, type Guesser } from "../guess.js";
import { guessId } from "../id-column.js";
import { ownComesFirst } from "../orientation.js";

export const guessPairs: Guesser = (context) => {
  const { table, own, other, layout, ownId, otherId } = context;
  const guess = new Guess(context, layout === "ordered-pairs" ? layout : "pairs");
  const isForced = layout === guess.layout;
  const veto = context.columns.slice(2).find((column) => namesForbidden(column.header) && !column.holdsNames(other));
  const columns = without(context.columns, [veto]).filter(
    ({ header }) => !namesAside(header) || namesEmail(header) || namesId(header) || namesValue(header),
  );
  const value =
    columns.length < 3 ? undefined : valueColumn(context, guess, without(columns, [ownId, otherId]), columns, isForced);
  const others = without(columns, [value]).filter(
    (column) => !(value && namesValue(column.header) && column.holdsValues),
  );
  // A person's number beside the name is no second party.
  const isSecondName = (column: Column): boolean =>
    column.holdsValues &&
    ![ownId, otherId].includes(column) &&
    !column.holdsNames(own) &&
    !column.holdsNames(other) &&
    others.some((it) => !it.holdsValues && areTwins(column, it));
  const names = others.length > 2 ? others.filter((column) => !isSecondName(column)) : others;
  const areNamed = ownId !== undefined && otherId !== undefined && ownId.index !== otherId.index;
  if (names.length < 2 || !(value || isForced || areNamed || repeatsWithoutValues(context, names))) return [];

  const [owner, partner] = nameColumns(context, guess, names, value);
  if (!owner || !partner || (!value && !isForced && owner.distinct === table.rowCount)) return [];
  // "Ana, 2, Art" with no header and one row each is more likely a list after some number.
  const isDoubtful =
    !table.hasHeader &&
    owner.distinct === table.rowCount &&
    owner.index < (value?.index ?? -1) &&
    (value?.index ?? 0) < partner.index;
  guess.because(
    isDoubtful ? 1.5 : 3,
    `the columns ${owner.label} and ${partner.label} hold names, ${value ? `and ${value.label} values` : "which repeat"}`,
  );
  if (areNamed && owner.repeats) guess.because(7, "options name the columns of both sides");
  else if (isTitled(context)) guess.because(7, "they are headed as the other tables head them");
  if (!value && !isForced) {
    const remedy = { option: `${own.side}Layout`, value: "ordered-pairs", effect: "takes earlier rows as better" };
    guess.warn(table.place(), "pairs-tied", "the pairs have no ranks, so each list is one tie", [remedy]);
  }
  guess.title = value?.header ?? "";
  guess.assign(owner, "id").assign(partner, "partner").assign(veto, "veto");
  return [layout === "ordered-pairs" ? guess : guess.assign(value, "value")];
};

/** Whether the two columns of ids are headed as the other tables head them. */
function isTitled({ columns, own, other }: Context): boolean {
  const subjects = columns.map(({ header }) => subjectOf(header));
  return (
    [own, other].every(({ subject }) => subject !== undefined && subjects.includes(subject)) &&
    own.subject !== other.subject &&
    subjects.length === 3 &&
    columns.some(({ header }) => namesValue(header))
  );
}

function valueColumn(
  context: Context,
  guess: Guess,
  free: Column[],
  columns: Column[],
  isForced: boolean,
): Column | undefined {
  const { table, own, other, options } = context;
  const titled = free.filter((column) => namesValue(column.header) && (column.holdsValues || column.isEmpty));
  const mine = titled.filter(({ header }) => wordsOf(header).some((word) => word === own.side || word === own.subject));
  if (titled.length > 0) return guess.pick(mine.length === 1 ? mine : titled, "the ranks or scores");
  const numeric = free.filter(
    (column) => column.holdsValues && !namesId(column.header) && !column.header.endsWith("#"),
  );
  const last = numeric.at(-1);
  if (!last || (columns.length > 3 && !isForced && (!table.hasHeader || numeric.length > 1))) return undefined;
  const rest = without(columns, [last]);
  if (last === columns[0])
    return rest.some((column) => column.holdsNames(other)) && !rest.every((column) => column.holdsNames(other))
      ? last
      : undefined;
  // With numbers for ids, "4, 2, 1" could as well be an agent and two choices.
  const isValue = !rest[1].holdsValues || rest[0].distinct < table.rowCount || !last.holdsNames(other);
  return isValue || isForced || (options[`${own.side}Values`] ?? options.values) !== undefined ? last : undefined;
}

function repeatsWithoutValues({ columns, other }: Context, names: Column[]): boolean {
  if (names.length > 2 || columns.some(({ header }) => namesTime(header))) return false;
  const isList = (cell: string): boolean => {
    const listed = splitList(cell, other).flat();
    return listed.length > 1 && (other.count > 0 ? listed.some((name) => other.has(name)) : /[;|>]/.test(cell));
  };
  return names.every((column) => column.share(isList) === 0);
}

function arePapersAndReviewers(first: string, second: string): boolean {
  return /^(?:paper|submission)$/.test(subjectOf(first) ?? "") && subjectOf(second) === "reviewer";
}

/**
 * A table of affinities is about the papers: each needs its reviewers, and its total is what is compared. So are bids
 * that are added up. As a mere order, they are the reviewers' own.
 */
function isAboutPapers({ options }: Context, title: string): boolean {
  const isAddedUp = options.byScore === true || (options.points ?? options.minScore) !== undefined;
  return /score|affinity|similarity/i.test(title) || (isAddedUp && kindNamed(title) !== "rank");
}

/** The column of those who rank, and the column of those who are ranked. */
function nameColumns(context: Context, guess: Guess, names: Column[], value?: Column): (Column | undefined)[] {
  const { own, other, ownId, otherId } = context;
  if (ownId)
    return [
      ownId,
      otherId && otherId.index !== ownId.index
        ? otherId
        : guessId({ ...context, otherId: undefined }, guess, without(names, [ownId]), other),
    ];
  if (otherId || names.length > 2) {
    const partner = guessId(context, guess, names, other);
    return [guessId(context, guess, without(names, [partner]), own), partner];
  }
  const [first, second] = names.map((column) => ({ title: column.header, names: column.texts }));
  const doubts = new Doubts();
  if (ownComesFirst(context, doubts, first, second) !== false) return names;
  const areOfConference = doubts.doubts.length > 0 && arePapersAndReviewers(first.title, second.title);
  if (areOfConference && isAboutPapers(context, value?.header ?? "")) return names;
  // A score belongs to neither of the two, so only nouns that both have a usual side can turn the columns round.
  const isOpen =
    doubts.doubts.length > 0 &&
    /score|affinity|weight/i.test(value?.header ?? "") &&
    !commonNoun(subjectOf(first.title) ?? "")?.side;
  const answers = names.map(({ name, label }) => answer(`${label} ranks the other`, `${own.side}Id`, name));
  if (isOpen) guess.ask(context.table.place(), "ambiguous-id", "either column could be of those who rank", answers);
  else if (areOfConference) {
    const message = "the reviewers were taken to be those who choose, and the papers what is chosen";
    const remedy = { option: "aId", value: names[0].name, effect: "makes the papers side A, with its min and max" };
    guess.warn(context.table.place(), "sides-assumed", message, [remedy]);
  } else guess.doubts.push(...doubts.doubts);
  return isOpen ? names : [names[1], names[0]];
}
