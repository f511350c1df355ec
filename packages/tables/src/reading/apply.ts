import { quote } from "@crsm/core";
import { isEmail } from "../cells/text.js";
import { doubtMarket } from "../checks/doubts.js";
import { checkMarket } from "../checks/market.js";
import { checkNewNames } from "../checks/names.js";
import { doubtPins } from "../checks/pins.js";
import { agentLocator, checkGroups, ruleLocator } from "../checks/rules.js";
import type { ReadingSources, ReadMarket } from "../options.js";
import { readCategories, readLists } from "../people/read-tables.js";
import { refuse } from "../problems.js";
import { listColumns } from "../table/column.js";
import { type GivenFile, parseFiles } from "../table/files.js";
import type { Table } from "../table/table.js";
import { assemble } from "./assemble.js";
import { withOptions, withScoreFaults } from "./finish-scores.js";
import { findSheet, FittedTable } from "./fit.js";
import { MarketDraft } from "./market.js";
import { withNotes } from "./notes.js";
import { readPairs } from "./pairs.js";
import { repeatInPeriods } from "./periods.js";
import { readColumns, readRanking, readTransposed } from "./preferences.js";
import { type Reading, sideOf, TABLE_PURPOSES, type TablePurpose } from "./reading.js";
import { readRows } from "./rows.js";
import { readRulePairs } from "./rule-pairs.js";
import { embeddedFiles } from "./saved.js";
import { columnsIn } from "./table-columns.js";
import { checkReading } from "./validate.js";

/** Any other layout has a row for each agent. */
const READERS: Partial<Record<string, (fitted: FittedTable, market: MarketDraft) => string>> = {
  pairs: readPairs,
  "ordered-pairs": readPairs,
  transposed: readTransposed,
  columns: readColumns,
  ranking: readRanking,
};

export async function apply(sources: ReadingSources, reading: Reading): Promise<ReadMarket> {
  checkReading(reading);
  const given = await parseFiles(sources, reading.settings);
  const embedded = embeddedFiles(reading).filter(({ name }) => !given.some((file) => file.name === name));
  return applyTo([...given, ...(await parseFiles(embedded, reading.settings))], reading);
}

export function applyTo(files: readonly GivenFile[], reading: Reading): ReadMarket {
  const market = new MarketDraft(reading.settings);
  const lines = new Map<TablePurpose, string>();
  for (const purpose of TABLE_PURPOSES) {
    const table = reading.tables.find((it) => it.purpose === purpose);
    if (table) lines.set(purpose, readTable(new FittedTable(findSheet(files, table), table), market));
  }
  const [{ a, problems, addresses }, { ids }] = [market, market.a];
  const assembled = assemble(market, reading.edits);
  problems.throwIfAny();
  checkGroups(market);
  const built = assembled.build((input) => [ruleLocator(input, market), agentLocator(input, market)]);
  const instance = withNotes(withScoreFaults(withOptions(built, market), market.scoring?.cells), market);
  checkMarket(assembled, market);
  const read: ReadMarket = {
    get input() {
      return assembled.input;
    },
    instance,
    columns: columnsIn(market),
    nouns: market.nouns,
    readings: reading.tables.flatMap(({ purpose }) => lines.get(purpose) ?? []),
    warnings: [
      ...doubtMarket(assembled, market),
      ...files.flatMap(({ warnings = [] }) => warnings),
      ...problems.warnings(),
      ...doubtPins(instance, market),
    ],
  };
  // Whoever prints or stores the market must not get the form's private columns with it.
  Object.defineProperty(read, "columns", { enumerable: false });
  if (a.otherNames.size > 0) Object.assign(read, { otherNames: a.otherNames });
  let emails: ReadMarket["emails"];
  const get = (): typeof emails => (emails ??= emailsIn(addresses, ids));
  return addresses.length > 0 ? Object.defineProperty(read, "emails", { get, enumerable: true }) : read;
}

function emailsIn(addresses: MarketDraft["addresses"], ids: readonly string[]): Record<string, string> {
  const found = addresses.flatMap(({ columns, rows }) =>
    rows.map(([agent, row]) => [ids[agent], columns.map((column) => column.cell(row)).find(isEmail)] as const),
  );
  return Object.fromEntries(found.filter((entry): entry is [string, string] => entry[1] !== undefined));
}

/** Whether a table has no rows, though it needs some. */
export function lacksRows({ rowCount, source }: Table, purpose: TablePurpose, { tables }: MarketDraft): boolean {
  // A table of quotas may be all that says who there is, as in a workbook written for a market with no pairs.
  const mayBeEmpty =
    purpose === "aQuotas" ||
    tables.aQuotas !== undefined ||
    !sideOf(purpose) ||
    (purpose === "bQuotas" && source.sheet.name === "B quotas");
  return rowCount === 0 && !mayBeEmpty;
}

