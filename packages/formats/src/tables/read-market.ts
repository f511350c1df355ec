import { otherSide, type SideName } from "@crsm/core";
import { assemble } from "./assemble.js";
import { type Draft, type Role, ROLES } from "./draft.js";
import { checkIgnoredColumns } from "./ignored.js";
import { type Reading, without } from "./layouts/layout.js";
import { readPreferences } from "./layouts/recognise.js";
import type { TableMarket } from "./options.js";
import { readQuotas, runsAcross } from "./quotas.js";
import { refuse } from "./refuse.js";
import type { Sheet } from "./source.js";
import { checkStrangers, noteSimilarNames } from "./strangers.js";
import { listColumns } from "./table/column.js";
import { Table } from "./table/table.js";

/** Reads the tables of quotas first, since the names that they give are what makes the others recognisable. */
export function readMarket(draft: Draft): TableMarket {
  const { a, b, tables } = draft;
  const readings = new Map<Role, string>();
  for (const role of ROLES) {
    const sheet = tables[role];
    if (sheet) readings.set(role, readTable(draft, role, sheet));
  }
  for (const roster of [a, b]) roster.settleSpellings();
  if (!tables.bQuotas && !tables.bPrefs) noteSimilarNames(draft);
  const input = assemble(draft);
  draft.faults.throwIfAny();
  const nouns = a.noun?.one === b.noun?.one ? {} : { ...(a.noun && { a: a.noun }), ...(b.noun && { b: b.noun }) };
  const lines = (["aPrefs", "bPrefs", "aQuotas", "bQuotas"] as const).flatMap((role) => readings.get(role) ?? []);
  return { input, nouns, readings: lines, warnings: draft.repairs.warnings() };
}

function readTable(draft: Draft, role: Role, sheet: Sheet): string {
  const side = role[0] as SideName;
  const isQuotas = role.endsWith("Quotas");
  for (const roster of [draft.a, draft.b]) roster.beginTable();
  const layout = isQuotas ? undefined : draft.options[`${side}Layout`];
  const isAcross = isQuotas && runsAcross(sheet);
  const table = new Table(
    isAcross ? transposed(sheet) : sheet,
    draft,
    layout === "matrix" || layout === "transposed" || undefined,
  );
  checkIgnoredColumns(draft, role);
  // A table of quotas may be all that says who there is, as in a workbook written for a market with no pairs.
  if (table.rowCount === 0 && !draft.tables.aQuotas) refuse(table.name, "there is a header but no rows below it");

  const { how, used } = isQuotas ? quotasOf(table, side, draft) : preferencesOf(table, side, draft);
  draft.faults.throwIfAny();
  const unused = without(
    table.columns,
    used.flatMap((column) => [column, ...column.parts]),
  ).filter((column) => !column.isEmpty);
  for (const column of isQuotas ? [] : unused) {
    const other = draft[otherSide(side)];
    const looksLikeData = column.holdsValues ? column.header === "" && column.index > 0 : column.holdsNames(other);
    if (looksLikeData)
      draft.repairs.note(
        "unread-column",
        () => `${table.name}: column ${column.label} may hold preferences, but was not read`,
      );
  }
  const rest = unused.length > 0 ? `; not read: ${listColumns(unused)}` : "";
  return `${table.name}: ${table.hasHeader ? "" : "no header, "}${how}${rest}`;
}

function transposed({ name, rows }: Sheet): Sheet {
  const width = Math.max(...rows.map((row) => row.length));
  return {
    name: `${name} (rows and columns swapped)`,
    rows: Array.from({ length: width }, (_, i) => rows.map((row) => row[i] ?? "")),
  };
}

function quotasOf(table: Table, side: SideName, draft: Draft): Reading {
  const roster = draft[side];
  const reading = readQuotas(table, roster, draft);
  roster.listedInQuotas = roster.count;
  // Anyone may answer a form, but a choice must be on offer, unless --b-max gives a quota to those that are not listed.
  if (side === "b" && draft.options.bMax === undefined) roster.closedBy = table.name;
  return reading;
}

/** With no header and no column of ids, each row's first choice would pass for its id. */
function checkHasIds(table: Table, { a, b, options }: Draft): void {
  const [first] = table.columns;
  if (table.hasHeader || options.aId !== undefined || a.firstNew > 0 || first.holdsValues) return;
  // Both sides may use the same names, and then some agent lists its namesake.
  const listsNamesake = (id: string, agent: number): boolean => a.lists[agent]?.others.includes(b.find(id)) === true;
  if (a.ids.filter((id) => b.has(id)).length <= a.count / 2 || a.ids.some(listsNamesake)) return;
  refuse(
    table.name,
    `no column holds the ${a.one} of each row, since column ${first.label} holds choices too; add one, or name it with --a-id`,
  );
}

function preferencesOf(table: Table, side: SideName, draft: Draft): Reading {
  const [own, other] = [draft[side], draft[otherSide(side)]];
  const reading = readPreferences({ table, own, other, draft });
  if (side === "a") checkHasIds(table, draft);
  // A table of the whole cohort may include people who did not answer. A B-agent's own list may not.
  if (side === "b" && !draft.bRanksEveryone) other.rejectNew(draft.tables.aQuotas?.name ?? draft.tables.aPrefs.name);
  draft.faults.throwIfAny();
  for (const roster of [own, other]) checkStrangers(table.name, roster, draft);
  return reading;
}
