import {
  createMatching,
  type EarlierAllocation,
  findEarlier,
  InputError,
  type Instance,
  MOVES,
  type Moves,
  type Warning,
} from "@crsm/core";
import { isReading, parseReading, readAllocation, withNamesOf } from "@crsm/formats";
import { isPage, readReport, type Result } from "@crsm/report";
import { verify } from "@crsm/verify";
import { type Command, Option } from "commander";
import type { Context } from "./context.js";
import { inFile } from "./io/files.js";
import type { OpenedMarket } from "./market.js";

export interface KeepFlags {
  readonly keep?: string;
  readonly moves?: Moves;
}

export function addKeepFlags(command: Command, purpose: string): Command {
  const moves =
    "with --keep, who may move: nobody, people to a better place, or the fewest for all guarantees (default: up)";
  return command.option("--keep <result>", purpose).addOption(new Option("--moves <who>", moves).choices(MOVES));
}

/** Reads anything that `solve` writes, or a table of pairs. */
function readResultFile(
  context: Context,
  path: string,
  instance: Instance,
  wanted: "allocation" | "announced" = "allocation",
): Promise<{ allocation: EarlierAllocation; warnings: readonly Warning[]; isBlank?: boolean }> {
  return context.phase("read", "Reading", async () => {
    const file = await context.files.read(path);
    if (isPage(file.data)) return { allocation: inFile(file.name, () => readReport(file.data)), warnings: [] };
    if (isReading(file.data)) return { allocation: inFile(file.name, () => storedIn(file.data, wanted)), warnings: [] };
    const read = await readAllocation(instance, file);
    for (const warning of read.warnings) context.terminal.warn(warning);
    return { ...read, isBlank: file.data.length === 0 };
  });
}

function storedIn(savedWork: Uint8Array, wanted: "allocation" | "announced"): EarlierAllocation {
  const reading = parseReading(savedWork);
  const stored = reading[wanted] ?? reading.allocation ?? reading.announced;
  if (!stored) throw new InputError([{ place: "", message: "this saved work holds no result", code: "wrong-result" }]);
  return stored;
}

/** Reads the file of `--keep`. Whatever else it might be, it would silently unseat everybody, and so is refused. */
export async function readEarlier(context: Context, path: string, market: OpenedMarket): Promise<EarlierAllocation> {
  const { allocation, warnings, isBlank } = await readResultFile(context, path, market.instance, "announced");
  const refuse = (message: string): never => {
    throw new InputError([{ place: path, message, code: "wrong-result" }]);
  };
  // GraphMatching writes the empty matching as an empty file.
  if (isBlank && !path.endsWith(".gm")) refuse("it is empty, so there is no result to keep");
  if (warnings.some(({ code }) => code === "unread-column"))
    refuse("this seems to be a table of choices; a result has one pair in each row");
  return withNamesOf(market, allocation);
}

/** Reads MATCHING and verifies it. With `--keep`, it follows that result. */
export async function readResult(
  context: Context,
  path: string,
  market: OpenedMarket,
  { keep, moves }: KeepFlags,
): Promise<Result> {
  const { instance, nouns } = market;
  if (moves && keep === undefined) throw new InputError("--moves needs an earlier result; give it with --keep");
  const { pairs, madeWith } = (await readResultFile(context, path, instance)).allocation;
  const matching = createMatching(instance, pairs);
  const verdict = await context.phase("verify", "Verifying", () => verify(matching));
  if (keep === undefined) return { matching, verdict, nouns, madeWith };
  const allocation = await readEarlier(context, keep, market);
  const earlier = inFile(keep, () => findEarlier(instance, allocation));
  return { matching, verdict, nouns, madeWith, kept: { earlier, moves: moves ?? "up" } };
}
