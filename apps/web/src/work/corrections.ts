/** What the user changed by hand in a table's reading. It is laid over each new guess, and so outlasts an answer. */
import { columnOfMix, refitColumns, rolesFor, type Sheet, type TableReading } from "@crsm/formats";
import { withMix, withOptions } from "./answers.js";
import { type RuleRow, withSwitches } from "./rule-rows.js";
import { type ColumnUse, type Correction, isSameTable, type Work } from "./work.js";

/** Several columns may have one of these roles. Any other moves to the column that was given it last. */
const SHARED_ROLES = [
  "id",
  "partner",
  "choice",
  "list",
  "ticks",
  "members",
  "slots",
  "ignore",
  ...["category", "limit", "eligible", "team", "together", "separate", "apart", "friends"],
];

/** Roles mean other things in another layout, so a correction holds only for the one that it was made in. */
function isFor(correction: Correction, table: TableReading): boolean {
  return isSameTable(correction, table) && correction.layout === table.layout;
}

export function correctTable(work: Work, table: TableReading, change: Partial<Correction>): Work {
  const { file, sheet, purpose, layout } = table;
  const before = work.corrections.find((it) => isFor(it, table));
  const columns = { ...before?.columns, ...change.columns };
  const switches = change.switches && { switches: { ...before?.switches, ...change.switches } };
  const others = work.corrections.filter((it) => it !== before);
  return {
    ...work,
    corrections: [...others, { file, sheet, purpose, layout, ...before, ...change, columns, ...switches }],
  };
}

export function switchRows(work: Work, table: TableReading, rows: readonly RuleRow[], isOn: boolean): Work {
  return correctTable(work, table, { switches: Object.fromEntries(rows.map(({ key }) => [key, isOn])) });
}

export function correctColumn(work: Work, table: TableReading, index: number, use: ColumnUse): Work {
  const isMatrix = use.role === "value" && !/pairs|ranking/.test(table.layout);
  const isShared = isMatrix || SHARED_ROLES.includes(use.role);
  const displaced = table.columns
    .filter(({ role }) => role === use.role && !isShared)
    .map((column): [number, ColumnUse] => [column.index, { role: "ignore" }]);
  return correctTable(withMixOf(work, table, index, use), table, {
    columns: Object.fromEntries([...displaced, [index, use]]),
  });
}

/** The option `mix` follows its columns: by it the courses' own limits are found, and a limit would go on reading one. */
function withMixOf(work: Work, { columns }: TableReading, index: number, { role }: ColumnUse): Work {
  const { header = "", role: before } = columns.find((column) => column.index === index) ?? {};
  const headers = columns.map((column) => column.header);
  if ((role === "category") === (before === "category") || headers.filter((it) => it === header).length > 1)
    return work;
  const others = (work.options.mix ?? []).filter((text) => columnOfMix(text, headers) !== header);
  return withMix(work, role === "category" && header !== "" ? [...others, header] : others);
}

/** `rows` are as the option `aHeader` has them. With that option the columns are guessed again, which is better. */
export function correctHeader(work: Work, table: TableReading, rows: string): Work {
  if (/^[ab]Prefs$/.test(table.purpose)) return withOptions(work, { [`${table.purpose[0]}Header`]: rows });
  return correctTable(work, table, { headerRows: rows === "none" ? [] : rows.split("+").map(Number) });
}

export function corrected(table: TableReading, sheet: Sheet | undefined, { corrections }: Work): TableReading {
  const correction = corrections.find((it) => isFor(it, table));
  if (!correction || !sheet) return table;
  const { headerRows, values = table.values } = correction;
  const framed = headerRows ? withHeader(table, sheet, headerRows) : table;
  const columns = framed.columns.map((column) => {
    const { index, header } = column;
    const use = correction.columns?.[index];
    return use && rolesFor(table).includes(use.role) ? { ...use, index, header } : column;
  });
  return withSwitches({ ...framed, values, columns }, sheet, correction.switches);
}

/** What stands above a header is no data. */
function withHeader(table: TableReading, sheet: Sheet, headerRows: readonly number[]): TableReading {
  const above = sheet.rows.slice(0, (headerRows.at(0) ?? 1) - 1).flatMap((cells, index) => {
    const text = cells.find((cell) => cell.trim() !== "");
    return text === undefined ? [] : { row: index + 1, text };
  });
  const below = table.skippedRows.filter(({ row }) => row > Math.max(0, ...headerRows, ...table.headerRows));
  return refitColumns(sheet, { ...table, headerRows, skippedRows: [...above, ...below] });
}
