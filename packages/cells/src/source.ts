/** A file's content. The name is only for messages. */
export interface Source {
  readonly name: string;
  readonly data: Uint8Array | string;
}

/** A cell's place in `Sheet.rows`, counted from 0. */
export interface CellIndex {
  readonly row: number;
  readonly column: number;
}

/** A block of cells, from its top left to its bottom right, both included. */
export interface CellRange {
  readonly first: CellIndex;
  readonly last: CellIndex;
}

/** The text of a formula's cell where the workbook holds no result for it. */
export const UNCALCULATED = "#UNCALCULATED!";

/** `rows[i]` is row `i + 1` as a spreadsheet shows it. Rows may differ in length. A text file is one sheet, named "". */
export interface Sheet {
  readonly name: string;
  /**
   * A workbook's cells read as they are shown (`9:00`, `85.5%`, `00042`), except that no number is rounded or given a
   * unit, and that a full date is `2027-03-01` or `2027-03-01 09:30:00` in any locale.
   */
  readonly rows: string[][];
  /** What the sheet shows for each full date in `rows` that it shows otherwise, such as `1.3.2027`. */
  readonly shown?: ReadonlyMap<string, string>;
  /** Every cell of such a range has its text, unless the range is alone in its rows, as a title is. */
  readonly merged?: readonly CellRange[];
  /** All that could be chosen, where the file says that apart from its rows, as a PrefLib file does. */
  readonly options?: readonly string[];
  readonly hidden?: boolean;
  /** Indices of the filled rows that are hidden or filtered out. Their cells are in `rows` all the same. */
  readonly hiddenRows?: readonly number[];
  readonly hiddenColumns?: readonly number[];
  /** Formulas that have no result, such as `=B2+1`. Their cells read `#UNCALCULATED!`. */
  readonly uncalculated?: readonly (CellIndex & { readonly formula: string })[];
}

const MEGABYTE = 2 ** 20;

/** The most that one CSV file or workbook may hold. */
export const TABLE_LIMITS = {
  bytes: 128 * MEGABYTE,
  unpackedBytes: 256 * MEGABYTE,
  sheets: 200,
  rows: 4_000_000,
  columns: 100_000,
  /** Rows times columns, up to the last cell that is filled. */
  cells: 30_000_000,
  /** The same for a plain file: UTF-8, with the same number of cells in each row, up to 16, and no comments. */
  plainBytes: 1024 * MEGABYTE,
  plainRows: 30_000_000,
  plainCells: 100_000_000,
} as const;

export function megabytes(bytes: number): string {
  return `${bytes / MEGABYTE} MB`;
}

/** A column's letters, from its index: A, B, ... Z, AA. */
export function columnLetters(index: number): string {
  return (index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** The most that Excel opens: rows and columns in a sheet, characters in a cell. */
export const EXCEL_LIMITS = { rows: 1_048_576, columns: 16_384, characters: 32_767 } as const;

export interface OutputSheet {
  readonly name: string;
  /** The first row is the header. */
  readonly rows: readonly (readonly (string | number | null)[])[];
  /** Lines above the header, of which the first is bold. */
  readonly titles?: readonly string[];
  /** The indices of rows that are bold, as the header is. */
  readonly boldRows?: readonly number[];
  /** Whether the header has the buttons that sort and filter. */
  readonly hasFilter?: boolean;
}
