import { InputError, printable } from "@crsm/core";
import {
  applyReading,
  embeddedFiles,
  embedFiles,
  isReading,
  type ParsedFile,
  type Proposal,
  proposeReading,
  type Reading,
  type ReadMarket,
  type Source,
  tryRemedies,
  writeReading,
} from "@crsm/formats";
import { counted, describeShortages, listed, unansweredIn, writeUnanswered } from "@crsm/report";
import { Command } from "commander";
import { dirname, relative, resolve, sep } from "node:path";
import { Context } from "../context.js";
import { showFlag } from "../handouts.js";
import { describeMarket, describeReading } from "../inspection.js";
import type { File } from "../io/files.js";
import { addMarketFlags, marketOf, type OpenedMarket, readTextFile, splitOperands } from "../market.js";
import { Outputs, renderersOf } from "../outputs.js";
import { applySaved, openReading, openTables, tell } from "../table-files.js";
import { type MarketFlags, RULE_FILES } from "../table-flags.js";

interface InspectFlags extends MarketFlags {
  readonly output?: string;
  readonly embed?: boolean;
  readonly draft?: boolean;
  readonly unanswered?: string;
}

interface Opened extends Partial<Pick<Proposal, "questions" | "evidence" | "warnings">> {
  readonly reading: Reading;
  readonly sources: readonly (Source | ParsedFile)[];
  /** The folder from which the reading's file names count. */
  readonly folder: string;
  readonly apply: () => Promise<ReadMarket>;
}

const EXAMPLES = `
Examples:
  crsm inspect --a-prefs responses.csv --b-quotas courses.csv
  crsm inspect everything.xlsx -o reading.json
  crsm solve reading.json`;

const UNANSWERED = renderersOf(["xlsx", "csv"], ({ instance, nouns, emails, shown }: OpenedMarket, format) =>
  writeUnanswered(instance, { format, nouns, emails: emails?.(), columns: shown.columns }),
);

export function inspectCommand(): Command {
  const command = new Command("inspect")
    .description("show how tables are read, and save that reading")
    .usage("INPUT [options]")
    .argument("[operands...]")
    .option("-o, --output <file>", "save the reading as .json, which then serves as INPUT")
    .option("--embed", "put copies of the tables into the saved reading")
    .option("--draft", "save the reading to be edited, even if it has questions or faults")
    .option("--unanswered <file>", "list those who made no choice, with their addresses: .xlsx .csv")
    .addOption(showFlag("that list"));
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
  if (flags.show && flags.unanswered === undefined)
    throw new InputError("--show would have no effect; give --unanswered too");
  const reminders = new Outputs(context, flags.unanswered === undefined ? [] : [flags.unanswered], UNANSWERED);
  const showMarket = async (market: OpenedMarket): Promise<void> => {
    const { instance, nouns } = market;
    tell(context.terminal, instance.warnings);
    show([...describeMarket(instance, nouns), ...describeUnanswered(market), ...describeShortages(instance, nouns)]);
    await reminders.write(market);
  };
  const file = input === undefined ? undefined : await context.files.read(input);
  const opened = await context.phase("read", "Reading", () => open(context, file, flags));
  if (!opened) {
    if (output !== undefined)
      throw new InputError(
        `${input} holds a whole market, so it has no reading to save; crsm convert writes it in another format`,
      );
    return showMarket(await readTextFile(context, file as File, flags));
  }
  const { reading, questions = [], evidence, warnings = [] } = opened;
  await outputs.check();
  show(describeReading(reading, evidence));
  tell(context.terminal, warnings);
  if (flags.draft) await outputs.write(opened);
  if (questions.length > 0) throw new InputError(questions);

  const tables = await context.phase("read", "Reading", opened.apply);
  await showMarket(marketOf(context, tables, flags, []));
  if (!flags.draft) await outputs.write(opened);
  context.reportTimings();
}

function describeUnanswered({ instance, nouns }: OpenedMarket): string[] {
  const ids = unansweredIn(instance);
  return ids.length > 0 ? [`${counted(ids.length, nouns.a)} made no choice: ${listed(ids)}.`] : [];
}

/** Undefined for a file that holds a whole market, and no table. */
async function open(context: Context, file: File | undefined, flags: InspectFlags): Promise<Opened | undefined> {
  const tables = await openTables(context, file, flags);
  if (!tables) {
    if (!file || !isReading(file.data)) return undefined;
    if (flags.output !== undefined && RULE_FILES.some((name) => name in flags))
      throw new InputError("files of rules cannot be saved on top of a reading; make a new one from the tables");
    const { reading, sources } = await openReading(context, file, flags);
    return { reading, sources, folder: dirname(file.name), apply: () => applySaved(context, reading, sources, flags) };
  }
  const proposal = await proposeReading(tables, flags);
  const apply = async (): Promise<ReadMarket> => {
    const market = await applyReading(proposal.files, proposal.reading).catch(async (error: unknown) => {
      throw error instanceof InputError
        ? new InputError(await tryRemedies(tables, flags, error.faults), error.omitted)
        : error;
    });
    // A copy would write out its `input`.
    return Object.assign(market, { warnings: await tryRemedies(tables, flags, market.warnings) });
  };
  return { ...proposal, sources: (Object.values(tables) as Opened["sources"]).flat(), folder: ".", apply };
}

/** The reading with its files inside, or with their paths counted from the folder that it is saved in. */
function toSave({ reading, sources, folder }: Opened, savedIn: string, { embed }: InspectFlags): Reading {
  const hasNoPath = sources.some((source) => source.name === "standard input" || "sheets" in source);
  if (embed || hasNoPath || reading.files) return embedFiles(reading, [...sources, ...embeddedFiles(reading)]);
  const pathOf = (file: string): string => relative(savedIn, resolve(folder, file)).replaceAll(sep, "/");
  const moved = <T extends { file: string }>(sheet: T): T => ({ ...sheet, file: pathOf(sheet.file) });
  return {
    ...reading,
    tables: reading.tables.map((table) => ({ ...moved(table), continued: table.continued?.map(moved) })),
  };
}
