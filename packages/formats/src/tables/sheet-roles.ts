/** Which sheet of a workbook holds which table: by a flag, by the sheet's name, or else by what is in it. */
import { otherSide, quote, type SideName } from "@crsm/core";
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
  const main = all.find(({ sheet }) => sheet === roles.aPrefs) ?? likeliestA(file, left("Prefs"), all);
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

function usualSide({ sheet, id }: Candidate): SideName | undefined {
  const words = [...wordsOf(sheet.name), subjectOf(id.header.split(/[\\/]/)[0]) ?? ""];
  return words.map((word) => commonNoun(word)?.side).find(Boolean);
}

/** Side A is the one that answered a form, whose noun is usually there, or that has more agents. */
function likeliestA(file: string, candidates: Candidate[], all: Candidate[]): Candidate | undefined {
  const isRanking = ({ table, id }: Candidate): boolean =>
    !id.repeats &&
    table.columns
      .filter((column) => column !== id && !namesAside(column.header) && !namesId(column.header))
      .every((column, _, { length }) => length === 1 && column.holdsValues) &&
    table.columns.filter(({ header }) => namesId(header)).length < 2;
  const tests: ((candidate: Candidate) => boolean)[] = [
    (it) => !isRanking(it),
    (it) => wordsOf(it.sheet.name).some((word) => /^(?:responses?|answers|form)$/.test(word)),
    (it) => usualSide(it) === "a",
    (it) => usualSide(it) !== otherSide("a"),
    (it) => all.every((other) => other.kind === "Quotas" || other === it || other.keys.size < it.keys.size),
  ];
  let left = candidates;
  for (const test of tests) if (left.some(test)) left = left.filter(test);
  if (left.length > 1) ambiguous(file, "aPrefs", left);
  return left.at(0);
}

function quotaSide(quotas: Candidate, main: Candidate | undefined): SideName {
  if (!main) return usualSide(quotas) ?? "b";
  const shared = [...quotas.keys].filter((key) => main.keys.has(key)).length;
  const [subject, mainSubject] = [quotas, main].map(({ id }) => subjectOf(id.header.split(/[\\/]/)[0]));
  // Numbers for ids are shared by chance, so the headers count for more.
  const isFirst =
    quotas.id.holdsValues && subject && mainSubject
      ? subject === mainSubject
      : shared > Math.max(quotas.id.holdsValues ? Math.max(main.keys.size, quotas.keys.size) * 0.9 : 0, 0);
  // The first names in side A's preferences are side B's where the table is the other way round.
  const isTurned =
    commonNoun(mainSubject ?? "")?.side === "b" &&
    !wordsOf(main.sheet.name).some((word) => commonNoun(word)?.noun.one === mainSubject);
  return isFirst === isTurned ? "b" : "a";
}
