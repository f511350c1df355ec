/** A reading names its sheet, its columns' headers and its skipped rows, so that it is never applied to other ones. */
import { columnLetters, gridOf, type Sheet } from "@crsm/cells";
import { IntList, quote } from "@crsm/core";
import { filledCells, keyOf, listSome } from "../cells/text.js";
import { inFile, type Place, Problems, refuse } from "../problems.js";
import { Column, rowNumbers } from "../table/column.js";
import type { GivenFile } from "../table/files.js";
import { type FiledSheet, Table, turned } from "../table/table.js";
import type { ColumnReading, ColumnRole, TableReading } from "./reading.js";

/** A column, with what the reading says of it. */
export type ReadColumn = ColumnReading & { readonly column: Column };

/** Columns as one, in the order of their ranks. */
export function joined(reads: readonly ReadColumn[]): Column | undefined {
  const parts = reads.toSorted((x, y) => (x.rank ?? x.index) - (y.rank ?? y.index));
  return parts.length > 0 ? Column.joined(parts.map(({ column }) => column)) : undefined;
}

/** A table with the reading that fits it. */
export class FittedTable {
  readonly table: Table;
  private readonly columns: ReadColumn[];

  constructor(
    source: FiledSheet,
    readonly reading: TableReading,
  ) {
    const table = (this.table = new Table(source, reading));
    const problems = new Problems();
    const misfit = (at: Place, message: string): void =>
      problems.fault(at, "reading-does-not-fit", `${message}, so the reading no longer fits; make a new one`);
    const unclaimed = new Map(table.columns.map((column) => [column.index, column]));
    this.columns = reading.columns.flatMap((read) => {
      const column = unclaimed.get(read.index);
      unclaimed.delete(read.index);
      if (keyOf(column?.header ?? "") !== keyOf(read.header)) {
        const found = `column ${columnLetters(read.index)} is headed ${quote(column?.header ?? "")}`;
        misfit(table.placeAt(reading.headerRows.at(-1)), `${found} and not ${quote(read.header)}`);
      }
      return column ? { ...read, column } : [];
    });
    for (const column of unclaimed.values()) misfit(table.headerPlace(column), "this column is new");
    const sheets = [source, ...(source.continued ?? [])];
    for (const [part, { skippedRows }] of [reading, ...(reading.continued ?? [])].entries()) {
      const grid = turned(sheets[part].grid, reading.swapped);
      for (const { row, text } of skippedRows) {
        const found = filledCells(grid.row(row - 1)).at(0);
        if (found === undefined || keyOf(found) === keyOf(text)) continue;
        misfit(
          table.placeAt(row, undefined, part),
          `the row to skip starts with ${quote(found)} and not ${quote(text)}`,
        );
      }
    }
    problems.throwIfAny();
  }

  all(...roles: ColumnRole[]): ReadColumn[] {
    return this.columns.filter(({ role }) => roles.includes(role));
  }

  get used(): ReadColumn[] {
    return this.columns.filter(({ role }) => role !== "ignore");
  }

  /** The columns of a role, joined into one. */
  one(role: ColumnRole): Column | undefined {
    return joined(this.all(role));
  }

  needed(role: ColumnRole): Column {
    const { table, reading } = this;
    const message = `the layout ${quote(reading.layout)} needs a column with the role ${quote(role)}`;
    return this.one(role) ?? refuse(table.place(), "missing-role", message);
  }

  /** The rows that have something in `columns`. The others are remarks, as below the data, and get a warning. */
  rows(columns: readonly Column[], problems: Problems): Int32Array {
    const { table, reading } = this;
    if (table.grid.isFull) return rowNumbers(table.grid).subarray(0, table.rowCount);
    const rows = new IntList(table.rowCount);
    let row = 0;
    const isFilled = (column: Column): boolean => (reading.exactIds ? column.raw(row) !== "" : column.isFilled(row));
    for (; row < table.rowCount; row++) {
      if (columns.some(isFilled)) rows.push(row);
      else problems.warn(table.place(row), "remark-row", "it names nobody, and was skipped");
    }
    return rows.view();
  }
}

/** The sheets that a table's reading names. A file that was given for the table's purpose may have any name. */
export function findSheet(files: readonly GivenFile[], reading: TableReading): FiledSheet {
  const given = files.filter(({ purposes }) => purposes.includes(reading.purpose));
  const [first, ...continued] = [reading, ...(reading.continued ?? [])].map(
    ({ file: name, sheet: wanted = "" }, part) => {
      const file =
        given.find((it) => it.name === name) ??
        given.at(given.length > 1 ? part : 0) ??
        files.find((it) => it.name === name) ??
        refuse(inFile(name), "missing-file", "the reading needs this file, which was not given");
      const names = listSome(file.filled.map(({ sheet }) => quote(sheet.name)));
      const message = `the reading needs the sheet ${quote(wanted)}, but there is only ${names || "an empty one"}`;
      return (
        file.filled.find(({ sheet }) => sheet.name === wanted) ??
        refuse(inFile(file.name), "reading-does-not-fit", message)
      );
    },
  );
  return { ...first, continued };
}

/**
 * Renews a table reading's columns after a change to its `headerRows`, `skippedRows` or `swapped`. Each column keeps
 * its role, and a new one is ignored.
 *
 * @example
 * ```js
 * import { refitColumns } from "@crsm/tables";
 *
 * const table = { purpose: "bQuotas", file: "c.csv", layout: "rows", headerRows: [1], skippedRows: [], columns: [] };
 * console.log(refitColumns({ name: "", rows: [["Course"], ["Art"]] }, table).columns[0].header); // => Course
 * ```
 */
export function refitColumns(sheet: Sheet, reading: TableReading): TableReading {
  const table = new Table({ file: reading.file, name: reading.file, sheet, grid: gridOf(sheet) }, reading);
  const before = new Map(reading.columns.map((column) => [column.index, column]));
  const columns = table.columns.map(({ index, header }): ColumnReading => {
    const { name, ...kept } = before.get(index) ?? { role: "ignore" };
    return { ...kept, index, header, ...(name !== undefined && header.includes(name) && { name }) };
  });
  const last = columns.at(-1)?.index ?? -1;
  const ofOtherSheets = reading.continued ? reading.columns.filter(({ index }) => index > last) : [];
  return { ...reading, columns: [...columns, ...ofOtherSheets] };
}
