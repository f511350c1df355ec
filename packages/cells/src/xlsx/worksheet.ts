import { refuseTooMany } from "../refusal.js";
import { type CellIndex, type CellRange, EXCEL_LIMITS, type Sheet, TABLE_LIMITS, UNCALCULATED } from "../source.js";
import type { Archive } from "./archive.js";
import { unescaped } from "./escapes.js";
import { fillMerged } from "./merged-cells.js";
import { dateToNumber, general, type NumberFormat, numberFormat } from "./number-formats.js";
import { isRun } from "./strings.js";
import { type Attributes, isTrue, type Shortcut, type XmlHandler } from "./xml.js";

/** What the sheets of a workbook share. */
export interface Workbook {
  readonly archive: Archive;
  readonly strings: readonly (string | undefined)[];
  readonly formats: readonly (NumberFormat | undefined)[];
  readonly is1904: boolean;
  /** What the sheets so far have used of the limits. */
  readonly used: { rows: number; cells: number };
}

export type Formula = CellIndex & { readonly formula: string };

/** A cell as the common programs write it, with no formula and nothing escaped. */
const USUAL_CELL =
  /<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="(\w+)")?(?:\/>|><v>([^<&]*)<\/v><\/c>|><is><t>([^<&]*)<\/t><\/is><\/c>)/y;

/** Gathers the cells of one sheet as its XML streams past. */
export class WorksheetReader implements XmlHandler {
  /** Formulas whose stored result is 0, which is what some programs write when they calculate nothing. */
  readonly zeros: Formula[] = [];
  hasOtherResults = false;
  hasCells = false;
  readonly shortcut: Shortcut = {
    opening: '<c r="',
    take: (text, from, parent) => (parent === "row" ? this.takeUsualCells(text, from) : from),
  };

  private readonly rows: string[][] = [];
  private width = 0;
  private readonly shown = new Map<string, string>();
  private readonly merged: CellRange[] = [];
  private readonly hiddenRows: number[] = [];
  private readonly hiddenColumns = new Set<number>();
  private readonly uncalculated: Formula[] = [];
  private readonly sharedFormulas = new Map<string, string>();
  /** One copy of each inline string. A piece cut from the XML would keep all around it in memory. */
  private readonly inline = new Map<string, string>();

  private row = -1;
  private column = -1;
  private cell = { type: "n", style: 0, value: "", formula: "", sharedAs: "" };

  constructor(private readonly workbook: Workbook) {}

  open(name: string, attributes: Attributes, parent: string): void {
    if (name === "c" && parent === "row") this.openCell(attributes.get("r"), attributes.get("s"), attributes.get("t"));
    else if (name === "v") return;
    else if (name === "is" && parent === "c") this.cell.value = "";
    else if (name === "row" && parent === "sheetData") this.openRow(attributes);
    else if (name === "f" && parent === "c") this.cell.sharedAs = attributes.get("si") ?? "";
    else if (name === "sheetData") this.hasCells = true;
    else if (name === "mergeCell") this.addMerged(attributes.get("ref") ?? "");
    else if (name === "col" && isTrue(attributes.get("hidden"))) this.hideColumns(attributes);
  }

  close(name: string, text: string, parent: string): void {
    // A cell may hold its text both as a value and inline.
    if (name === "v" && parent === "c") this.cell.value ||= text;
    else if (name === "c" && parent === "row") this.closeCell();
    else if (name === "f" && parent === "c") this.closeFormula(text);
    else if (isRun(name, parent)) this.cell.value += text;
  }

  /** With `zerosAreBlanks`, a formula's stored 0 counts as no result. */
  finish(name: string, hidden: boolean, zerosAreBlanks: boolean): Sheet {
    const { shown, merged, width } = this;
    const rows = Array.from(this.rows, (row: string[] | undefined) => row ?? []);
    for (const row of rows) while (row.length < width) row.push("");
    const uncalculated = zerosAreBlanks ? [...this.uncalculated, ...this.zeros] : this.uncalculated;
    for (const { row, column } of uncalculated) rows[row][column] = UNCALCULATED;
    if (!fillMerged(rows, merged)) this.workbook.archive.refuseDamaged();
    const hiddenRows = this.hiddenRows.filter((row) => rows.at(row)?.some(Boolean));
    const hiddenColumns = [...this.hiddenColumns].filter((column) => column < width);
    return {
      name,
      rows,
      ...(hidden && { hidden }),
      ...(shown.size > 0 && { shown }),
      ...(merged.length > 0 && { merged }),
      ...(hiddenRows.length > 0 && { hiddenRows }),
      ...(hiddenColumns.length > 0 && { hiddenColumns }),
      ...(uncalculated.length > 0 && { uncalculated }),
    };
  }

