import { type Instance, toInput } from "@crsm/core";
import { type WriteFormat, writeInstance, writeInstanceWorkbook } from "@crsm/formats";
import { DEFAULT_NOUNS, PLAIN_NOUNS } from "@crsm/report";
import { Command } from "commander";
import { Context } from "../context.js";
import { repeated } from "../flag-values.js";
import { addMarketFlags, type OpenedMarket, readMarket, splitOperands } from "../market.js";
import type { MarketFlags } from "../table-flags.js";
import { Outputs, type Renderers } from "../outputs.js";

const EXAMPLES = `
Examples:
  crsm convert market.gm -o market.json
  crsm convert --a-prefs responses.csv --b-quotas courses.csv -o everything.xlsx`;

const as =
  (format: WriteFormat) =>
  ({ instance }: OpenedMarket): Uint8Array =>
    writeInstance(instance, format);

const FORMATS_OF_LISTS = [".gm", ".glasgow", ".hrt", ".spa"];

/** As when someone was added by hand to a table of scores. A sheet holds ranks or scores, so it then gets the ranks. */
function hasRanksToo({ a, scores }: Instance): boolean {
  return a.ids.some((_, i) => a.start[i + 1] > a.start[i] && scores?.start[i + 1] === scores?.start[i]);
}

const renderers: Renderers<OpenedMarket> = {
  ".json": as("json"),
  ".gm": as("graphmatching"),
  ".glasgow": as("glasgow"),
  ".hrt": as("glasgow"),
  ".spa": as("glasgow"),
  ".xlsx": ({ instance, nouns: { a, b } }) =>
    writeInstanceWorkbook(toInput(instance, !hasRanksToo(instance)), {
      a: a === DEFAULT_NOUNS.a || a === PLAIN_NOUNS.a ? undefined : a,
      b: b === DEFAULT_NOUNS.b || b === PLAIN_NOUNS.b ? undefined : b,
    }),
};

export function convertCommand(): Command {
  const command = new Command("convert")
    .description("write a market in another format")
    .usage("INPUT -o FILE [options]")
    .argument("[operands...]")
    .requiredOption("-o, --output <file>", `where to write: ${Object.keys(renderers).join(" ")}`, repeated);
  return addMarketFlags(command).addHelpText("after", EXAMPLES).action(run);
}

async function run(operands: string[], flags: MarketFlags & { output: string[] }): Promise<void> {
  const [input] = splitOperands(operands, flags, []);
  const context = new Context(flags);
  const outputs = new Outputs(context, flags.output, renderers);
  const market = await readMarket(context, input, flags);
  await outputs.check();
  const ofLists = hasRanksToo(market.instance) ? [...FORMATS_OF_LISTS, ".xlsx"] : FORMATS_OF_LISTS;
  if (market.instance.scores && ofLists.some((extension) => outputs.includes(extension))) {
    const message = "only the order of the scores can be written in this format; JSON keeps the numbers";
    context.terminal.warn({ code: "scores-dropped", message });
  }
  if (market.emails) context.terminal.inform("The addresses are not written. Make letters from your own tables.");
  await outputs.write(market);
  context.reportTimings();
}