/** Adds one table to the market, and says in a line how. */
export function readTable(fitted: FittedTable, market: MarketDraft): string {
  const { table, reading } = fitted;
  const { purpose, layout } = reading;
  const { a, b, tables, problems } = market;
  tables[purpose] = table.name;
  for (const roster of [a, b, market.groups, market.slots]) roster.beginTable(table.source.sheet.shown);
  if (lacksRows(table, purpose, market)) refuse(table.place(), "no-rows", "there is a header but no rows below it");
  checkCells(fitted, market);

  const closed = [a.closedBy, b.closedBy];
  const isRules = !sideOf(purpose);
  if (isRules) {
    const remedies = tables.aPrefs ? [{ option: "aQuotas", effect: "can list those who did not answer" }] : [];
    a.closedBy = { table: tables.aPrefs ?? "the market", remedies };
    b.closedBy = { table: tables.bQuotas ?? tables.aPrefs ?? "the market" };
  }
  const how = readCellsOf(fitted, market);
  [a.closedBy, b.closedBy] = closed;

  const [own] = market.rostersFor(purpose);
  if (purpose.endsWith("Quotas")) own.listedInQuotas = own.count;
  // Anyone may answer a form, but a choice must be on offer, unless a default max serves those that are not listed.
  if (purpose === "bQuotas" && market.settings.bMax === undefined)
    b.closedBy = {
      table: table.name,
      remedies: [{ option: "bMax", value: 0, effect: "closes those that are not listed" }],
      forNamesakes: fitted.one("period") && [{ option: "inPeriods", effect: "lets one list serve for all periods" }],
    };
  problems.throwIfAny();
  checkNewNames(purpose, table.place(), market);
  problems.throwIfAny();
  if (purpose === "aPrefs" && !market.periods && !table.frame.exactIds) {
    market.unchosen = [...b.ids.keys()].filter((agent) => !b.named.has(agent));
    market.hasFixedOptions = layout === "matrix" || layout === "transposed";
  }
  if (purpose === "aPrefs" && market.settings.inPeriods)
    repeatInPeriods(market, market.settings.inPeriods, table.place());

  const unread = fitted
    .all("ignore")
    .map(({ column }) => column)
    .filter((column) => !column.isEmpty);
  const sheets = [table, ...(table.source.continued ?? [])].map(({ name }) => name).join(" and ");
  return `${sheets}: ${table.hasHeader ? "" : "no header, "}${how}${unread.length > 0 ? `; not read: ${listColumns(unread)}` : ""}`;
}

function readCellsOf(fitted: FittedTable, market: MarketDraft): string {
  const { purpose, layout } = fitted.reading;
  if (purpose === "pin" || purpose === "forbid") return readRulePairs(fitted, market, purpose);
  if (purpose === "together" || purpose === "apart") return readLists(fitted, market, purpose);
  return (purpose === "categories" ? readCategories : (READERS[layout] ?? readRows))(fitted, market);
}

/** What a workbook holds in the columns that are read, but does not show. */
function checkCells({ table, reading, used }: FittedTable, { problems }: MarketDraft): void {
  const { uncalculated = [], hiddenRows = [], hiddenColumns = [] } = table.source.sheet;
  const columns = new Map(used.map(({ index, column }) => [index, column]));
  const skipped = new Set(reading.skippedRows.map(({ row }) => row - 1));
  for (const { formula, ...cell } of uncalculated) {
    const [row, index] = reading.swapped ? [cell.column, cell.row] : [cell.row, cell.column];
    if (!columns.has(index) || skipped.has(row)) continue;
    const message = `the formula ${quote(formula)} was never calculated; open the workbook in a spreadsheet program, and save it`;
    problems.fault(table.placeAt(row + 1, columns.get(index)), "uncalculated-formula", message);
  }
  problems.throwIfAny();
  if (reading.swapped) return;
  for (const row of hiddenRows.filter((row) => !skipped.has(row)))
    problems.warn(table.placeAt(row + 1), "hidden-row", "the row is hidden, and was read all the same");
  for (const column of hiddenColumns.flatMap((index) => columns.get(index) ?? [])) {
    const remedy = { option: "ignoreColumn", value: column.name };
    problems.warn(
      table.placeAt(undefined, column),
      "hidden-column",
      "the column is hidden, and was read all the same",
      [remedy],
    );
  }
}
