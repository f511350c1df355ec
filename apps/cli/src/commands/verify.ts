import { summaryOf } from "@crsm/allocate";
import { printableJson } from "@crsm/formats";
import { summarize } from "@crsm/report";
import { verify } from "@crsm/verify";
import { Command } from "commander";
import { Context } from "../context.js";
import { ExitStatus } from "../exit-status.js";
import { addMarketFlags, readMarket, splitOperands } from "../market.js";
import type { MarketFlags } from "../table-flags.js";
import { readMatchingFile } from "../matching-file.js";

const EXAMPLES = `
Examples:
  crsm verify market.json result.csv
  crsm verify --a-prefs responses.csv --b-quotas courses.csv last-year.xlsx --json

The exit status is 1 if the matching is invalid, not critical or not relaxed-stable.
It is 0 where criticality is only not proven, as may be with cancelling or crossing slots.`;

export function verifyCommand(): Command {
  const command = new Command("verify")
    .description("judge a matching, whoever made it")
    .usage("INPUT MATCHING [options]")
    .argument("[operands...]")
    .option("--json", "print the summary and every detail as JSON");
  return addMarketFlags(command).addHelpText("after", EXAMPLES).action(run);
}

async function run(operands: string[], flags: MarketFlags & { json?: boolean }): Promise<void> {
  const [input, path] = splitOperands(operands, flags, ["MATCHING"]);
  const context = new Context(flags);
  const { instance, nouns } = await readMarket(context, input, flags);
  const matching = await readMatchingFile(context, path, instance);
  const verdict = await context.phase("verify", "Verifying", () => verify(matching));
  const result = { matching, verdict, nouns };

  if (flags.json) {
    const { criticality, criticalityAmongRunning, stronglyRelaxedStable, cancelled, groups, a, b, blocking } = verdict;
    const violations = [...verdict.violations, ...verdict.brokenRules];
    const claims = { criticality, criticalityAmongRunning, stronglyRelaxedStable };
    const details = { summary: summaryOf(result), ...claims, violations, cancelled, groups, a, b, blocking };
    context.terminal.result(`${printableJson(details, 2)}\n`);
  }
  context.terminal.summary(summarize(result));
  context.reportTimings();
  if (verdict.criticality === "not-critical" || !verdict.relaxedStable) process.exitCode = ExitStatus.rejected;
}