  private openRow(attributes: Attributes): void {
    const previous = this.row;
    this.row = Number(attributes.get("r") ?? previous + 2) - 1;
    this.column = -1;
    if (!Number.isInteger(this.row) || this.row <= previous) this.workbook.archive.refuseDamaged();
    if (isTrue(attributes.get("hidden"))) this.hiddenRows.push(this.row);
  }

  private takeUsualCells(text: string, from: number): number {
    for (let at = from; ; at = USUAL_CELL.lastIndex) {
      USUAL_CELL.lastIndex = at;
      const match: (string | undefined)[] | null = USUAL_CELL.exec(text);
      if (match === null) return at;
      this.openCell(match[1], match[2], match[3]);
      this.cell.value = match[4] ?? match[5] ?? "";
      this.closeCell();
    }
  }

  private openCell(address?: string, style?: string, type = "n"): void {
    this.column = address === undefined ? this.column + 1 : columnOf(address);
    if (this.column < 0 || this.column >= EXCEL_LIMITS.columns) this.workbook.archive.refuseDamaged();
    const { cell } = this;
    cell.type = type;
    cell.style = style === undefined ? 0 : Number(style);
    cell.value = cell.formula = "";
  }

  /** Cells that were filled from one formula name it by a number. */
  private closeFormula(text: string): void {
    const { cell, sharedFormulas } = this;
    if (text !== "" && cell.sharedAs !== "") sharedFormulas.set(cell.sharedAs, text);
    cell.formula = `=${text || (sharedFormulas.get(cell.sharedAs) ?? "")}`;
  }

  private closeCell(): void {
    const { row, column } = this;
    const { type, value, formula } = this.cell;
    if (formula !== "") {
      // A text formula may rightly give nothing.
      if (value === "" && type !== "str") {
        this.uncalculated.push({ row, column, formula });
        return this.store(UNCALCULATED);
      }
      if (value === "0" && type === "n") this.zeros.push({ row, column, formula });
      else if (value !== "") this.hasOtherResults = true;
    }
    if (value !== "") this.store(this.cellText(type, value));
  }

  private cellText(type: string, value: string): string {
    const { archive, strings, formats, is1904 } = this.workbook;
    if (type === "s") return strings[Number(value)] ?? archive.refuseDamaged();
    if (type === "b") return isTrue(value) ? "TRUE" : "FALSE";
    if (type !== "n" && type !== "d") return this.inlineText(value);
    const number = type === "n" ? Number(value) : dateToNumber(value, is1904);
    // Some writers store text without saying so.
    if (!Number.isFinite(number) || (number === 0 && value.trim() === "")) return this.inlineText(value);
    const format = formats[this.cell.style] ?? general;
    return (type === "d" && format === general ? numberFormat("yyyy-mm-dd", is1904) : format)(number, this.shown);
  }

  private inlineText(value: string): string {
    const known = this.inline.get(value);
    if (known !== undefined) return known;
    const copy = ` ${value}`.slice(1);
    const text = unescaped(copy);
    this.inline.set(copy, text);
    return text;
  }

  private store(text: string): void {
    if (text === "") return;
    const { rows, row, column } = this;
    if (row >= rows.length || column >= this.width) this.grow(row + 1, Math.max(this.width, column + 1));
    const cells = (rows[row] ??= new Array<string>(this.width).fill(""));
    while (cells.length < column) cells.push("");
    cells[column] = text;
  }

  private grow(height: number, width: number): void {
    const { archive, used } = this.workbook;
    used.rows += height - this.rows.length;
    used.cells += height * width - this.rows.length * this.width;
    if (used.rows > TABLE_LIMITS.rows) refuseTooMany(archive.name, TABLE_LIMITS.rows, "rows");
    if (used.cells > TABLE_LIMITS.cells) refuseTooMany(archive.name, TABLE_LIMITS.cells, "cells");
    this.width = width;
  }

  private addMerged(range: string): void {
    const [first, last = first] = range.split(":").map((address) => ({
      row: Number(/\d+$/.exec(address)?.[0]) - 1,
      column: columnOf(address),
    }));
    if (!(first.row >= 0 && first.row <= last.row && first.column >= 0 && first.column <= last.column))
      this.workbook.archive.refuseDamaged();
    this.merged.push({ first, last });
  }

  private hideColumns(attributes: Attributes): void {
    const last = Math.min(Number(attributes.get("max")), EXCEL_LIMITS.columns);
    for (let column = Math.max(1, Number(attributes.get("min"))); column <= last; column++)
      this.hiddenColumns.add(column - 1);
  }
}

/** The index of the column in an address such as `AB12`, or -1. */
function columnOf(address: string): number {
  let number = 0;
  for (let i = 0; i < address.length; i++) {
    const letter = (address.charCodeAt(i) | 0x20) - 0x60;
    if (letter < 1 || letter > 26) break;
    number = 26 * number + letter;
  }
  return number - 1;
}
