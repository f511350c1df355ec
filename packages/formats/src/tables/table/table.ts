import { quote } from "@crsm/core";
import { namesExactId } from "../cells/headers.js";
import { keyOf, tidy } from "../cells/text.js";
import type { Draft } from "../draft.js";
import { refuse, refuseOver } from "../refuse.js";
import type { Place } from "../roster.js";
import { type Sheet, TABLE_LIMITS } from "../source.js";
import { Column } from "./column.js";
import { countTitles, filledCells, findSecondTable, startsWithHeader } from "./header-row.js";

const TOTAL = /^(?:(?:grand )?totals?|sum|average|mean):?$|^```/i;
const UNIT = /^(?:[-%]|\(.*\)|\[.*\]|\{"ImportId".*)$/;

/** A sheet's header and data, without its titles, totals, and empty rows and columns. Rows count from 0. */
export class Table {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly hasHeader: boolean;
  readonly rowCount: number;
  private readonly numbers: number[] = [];
  private readonly headerNumber: number;
  private readonly isExact: boolean;

  /** `headed` says whether the table has a header, where that is known. */
  constructor(
    readonly sheet: Sheet,
    private readonly draft: Draft,
    headed?: boolean,
  ) {
    this.name = sheet.name;
    const exact = draft.a.exact || draft.b.exact || sheet.rows.at(0)?.some(namesExactId) === true;
    this.isExact = exact;
    const rows = sheet.rows.filter((row, index) => {
      const isFilled = row.some((cell) => cell.trim() !== "" || (exact && cell !== ""));
      if (isFilled) this.numbers.push(index + 1);
      return isFilled;
    });
    if (rows.length === 0) refuse(this.name, "there is no table here: every row is empty");

    const second = exact ? -1 : findSecondTable(rows, this.numbers);
    if (second >= 0)
      refuse(
        `${this.name}, row ${this.numbers[second]}`,
        "a second table starts here; give it a sheet or file of its own",
      );

    const titles = exact ? 0 : countTitles(rows, this.numbers, (cell) => this.isName(cell));
    for (let row = 0; row < titles; row++) this.noteSkipped("title-row", rows[row], row);
    rows.splice(0, titles);
    this.numbers.splice(0, titles);

    const indices = this.filledIndices(rows);
    this.hasHeader =
      headed ?? (exact || (startsWithHeader(rows, indices, [draft.a, draft.b]) ?? this.assumeHeader(rows[0])));
    const header = (this.hasHeader && rows.shift()) || [];
    this.headerNumber = (this.hasHeader && this.numbers.shift()) || 0;
    if (!exact) this.dropNonData(rows, header);
    this.rowCount = rows.length;

    const ignored = new Set(draft.options.ignoreColumn?.map(keyOf));
    const columns = indices.map((index) => new Column(index, tidy(header[index] ?? ""), rows));
    for (const column of columns) draft.headers.add(column.header || column.label);
    this.columns = columns.filter((column) => !ignored.has(keyOf(column.header || column.label)));
    if (this.columns.length === 0) refuse(this.name, "--ignore-column leaves no column to read");
  }

  /** The row's number as a spreadsheet shows it. */
  rowNumber(row: number): number {
    return this.numbers[row];
  }

  place(row: number, column: Column): Place {
    return () => `${this.name}, row ${this.numbers[row]}, column ${column.label}`;
  }

  /** Whether a row has nothing in the columns that are read, as a remark below the data has not. It is then noted. */
  isRemark(row: number, columns: readonly Column[]): boolean {
    if (columns.some((column) => column.raw(row) !== "" && (this.isExact || column.cell(row) !== ""))) return false;
    this.draft.repairs.note(
      "remark-row",
      () => `${this.name}, row ${this.numbers[row]}: it names nobody, and was skipped`,
    );
    return true;
  }

  headerPlace(column: Column): Place {
    return () => `${this.name}, row ${this.headerNumber}, column ${column.label}`;
  }

  private isName(cell: string): boolean {
    return this.draft.a.has(cell) || this.draft.b.has(cell);
  }

  private assumeHeader(cells: string[]): true {
    const place = `${this.name}, row ${this.numbers[0]}`;
    this.draft.repairs.note(
      "header-assumed",
      () =>
        `${place}: ${quote(filledCells(cells).join(", "))} was read as the header; if it is data, put a header above it`,
    );
    return true;
  }

  private filledIndices(rows: string[][]): number[] {
    const filled = new Set<number>();
    for (const row of rows) {
      if (row.length > TABLE_LIMITS.columns) refuseOver(this.name, TABLE_LIMITS.columns, "columns");
      for (let index = 0; index < row.length; index++)
        if (!filled.has(index) && row[index].trim() !== "") filled.add(index);
    }
    if (filled.size === 0) refuse(this.name, "there is no table here: every row is empty");
    if (filled.size * rows.length > TABLE_LIMITS.cells) refuseOver(this.name, TABLE_LIMITS.cells, "cells");
    return [...filled].sort((x, y) => x - y);
  }

  /** Drops totals at the end, a second header row, and the header where it comes again between pasted tables. */
  private dropNonData(rows: string[][], header: string[]): void {
    let kept = 0;
    for (const [index, row] of rows.entries()) {
      const isTotal = index > 0 && index >= rows.length - 3 && TOTAL.test(filledCells(row)[0]);
      const isUnits = index === 0 && filledCells(row).every((cell) => UNIT.test(cell));
      if ((isTotal || isUnits) && !this.isName(filledCells(row)[0]))
        this.noteSkipped(isTotal ? "total-row" : "title-row", row, index);
      else if (header.length > 1 && header.every((cell, i) => cell === row[i]))
        this.noteSkipped("title-row", row, index);
      else {
        this.numbers[kept] = this.numbers[index];
        rows[kept++] = row;
      }
    }
    rows.length = kept;
  }

  private noteSkipped(code: string, cells: string[], row: number): void {
    const describe = (): string =>
      `${this.name}, row ${this.numbers[row]}: ${quote(filledCells(cells)[0])} is not data, and the row was skipped`;
    this.draft.repairs.note(code, describe);
  }
}
