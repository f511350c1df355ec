/** In some tables each row is a rule. One that is switched off is a row that the reading skips. */
import type { Sheet, TablePurpose, TableReading } from "@crsm/formats";
import type { Correction } from "./work.js";

const PURPOSES: readonly TablePurpose[] = ["pin", "forbid", "together", "apart"];

export interface RuleRow {
  /** Made of its cells, so that a switch holds when a later file has the row elsewhere. */
  readonly key: string;
  readonly number: number;
  /** Those that are filled. */
  readonly cells: readonly string[];
  readonly isOn: boolean;
}

/** None, for a table of another kind. */
export function ruleRowsOf(table: TableReading, sheet: Sheet): RuleRow[] {
  if (!PURPOSES.includes(table.purpose) || table.swapped) return [];
  const skipped = new Set(table.skippedRows.map(({ row }) => row));
  const lastHeading = Math.max(0, ...table.headerRows);
  return sheet.rows.flatMap((row, index) => {
    const [number, cells] = [index + 1, row.map((cell) => cell.trim()).filter(Boolean)];
    if (number <= lastHeading || cells.length === 0) return [];
    return { key: JSON.stringify(cells), number, cells, isOn: !skipped.has(number) };
  });
}

export function withSwitches(table: TableReading, sheet: Sheet, switches: Correction["switches"]): TableReading {
  if (!switches) return table;
  const skipped = new Map(table.skippedRows.map((it) => [it.row, it]));
  for (const { key, number, cells } of ruleRowsOf(table, sheet)) {
    if (switches[key] === true) skipped.delete(number);
    if (switches[key] === false) skipped.set(number, { row: number, text: cells[0] });
  }
  return { ...table, skippedRows: [...skipped.values()].sort((x, y) => x.row - y.row) };
}

/** With no headings and no row that counts, a table has no columns to read. */
export function hasNothingToRead(table: TableReading, sheet: Sheet | undefined): boolean {
  if (!sheet || table.headerRows.length > 0 || table.continued || table.skippedRows.length === 0) return false;
  const rows = ruleRowsOf(table, sheet);
  return rows.length > 0 && rows.every(({ isOn }) => !isOn);
}
