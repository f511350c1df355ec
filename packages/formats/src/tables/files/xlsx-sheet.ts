import { refuse, refuseOver } from "../refuse.js";
import { columnIndex, columnLetters, EXCEL_LIMITS, TABLE_LIMITS } from "../source.js";

export const DAMAGED = "this workbook is damaged; open it in a spreadsheet program and save it again as .xlsx or CSV";

const PREFIX = /<(\/?)[^\s<>:/]*:(?=(?:row|c|v|f)[\s/>])/g;
const ROW_OR_CELL = /<(row|c)(?=[\s/>])([^<>]*)>/g;
const EMPTY = { cell: /<c [^<>]*><\/c>/g, row: /<row [^<>]*>\s*<\/row>/g };
const UNCALCULATED = /<c (r="\w+")[^<>]*>\s*<f(?:\s[^<>]*)?>(?:[^<]*<\/f>)?\s*(?:<v ?\/>|<v><\/v>)?\s*<\/c>/g;
const ATTRIBUTES = { r: /\sr=["']([^"']*)/, s: /\ss=["'](\d+)/, t: /\st=["'](\w+)/ };

/**
 * Readies a workbook's sheets for the xlsx library, which makes room for every row and column that a sheet claims,
 * needs an address on each cell, and reads an error such as #N/A, or a formula with no result, as an empty cell.
 */
export class SheetTidier {
  private rows = 0;
  private cells = 0;
  private row = 0;
  private column = 0;

  constructor(private readonly name: string) {}

  tidy(sheet: string): string {
    this.row = 0;
    const xml = sheet
      .replace(PREFIX, "<$1")
      .replace(ROW_OR_CELL, (_, tag: string, rest: string) => (tag === "c" ? this.cellTag(rest) : this.rowTag(rest)))
      .replace(EMPTY.cell, "")
      .replace(EMPTY.row, "")
      .replace(UNCALCULATED, (cell, address: string) =>
        /^[^>]* t="str"/.test(cell) ? cell : `<c ${address} t="str"><v>#UNCALCULATED!</v></c>`,
      );
    this.measure(xml);
    return xml;
  }

  private rowTag(attributes: string): string {
    this.row = Number(ATTRIBUTES.r.exec(attributes)?.[1] ?? this.row + 1);
    this.column = -1;
    if (!Number.isInteger(this.row) || this.row < 1) refuse(this.name, DAMAGED);
    if (this.row > TABLE_LIMITS.rows) refuseOver(this.name, TABLE_LIMITS.rows, "rows");
    return attributes.endsWith("/") ? "" : `<row r="${this.row}">`;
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
    return `<c r="${letters}${this.row}"${style === "0" ? "" : ` s="${style}"`} t="${type === "e" ? "str" : type}">`;
  }

  private measure(xml: string): void {
    let [rows, columns] = [0, 0];
    for (const [, letters, number] of xml.matchAll(/<(?:row|c) r="([A-Z]*)(\d+)/g)) {
      rows = Math.max(rows, Number(number));
      columns = Math.max(columns, columnIndex(letters) + 1);
    }
    if ((this.rows += rows) > TABLE_LIMITS.rows) refuseOver(this.name, TABLE_LIMITS.rows, "rows");
    if ((this.cells += rows * columns) > TABLE_LIMITS.cells) refuseOver(this.name, TABLE_LIMITS.cells, "cells");
  }
}
