/** From a piece of work to its market, by way of a reading that the command would read in the same way. */
import type { Fault, Instance, Warning } from "@crsm/core";
import {
  amendReading,
  applyReading,
  filesOf,
  type ParsedFile,
  proposeReading,
  type Question,
  type Reading,
  type ReadMarket,
  readSheets,
  type Sheet,
  type Source,
  type TableMarket,
  type TableReading,
} from "@crsm/formats";
import { type Nouns, PLAIN_NOUNS } from "@crsm/report";
import { corrected } from "../work/corrections.js";
import { hasNothingToRead } from "../work/rule-rows.js";
import { isSameTable, settingsOf, type Work } from "../work/work.js";
import { faultsIn } from "./faults.js";
import { rememberLast } from "./remember.js";

export interface WorkMarket extends Pick<ReadMarket, "input" | "columns" | "warnings" | "emails" | "otherNames"> {
  readonly reading: Reading;
  readonly instance: Instance;
  readonly nouns: Nouns;
}

export interface Guess {
  /** Those that could be opened. */
  readonly files: readonly ParsedFile[];
  /** What to apply the reading to. */
  readonly sources: readonly (Source | ParsedFile)[];
  readonly tables: readonly TableReading[];
  readonly nouns?: TableMarket["nouns"];
  readonly questions: readonly Question[];
  readonly warnings: readonly Warning[];
  readonly faults: readonly Fault[];
}

const guess = rememberLast(
  ({ files, options, restored }: Work) => [files, options, restored],
  async (work): Promise<Guess> => {
    const { files, options, restored } = work;
    if (files.every(({ name }) => filesOf(restored).includes(name))) return withoutGuessing(work);
    try {
      const { reading, ...proposal } = await proposeReading(files, options);
      const tables = reading.tables.map(
        (table) =>
          restored.find((it) => isSameTable(it, table) && String(filesOf([it])) === String(filesOf([table]))) ?? table,
      );
      const isRestored = ({ purpose }: Question): boolean =>
        tables.some((table) => table.purpose === purpose && restored.includes(table));
      const questions = proposal.questions.filter((question) => !isRestored(question));
      return { ...proposal, sources: proposal.files, tables, questions, faults: [] };
    } catch (error) {
      const opened = await withoutGuessing(work);
      return { ...opened, tables: [], faults: opened.faults.length > 0 ? opened.faults : faultsIn(error) };
    }
  },
);

async function withoutGuessing({ files: sources, options, restored }: Work): Promise<Guess> {
  const [files, faults] = [[] as ParsedFile[], [] as Fault[]];
  for (const source of sources) {
    try {
      files.push("sheets" in source ? source : { name: source.name, ...(await readSheets(source, options)) });
    } catch (error) {
      faults.push(...faultsIn(error).map((fault) => ({ ...fault, cell: { ...fault.cell, file: source.name } })));
    }
  }
  return { files, sources, tables: restored, questions: [], warnings: [], faults };
}

function sheetOf({ file, sheet = "" }: TableReading, files: readonly ParsedFile[]): Sheet | undefined {
  return files.find(({ name }) => name === file)?.sheets.find(({ name }) => name === sheet);
}

/** The tables as guessed, with the user's corrections. */
export async function readTables(work: Work): Promise<Guess> {
  const guessed = await guess(work);
  const tables = guessed.tables.map((table) => corrected(table, sheetOf(table, guessed.files), work));
  return { ...guessed, tables };
}

/** @throws InputError if a cell or a rule is at fault. */
export async function readAfresh(work: Work): Promise<WorkMarket> {
  const { files, sources, tables: all } = await readTables(work);
  const tables = all.filter((table) => !hasNothingToRead(table, sheetOf(table, files)));
  const settings = settingsOf(work.options);
  // An order that was typed is for a column that the user has made the priority too.
  const reading = amendReading(
    { format: "crsm-reading", version: 1, settings, tables, edits: work.edits },
    { scale: work.options.scale, mix: work.options.mix },
  );
  const market = await applyReading(sources, reading);
  const nouns = { ...PLAIN_NOUNS, ...market.nouns };
  return { ...market, columns: market.columns, reading, nouns };
}

export const readMarket = rememberLast(
  ({ files, options, restored, corrections, edits }: Work) => [files, options, restored, corrections, edits],
  readAfresh,
);
