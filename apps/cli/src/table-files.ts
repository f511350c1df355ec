/** The files that the table flags, or a saved reading, name. */
import { dirname, isAbsolute, join } from "node:path";
import { InputError, type Warning } from "@crsm/core";
import { isWorkbook, parseReading, type Reading, type Source, type TableSources } from "@crsm/formats";
import type { Context } from "./context.js";
import { type File, inFile } from "./io/files.js";
import { flagOf } from "./io/remedies.js";
import type { Terminal } from "./io/terminal.js";
import { type FileFlag, MARKET_FILES, type MarketFlags, RULE_FILES, ruleFlags, tableFlags } from "./table-flags.js";

const SETTINGS = ["aMin", "aMax", "bMin", "bMax", "unlisted", "encoding", "delimiter"];

/** A path that several flags give is read once, and so is known to be one file. */
export async function readFiles(
  { files }: Context,
  flags: MarketFlags,
  names: readonly FileFlag[],
): Promise<Partial<Record<FileFlag, File>>> {
  const read = new Map<string, File>();
  const sources: Partial<Record<FileFlag, File>> = {};
  for (const name of names) {
    const path = flags[name];
    if (path === undefined) continue;
    sources[name] = (path === "-" ? undefined : read.get(path)) ?? (await files.read(path));
    read.set(path, sources[name]);
  }
  return sources;
}

export async function openTables(context: Context, input: File | undefined, flags: MarketFlags): Promise<TableSources> {
  if (flags.from !== undefined)
    throw new InputError("--from is for instance files, and would have no effect on tables");
  const isBook = input !== undefined && isWorkbook(input.data);
  if (isBook && MARKET_FILES.some((name) => name in flags))
    throw new InputError(`a workbook as INPUT holds all the tables; to add others, give it as --a-prefs ${input.name}`);
  const tables = await readFiles(context, flags, [...MARKET_FILES, ...RULE_FILES]);
  return isBook ? { ...tables, workbook: input } : { ...tables, aPrefs: (input ?? tables.aPrefs) as File };
}

/** A saved reading with the settings that flags override, and the files beside it that it does not hold itself. */
export async function openReading(
  context: Context,
  file: File,
  flags: MarketFlags,
): Promise<{ reading: Reading; sources: Source[] }> {
  const settings = flags.optional === true ? [...SETTINGS, "optional"] : SETTINGS;
  refuseFlags(
    flags,
    settings,
    `would change the saved reading ${file.name}; edit that file, or make a new one with crsm inspect`,
  );
  if (flags.from !== undefined)
    throw new InputError("--from is for instance files, and would have no effect on a saved reading");
  const saved = inFile(file.name, () => parseReading(file.data));
  const sources: Source[] = [];
  for (const name of new Set(saved.tables.map((table) => table.file))) {
    if (saved.files?.some((held) => held.name === name)) continue;
    sources.push({
      name,
      data: (await context.files.read(isAbsolute(name) ? name : join(dirname(file.name), name))).data,
    });
  }
  const overrides = Object.fromEntries(Object.entries(flags).filter(([name]) => settings.includes(name)));
  return { reading: { ...saved, settings: { ...saved.settings, ...overrides } }, sources };
}

/** Refuses the first flag of tables or rules that is not `usable`. */
export function refuseFlags(flags: MarketFlags, usable: readonly string[], reason: string): void {
  const given = [...tableFlags(), ...ruleFlags()].filter((flag) => flag.attributeName() in flags);
  const unusable = given.find((flag) => !usable.includes(flag.attributeName()));
  if (unusable) throw new InputError(`--${unusable.name()} ${reason}`);
}

/** Shows warnings. One about an option calls it by its flag. */
export function tell(terminal: Terminal, warnings: readonly Warning[]): void {
  for (const warning of warnings) {
    const message = warning.message.replace(/^the option (\w+)/, (_, option: string) => flagOf(option));
    terminal.warn(warning.code === "unused-flag" ? { ...warning, message } : warning);
  }
}
