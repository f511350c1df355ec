/** Which sheet of a workbook holds which table: by a flag, by the sheet's name, or else by what is in it. */
import { InputError, quote, type SideName } from "@crsm/core";
import { choiceNumber, wordsOf } from "./cells/headers.js";
import { commonNoun } from "./cells/nouns.js";
import { keyOf } from "./cells/text.js";
import { describeRole, flagOf, type Role, ROLES } from "./draft.js";
import type { TableOptions } from "./options.js";
import { refuse } from "./refuse.js";
import {
  type Candidate,
  describe,
  hasSameIds,
  isRanking,
  isRegister,
  isTable,
  type Kind,
  sideNamed,
  subjectOfIds,
  usualSide,
} from "./sheet-signs.js";
import type { Sheet } from "./source.js";

const NOT_A_TABLE = /^(?:read ?me|notes?|instructions?|help|about|info|cover|summary|results?|allocations?)$/i;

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
  assign(
    "bPrefs",
    left("Prefs").filter((it) => !(main && isRegister(it, main))),
  );
  for (const side of ["a", "b"] as const)
    assign(
      `${side}Quotas`,
      left("Quotas").filter((it) => quotaSide(it, main) === side),
    );
  return roles;
}

/** Whether neither a flag nor a name such as "B quotas" gave the sheet its role. */
export function isGuessed(role: Role, { name }: Sheet, options: TableOptions): boolean {
  return options[`${role}Sheet`] === undefined && !wordsOf(name).includes(role[0]);
}

/** A fault may come from a wrong guess, so the error says what each sheet at fault was taken for. */
export function withGuesses(error: InputError, guesses: ReadonlyMap<Role, string>): InputError {
  // B's quotas list all that may be chosen, so a wrong guess at them shows as faults in other sheets.
  const isBlamed = (role: Role, table: string): boolean =>
    error.faults.some(
      ({ place, message }) => place.startsWith(table) || (role === "bQuotas" && message.includes(table)),
    );
  const notes = [...guesses]
    .filter(([role, table]) => isBlamed(role, table))
    .map(([role, table]) => ({
      place: table,
      message: `this sheet was taken for ${describeRole(role)}; if that is wrong, leave it out with --ignore-sheet, or name the right one with ${flagOf(`${role}Sheet`)}`,
    }));
  return new InputError([...error.faults, ...notes], error.omitted);
}

function ambiguous(file: string, role: Role, candidates: Candidate[]): never {
  const names = listSheets(candidates.map(({ sheet }) => sheet));
  return refuse(file, `${describeRole(role)} could be in sheet ${names}; say which with ${flagOf(`${role}Sheet`)}`);
}

/** Side A is the one that answered a form, whose noun is usually there, or that has more agents. */
function likeliestA(file: string, candidates: Candidate[]): Candidate | undefined {
  // Two matrices the same way round have the same ids, and then only their names tell them apart.
  const isTwin = (it: Candidate): boolean =>
    candidates.some((other) => other !== it && !isRanking(other) && hasSameIds(it, other));
  const sideOf = (it: Candidate): SideName | undefined => (isTwin(it) ? sideNamed(it.sheet.name) : usualSide(it));
  const signs: ((candidate: Candidate) => boolean)[] = [
    (it) => !isRanking(it),
    (it) => wordsOf(it.sheet.name).some((word) => /^(?:responses?|answers|form)$/.test(word)),
    (it) => sideNamed(it.sheet.name) === "a",
    (it) => sideOf(it) === "a",
    (it) => sideOf(it) !== "b",
    (it) => !isTwin(it) && candidates.every((other) => other === it || other.keys.size < it.keys.size),
  ];
  let left = candidates;
  for (const sign of signs) if (left.some(sign)) left = left.filter(sign);
  if (left.length > 1) ambiguous(file, "aPrefs", left);
  return left.at(0);
}

/** The side that a sheet of quotas is for, given side A's preferences. */
function quotaSide(quotas: Candidate, main: Candidate | undefined): SideName {
  if (!main) return usualSide(quotas) ?? "b";
  const owners = wordsOf(main.sheet.name)
    .map(commonNoun)
    .find((found) => found?.side === "a");
  const listed = commonNoun(subjectOfIds(quotas) ?? "");
  if (owners && listed) return listed.side === "a" ? "a" : "b";
  const subject = subjectOfIds(main);
  // A table the other way round starts with side B's names.
  const isNamedForIds = wordsOf(main.sheet.name).some((word) => commonNoun(word)?.noun.one === subject);
  const hasChoices = main.table.columns.some(({ header }) => choiceNumber(header) >= 0);
  const isTurned = commonNoun(subject ?? "")?.side === "b" && !isNamedForIds && !hasChoices;
  return hasSameIds(quotas, main) === isTurned ? "b" : "a";
}
