/** Which sheet of a workbook holds which table: by a flag, by the sheet's name, or else by what is in it. */
import { quote, type SideName } from "@crsm/core";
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
} from "./cells/headers.js";
import { commonNoun } from "./cells/nouns.js";
import { keyOf } from "./cells/text.js";
import { Draft, flagOf, type Role, ROLES } from "./draft.js";
import type { TableOptions } from "./options.js";
import { refuse } from "./refuse.js";
import type { Sheet } from "./source.js";
import type { Column } from "./table/column.js";
import { Table } from "./table/table.js";

type Kind = "Prefs" | "Quotas";

interface Candidate {
  readonly sheet: Sheet;
  readonly table: Table;
  readonly kind: Kind;
  /** The side that the sheet's name spells out, as in "B quotas". */
  readonly side?: SideName;
  /** The column that seems to hold the ids. */
  readonly id: Column;
  readonly keys: Set<string>;
}

const NOT_A_TABLE = /^(?:read ?me|notes?|instructions?|help|about|info|cover|summary|results?)$/i;

export function namedSheet(
  file: string,
  sheets: readonly Sheet[],
  role: Role,
  options: TableOptions,
): Sheet | undefined {
  const wanted = options[`${role}Sheet`];
  if (wanted === undefined) return undefined;
  const sheet = sheets.find(({ name }) => keyOf(name) === keyOf(wanted));
  return (
    sheet ?? refuse(file, `${flagOf(`${role}Sheet`)} ${quote(wanted)} is none of the sheets ${listSheets(sheets)}`)
  );
}

export function listSheets(sheets: readonly Sheet[]): string {
  return sheets
    .slice(0, 8)
    .map(({ name }) => quote(name))
    .join(", ");
}

export function sheetRoles(
  file: string,
  sheets: readonly Sheet[],
  options: TableOptions,
): Partial<Record<Role, Sheet>> {
  const roles: Partial<Record<Role, Sheet>> = {};
  for (const role of ROLES) roles[role] = namedSheet(file, sheets, role, options);
  const isTaken = (sheet: Sheet): boolean => Object.values(roles).includes(sheet);
  const all = sheets
    .filter((sheet) => isTaken(sheet) || !NOT_A_TABLE.test(sheet.name.trim()))
    .map((sheet) => describe(file, sheet));
  for (const { sheet, side, kind } of all) if (side && !isTaken(sheet)) roles[`${side}${kind}`] ??= sheet;

  const left = (kind: Kind): Candidate[] =>
    all.filter((it) => it.kind === kind && !isTaken(it.sheet) && isTable(it, all));
  const main = all.find(({ sheet }) => sheet === roles.aPrefs) ?? likeliestA(file, left("Prefs"));
  roles.aPrefs = main?.sheet;
  const assign = (role: Role, candidates: Candidate[]): void => {
    if (!roles[role] && candidates.length > 1) ambiguous(file, role, candidates);
    roles[role] ??= candidates.at(0)?.sheet;
  };
  assign("bPrefs", left("Prefs"));
  for (const side of ["a", "b"] as const)
    assign(
      `${side}Quotas`,
      left("Quotas").filter((it) => quotaSide(it, main) === side),
    );
  return roles;
}

function ambiguous(file: string, role: Role, candidates: Candidate[]): never {
  const table = `side ${role[0].toUpperCase()}'s ${role.endsWith("Prefs") ? "preferences" : "quotas"}`;
  const names = listSheets(candidates.map(({ sheet }) => sheet));
  return refuse(file, `${table} could be in sheet ${names}; say which with ${flagOf(`${role}Sheet`)}`);
}

function describe(file: string, sheet: Sheet): Candidate {
  const table = new Table(
    { name: `${file}, sheet ${quote(sheet.name)}`, rows: sheet.rows },
    new Draft({ aPrefs: sheet }, {}),
  );
  const { columns } = table;
  const id =
    columns.find(({ header }) => namesId(header)) ??
    columns.find(({ header }) => !namesAside(header) && !namesValue(header)) ??
    columns[0];
  const side = wordsOf(sheet.name).find((word) => word === "a" || word === "b");
  return {
    sheet,
    table,
    kind: kindOf(sheet, table, id),
    side,
    id,
    keys: new Set([...new Set(id.filled())].map(keyOf)),
  };
}

