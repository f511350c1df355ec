import { summaryOf } from "@crsm/allocate";
import { RANK_OBJECTIVES, SCORE_OBJECTIVES } from "@crsm/core";
import { printableJson } from "@crsm/formats";
import { type Result, soughtIn, summarize } from "@crsm/report";
import { changesSince, verifyPromises } from "@crsm/verify";
import { Command } from "commander";
import { Context } from "../context.js";
import { ExitStatus } from "../exit-status.js";
import { addMarketFlags, readMarket, splitOperands } from "../market.js";
import type { MarketFlags } from "../table-flags.js";
import { addKeepFlags, type KeepFlags, readResult } from "../matching-file.js";

const EXAMPLES = `
Examples:
  crsm verify market.json result.csv
  crsm verify --a-prefs responses.csv --b-quotas courses.csv last-year.xlsx --json

The exit status is 1 if the matching is invalid, not critical or not relaxed-stable.
It is 0 where criticality is only not proven, as may be under rules that no flow can hold.
With --keep it is 1 if a promise is broken, and the guarantees count only under --moves any.`;

export function verifyCommand(): Command {
  const command = new Command("verify")
    .description("judge a matching, whoever made it")
    .usage("INPUT MATCHING [options]")
    .argument("[operands...]")
    .option("--json", "print the summary and every detail as JSON");
  addKeepFlags(command, "an earlier result, whose promises the matching is judged by");
  return addMarketFlags(command).addHelpText("after", EXAMPLES).action(run);
}

async function run(operands: string[], flags: MarketFlags & KeepFlags & { json?: boolean }): Promise<void> {
  const [input, path] = splitOperands(operands, flags, ["MATCHING"]);
  const context = new Context(flags);
  const result = withPromises(await readResult(context, path, await readMarket(context, input, flags), flags));
  const { matching, verdict, kept, promises } = result;

  if (flags.json) {
    const { criticality, criticalityAmongRunning, stronglyRelaxedStable, cancelled, groups, a, b, blocking } = verdict;
    const violations = [...verdict.violations, ...verdict.brokenRules];
    const claims = { criticality, criticalityAmongRunning, stronglyRelaxedStable };
    const changes = kept && verdict.valid ? changesSince(matching, kept.earlier) : undefined;
    const details = {
      summary: summaryOf(result),
      ...claims,
      violations,
      cancelled,
      groups,
      wishes: verdict.wishes,
      scores: verdict.scores,
      a,
      b,
      blocking,
      promises,
      changes,
    };
    context.terminal.result(`${printableJson(details, 2)}\n`);
  }
  context.terminal.summary(summarize(result));
  context.reportTimings();
  const lacksGuarantee = verdict.criticality === "not-critical" || !verdict.relaxedStable;
  const isRejected =
    !verdict.valid || Boolean(promises?.broken.length) || (lacksGuarantee && (kept?.moves ?? "any") === "any");
  if (isRejected) process.exitCode = ExitStatus.rejected;
}

/** The lots and the objective are those that the matching's own file names. */
function withPromises(result: Result): Result {
  const { matching, verdict, kept, madeWith } = result;
  if (!kept || !verdict.valid) return result;
  const { ranks: named, proposer, effort } = madeWith?.options ?? {};
  const ranks =
    proposer === "b" || effort === 0
      ? undefined
      : [...RANK_OBJECTIVES, ...SCORE_OBJECTIVES].find((objective) => objective === named);
  return {
    ...result,
    promises: verifyPromises(matching, kept.earlier, {
      moves: kept.moves,
      seed: madeWith?.seed,
      ranks,
      balance: soughtIn(result).balance,
    }),
  };
}
