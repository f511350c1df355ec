/** `--ignore-column` and `--ignore-sheet`. A misspelt name would leave in what the user meant to leave out. */
import { quote } from "@crsm/core";
import { keyOf } from "./cells/text.js";
import { Draft, type Role, ROLES } from "./draft.js";
import type { TableOptions } from "./options.js";
import { refuse } from "./refuse.js";
import type { Sheet } from "./source.js";
import { nearestName } from "./spelling.js";
import { filledCells } from "./table/header-row.js";
import { Table } from "./table/table.js";

const ROWS_SEARCHED = 20;

/** Runs as each table is opened, so that a slip is reported before the fault that the flag was meant to settle. */
export function checkIgnoredColumns({ options, tables, headers }: Draft, opened: Role): void {
  const later = ROLES.slice(ROLES.indexOf(opened) + 1).flatMap((role) => tables[role] ?? []);
  for (const wanted of options.ignoreColumn ?? []) {
    if (includes([...headers], wanted) || later.some((sheet) => mayHaveColumn(sheet, wanted))) continue;
    const all = [...headers, ...later.flatMap(likelyHeaders)];
    refuse("--ignore-column", `no table has a column ${quote(wanted)}.${hint(wanted, all)}`);
  }
}

/** Which row is a table's header is not certain until the tables before it have been read. */
function mayHaveColumn({ rows }: Sheet, wanted: string): boolean {
  const top = rows.filter((row) => row.some((cell) => cell.trim() !== "")).slice(0, ROWS_SEARCHED);
  return /^[a-z]{1,3}$/.test(keyOf(wanted)) || includes(top.flatMap(filledCells), wanted);
}

function likelyHeaders(sheet: Sheet): string[] {
  return new Table(sheet, new Draft({ aPrefs: sheet }, {})).columns.map(({ header, label }) => header || label);
}

export function checkIgnoredSheets(sheetNames: readonly string[], { ignoreSheet = [] }: TableOptions): void {
  const names = sheetNames.filter((name) => name !== "");
  const wanted = ignoreSheet.find((name) => !includes(names, name));
  if (names.length > 0 && wanted !== undefined)
    refuse("--ignore-sheet", `no workbook has a sheet ${quote(wanted)}.${hint(wanted, names)}`);
}

export function withoutIgnoredSheets(file: string, sheets: Sheet[], { ignoreSheet = [] }: TableOptions): Sheet[] {
  const kept = sheets.filter(({ name }) => name === "" || !includes(ignoreSheet, name));
  if (kept.length === 0 && sheets.length > 0) refuse(file, "--ignore-sheet leaves no sheet to read");
  return kept;
}

function includes(names: readonly string[], wanted: string): boolean {
  return names.map(keyOf).includes(keyOf(wanted));
}

function hint(wanted: string, names: readonly string[]): string {
  const nearest = nearestName(wanted, names);
  return nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
}