function kindOf({ name }: Sheet, { columns, hasHeader }: Table, id: Column): Kind {
  const isChoice = ({ header }: Column): boolean =>
    choiceNumber(header) >= 0 || bracketed(header) !== undefined || namesList(header) || namesValue(header);
  if (columns.some(isChoice) || namesList(name) || namesValue(name)) return "Prefs";
  if (quotaNamed(name) || columns.some(({ header }) => quotaNamed(header))) return "Quotas";
  const numbers = columns.filter((column) => column !== id && column.holdsValues).length;
  const isBare = columns.length === numbers + 1 && numbers <= (hasHeader ? 1 : 2) && !id.repeats;
  return isBare ? "Quotas" : "Prefs";
}

/** Every name that a sheet might use, from a sample of its cells. */
function vocabulary({ table }: Candidate): Set<string> {
  const cells = table.columns.flatMap(({ header, sample }) => [bracketed(header)?.inside ?? header, ...sample]);
  return new Set(cells.flatMap((cell) => [cell, ...cell.split(/[;,|]/)]).map(keyOf));
}

/** A sheet of remarks shares no name with any other sheet. */
function isTable(candidate: Candidate, all: Candidate[]): boolean {
  const { table, keys } = candidate;
  if (table.columns.some(({ header }) => quotaNamed(header) || choiceNumber(header) >= 0)) return true;
  const others = all.filter((other) => other !== candidate);
  const words = [...vocabulary(candidate)].filter((word) => word !== "");
  return (
    others.length === 0 ||
    others.some(
      (other) => [...vocabulary(other)].some((word) => keys.has(word)) || words.some((word) => other.keys.has(word)),
    )
  );
}

function subjectOfIds({ id }: Candidate): string | undefined {
  return subjectOf(id.header.split(/[\\/]/)[0]);
}

function usualSide(candidate: Candidate): SideName | undefined {
  const words = [...wordsOf(candidate.sheet.name), subjectOfIds(candidate) ?? ""];
  return words.map((word) => commonNoun(word)?.side).find(Boolean);
}

/** Names and one number each, as in a table of grades. */
function isRanking({ table, id }: Candidate): boolean {
  const rest = table.columns.filter((column) => column !== id && !namesAside(column.header));
  return (
    !id.repeats &&
    (rest.length === 0 || (rest.length === 1 && rest[0].holdsValues && !(choiceNumber(rest[0].header) >= 0)))
  );
}

/** Side A is the one that answered a form, whose noun is usually there, or that has more agents. */
function likeliestA(file: string, candidates: Candidate[]): Candidate | undefined {
  const signs: ((candidate: Candidate) => boolean)[] = [
    (it) => !isRanking(it),
    (it) => wordsOf(it.sheet.name).some((word) => /^(?:responses?|answers|form)$/.test(word)),
    (it) => usualSide(it) === "a",
    (it) => usualSide(it) !== "b",
    (it) => candidates.every((other) => other === it || other.keys.size < it.keys.size),
  ];
  let left = candidates;
  for (const sign of signs) if (left.some(sign)) left = left.filter(sign);
  if (left.length > 1) ambiguous(file, "aPrefs", left);
  return left.at(0);
}

/** The side that a sheet of quotas is for, given side A's preferences. */
function quotaSide(quotas: Candidate, main: Candidate | undefined): SideName {
  if (!main) return usualSide(quotas) ?? "b";
  const subject = subjectOfIds(main);
  // A table the other way round starts with side B's names.
  const isNamedForIds = wordsOf(main.sheet.name).some((word) => commonNoun(word)?.noun.one === subject);
  const hasChoices = main.table.columns.some(({ header }) => choiceNumber(header) >= 0);
  const isTurned = commonNoun(subject ?? "")?.side === "b" && !isNamedForIds && !hasChoices;
  return hasSameIds(quotas, main) === isTurned ? "b" : "a";
}

function hasSameIds(x: Candidate, y: Candidate): boolean {
  const shared = [...x.keys].filter((key) => y.keys.has(key)).length;
  if (!x.id.holdsValues) return shared > 0;
  // Two sides may well share numbers, so the headers count for more.
  const subjects = [x, y].map(subjectOfIds);
  return subjects.every(Boolean) ? subjects[0] === subjects[1] : shared > 0.9 * Math.max(x.keys.size, y.keys.size);
}
