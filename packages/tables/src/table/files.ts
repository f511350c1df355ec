import { gridOf, readCells, type SheetOptions, type Source } from "@crsm/cells";
import { quote } from "@crsm/core";
import type { ParsedFile, ReadingSources, TableFiles } from "../options.js";
import { TABLE_PURPOSES, type TablePurpose } from "../reading/reading.js";
import type { FiledSheet } from "./table.js";

/** A file, and the purposes that it was given for. With none, it may hold any tables. */
export interface GivenFile extends ParsedFile {
  readonly purposes: readonly TablePurpose[];
  /** The sheets that hold anything. */
  readonly filled: readonly FiledSheet[];
}

type File = Source | ParsedFile;

/** Parses each file once. Two files with one name are told apart by a number. */
export async function parseFiles(sources: Partial<ReadingSources>, options: SheetOptions): Promise<GivenFile[]> {
  const byKey = sources as Partial<Record<TablePurpose | "workbook", TableFiles>>;
  const given = (key: keyof typeof byKey): File[] => [byKey[key] ?? []].flat();
  const keys = Array.isArray(sources) ? [] : TABLE_PURPOSES;
  const listed = Array.isArray(sources) ? (sources as File[]) : given("workbook");
  const files: GivenFile[] = [];
  for (const source of new Set([...listed, ...keys.flatMap(given)])) {
    let { name } = source;
    for (let copy = 2; files.some((file) => file.name === name); copy++) name = `${source.name} (${copy})`;
    const { sheets, warnings } = "sheets" in source ? source : await readCells(source, options);
    const purposes = listed.includes(source) ? [] : keys.filter((purpose) => given(purpose).includes(source));
    files.push({ name, sheets, warnings, purposes, filled: filledSheets({ name, sheets }) });
  }
  return files;
}

function filledSheets({ name: file, sheets }: ParsedFile): FiledSheet[] {
  const filled = sheets
    .map((sheet) => ({ sheet, grid: gridOf(sheet) }))
    .filter(({ grid }) => grid.isFilled.includes(1));
  return filled.map((it) => ({
    ...it,
    file,
    name: filled.length > 1 ? `${file}, sheet ${quote(it.sheet.name)}` : file,
  }));
}
