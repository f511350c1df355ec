import { dirname, relative, resolve, sep } from "node:path";
import { InputError, printable } from "@crsm/core";
import {
  applyReading,
  embeddedFiles,
  embedFiles,
  isReading,
  isWorkbook,
  type Proposal,
  proposeReading,
  type Reading,
  type ReadingSources,
  type Source,
  writeReading,
} from "@crsm/formats";
import { Command } from "commander";
import { Context } from "../context.js";
import { describeMarket, describeReading } from "../inspection.js";
import { addMarketFlags, marketOf, splitOperands } from "../market.js";
import type { MarketFlags } from "../table-flags.js";
import { Outputs } from "../outputs.js";
import { openReading, openTables, tell } from "../table-files.js";

interface InspectFlags extends MarketFlags {
  readonly output?: string;
  readonly embed?: boolean;
  readonly draft?: boolean;
}

interface Opened extends Partial<Pick<Proposal, "questions" | "evidence" | "warnings" | "files">> {
  readonly reading: Reading;
  readonly sources: readonly Source[];
  /** The folder from which the reading's file names count. */
  readonly folder: string;
}

const EXAMPLES = `
Examples:
  crsm inspect --a-prefs responses.csv --b-quotas courses.csv
  crsm inspect everything.xlsx -o reading.json
  crsm solve reading.json`;

export function inspectCommand(): Command {
  const command = new Command("inspect")
    .description("show how tables are read, and save that reading")
    .usage("INPUT [options]")
    .argument("[operands...]")
    .option("-o, --output <file>", "save the reading as .json, which then serves as INPUT")
    .option("--embed", "put copies of the tables into the saved reading")
    .option("--draft", "save the reading to be edited, even if it has questions or faults");
  return addMarketFlags(command).addHelpText("after", EXAMPLES).action(run);
}

async function run(operands: string[], flags: InspectFlags): Promise<void> {
  const [input] = splitOperands(operands, flags, []);
  const { output } = flags;
  if (output === undefined && (flags.embed || flags.draft))
    throw new InputError("--embed and --draft need -o FILE.json");
  const context = new Context(flags);
  const show = (lines: string[]): void => context.terminal.result(lines.map((line) => `${printable(line)}\n`).join(""));
  const outputs = new Outputs(context, output === undefined ? [] : [output], {
    ".json": (opened: Opened) => Buffer.from(writeReading(toSave(opened, dirname(output ?? ""), flags))),
  });
  const opened = await context.phase("read", "Reading", () => open(context, input, flags));
  const { reading, questions = [], evidence, warnings = [] } = opened;
  await outputs.check();
  show(describeReading(reading, evidence));
  tell(context.terminal, warnings);
  if (flags.draft) await outputs.write(opened);
  if (questions.length > 0) throw new InputError(questions);

  const tables = await context.phase("read", "Reading", () => applyReading(opened.files ?? opened.sources, reading));
  const { instance, nouns } = marketOf(context, { ...tables, readings: [] });
  tell(context.terminal, instance.warnings);
  show(describeMarket(tables.input, nouns));
  if (!flags.draft) await outputs.write(opened);
  context.reportTimings();
}

async function open(context: Context, input: string | undefined, flags: InspectFlags): Promise<Opened> {
  const file = input === undefined ? undefined : await context.files.read(input);
  if (file && isReading(file.data)) return { ...(await openReading(context, file, flags)), folder: dirname(file.name) };
  if (file && !isWorkbook(file.data))
    throw new InputError(
      `${file.name} is neither a workbook nor a saved reading; give a CSV file as --a-prefs ${file.name}`,
    );
  const sources: ReadingSources = await openTables(context, file, flags);
  return { ...(await proposeReading(sources, flags)), sources: Object.values(sources) as Source[], folder: "." };
}

/** The reading with its files inside, or with their paths counted from the folder that it is saved in. */
function toSave({ reading, sources, folder }: Opened, savedIn: string, { embed }: InspectFlags): Reading {
  const isPiped = sources.some(({ name }) => name === "standard input");
  if (embed || isPiped || reading.files) return embedFiles(reading, [...sources, ...embeddedFiles(reading)]);
  const pathOf = (file: string): string => relative(savedIn, resolve(folder, file)).replaceAll(sep, "/");
  return { ...reading, tables: reading.tables.map((table) => ({ ...table, file: pathOf(table.file) })) };
}
