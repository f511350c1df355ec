/** The files that the table flags, or a saved reading, name. */
import { InputError, toInput, type Warning } from "@crsm/core";
import {
  amendReading,
  applyReading,
  asTables,
  filesOf,
  isReading,
  isWorkbook,
  parseReading,
  type Reading,
  READING_SETTINGS,
  type ReadMarket,
  readRules,
  type Source,
  type TableFiles,
  type TablePurpose,
  type TableSources,
} from "@crsm/formats";
import { dirname, isAbsolute, join } from "node:path";
import type { Context } from "./context.js";
import { type File, inFile } from "./io/files.js";
import type { Terminal } from "./io/terminal.js";
import { type FileFlag, MARKET_FILES, type MarketFlags, RULE_FILES, ruleFlags, tableFlags } from "./table-flags.js";

/** The flags that need no new guess, and so go with a saved reading. */
const AMENDMENTS = [
  ...READING_SETTINGS.filter((name) => name !== "optional"),
  ...["values", "aValues", "bValues", "rankZero", "scale", "veto", "ignoreColumn"],
];

/** A path that several flags give is read once, and so is known to be one file. */
export async function readFiles(
  { files }: Context,
  flags: MarketFlags,
  names: readonly FileFlag[],
): Promise<Partial<Record<TablePurpose, File[]>>> {
  const read = new Map<string, File>();
  const sources: Partial<Record<TablePurpose, File[]>> = {};
  for (const name of names) {
    for (const path of flags[name] ?? []) {
      const file = (path === "-" ? undefined : read.get(path)) ?? (await files.read(path));
      read.set(path, file);
      (sources[name.replace(/File$/, "") as TablePurpose] ??= []).push(file);
    }
  }
  return sources;
}

/** The tables of the flags and of INPUT, unless that is a file which says the whole market. */
export async function openTables(
  context: Context,
  input: File | undefined,
  flags: MarketFlags,
): Promise<TableSources<TableFiles> | undefined> {
  const hasFlags = tableFlags().some((flag) => flag.attributeName() in flags);
  const isTable = input && hasFlags && !isWorkbook(input.data) && !isReading(input.data);
  const held =
    input && isWorkbook(input.data)
      ? { workbook: input }
      : isTable
        ? inFile(input.name, () => asTables(input, flags))
        : undefined;
  if (input && !held) return undefined;
  if (flags.from !== undefined)
    throw new InputError("--from is for instance files, and would have no effect on tables");
  if (input && isWorkbook(input.data) && MARKET_FILES.some((name) => name in flags))
    throw new InputError(`a workbook as INPUT holds all the tables; to add others, give it as --a-prefs ${input.name}`);
  return {
    ...(await readFiles(context, flags, [...MARKET_FILES, ...RULE_FILES])),
    ...held,
  } as TableSources<TableFiles>;
}

/** A saved reading with the settings that flags override, and the files beside it that it does not hold itself. */
export async function openReading(
  context: Context,
  file: File,
  flags: MarketFlags,
): Promise<{ reading: Reading; sources: Source[] }> {
  const settings = [...AMENDMENTS, ...RULE_FILES, "marks", ...(flags.optional === true ? ["optional"] : [])];
  refuseFlags(
    flags,
    settings,
    `would change the saved reading ${file.name}; edit that file, or make a new one with crsm inspect`,
  );
  if (flags.from !== undefined)
    throw new InputError("--from is for instance files, and would have no effect on a saved reading");
  const saved = inFile(file.name, () => parseReading(file.data));
  const sources: Source[] = [];
  for (const name of filesOf(saved.tables)) {
    if (saved.files?.some((held) => held.name === name)) continue;
    sources.push({
      name,
      data: (await context.files.read(isAbsolute(name) ? name : join(dirname(file.name), name))).data,
    });
  }
  return { reading: amendReading(saved, flags), sources };
}

/** Applies a saved reading, and the files of rules on top. It offers only those flags that go with it. */
export async function applySaved(
  context: Context,
  reading: Reading,
  sources: Source[],
  flags: MarketFlags,
): Promise<ReadMarket> {
  const withUsable = <T extends Pick<Warning, "remedies">>(problem: T): T => ({
    ...problem,
    remedies: problem.remedies?.filter(({ option }) => AMENDMENTS.includes(option)),
  });
  const market = await applyReading(sources, reading).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(error.faults.map(withUsable), error.omitted) : error;
  });
  const warnings = market.warnings.map(withUsable);
  if (!RULE_FILES.some((name) => name in flags)) return Object.assign(market, { warnings });
  const { marks, rename } = flags;
  const input = market.instance.scores ? toInput(market.instance, true) : market.input;
  const ruled = await readRules(input, await readFiles(context, flags, RULE_FILES), { marks, rename });
  return {
    ...market,
    columns: market.columns,
    input: ruled.input,
    instance: { ...ruled.instance, notes: market.instance.notes },
    readings: [...market.readings, ...ruled.readings],
    warnings: [...warnings, ...ruled.warnings],
  };
}

/** Refuses the first flag of tables or rules that is not `usable`. */
export function refuseFlags(flags: MarketFlags, usable: readonly string[], reason: string): void {
  const given = [...tableFlags(), ...ruleFlags()].filter((flag) => flag.attributeName() in flags);
  const unusable = given.find((flag) => !usable.includes(flag.attributeName()));
  if (unusable) throw new InputError(`--${unusable.name()} ${reason}`);
}

export function tell(terminal: Terminal, warnings: readonly Warning[]): void {
  for (const warning of warnings) terminal.warn(warning);
}
