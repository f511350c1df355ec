import { refuse, refuseOver } from "../refuse.js";
import { columnIndex, columnLetters, EXCEL_LIMITS, TABLE_LIMITS } from "../source.js";

export const DAMAGED = "this workbook is damaged; open it in a spreadsheet program and save it again as .xlsx or CSV";

export const SHEET_DATA = /[<:]sheetData\b/;
const PREFIX = /<(\/?)[^\s<>:/]*:(?=(?:row|c|v|f)[\s/>])/g;
const ROW_OR_CELL = /<(row|c)(?=[\s/>])([^<>]*)>/g;
const EMPTY = { cell: /<c [^<>]*><\/c>/g, row: /<row [^<>]*>\s*<\/row>/g };
const UNCALCULATED = /<c (r="\w+")[^<>]*>\s*<f(?:\s[^<>]*)?>(?:[^<]*<\/f>)?\s*(?:<v ?\/>|<v><\/v>)?\s*<\/c>/g;
const ATTRIBUTES = { r: /\sr=["']([^"']*)/, s: /\ss=["'](\d+)/, t: /\st=["'](\w+)/ };

const PAGE_LENGTH = 500_000;
/** XML cannot hold this character. */
const PAGE_BREAK = "\0";

/** Some rows of a sheet, numbered from 1. */
export interface Page {
  readonly rowsAbove: number;
  readonly xml: string;
}

/** A text formula may rightly give nothing. */
function markUncalculated(cell: string, address: string): string {
  return /^[^>]* t="str"/.test(cell) ? cell : `<c ${address} t="str"><v>#UNCALCULATED!</v></c>`;
}

/**
 * Readies a workbook's sheets for the xlsx library, which makes room for every row and column that a sheet claims,
 * needs an address on each cell, and reads an error such as #N/A, or a formula with no result, as an empty cell.
 * Its time also grows with the square of a sheet's rows, so a long sheet is cut into pages.
 */
export class SheetTidier {
  private rows = 0;
  private cells = 0;
  private row = 0;
  private column = 0;
  private page = { rowsAbove: 0, at: 0 };

  constructor(private readonly name: string) {}

  tidy(sheet: string): Page[] {
    this.row = 0;
    this.page = { rowsAbove: 0, at: 0 };
    const start = sheet.indexOf(">", sheet.search(SHEET_DATA)) + 1;
    const end = sheet[start - 2] === "/" ? start : sheet.lastIndexOf("</", sheet.lastIndexOf("sheetData>"));
    if (end < start || sheet.includes(PAGE_BREAK)) refuse(this.name, DAMAGED);
    const marked = sheet
      .slice(start, end)
      .replace(PREFIX, "<$1")
      .replace(ROW_OR_CELL, (_, tag: string, rest: string, at: number) =>
        tag === "c" ? this.cellTag(rest) : this.rowTag(rest, at),
      );
    const pages = `0 ${marked}`.split(PAGE_BREAK).map((page) => {
      const rows = page.replace(EMPTY.cell, "").replace(EMPTY.row, "").replace(UNCALCULATED, markUncalculated);
      return { rowsAbove: parseInt(page, 10), xml: `<worksheet><sheetData>${rows}</sheetData></worksheet>` };
    });
    this.measure(pages);
    return pages;
  }

  private rowTag(attributes: string, at: number): string {
    const previous = this.row;
    this.row = Number(ATTRIBUTES.r.exec(attributes)?.[1] ?? previous + 1);
    this.column = -1;
    if (!Number.isInteger(this.row) || this.row <= previous) refuse(this.name, DAMAGED);
    if (this.row > TABLE_LIMITS.rows) refuseOver(this.name, TABLE_LIMITS.rows, "rows");
    if (attributes.endsWith("/")) return "";
    if (at - this.page.at < PAGE_LENGTH) return `<row r="${this.row - this.page.rowsAbove}">`;
    this.page = { rowsAbove: this.row - 1, at };
    return `${PAGE_BREAK}${this.page.rowsAbove} <row r="1">`;
  }

  private cellTag(attributes: string): string {
    const address = ATTRIBUTES.r.exec(attributes)?.[1];
    const letters =
      address === undefined ? columnLetters(this.column + 1) : (/^[A-Z]{1,3}(?=\d)/.exec(address)?.[0] ?? "");
    this.column = columnIndex(letters);
    if (this.column < 0 || this.column >= EXCEL_LIMITS.columns) refuse(this.name, DAMAGED);
    if (attributes.endsWith("/")) return "";
    const style = ATTRIBUTES.s.exec(attributes)?.[1] ?? "0";
    const type = ATTRIBUTES.t.exec(attributes)?.[1] ?? "n";
    return `<c r="${letters}${this.row - this.page.rowsAbove}"${style === "0" ? "" : ` s="${style}"`} t="${type === "e" ? "str" : type}">`;
  }

  private measure(pages: Page[]): void {
    let [rows, columns] = [0, 0];
    for (const { rowsAbove, xml } of pages) {
      for (const [, letters, number] of xml.matchAll(/<(?:row|c) r="([A-Z]*)(\d+)/g)) {
        rows = Math.max(rows, rowsAbove + Number(number));
        columns = Math.max(columns, columnIndex(letters) + 1);
      }
    }
    if ((this.rows += rows) > TABLE_LIMITS.rows) refuseOver(this.name, TABLE_LIMITS.rows, "rows");
    if ((this.cells += rows * columns) > TABLE_LIMITS.cells) refuseOver(this.name, TABLE_LIMITS.cells, "cells");
  }
}
