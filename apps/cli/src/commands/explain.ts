import { InputError, printable, quote, type SideName } from "@crsm/core";
import { printableJson } from "@crsm/formats";
import {
  counted,
  explainInWords,
  type ExplanationText,
  figure,
  listed,
  type Result,
  soughtIn,
  summarize,
} from "@crsm/report";
import { explain, type GroupFill } from "@crsm/verify";
import { Command, Option } from "commander";
import { Context } from "../context.js";
import { addMarketFlags, readMarket, splitOperands } from "../market.js";
import type { MarketFlags } from "../table-flags.js";
import { addKeepFlags, type KeepFlags, readResult } from "../matching-file.js";
import { findSubject, type Subject } from "../subject.js";

interface ExplainFlags extends MarketFlags, KeepFlags {
  readonly json?: boolean;
  readonly side?: SideName;
}

const EXAMPLES = `
Examples:
  crsm explain market.json result.csv Ana
  crsm explain --a-prefs responses.csv --b-quotas courses.csv report.html Latin --json`;

export function explainCommand(): Command {
  const command = new Command("explain")
    .description("tell what one agent or group got, and why nothing better")
    .usage("INPUT MATCHING ID [options]")
    .argument("[operands...]")
    .option("--json", "print the facts as JSON")
    .addOption(new Option("--side <side>", "which side ID is on, if both have it").choices(["a", "b"]));
  addKeepFlags(command, "the earlier result that the matching keeps");
  return addMarketFlags(command).addHelpText("after", EXAMPLES).action(run);
}

async function run(operands: string[], flags: ExplainFlags): Promise<void> {
  const [input, path, id] = splitOperands(operands, flags, ["MATCHING", "ID"]);
  const context = new Context(flags);
  const market = await readMarket(context, input, flags);
  const subject = findSubject(market, id, flags.side);
  // An id on both sides is explained for both in words. JSON has room for one.
  if (flags.json && "sides" in subject && subject.sides.length === 2)
    throw new InputError(`both sides have ${quote(id)}; choose with --side a or --side b`);
  const result = await readResult(context, path, market, flags);
  if (!result.verdict.valid) {
    context.terminal.summary(summarize(result));
    throw new InputError([{ place: path, message: "only a valid matching can be explained" }]);
  }
  const render = flags.json ? asJson : inWords;
  context.terminal.result(`${render(result, subject, id)}\n`);
  context.reportTimings();
}

function asJson(result: Result, subject: Subject, id: string): string {
  const [{ matching, verdict, kept }, sought] = [result, soughtIn(result)];
  if ("sides" in subject) return printableJson(explain(matching, subject.sides[0], id, kept, sought), 2);
  const members = subject.members.map((member) => explain(matching, "b", member, kept, sought));
  return printableJson({ group: verdict.groups[subject.group], members }, 2);
}

function inWords(result: Result, subject: Subject, id: string): string {
  if ("sides" in subject) return subject.sides.map((side) => layOut(explainInWords(result, side, id))).join("\n\n");
  const members = subject.members.map((member) => layOut(explainInWords(result, "b", member)));
  return [describeFill(result.verdict.groups[subject.group], subject.members), ...members].join("\n\n");
}

function describeFill({ id, matched, min, max }: GroupFill, members: readonly string[]): string {
  const limits = [min > 0 && `its minimum is ${figure(min)}`, max !== undefined && `its maximum is ${figure(max)}`];
  const fill = `${id} (group of ${listed(members) || "none"}) has ${counted(matched, "place")} filled`;
  return printable(`${[fill, ...limits].filter(Boolean).join("; ")}.`);
}

function layOut({ headline, got, missedHeading, missed, shortfall }: ExplanationText): string {
  const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
  const lines = [headline, ...indented(got), missedHeading, ...indented(missed), ...(shortfall ? [shortfall] : [])];
  return lines.map(printable).join("\n");
}
