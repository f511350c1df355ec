import type { AllocateOptions } from "@crsm/allocate";
import type { EarlierAllocation, Moves } from "@crsm/core";
import {
  READING_SETTINGS,
  type ColumnReading,
  type Edits,
  type ParsedFile,
  type Reading,
  type ReadingSettings,
  type Source,
  type TableOptions,
  type TableReading,
} from "@crsm/formats";

/** Everything that the user has given or decided. It is never changed in place, so undoing is keeping the last one. */
export interface Work {
  /** The same for as long as it is one piece of work, whose runs can be compared. */
  readonly origin?: number;
  readonly isExample?: boolean;
  readonly files: readonly WorkFile[];
  /** The answers to questions about the tables, and the settings for the whole market. */
  readonly options: TableOptions;
  /** The tables of saved work, which are read as they were and not guessed at again. */
  readonly restored: readonly TableReading[];
  readonly corrections: readonly Correction[];
  readonly edits: Edits;
  readonly solver: NonNullable<Reading["solver"]>;
  /** The allocation that went out. Every later one keeps it, and lets these move. */
  readonly announced?: EarlierAllocation;
  readonly moves?: Moves;
}

/** The serial number tells a file from a later one of the same name. Saved work may hold cells in place of bytes. */
export type WorkFile = (Source | ParsedFile) & { readonly serial: number };

/** A sheet of a workbook, or with no `sheet` a text file. */
export type SheetAddress = Pick<TableReading, "file" | "sheet">;

export type ColumnUse = Omit<ColumnReading, "index" | "header">;

export interface Correction extends Pick<TableReading, "file" | "sheet" | "purpose" | "layout"> {
  readonly headerRows?: TableReading["headerRows"];
  readonly values?: TableReading["values"];
  /** By the column's index. */
  readonly columns?: Readonly<Partial<Record<number, ColumnUse>>>;
  /** Whether a row of rules counts, by its key. */
  readonly switches?: Readonly<Partial<Record<string, boolean>>>;
}

export const NO_WORK: Work = { files: [], options: {}, restored: [], corrections: [], edits: {}, solver: {} };

/** Whether an option holds for the whole market. Any other steers the guess at a table. */
export function isSetting([option, value]: [string, unknown]): boolean {
  return READING_SETTINGS.some((name) => name === option) && !(option === "optional" && typeof value === "string");
}

export function settingsOf(options: TableOptions): ReadingSettings {
  return Object.fromEntries(Object.entries(options).filter(isSetting));
}

/** What is best. Points are given to be added up. */
export function aimOf({ solver, options }: Work): NonNullable<AllocateOptions["ranks"]> {
  return (solver.ranks as AllocateOptions["ranks"]) ?? (options.points === undefined ? "total" : "score");
}

export function isSameSheet(one: Partial<SheetAddress>, other: SheetAddress): boolean {
  return one.file === other.file && (one.sheet ?? "") === (other.sheet ?? "");
}

export function isSameTable(one: SheetAddress & Pick<TableReading, "purpose">, other: TableReading): boolean {
  return isSameSheet(one, other) && one.purpose === other.purpose;
}
