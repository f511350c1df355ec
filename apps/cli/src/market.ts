import { createInstance, InputError, type Instance } from "@crsm/core";
import { decodeText, isWorkbook, READ_FORMATS, type ReadFormat, readInstance, readTables } from "@crsm/formats";
import { counted, DEFAULT_NOUNS, type Nouns } from "@crsm/report";
import { type Command, Option } from "commander";
import type { CommonFlags, Context } from "./context.js";
import { type File, inFile } from "./io/files.js";
import { TABLE_FILES, type TableFlags, tableFlags } from "./table-flags.js";

export interface MarketFlags extends TableFlags, CommonFlags {
  readonly from?: ReadFormat;
}

export interface Market {
  readonly instance: Instance;
  readonly nouns: Nouns;
}

/** Adds the flags that every command has, after its own. */
export function addMarketFlags(command: Command): Command {
  command
    .addOption(new Option("--from <format>", "INPUT's format, where its content does not tell").choices(READ_FORMATS))
    .option("--encoding <name>", "the text files' encoding, where no mark tells")
    .option("-q, --quiet", "show only warnings and errors on standard error")
    .option("--timings", "show the time of each phase, and the peak memory");
  for (const flag of tableFlags()) command.addOption(flag.helpGroup("Tables, in place of INPUT:"));
  return command;
}

/** Splits a command's operands into INPUT, which the table flags replace, and the `others`. */
export function splitOperands(
  operands: string[],
  flags: MarketFlags,
  others: string[],
): [string | undefined, ...string[]] {
  const hasTables = flags.aPrefs !== undefined;
  const expected = hasTables ? others : ["INPUT", ...others];
  if (operands.length === expected.length)
    return hasTables ? [undefined, ...operands] : [operands[0], ...operands.slice(1)];
  if (hasTables && operands.length === others.length + 1)
    throw new InputError("give either INPUT or --a-prefs, not both");
  const hint = hasTables ? "" : " (or --a-prefs in place of INPUT)";
  throw new InputError(
    `expected ${expected.join(" ") || "only flags"}${hint}, but got ${operands.length} arguments; see --help`,
  );
}

/** Reads INPUT, or else the tables, and says on standard error how. */
export function readMarket(context: Context, input: string | undefined, flags: MarketFlags): Promise<Market> {
  return context.phase("read", "Reading", async () => {
    const file = input === undefined ? undefined : await context.files.read(input);
    const market =
      file && !isWorkbook(file.data)
        ? await readTextFile(context, file, flags)
        : await readFromTables(context, file, flags);
    const { instance, nouns } = market;
    for (const warning of instance.warnings) context.terminal.warn(warning);
    if (instance.edgeCount === 0 && instance.a.count > 0 && instance.b.count > 0) {
      const message =
        "no pair is acceptable: one of the two must list the other, and neither may have a list that leaves the other out";
      context.terminal.warn({ code: "no-pairs", message });
    }
    const agents = `${counted(instance.a.count, nouns.a)}, ${counted(instance.b.count, nouns.b)}`;
    context.terminal.inform(`Read ${agents} and ${counted(instance.edgeCount, "acceptable pair")}.`);
    return market;
  });
}

async function readTextFile({ terminal }: Context, file: File, flags: MarketFlags): Promise<Market> {
  const unusable = tableFlags().find((flag) => flag.attributeName() in flags);
  if (unusable)
    throw new InputError(`--${unusable.name()} is for tables and workbooks, and would have no effect on ${file.name}`);
  const decoded = flags.encoding === undefined ? undefined : await decodeText(file, flags);
  for (const warning of decoded?.warnings ?? []) terminal.warn(warning);
  return {
    instance: inFile(file.name, () => readInstance(decoded?.text ?? file.data, flags.from)),
    nouns: DEFAULT_NOUNS,
  };
}

async function readFromTables(
  { files, terminal }: Context,
  workbook: File | undefined,
  flags: MarketFlags,
): Promise<Market> {
  if (flags.from !== undefined)
    throw new InputError("--from is for instance files, and would have no effect on tables");
  const tables: Partial<Record<(typeof TABLE_FILES)[number], File>> = {};
  for (const role of TABLE_FILES) {
    const path = flags[role];
    if (path !== undefined) tables[role] = await files.read(path);
  }
  if (workbook && Object.keys(tables).length > 0) {
    throw new InputError(
      `a workbook as INPUT holds all the tables; to add others, give it as --a-prefs ${workbook.name}`,
    );
  }
  const sources = workbook ? { workbook } : { ...tables, aPrefs: tables.aPrefs as File };
  const { input, nouns, readings, warnings } = await readTables(sources, flags);
  for (const reading of readings) terminal.inform(reading);
  for (const warning of warnings) terminal.warn(warning);
  return { instance: createInstance(input), nouns: { a: nouns.a ?? DEFAULT_NOUNS.a, b: nouns.b ?? DEFAULT_NOUNS.b } };
}
