import { findAgent, InputError, type Instance, NONE, printable, quote, type SideName } from "@crsm/core";
import { nearestName, printableJson } from "@crsm/formats";
import { explainInWords, type ExplanationText, type Nouns, summarize } from "@crsm/report";
import { explain, verify } from "@crsm/verify";
import { Command, Option } from "commander";
import { Context } from "../context.js";
import { addMarketFlags, type MarketFlags, readMarket, splitOperands } from "../market.js";
import { readMatchingFile } from "../matching-file.js";

interface ExplainFlags extends MarketFlags {
  readonly json?: boolean;
  readonly side?: SideName;
}

const EXAMPLES = `
Examples:
  crsm explain market.json result.csv Ana
  crsm explain --a-prefs responses.csv --b-quotas courses.csv report.html Latin --json`;

export function explainCommand(): Command {
  const command = new Command("explain")
    .description("tell what one agent got, and why nothing better")
    .usage("INPUT MATCHING ID [options]")
    .argument("[operands...]")
    .option("--json", "print the facts as JSON")
    .addOption(new Option("--side <side>", "which side ID is on, if both have it").choices(["a", "b"]));
  return addMarketFlags(command).addHelpText("after", EXAMPLES).action(run);
}

async function run(operands: string[], flags: ExplainFlags): Promise<void> {
  const [input, path, id] = splitOperands(operands, flags, ["MATCHING", "ID"]);
  const context = new Context(flags);
  const { instance, nouns } = await readMarket(context, input, flags);
  const sides = sidesWith(id, instance, nouns, flags);
  const matching = await readMatchingFile(context, path, instance);

  const verdict = await context.phase("verify", "Verifying", () => verify(matching));
  if (!verdict.valid) {
    context.terminal.summary(summarize({ matching, verdict, nouns }));
    throw new InputError([{ place: path, message: "only a valid matching can be explained" }]);
  }
  const texts = sides.map((side) =>
    flags.json
      ? printableJson(explain(matching, side, id), 2)
      : layOut(explainInWords({ matching, verdict, nouns }, side, id)),
  );
  context.terminal.result(`${texts.join("\n\n")}\n`);
  context.reportTimings();
}

/** An id on both sides is explained for both in words. JSON has room for one. */
function sidesWith(id: string, instance: Instance, nouns: Nouns, flags: ExplainFlags): SideName[] {
  const searched: SideName[] = flags.side ? [flags.side] : ["a", "b"];
  const sides = searched.filter((side) => findAgent(instance[side], id) !== NONE);
  if (sides.length === 2 && flags.json)
    throw new InputError(`both sides have ${quote(id)}; choose with --side a or --side b`);
  if (sides.length > 0) return sides;
  const nearest = nearestName(
    id,
    searched.flatMap((side) => instance[side].ids),
  );
  const hint = nearest === undefined ? "" : `. Did you mean ${quote(nearest)}?`;
  throw new InputError(`there is no ${searched.map((side) => nouns[side].one).join(" or ")} ${quote(id)}${hint}`);
}

function layOut({ headline, got, missedHeading, missed, shortfall }: ExplanationText): string {
  const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
  const lines = [headline, ...indented(got), missedHeading, ...indented(missed), ...(shortfall ? [shortfall] : [])];
  return lines.map(printable).join("\n");
}
