/** The part of each sheet that the page shows. */
import type { ParsedFile, Sheet, TableReading } from "@crsm/formats";
import { ruleRowsOf } from "../work/rule-rows.js";
import { isSameSheet } from "../work/work.js";
import type { Inspection, Notice, SheetView } from "./protocol.js";

const FIRST_ROWS = 5;
const MOST_SKIPPED_ROWS = 20;
const LONGEST_CELL = 200;

const isFilled = (cells: readonly string[]): boolean => cells.some((cell) => cell.trim() !== "");

/** A view for each table and each unused sheet, and the notices with their places among those. */
export function viewSheets(
  files: readonly ParsedFile[],
  tables: readonly TableReading[],
  given: readonly Notice[],
): Pick<Inspection, "sheets" | "notices"> {
  const filled = files.flatMap(({ name: file, sheets }) =>
    sheets.filter(({ rows }) => rows.some(isFilled)).map((whole) => ({ file, sheet: whole.name || undefined, whole })),
  );
  const shown = filled.flatMap((it) => {
    const uses = tables.filter((table) => isSameSheet(it, table));
    const keyOf = (use: number): string => JSON.stringify([it.file, it.sheet, use]);
    const continues = tables.find(({ continued }) => continued?.some((part) => isSameSheet(it, part)));
    return (uses.length > 0 ? uses : [undefined]).map((table, use) => ({ ...it, table, continues, key: keyOf(use) }));
  });
  // The choices come first, and the rest as they were given.
  shown.sort((x, y) => Number(y.table?.purpose === "aPrefs") - Number(x.table?.purpose === "aPrefs"));
  const notices = given.map((notice): Notice => {
    const { cell = {} } = notice;
    const sheet = shown.findIndex((it) => isSameSheet(cell, it));
    if (sheet < 0) return notice;
    const [row, column] = shown[sheet].table?.swapped ? [cell.column, cell.row] : [cell.row, cell.column];
    return { ...notice, at: { sheet, row, column: column && column - 1 } };
  });
  const sheets = shown.map(({ whole, ...view }, index) => {
    const noticed = notices.flatMap(({ at }) => (at?.sheet === index ? (at.row ?? []) : []));
    return {
      ...view,
      ...sampleRows(whole, view.table, noticed),
      ruleRows: view.table ? ruleRowsOf(view.table, whole) : [],
    };
  });
  return { sheets, notices };
}

function sampleRows(
  sheet: Sheet,
  table: TableReading | undefined,
  noticed: number[],
): Pick<SheetView, "rows" | "rowCount"> {
  const all = table?.swapped ? swapped(sheet.rows) : sheet.rows;
  const { headerRows = [], skippedRows = [] } = table ?? {};
  const skipped = skippedRows.map(({ row }) => row);
  const notData = new Set([...headerRows, ...skipped]);
  const data = all.flatMap((cells, index) => (isFilled(cells) && !notData.has(index + 1) ? index + 1 : []));
  const numbers = new Set([
    ...headerRows,
    ...skipped.slice(0, MOST_SKIPPED_ROWS),
    ...data.slice(0, FIRST_ROWS),
    ...noticed,
  ]);
  const rows = [...numbers]
    .sort((x, y) => x - y)
    .map((number) => ({ number, cells: (all[number - 1] ?? []).map((cell) => cell.slice(0, LONGEST_CELL)) }));
  return { rows, rowCount: data.length };
}

function swapped(rows: Sheet["rows"]): string[][] {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return Array.from({ length: width }, (_, column) => rows.map((row) => row[column] ?? ""));
}
