import { columnLetters, Grid, type Sheet, TABLE_LIMITS } from "@crsm/cells";
import { IntList } from "@crsm/core";
import { isFilled, keyOf, tidy } from "../cells/text.js";
import { type Place, refuseOver } from "../problems.js";
import type { TableReading } from "../reading/reading.js";
import { allRowsOf, Column, rowNumbers, type Rows } from "./column.js";

/** A sheet, and where it comes from. */
export interface FiledSheet {
  readonly file: string;
  readonly sheet: Sheet;
  readonly grid: Grid;
  /** How messages name it. */
  readonly name: string;
  /** The sheets in which its table goes on. */
  readonly continued?: readonly FiledSheet[];
}

/** Which rows of a sheet are the header, and which are no data. */
export type Frame = Pick<TableReading, "swapped" | "headerRows" | "skippedRows" | "exactIds" | "continued">;

/** A cell of a header of two rows, without what survey tools write below a question that has no options. */
export function headerText(cell = ""): string {
  return tidy(cell).replace(/^(?:(?:open-ended )?response|\?)$/i, "");
}

/** The data of one sheet. */
interface Part extends Rows {
  readonly source: FiledSheet;
  /** The header of each column that holds anything, by its index. */
  readonly headers: ReadonlyMap<number, string>;
}

/** The header and data of a sheet and those that continue it, without skipped rows and empty rows and columns. Rows count from 0. */
export class Table {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly hasHeader: boolean;
  readonly rowCount: number;
  /** The grid whose codes its columns give. */
  readonly grid: Grid;
  private readonly parts: Part[];
  /** For each part, its own index for each of the table's columns. */
  private readonly ownIndices: ReadonlyMap<number, number>[];

  /** `words` are the keys of those that stand in place of numbers. */
  constructor(
    readonly source: FiledSheet,
    readonly frame: Frame,
    words?: ReadonlySet<string>,
  ) {
    this.name = frame.swapped ? `${source.name} (rows and columns swapped)` : source.name;
    const more = (source.continued ?? []).map((it, i) => partOf(it, { ...frame, ...frame.continued?.[i] }));
    const parts = (this.parts = [partOf(source, frame), ...more]);
    const headers = new Map(parts[0].headers);
    this.ownIndices = parts.map((part) => matchColumns(headers, part));
    this.hasHeader = frame.headerRows.length > 0;
    this.rowCount = parts.reduce((count, { indices }) => count + indices.length, 0);
    if (headers.size > TABLE_LIMITS.columns) refuseOver(this.place(), TABLE_LIMITS.columns, "columns");
    const mostCells = more.length === 0 && parts[0].grid.run ? TABLE_LIMITS.plainCells : TABLE_LIMITS.cells;
    if (headers.size * this.rowCount > mostCells) refuseOver(this.place(), mostCells, "cells");

    const rows = more.length > 0 ? this.joinParts() : parts[0];
    this.grid = rows.grid;
    this.columns = Array.from(headers, ([index, text]) => new Column(index, text, rows, words));
    const firsts = new Map<string, Column>();
    for (const column of this.columns) {
      const first = firsts.get(column.header) ?? column;
      firsts.set(column.header, first);
      if (first !== column) for (const twin of [first, column]) twin.name = columnLetters(twin.index);
    }
  }

  /** The row as a spreadsheet numbers it, with its sheet where there are several. */
  rowName(row: number): string {
    const [part, number] = this.locate(row);
    return `row ${number}${this.parts.length > 1 ? ` of ${this.parts[part].source.name}` : ""}`;
  }

  /** A cell of the data, a row of it, or the whole table. */
  place(row?: number, column?: Column): Place {
    return () => {
      const [part, number] = row === undefined ? [] : this.locate(row);
      return this.placeAt(number, column, part)();
    };
  }

  headerPlace(column: Column): Place {
    return this.placeAt(this.frame.headerRows.at(-1), column);
  }

  /** As `place`, by the row's number in the sheet. */
  placeAt(number?: number, column?: Column, part = 0): Place {
    return () => {
      const { file, sheet, name } = this.parts[part].source;
      const position = [number, column && (this.ownIndices[part].get(column.index) ?? column.index) + 1];
      const [row, across] = this.frame.swapped ? position.reverse() : position;
      const words = [part > 0 ? name : this.name, number && `row ${number}`, column && `column ${column.label}`];
      return {
        place: words.filter(Boolean).join(", "),
        cell: {
          file,
          ...(sheet.name && { sheet: sheet.name }),
          ...(row && { row }),
          ...(across && { column: across }),
        },
      };
    };
  }

