/** The files that go out: lists, letters, the workbook and the report. */
import { InputError, type Matching } from "@crsm/core";
import { type ColumnRole, readSheets, type Source, type TableReading, writeMatching } from "@crsm/formats";
import { type Result, writeLetters, writeLists, writeReport, writeResultWorkbook, writeUnanswered } from "@crsm/report";
import { type ColumnName, type Handouts, isSameColumn, wordingOfLetters } from "../work/handouts.js";
import type { Work } from "../work/work.js";
import type { ResultFile } from "./protocol.js";
import { readMarket, type WorkMarket } from "./read.js";

/** Lists and letters tell of these in their own way. */
const TOLD: readonly ColumnRole[] = [
  "name",
  "choice",
  "list",
  "ticks",
  "min",
  "max",
  "optional",
  "limit",
  "eligible",
  "time",
];

export function showableColumns({ columns, reading }: WorkMarket): ColumnName[] {
  const toldIn = (table: TableReading): string[] => {
    // A student's number beside a name, or a surname beside a first name, is worth showing.
    const isSoleId = table.columns.filter(({ role }) => role === "id" || role === "name").length === 1;
    return table.columns
      .filter(({ role }) => TOLD.includes(role) || (role === "id" && isSoleId))
      .map(({ header }) => `${table.purpose[0]} ${header}`);
  };
  const told = new Set(reading.tables.flatMap(toldIn));
  return columns
    .filter(({ side, header }) => !told.has(`${side} ${header}`))
    .map(({ side, header }) => ({ side, header }));
}

export async function writeHandout(
  work: Work,
  result: Result,
  kind: ResultFile,
  handouts: Handouts,
): Promise<Uint8Array> {
  if (kind === "report") return writeReport(result);
  if (kind === "hotCrp") return writeMatching(result.matching, "hotcrp");
  const market = await readMarket(work);
  const showable = showableColumns(market);
  const offered = market.columns.filter((column) => showable.some((it) => isSameColumn(it, column)));
  const columns = offered.filter((column) => handouts.columns.some((it) => isSameColumn(it, column)));
  if (kind === "workbook") return writeResultWorkbook(result, { columns });
  const by = offered.find((column) => isSameColumn(column, handouts.by));
  const format = kind.endsWith("Pages") ? "html" : "xlsx";
  if (kind === "lists" || kind === "listPages")
    return writeLists(result, { format, columns, by, wording: handouts.sentences?.wording });
  const [{ emails }, onlyChanged] = [market, kind.startsWith("changed")];
  return writeLetters(result, { format, columns, by, wording: wordingOfLetters(handouts), emails, onlyChanged });
}

export function fitsHotCrp(matching: Matching): boolean {
  try {
    return matching.edges.length > 0 && writeMatching(matching, "hotcrp").length > 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export async function listUnanswered(work: Work): Promise<Uint8Array> {
  const { instance, emails, nouns } = await readMarket(work);
  return writeUnanswered(instance, { emails, nouns });
}

/** Whether a file is headed as the table of sentences is. */
export async function isSentences(file: Source): Promise<boolean> {
  try {
    const [key, text] = (await readSheets(file)).sheets.at(0)?.rows.at(0) ?? [];
    return key === "Key" && text === "Text";
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
