import { readCells, type SheetOptions, type Source } from "@crsm/cells";
import { quote } from "@crsm/core";
import { isFilled } from "../cells/text.js";
import type { ParsedFile, ReadingSources } from "../options.js";
import { TABLE_PURPOSES, type TablePurpose } from "../reading/reading.js";
import type { FiledSheet } from "./table.js";

/** A file, and the purposes that it was given for. With none, it may hold any tables. */
export interface GivenFile extends ParsedFile {
  readonly purposes: readonly TablePurpose[];
}

/** Parses each file once. Two files with one name are told apart by a number. */
export async function parseFiles(sources: Partial<ReadingSources>, options: SheetOptions): Promise<GivenFile[]> {
  const byKey = sources as Partial<Record<TablePurpose | "workbook", Source | ParsedFile>>;
  const keys = Array.isArray(sources) ? [] : TABLE_PURPOSES;
  const listed = Array.isArray(sources) ? (sources as (Source | ParsedFile)[]) : [byKey.workbook];
  const files: GivenFile[] = [];
  for (const source of new Set([...listed, ...keys.map((purpose) => byKey[purpose])])) {
    if (!source) continue;
    let { name } = source;
    for (let copy = 2; files.some((file) => file.name === name); copy++) name = `${source.name} (${copy})`;
    const { sheets, warnings } = "sheets" in source ? source : await readCells(source, options);
    const purposes = listed.includes(source) ? [] : keys.filter((purpose) => byKey[purpose] === source);
    files.push({ name, sheets, warnings, purposes });
  }
  return files;
}

/** The sheets of a file that hold anything. */
export function filledSheets({ name: file, sheets }: ParsedFile): FiledSheet[] {
  const filled = sheets.filter(({ rows }) => rows.some(isFilled));
  return filled.map((sheet) => ({
    file,
    sheet,
    name: filled.length > 1 ? `${file}, sheet ${quote(sheet.name)}` : file,
  }));
}
