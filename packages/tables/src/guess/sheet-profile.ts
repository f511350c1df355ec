/** What a sheet seems to hold, judged before any table has been read. */
import type { SideName } from "@crsm/core";
import {
  bracketed,
  choiceNumber,
  namesAside,
  namesId,
  namesList,
  namesValue,
  quotaNamed,
  subjectOf,
  wordsOf,
} from "../cells/headers.js";
import { commonNoun } from "../cells/nouns.js";
import { parseNumber } from "../cells/numbers.js";
import { keyOf, parseYesNo } from "../cells/text.js";
import { type Column, without } from "../table/column.js";
import type { FiledSheet, Table } from "../table/table.js";
import { guessFrame } from "./frame.js";
import { Doubts } from "./guess.js";
import { tellsPeopleApart, withFullName } from "./id-column.js";

export type Kind = "Prefs" | "Quotas";

export interface Profile {
  readonly source: FiledSheet;
  /** The name of the sheet, or else of its file. */
  readonly title: string;
  readonly table: Table;
  readonly kind: Kind;
  /** The side that the sheet's name spells out, as in "B quotas". */
  readonly side?: SideName;
  /** The column that seems to hold the ids. */
  readonly id: Column;
  readonly keys: Set<string>;
}

export function profileOf(source: FiledSheet, title: string): Profile {
  const table = guessFrame(source, new Doubts());
  const { columns } = table;
  const id =
    columns.find(({ header }) => namesId(header)) ??
    columns.find(({ header }) => !namesAside(header) && !namesValue(header)) ??
    columns[0];
  const side = wordsOf(title).find((word) => word === "a" || word === "b");
  return {
    source,
    title,
    table,
    kind: kindOf(title, table, id),
    side,
    id,
    keys: new Set(id.texts.map(keyOf)),
  };
}

function kindOf(name: string, { columns, hasHeader }: Table, id: Column): Kind {
  const isChoice = ({ header }: Column): boolean =>
    choiceNumber(header) >= 0 || bracketed(header) !== undefined || namesList(header) || namesValue(header);
  if (columns.some(isChoice) || namesList(name) || namesValue(name)) return "Prefs";
  if (quotaNamed(name) || columns.some(({ header }) => quotaNamed(header))) return "Quotas";
  const numbers = columns.filter((column) => column !== id && column.holdsValues).length;
  const isBare = columns.length === numbers + 1 && numbers <= (hasHeader ? 1 : 2) && !id.repeats;
  return isBare ? "Quotas" : "Prefs";
}

/** Every name that a sheet might use, from a sample of its cells. */
export function vocabulary({ table }: Profile): Set<string> {
  const cells = table.columns.flatMap(({ header, sample }) => [bracketed(header)?.inside ?? header, ...sample]);
  return new Set(cells.flatMap((cell) => [cell, ...cell.split(/[;,|]/)]).map(keyOf));
}

/** A sheet of remarks shares no name with any other sheet. */
export function isTable(profile: Profile, all: Profile[]): boolean {
  const { table, keys } = profile;
  if (table.columns.some(({ header }) => quotaNamed(header) || choiceNumber(header) >= 0)) return true;
  const others = all.filter((other) => other !== profile);
  const words = [...vocabulary(profile)].filter((word) => word !== "");
  return (
    others.length === 0 ||
    others.some(
      (other) => [...vocabulary(other)].some((word) => keys.has(word)) || words.some((word) => other.keys.has(word)),
    )
  );
}

export function subjectOfIds({ id }: Profile): string | undefined {
  return subjectOf(id.header.split(/[\\/]/)[0]);
}

export function sideNamed(title: string): SideName | undefined {
  return wordsOf(title)
    .map((word) => commonNoun(word)?.side)
    .find(Boolean);
}

export function usualSide(profile: Profile): SideName | undefined {
  return sideNamed(profile.title) ?? sideNamed(subjectOfIds(profile) ?? "");
}

/** Names and one number each, as in a table of grades. */
export function isRanking({ table, id }: Profile): boolean {
  const rest = table.columns.filter((column) => column !== id && !namesAside(column.header));
  return (
    !id.repeats &&
    (rest.length === 0 || (rest.length === 1 && rest[0].holdsValues && !(choiceNumber(rest[0].header) >= 0)))
  );
}

