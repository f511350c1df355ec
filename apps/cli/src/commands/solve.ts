import { ALGORITHMS, type AllocateOptions, EXACT_OBJECTIVES, InputError, RANKS } from "@crsm/allocate";
import { findEarlier, MOVES, SCORE_OBJECTIVES } from "@crsm/core";
import { checkFitsPage, type Result, summarize } from "@crsm/report";
import { Command, Option } from "commander";
import { Context } from "../context.js";
import { amount, repeated, wholeNumber } from "../flag-values.js";
import { addHandoutFlags, type HandoutFlags, wordingOf } from "../handouts.js";
import { addMarketFlags, type OpenedMarket, readMarket, splitOperands } from "../market.js";
import { addKeepFlags, type KeepFlags, readEarlier } from "../matching-file.js";
import { hotCrpRenderers, letterRenderers, listRenderers, Outputs, resultRenderers } from "../outputs.js";
import { solveMarket, type SolverFlags, solverOptions, withMarketOptions } from "../solve-market.js";
import type { MarketFlags } from "../table-flags.js";

interface SolveFlags extends MarketFlags, SolverFlags, KeepFlags, HandoutFlags {
  readonly output?: string[];
  readonly hotcrp?: string;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  crsm solve market.json > result.csv
  crsm solve --a-prefs responses.csv --b-quotas courses.csv -o report.html -o result.xlsx
  crsm solve everything.xlsx --lists lists.html --letters letters.html --show Class --show Room
  crsm solve market.json --keep announced.xlsx -o now.xlsx --letters letters.xlsx --only-changed
  crsm solve --a-prefs scores.csv --forbid conflicts.csv --a-min 3 --a-max 3 --b-max 6 --ranks score
  crsm solve market.gm --exact size --time-limit 120 --json`;

export function solveCommand(): Command {
  const command = new Command("solve")
    .description("allocate, verify the result, and print it as CSV")
    .usage("INPUT [options]")
    .argument("[operands...]")
    .option(
      "-o, --output <file>",
      `write a file instead: ${Object.keys(resultRenderers).join(" ")}; repeatable`,
      repeated,
    )
    .option("--hotcrp <file>", "also write the pairs as an assignment of reviews that HotCRP imports: .csv")
    .option("--json", "print the pairs and the summary as JSON")
    .addOption(new Option("--algorithm <name>", "which matching to find (default: critical)").choices(ALGORITHMS))
    .addOption(new Option("--proposer <side>", "the side that proposes (default: a)").choices(["a", "b"]))
    .addOption(
      new Option(
        "--ranks <objective>",
        "the least sum of ranks, the most first choices, the fewest worst ones, or by lot; the greatest total score, or first the most for whoever is worst off (default: total)",
      ).choices([...RANKS, ...SCORE_OBJECTIVES]),
    )
    .option("--balance", "make the sizes even before seeking the best choices")
    .option(
      "--friend-worth <ranks>",
      "as how many ranks or points a wish to be with a friend counts (default: 1)",
      amount,
    )
    .option("--seed <n>", "the seed of the lottery that settles ties (default: 0)", wholeNumber)
    .option("--effort <n>", "how long to search for a better result; 0 turns that off (default: 1)", amount)
    .addOption(
      new Option("--exact <objective>", "prove the most pairs, the fewest blocking pairs, or the best ranks").choices(
        EXACT_OBJECTIVES,
      ),
    )
    .option(
      "--time-limit <seconds>",
      "when a proof, or a search under rules that no flow can hold, stops with its best (default: 60 with --exact)",
      amount,
    )
    .option("--step <module>", "propose with the step that this JavaScript module exports")
    .option("--trace", "show the run proposal by proposal");
  addKeepFlags(command, "an earlier result, to change as little as can be");
  addHandoutFlags(command);
  return addMarketFlags(command).addHelpText("after", EXAMPLES).action(run);
}

async function run(operands: string[], flags: SolveFlags): Promise<void> {
  const [input] = splitOperands(operands, flags, []);
  const context = new Context(flags);
  const { terminal } = context;
  const given = await solverOptions(flags, terminal);
  const outputs = new Outputs(context, flags.output ?? [], resultRenderers);
  const hasReport = outputs.includes(".html");
  const wording = await wordingOf(context, flags, outputs.includes(".xlsx"));
  outputs.add(flags.letters ?? [], letterRenderers);
  outputs.add(flags.lists ?? [], listRenderers);
  if (flags.hotcrp !== undefined) outputs.add([flags.hotcrp], hotCrpRenderers);
  const market = await readMarket(context, input, flags);
  const options = { ...withMarketOptions(given, market), ...(await keepOptions(context, market, flags, given)) };
  if (flags.onlyChanged && (flags.letters === undefined || !options.keep))
    throw new InputError("--only-changed chooses among the letters after a change; give --letters and --keep too");
  await outputs.check();
  if (hasReport) checkFitsPage(market.instance);

  const solved = await solveMarket(context, market, options, flags.step).catch((error: unknown) =>
    inFileIfAbout(error, flags.keep),
  );
  const result = options.keep === market.allocation ? sinceAnnouncement(solved, market) : solved;
  if (flags.json || !flags.output) {
    const render = resultRenderers[flags.json ? ".json" : ".csv"];
    await context.phase("write", "Writing", async () => terminal.result(await render(result)));
  }
  terminal.summary(summarize(result));
  const emails = flags.letters && market.emails?.();
  await outputs.write({ ...result, handout: { ...market.shown, wording, emails, onlyChanged: flags.onlyChanged } });
  context.reportTimings();
}

/** Saved work holds its allocation, which stands unless flags ask for another and it was not announced. */
async function keepOptions(
  context: Context,
  market: OpenedMarket,
  flags: SolveFlags,
  given: AllocateOptions,
): Promise<AllocateOptions> {
  const { moves } = flags;
  if (flags.keep !== undefined) {
    const keep = await readEarlier(context, flags.keep, market);
    const message = `${flags.keep} names no seed, so the waiting lists are those of seed 0, and nobody counts as late; keep the workbook or the JSON result for both`;
    if (!keep.madeWith && (given.seed ?? market.solver?.seed) === undefined && (moves ?? "up") === "up")
      context.terminal.warn({ code: "seed-assumed", message, remedies: [{ option: "seed" }] });
    return { keep, moves };
  }
  const keep = (moves && market.announced) ?? market.allocation ?? market.announced;
  if (!keep && market.isSavedWork)
    context.terminal.inform("This saved work has no stored result. If one went out, give its workbook to --keep.");
  const asksForAnother = Object.values({ ...given, points: flags.points }).some(
    (value) => value !== undefined && typeof value !== "function",
  );
  if (!keep || (asksForAnother && !market.announced && !moves)) return { moves };
  context.terminal.inform("The allocation in the saved work is kept.");
  return { keep, moves: moves ?? (market.allocation ? "none" : "up") };
}

/** The stored allocation may have changes that are yet to be told. */
function sinceAnnouncement(result: Result, { instance, announced, solver }: OpenedMarket): Result {
  if (!announced) return result;
  const moves = MOVES.find((it) => it === solver?.moves) ?? "up";
  return { ...result, kept: { earlier: findEarlier(instance, announced), moves }, ifAny: undefined };
}

/** Names the file of `--keep` in a fault of its own. */
function inFileIfAbout(error: unknown, path: string | undefined): never {
  const isAbout = error instanceof InputError && ["wrong-result", "wrong-type"].includes(error.faults[0].code ?? "");
  throw isAbout && path !== undefined
    ? new InputError(error.faults.map((fault) => ({ ...fault, place: path })))
    : error;
}
