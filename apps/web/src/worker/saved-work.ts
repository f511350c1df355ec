/** Saved work is a reading that holds its files, which `crsm solve` takes as its input. */
import { type AllocateOptions, type Allocation, checkOptions } from "@crsm/allocate";
import { type EarlierAllocation, InputError } from "@crsm/core";
import { embeddedFiles, embedFiles, isReading, parseReading, writeReading } from "@crsm/formats";
import { purposeOptions } from "../work/answers.js";
import { withFiles } from "../work/files.js";
import { stored } from "../work/start.js";
import { NO_WORK, type Work, type WorkFile } from "../work/work.js";
import { readMarket } from "./read.js";

export async function writeWork(work: Work, allocation: Allocation | undefined): Promise<string> {
  const { reading } = await readMarket(work);
  const { announced, moves } = work;
  const solver = { ...work.solver, ...(announced && moves && { moves }) };
  return writeReading(
    embedFiles({ ...reading, solver, allocation: allocation && stored(allocation), announced }, work.files),
  );
}

/** Tables that come with the saved work take the place of its own copies. */
export function restore(given: readonly WorkFile[]): { work: Work; allocation?: EarlierAllocation } | undefined {
  const saved = given.filter((file) => "data" in file).filter(({ data }) => isReading(data));
  if (saved.length === 0) return undefined;
  if (saved.length > 1) throw new InputError("these files hold several pieces of saved work; open one at a time");
  const [{ data, serial }] = saved;
  const reading = parseReading(data);
  const { settings, tables, edits = {}, announced, allocation } = reading;
  const { moves: named, ...solver } = reading.solver ?? {};
  const moves = named as AllocateOptions["moves"];
  checkOptions({ ...solver, moves, keep: announced });
  const files = embeddedFiles(reading).map((file) => ({ ...file, serial }));
  const beside = given.filter((file) => file !== saved[0]);
  const options = { ...settings, ...purposeOptions(tables) };
  return {
    work: withFiles({ ...NO_WORK, files, options, restored: tables, edits, solver, announced, moves }, beside),
    allocation,
  };
}