  /** The part that a row is in, and its number there. */
  locate(row: number): [part: number, number: number] {
    let part = 0;
    while (row >= this.parts[part].indices.length) row -= this.parts[part++].indices.length;
    return [part, this.parts[part].indices[row] + 1];
  }

  private joinParts(): Rows {
    const rowsIn = ({ grid, indices }: Part, part: number): string[][] =>
      Array.from(indices, (row) => {
        const cells: (string | undefined)[] = [];
        for (const [index, own] of this.ownIndices[part]) cells[index] = grid.text(grid.code(row, own));
        return Array.from(cells, (cell = "") => cell);
      });
    return allRowsOf(this.parts.flatMap(rowsIn));
  }
}

function partOf(source: FiledSheet, frame: Frame): Part {
  const grid = turned(source.grid, frame.swapped);
  const leftOut = [...frame.headerRows, ...frame.skippedRows.map(({ row }) => row)];
  const header = frame.headerRows.map((number) => grid.row(number - 1));
  const isUsed: boolean[] = [];
  for (const index of filledIndices(header)) isUsed[index] = true;
  const isWhole = grid.isFull && leftOut.toSorted((x, y) => x - y).every((number, i) => number === i + 1);
  if (isWhole) for (const index of filledIndices([grid.row(leftOut.length)])) isUsed[index] = true;
  const indices = isWhole ? rowNumbers(grid).subarray(leftOut.length) : dataRows(grid, frame, leftOut, isUsed);
  const used = isUsed.flatMap((isSet, index) => (isSet ? index : []));
  const headers = new Map(headersOf(header, used).map((text, i) => [used[i], text]));
  return { source, grid, indices, headers };
}

/** The rows that hold anything and are not `leftOut`. It notes which columns they use. */
function dataRows(grid: Grid, frame: Frame, leftOut: readonly number[], isUsed: boolean[]): Int32Array {
  const [rows, isLeftOut] = [new IntList(grid.height), new Uint8Array(grid.height)];
  for (const number of leftOut) isLeftOut[number - 1] = 1;
  for (let row = 0; row < grid.height; row++) {
    if (isLeftOut[row] === 1 || !(frame.exactIds ? grid.row(row).some(Boolean) : grid.filledIn(row) > 0)) continue;
    rows.push(row);
    for (let i = grid.width(row) - 1; i >= 0; i--)
      if (!isUsed[i] && grid.isFilled[grid.code(row, i)] === 1) isUsed[i] = true;
  }
  return rows.view();
}

/** Finds a part's columns among the table's `headers`: by header, or without one by position. It adds the new ones. */
function matchColumns(headers: Map<number, string>, part: Part): Map<number, number> {
  const byHeader = new Map<string, number[]>();
  for (const [index, text] of headers) if (!byHeader.get(keyOf(text))?.push(index)) byHeader.set(keyOf(text), [index]);
  const own = new Map<number, number>();
  const isBare = [headers, part.headers].some((some) => ![...some.values()].some(Boolean));
  for (const [index, text] of part.headers) {
    const found = isBare ? index : (byHeader.get(keyOf(text))?.shift() ?? Math.max(...headers.keys()) + 1);
    if (!headers.has(found)) headers.set(found, isBare ? "" : text);
    own.set(found, index);
  }
  return own;
}

/** The grid, with its rows and columns changing places if they are `swapped`. */
export function turned(grid: Grid, swapped = false): Grid {
  if (!swapped) return grid;
  const rows = grid.rows();
  const height = rows.findLastIndex(isFilled) + 1;
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return Grid.of(Array.from({ length: width }, (_, i) => rows.slice(0, height).map((row) => row[i] ?? "")));
}

export function filledIndices(rows: readonly (readonly string[])[]): number[] {
  const filled: boolean[] = [];
  for (const row of rows) for (let i = 0; i < row.length; i++) filled[i] ||= row[i].trim() !== "";
  return filled.flatMap((isSet, index) => (isSet ? index : []));
}

/** Two rows give "Question [Option]", as a form's grid does. A question reaches over the blanks to its right. */
function headersOf(rows: readonly (readonly string[])[], indices: readonly number[]): string[] {
  let question = "";
  return indices.map((index) => {
    const cells = rows.map((row) => (rows.length > 1 ? headerText(row[index]) : tidy(row[index] ?? "")));
    const last = cells.pop() ?? "";
    const above = [...new Set(cells.filter((cell) => cell !== ""))].join(", ");
    const isAlone = last === "" || last === above;
    question = isAlone ? "" : above || question;
    if (isAlone) return above;
    return question === "" ? last : `${question} [${last}]`;
  });
}
