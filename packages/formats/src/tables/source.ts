/** A file's content. The name is only for messages. */
export interface Source {
  readonly name: string;
  readonly data: Uint8Array | string;
}

/** `rows[i]` is row `i + 1` as a spreadsheet shows it. Rows may differ in length. A text file is one sheet, named "". */
export interface Sheet {
  readonly name: string;
  readonly rows: string[][];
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
} as const;

export function megabytes(bytes: number): string {
  return `${bytes / MEGABYTE} MB`;
}

/** A column's letters, from its index: A, B, ... Z, AA. */
export function columnLetters(index: number): string {
  return (index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

export function columnIndex(letters: string): number {
  let number = 0;
  for (let i = 0; i < letters.length; i++) number = number * 26 + letters.charCodeAt(i) - 64;
  return number - 1;
}

/** The most that Excel opens: rows and columns in a sheet, characters in a cell. */
export const EXCEL_LIMITS = { rows: 1_048_576, columns: 16_384, characters: 32_767 } as const;