/** A list of side A's people, with no number and no word of ranking. Its order is no priority. */
export function isRegister(profile: Profile, main: Profile): boolean {
  const { title, table, id } = profile;
  const words = [title, ...table.columns.map(({ header }) => header)];
  return (
    (sideNamed(title) === "a" || /\b(?:roster|register|roll|class list|names)\b/i.test(title)) &&
    hasSameIds(profile, main) &&
    !id.repeats &&
    !words.some(speaksOfOrder) &&
    table.columns.every((column) => column === id || !column.holdsValues || namesAside(column.header))
  );
}

export function hasSameIds(x: Profile, y: Profile): boolean {
  const shared = [...x.keys].filter((key) => y.keys.has(key)).length;
  if (!x.id.holdsValues) return shared > 0;
  // Two sides may well share numbers, so the headers count for more.
  const subjects = [x, y].map(subjectOfIds);
  return subjects.every(Boolean) ? subjects[0] === subjects[1] : shared > 0.9 * Math.max(x.keys.size, y.keys.size);
}

/** Whether a column beside the ids of `from` holds the ids of `to`, as a project's supervisor or a group's members do. */
export function refersTo(from: Profile, to: Profile): boolean {
  return from.table.columns.some((column) => {
    if (column === from.id || (column.holdsValues && subjectOf(column.header) !== subjectOfIds(to))) return false;
    return column.share((cell) => [cell, ...cell.split(/[;,|\n]/)].some((name) => to.keys.has(keyOf(name)))) >= 0.5;
  });
}

/** The rule that OpenReview's rows of a paper, a reviewer and -1, 0 or 1 are given for. Bids may look the same. */
export function constraintsIn({ table, title }: Profile): "forbid" | "pin" | undefined {
  const marks = table.columns.length === 3 ? table.columns[2] : undefined;
  if (!marks || marks.distinct > 6 || marks.isEmpty) return undefined;
  const numbers = marks.texts.map((text) => parseNumber(text));
  if (!numbers.every((number) => number === 0 || Math.abs(number) === 1)) return undefined;
  const isNamed = [title, marks.header].some((text) => /constraint/i.test(text));
  if (numbers.includes(-1)) return isNamed || (!table.hasHeader && !numbers.includes(1)) ? "forbid" : undefined;
  return isNamed ? "pin" : undefined;
}

/** A matrix of yes and no. */
export function holdsOnlyMarks({ table, id }: Profile): boolean {
  const columns = table.columns.filter((column) => column !== id);
  return columns.length > 1 && columns.every((column) => column.share((cell) => parseYesNo(cell) === undefined) === 0);
}

/** Whether a sheet has a row for each of the things that a form's columns of choices name, and names nobody in the form. */
export function listsOptionsOf(profile: Profile, form: Profile): boolean {
  const choices = form.table.columns.filter(({ header }) => choiceNumber(header) >= 0);
  return (
    profile !== form &&
    !profile.id.holdsValues &&
    choices.some((column) => column.share((cell) => profile.keys.has(keyOf(cell))) > 0.5) &&
    !profile.table.columns.some(({ header }) => choiceNumber(header) >= 0 || namesValue(header) || namesList(header)) &&
    ![...vocabulary(profile)].some((word) => form.keys.has(word))
  );
}

/** A school's roll: most of those in a form and others too, with their classes or addresses, and nothing that ranks them. */
export function isRoll(profile: Profile, form: Profile): boolean {
  const { table, title } = profile;
  const [name] = withFullName(form.table.columns);
  const answered = name.parts.includes(form.id) ? new Set(name.texts.map(keyOf)) : form.keys;
  const ids = withFullName(table.columns).find((column) => column.share((cell) => answered.has(keyOf(cell))) > 0);
  if (!ids || profile === form || ids.holdsValues || ids.repeats || ids.distinct <= answered.size) return false;
  const [names, chosen] = [new Set(ids.texts.map(keyOf)), vocabulary(form)];
  const isDetail = (column: Column): boolean =>
    column.holdsValues
      ? tellsPeopleApart(column.header) || namesAside(column.header)
      : column.share((cell) => chosen.has(keyOf(cell))) < 0.5 ||
        form.table.columns.some(({ header }) => header === column.header);
  return (
    [...answered].filter((key) => names.has(key)).length > answered.size / 2 &&
    form.table.columns.length > 2 &&
    ![title, ...table.columns.map(({ header }) => header)].some(speaksOfOrder) &&
    (table.columns.length > 1 || isRegister(profile, form)) &&
    without(table.columns, [ids, ...ids.parts]).every(isDetail)
  );
}

function speaksOfOrder(text: string): boolean {
  return namesValue(text) || choiceNumber(text) >= 0 || /merit|order|lottery/i.test(text);
}
