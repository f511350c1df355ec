import { InputError, type Instance, isByScore, toInput, type Warning, withPoints } from "@crsm/core";
import {
  decodeText,
  findColumn,
  isReading,
  MARKET_DOUBTS,
  READ_FORMATS,
  type Reading,
  readInstance,
  type ReadMarket,
  readRules,
  readTables,
  type TableColumn,
  type TableMarket,
} from "@crsm/formats";
import { counted, DEFAULT_NOUNS, type HandoutOptions, type Nouns, PLAIN_NOUNS } from "@crsm/report";
import { type Command, Option } from "commander";
import { existsSync } from "node:fs";
import type { Context } from "./context.js";
import { type File, inFile } from "./io/files.js";
import { applySaved, openReading, openTables, readFiles, refuseFlags, tell } from "./table-files.js";
import { type MarketFlags, partFilesFromColumns, RULE_FILES, ruleFlags, tableFlags } from "./table-flags.js";

export interface OpenedMarket extends Pick<Reading, "allocation" | "announced">, Pick<TableMarket, "otherNames"> {
  readonly instance: Instance;
  readonly nouns: Nouns;
  /** The A-agents' addresses, where a form had them. */
  readonly emails?: () => TableMarket["emails"];
  /** The columns that flags ask to be shown, and to make lists by. */
  readonly shown: Pick<HandoutOptions, "columns" | "by">;
  /** Whether it is a saved reading that holds its files, as the app writes. */
  readonly isSavedWork?: boolean;
  /** The solver's options, where a saved reading has some. */
  readonly solver?: Reading["solver"];
  /** Whether a flag or a saved reading gives points for ranks or words. */
  readonly hasPoints?: boolean;
}

/** Adds the flags that every command has, after its own. */
export function addMarketFlags(command: Command): Command {
  command
    .addOption(new Option("--from <format>", "INPUT's format, where its content does not tell").choices(READ_FORMATS))
    .option("--encoding <name>", "the text files' encoding, where no mark tells")
    .option("-q, --quiet", "show only warnings and errors on standard error")
    .option("--timings", "show the time of each phase, and the peak memory");
  for (const flag of tableFlags()) command.addOption(flag.helpGroup("Tables, in place of INPUT:"));
  for (const flag of ruleFlags()) command.addOption(flag.helpGroup("Rules:"));
  return command.hook("preAction", () => partFilesFromColumns(command.opts()));
}

