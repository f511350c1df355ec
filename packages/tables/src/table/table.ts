import { columnLetters, type Sheet, TABLE_LIMITS } from "@crsm/cells";
import { isFilled, tidy } from "../cells/text.js";
import { type Place, refuseOver } from "../problems.js";
import type { TableReading } from "../reading/reading.js";
import { Column } from "./column.js";

/** A sheet, and where it comes from. */
export interface FiledSheet {
  readonly file: string;
  readonly sheet: Sheet;
  /** How messages name it. */
  readonly name: string;
}

/** Which rows of a sheet are the header, and which are no data. */
export type Frame = Pick<TableReading, "swapped" | "headerRows" | "skippedRows" | "exactIds">;

/** A cell of a header of two rows, without what survey tools write below a question that has no options. */
export function headerText(cell = ""): string {
  return tidy(cell).replace(/^(?:(?:open-ended )?response|\?)$/i, "");
}

/** A sheet's header and data, without its skipped rows and its empty rows and columns. Rows count from 0. */
export class Table {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly hasHeader: boolean;
  readonly rowCount: number;
  private readonly numbers: number[] = [];

  /** `words` are the keys of those that stand in place of numbers. */
  constructor(
    readonly source: FiledSheet,
    readonly frame: Frame,
    words?: ReadonlySet<string>,
  ) {
    this.name = frame.swapped ? `${source.name} (rows and columns swapped)` : source.name;
    const all = rowsOf(source.sheet, frame);
    const notData = new Set([...frame.headerRows, ...frame.skippedRows.map(({ row }) => row)]);
    const rows = all.filter((row, index) => {
      const isData = !notData.has(index + 1) && (frame.exactIds ? row.some((cell) => cell !== "") : isFilled(row));
      if (isData) this.numbers.push(index + 1);
      return isData;
    });
    const header = frame.headerRows.map((number) => all[number - 1] ?? []);
    const indices = filledIndices([...header, ...rows]);
    if (indices.length > TABLE_LIMITS.columns) refuseOver(this.place(), TABLE_LIMITS.columns, "columns");
    if (indices.length * rows.length > TABLE_LIMITS.cells) refuseOver(this.place(), TABLE_LIMITS.cells, "cells");
    this.hasHeader = header.length > 0;
    this.rowCount = rows.length;
    this.columns = headersOf(header, indices).map((text, i) => new Column(indices[i], text, rows, words));
    const firsts = new Map<string, Column>();
    for (const column of this.columns) {
      const first = firsts.get(column.header) ?? column;
      firsts.set(column.header, first);
      if (first !== column) for (const twin of [first, column]) twin.name = columnLetters(twin.index);
    }
  }

  /** The row's number as a spreadsheet shows it. */
  rowNumber(row: number): number {
    return this.numbers[row];
  }

  /** A cell of the data, a row of it, or the whole table. */
  place(row?: number, column?: Column): Place {
    return this.placeAt(row === undefined ? undefined : this.numbers[row], column);
  }

  headerPlace(column: Column): Place {
    return this.placeAt(this.frame.headerRows.at(-1), column);
  }

  /** As `place`, by the row's number in the sheet. */
  placeAt(number?: number, column?: Column): Place {
    return () => {
      const { file, sheet } = this.source;
      const position = [number, column && column.index + 1];
      const [row, across] = this.frame.swapped ? position.reverse() : position;
      return {
        place: [this.name, number && `row ${number}`, column && `column ${column.label}`].filter(Boolean).join(", "),
        cell: {
          file,
          ...(sheet.name && { sheet: sheet.name }),
          ...(row && { row }),
          ...(across && { column: across }),
        },
      };
    };
  }
}

export function rowsOf({ rows }: Sheet, { swapped }: Pick<Frame, "swapped">): readonly (readonly string[])[] {
  if (!swapped) return rows;
  const height = rows.findLastIndex(isFilled) + 1;
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return Array.from({ length: width }, (_, i) => rows.slice(0, height).map((row) => row[i] ?? ""));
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