/** Splits a command's operands into INPUT, which the table flags replace, and the `others`. */
export function splitOperands(
  operands: string[],
  flags: MarketFlags,
  others: string[],
): [string | undefined, ...string[]] {
  const hasTables = flags.aPrefs !== undefined;
  const expected = hasTables ? others : ["INPUT", ...others];
  // In "--optional market.json", the flag has taken an operand for its column.
  if (operands.length === expected.length - 1 && typeof flags.optional === "string" && existsSync(flags.optional)) {
    operands = [flags.optional, ...operands];
    Object.assign(flags, { optional: true });
  }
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
export function readMarket(context: Context, input: string | undefined, flags: MarketFlags): Promise<OpenedMarket> {
  return context.phase("read", "Reading", async () => {
    const file = input === undefined ? undefined : await context.files.read(input);
    const tables = await openTables(context, file, flags);
    const market = tables
      ? marketOf(context, await readTables(tables, { ...flags, byScore: isByScore(flags.ranks) }), flags)
      : await (isReading((file as File).data) ? readSaved : readTextFile)(context, file as File, flags);
    const { instance, nouns } = market;
    for (const warning of instance.warnings) context.terminal.warn(warning);
    const isExplained = instance.warnings.some(({ code }) => code === "no-lists");
    if (instance.edgeCount === 0 && instance.a.count > 0 && instance.b.count > 0 && !isExplained) {
      const message =
        "no pair is acceptable: one of the two must list the other, and neither may have a list that leaves the other out";
      context.terminal.warn({ code: "no-pairs", message });
    }
    context.terminal.inform(sayBack(instance, nouns));
    return flags.points === undefined ? market : { ...market, hasPoints: true };
  });
}

function sayBack({ a, b, edgeCount }: Instance, nouns: Nouns): string {
  const places = b.max.reduce((sum, max) => sum + max, 0);
  const agents = `${counted(a.count, nouns.a)}, ${counted(b.count, nouns.b)}`;
  return `Read ${agents} and ${counted(edgeCount, "acceptable pair")}. There ${places === 1 ? "is" : "are"} ${counted(places, "place")}.`;
}

/** The market of some tables. It says on standard error how they were read. */
export function marketOf(
  { terminal }: Context,
  market: ReadMarket,
  flags: MarketFlags,
  readings = market.readings,
): OpenedMarket {
  const { instance, nouns, otherNames, warnings } = market;
  const isDoubt = ({ code }: Warning): boolean => MARKET_DOUBTS.includes(code);
  tell(terminal, warnings.filter(isDoubt));
  for (const line of readings) terminal.inform(line);
  tell(
    terminal,
    warnings.filter((warning) => !isDoubt(warning)),
  );
  const emails = "emails" in market ? emailsOf(market) : undefined;
  return { instance, nouns: { ...PLAIN_NOUNS, ...nouns }, emails, otherNames, shown: shownIn(market.columns, flags) };
}

/** Their cells are copied, so that the tables need not be kept. */
function shownIn(columns: readonly TableColumn[], { show = [], listsBy }: MarketFlags): OpenedMarket["shown"] {
  return {
    columns: [...new Set(show)].map((name) => ({ ...findColumn(columns, name) })),
    by: listsBy === undefined ? undefined : { ...findColumn(columns, listsBy, "listsBy") },
  };
}

/** The function holds on to the market and all its cells, so one is made only where there are addresses. */
function emailsOf(market: ReadMarket): OpenedMarket["emails"] {
  return () => market.emails;
}

async function readSaved(context: Context, file: File, flags: MarketFlags): Promise<OpenedMarket> {
  const { reading, sources } = await openReading(context, file, flags);
  const { solver, allocation, announced } = reading;
  return {
    ...marketOf(context, await applySaved(context, reading, sources, flags), flags),
    solver,
    hasPoints: reading.settings.points !== undefined,
    allocation,
    announced,
    isSavedWork: reading.files !== undefined,
  };
}

export async function readTextFile(context: Context, file: File, flags: MarketFlags): Promise<OpenedMarket> {
  const hasRules = RULE_FILES.some((name) => name in flags);
  const usable = [...RULE_FILES, "points", ...(flags.optional === true ? ["optional"] : [])];
  if (hasRules)
    usable.push(
      "groupsSheet",
      "pinSheet",
      "forbidSheet",
      "togetherSheet",
      "apartSheet",
      "ignoreColumn",
      "delimiter",
      "marks",
      "rename",
      "row",
    );
  refuseFlags(flags, usable, `is for tables and workbooks, and would have no effect on ${file.name}`);
  const decoded = flags.encoding === undefined ? undefined : await decodeText(file, flags);
  tell(context.terminal, decoded?.warnings ?? []);
  const instance = inFile(file.name, () => readInstance(decoded?.text ?? file.data, flags.from));
  const ruled =
    (hasRules || flags.optional) &&
    (await readRules(toInput(instance, true), await readFiles(context, flags, RULE_FILES), flags));
  const market = {
    ...(ruled ? marketOf(context, ruled, flags) : { instance, shown: shownIn([], flags) }),
    nouns: DEFAULT_NOUNS,
  };
  if (flags.points === undefined) return market;
  const scored = withPoints(market.instance, flags.points);
  if (scored.scores?.values.length === market.instance.scores?.values.length)
    context.terminal.warn({
      code: "unused-flag",
      message: `--points has no effect: ${file.name} has scores of its own`,
    });
  return { ...market, instance: scored };
}
